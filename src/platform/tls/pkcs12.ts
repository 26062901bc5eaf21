import { createPrivateKey, X509Certificate } from 'node:crypto';
import { createRequire } from 'node:module';
import type Forge from 'node-forge';

export interface KeyStore {
  readonly key: string | undefined;
  /** With a key, its own certificate comes first. */
  readonly certificates: string[];
}

/**
 * Node's own reader cannot serve: it refuses the RC2 that Java's older key stores use, and a store without a key,
 * which is what a trust store is.
 */
export function readPkcs12(content: Buffer, password: string, passwordSetting: string): KeyStore {
  // Loaded only where it is used.
  const forge = createRequire(import.meta.url)('node-forge') as typeof Forge;
  const der = (node: Forge.asn1.Asn1): Buffer => Buffer.from(forge.asn1.toDer(node).getBytes(), 'binary');
  let store: Forge.pkcs12.Pkcs12Pfx;
  try {
    store = decrypt(forge, content, password);
  } catch (error) {
    if (!/password/i.test(String(error))) throw error;
    throw new Error(`the password in ${passwordSetting} does not open it`, { cause: error });
  }
  const bags = store.safeContents.flatMap(({ safeBags }) => safeBags);
  const { certBag, keyBag, pkcs8ShroudedKeyBag } = forge.pki.oids;

  // forge decodes RSA only. For any other algorithm it leaves the ASN.1 as it found it.
  const certificates = bags
    .filter(({ type }) => type === certBag)
    .map(({ cert, asn1 }) => new X509Certificate(der(cert ? forge.pki.certificateToAsn1(cert) : asn1)));
  const [key] = bags
    .filter(({ type }) => type === keyBag || type === pkcs8ShroudedKeyBag)
    .map(({ key: rsa, asn1 }) => der(rsa ? forge.pki.wrapRsaPrivateKey(forge.pki.privateKeyToAsn1(rsa)) : asn1))
    .map((bytes) => createPrivateKey({ key: bytes, format: 'der', type: 'pkcs8' }));

  if (certificates.length === 0) throw new Error('it holds no certificate');
  if (key) certificates.sort((a, b) => Number(b.checkPrivateKey(key)) - Number(a.checkPrivateKey(key)));
  return { key: key?.export({ type: 'pkcs8', format: 'pem' }).toString(), certificates: certificates.map(String) };
}

type CipherMaker = (oid: string, parameters: unknown, password: string) => unknown;

/**
 * One store takes its password in two encodings: UTF-16 for the MAC and the old ciphers, and UTF-8 for PBES2.
 * forge gives PBES2 a byte for each character and has no option for it, so that step is wrapped for the length of this call.
 */
function decrypt(forge: typeof Forge, content: Buffer, password: string): Forge.pkcs12.Pkcs12Pfx {
  const { pbe } = forge.pki as unknown as { pbe: { getCipherForPBES2: CipherMaker } };
  const { getCipherForPBES2 } = pbe;
  const bytewise = Buffer.from(password).toString('latin1');
  const open = (text: string): Forge.pkcs12.Pkcs12Pfx =>
    forge.pkcs12.pkcs12FromAsn1(forge.asn1.fromDer(content.toString('binary')), text);

  pbe.getCipherForPBES2 = (oid, parameters) => getCipherForPBES2(oid, parameters, bytewise);
  try {
    return open(password);
  } catch (error) {
    if (bytewise === password) throw error;
    // OpenSSL before 1.1 made a UTF-16 character of each byte.
    return open(bytewise);
  } finally {
    pbe.getCipherForPBES2 = getCipherForPBES2;
  }
}
