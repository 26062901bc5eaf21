import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Integer, OctetString } from 'asn1js';
import * as pki from 'pkijs';
import { scratchFolder } from './scratch.js';

export const CA = ['basicConstraints=critical,CA:TRUE', 'keyUsage=keyCertSign'];
export const STAMPING = 'extendedKeyUsage=critical,timeStamping';

/** A root, a CA below it and a signer, with the extensions that a test asks for. `openssl ts` will not sign with a wrong certificate, so `openssl cms` does. */
export function stampMaker({ root = CA, between = CA, tsa = [STAMPING], days = {}, keys = {} } = {}) {
  const cwd = scratchFolder();
  const openssl = (words, ...more) => execFileSync('openssl', [...words.split(' '), ...more], { cwd, stdio: 'pipe' });
  const write = (name, content) => writeFileSync(join(cwd, name), content);
  const pem = (...names) => names.map((name) => readFileSync(join(cwd, `${name}.pem`), 'utf8')).join('');
  write('config', '[ours]\nO=Clocks\n[theirs]\nO=Others\n');

  /** With `like`, it has the name and the key of that certificate. */
  function certify(name, issuer, extensions, like) {
    const key = like ? `-key ${like}.key` : `-newkey ${keys[name] ?? 'ec -pkeyopt ec_paramgen_curve:P-256'}`;
    const by = issuer ? ` -CA ${issuer}.pem -CAkey ${issuer}.key` : '';
    openssl(
      `req -x509 -config config -nodes ${key} -keyout ${name}.key -out ${name}.pem -set_serial 7${by}`,
      ...['-days', String(days[name] ?? 30), '-subj', `/O=Clocks/CN=${like ?? name}`],
      ...extensions.flatMap((extension) => ['-addext', extension]),
    );
  }
  certify('root', undefined, root);
  certify('between', 'root', between);
  certify('tsa', 'between', tsa);

  function stamp(content, { signer = 'tsa', carried = [signer, 'between'], flags = '-cades', ...fields } = {}) {
    const messageImprint = new pki.MessageImprint({
      hashAlgorithm: new pki.AlgorithmIdentifier({ algorithmId: pki.id_sha256 }),
      hashedMessage: new OctetString({ valueHex: createHash('sha256').update(content).digest() }),
    });
    const info = { version: 1, policy: '1.2.3', serialNumber: new Integer({ value: 1 }), genTime: new Date() };
    write('info', Buffer.from(new pki.TSTInfo({ ...info, messageImprint, ...fields }).toSchema().toBER()));
    write('carried', pem(...carried));
    const token = openssl(
      `cms -sign -binary -nodetach -nocerts -outform DER -in info -econtent_type id-smime-ct-TSTInfo ${flags}`,
      ...['-signer', `${signer}.pem`, '-inkey', `${signer}.key`, '-certfile', 'carried'],
    );
    const reply = { status: new pki.PKIStatusInfo({ status: 0 }), timeStampToken: pki.ContentInfo.fromBER(token) };
    return Buffer.from(new pki.TimeStampResp(reply).toSchema().toBER());
  }
  return { openssl, write, pem, certify, stamp };
}
