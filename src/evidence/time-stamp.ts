import { Integer, Null, OctetString } from 'asn1js';
import { base64pad } from 'multiformats/bases/base64';
import { equals } from 'multiformats/bytes';
import {
  AlgorithmIdentifier,
  Certificate,
  type ExtKeyUsage,
  id_ExtKeyUsage,
  id_sha256,
  MessageImprint,
  SignedData,
  SignedDataVerifyError,
  TimeStampReq,
  TimeStampResp,
  TSTInfo,
} from 'pkijs';
import { sha256 } from './bytes.js';

const TST_INFO = '1.2.840.113549.1.9.16.1.4';
const TIME_STAMPING = '1.3.6.1.5.5.7.3.8';
const SHA_1 = '1.3.14.3.2.26';
/** The library's code for a signer whose certificate leads to none that is trusted. */
const BROKEN_CHAIN = 5;
const NAME_PARTS: Record<string, string> = { '2.5.4.3': 'CN', '2.5.4.10': 'O', '2.5.4.6': 'C' };

/** An RFC 3161 authority's word that some bytes existed. */
export interface TimeStamp {
  readonly at: number;
  /** The subject of its certificate. */
  readonly authority: string;
  readonly nonce: bigint | undefined;
  /** Its certificate leads to one that the auditor gave. */
  readonly trusted: boolean;
}

/** It asks for the authority's certificate too, so that the reply can be checked by a root alone. */
export function stampRequest(content: Uint8Array, nonce: bigint): Uint8Array {
  const messageImprint = new MessageImprint({
    hashAlgorithm: new AlgorithmIdentifier({ algorithmId: id_sha256, algorithmParams: new Null() }),
    hashedMessage: new OctetString({ valueHex: sha256([content]) }),
  });
  const request = new TimeStampReq({ version: 1, messageImprint, nonce: Integer.fromBigInt(nonce), certReq: true });
  return new Uint8Array(request.toSchema().toBER());
}

/** Checks an authority's reply. Its certificates are judged at the time of the stamp, and revocation is not looked up. */
export async function readStamp(reply: Uint8Array, content: Uint8Array, rootsPem?: string): Promise<TimeStamp> {
  const { status, timeStampToken } = TimeStampResp.fromBER(Uint8Array.from(reply));
  if (Number(status.status) > 1 || !timeStampToken) {
    const words = status.statusStrings?.map((text) => text.getValue()).join(' ');
    throw new Error(`the authority refused${words ? `: ${words.slice(0, 200)}` : ''}`);
  }
  const token = new SignedData({ schema: timeStampToken.content as object });
  const { eContentType, eContent } = token.encapContentInfo;
  if (eContentType !== TST_INFO || !eContent) throw new Error('it holds no time stamp');
  const [info, data] = [TSTInfo.fromBER(eContent.getValue()), Uint8Array.from(content).buffer];
  if (info.messageImprint.hashAlgorithm.algorithmId === SHA_1) throw new Error('it stamps a SHA-1 digest');
  if (!(await info.verify({ data }))) throw new Error('it stamps other bytes');

  const trusted = rootsPem !== undefined;
  const {
    signatureVerified,
    signerCertificate: signer,
    certificatePath,
  } = await token
    .verify({
      signer: 0,
      data,
      trustedCerts: trusted ? certificatesIn(rootsPem) : [],
      checkChain: trusted,
      extendedMode: true,
    })
    .catch(explainChain);
  if (!signatureVerified || !signer) throw new Error('its signature does not fit');
  // The library builds its path from the last of the certificates that it keeps, which need not be the signer's.
  if (trusted && !equals(certificatePath[0]?.tbsView ?? new Uint8Array(), signer.tbsView)) {
    throw new Error("its signer's certificate does not lead to the authority that was given");
  }
  const usage = signer.extensions?.find(({ extnID }) => extnID === id_ExtKeyUsage)?.parsedValue as
    ExtKeyUsage | undefined;
  if (!usage?.keyPurposes.includes(TIME_STAMPING)) throw new Error('its certificate is not for time stamping');
  return { at: info.genTime.getTime(), authority: subjectOf(signer), nonce: info.nonce?.toBigInt(), trusted };
}

function explainChain(error: unknown): never {
  if (!(error instanceof SignedDataVerifyError) || error.code !== BROKEN_CHAIN) throw error;
  const advice = "give the authority's root certificate, and not its signer's";
  throw new Error(`its signer does not lead to the CA that was given; ${advice}. ${error.message}`, { cause: error });
}

function certificatesIn(pem: string): Certificate[] {
  const bodies = [...pem.matchAll(/-----BEGIN CERTIFICATE-----([^-]+)-----END/g)];
  if (bodies.length === 0) throw new Error("the authority's file holds no certificate in PEM");
  return bodies.map(([, body]) => Certificate.fromBER(base64pad.baseDecode(body!.replace(/\s/g, ''))));
}

const subjectOf = ({ subject }: Certificate): string =>
  subject.typesAndValues
    .flatMap(({ type, value }) => (NAME_PARTS[type] ? `${NAME_PARTS[type]}=${value.getValue()}` : []))
    .join(', ') || 'an unnamed authority';
