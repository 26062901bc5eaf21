import { Integer, Null, OctetString } from 'asn1js';
import {
  AlgorithmIdentifier,
  Certificate,
  id_sha256,
  MessageImprint,
  SignedData,
  TimeStampReq,
  TimeStampResp,
  TSTInfo,
} from 'pkijs';
import { sha256 } from './bytes.js';
import { checkPath } from './x509/certificate-path.js';
import { certificatesIn, subjectOf } from './x509/certificates.js';
import { namedChainFault, signerFault, stampsAtAll } from './x509/stamp-signer.js';

const TST_INFO = '1.2.840.113549.1.9.16.1.4';
const SHA_1 = '1.3.14.3.2.26';

/** An RFC 3161 authority's word that some bytes existed. */
export interface TimeStamp {
  readonly at: number;
  /** The subject of its certificate. */
  readonly authority: string;
  readonly nonce: bigint | undefined;
  /** Its certificate leads to one that the auditor gave. */
  readonly trusted: boolean;
  /** Why no CA could make it trusted. Evidence may hold such a stamp, but it dates nothing. */
  readonly fault: string | undefined;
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

  const given = rootsPem === undefined ? undefined : certificatesIn(rootsPem);
  const carried = token.certificates?.filter((certificate) => certificate instanceof Certificate) ?? [];
  token.certificates = [...carried, ...(given ?? [])];
  const { signatureVerified, signerCertificate: signer } = await token.verify({ signer: 0, data, extendedMode: true });
  if (!signatureVerified || !signer) throw new Error('its signature does not fit');
  // Of several signatures, any can come first, so their number is the fault to name.
  const malformed = formFault(token, info);
  if (!stampsAtAll(signer)) throw new Error(malformed ?? 'its certificate is not for time stamping');

  const [signature, at] = [token.signerInfos[0]!, info.genTime.getTime()];
  // Earlier versions stored stamps that break these rules. Their bundles must hold where no authority is asked for.
  const fault = malformed ?? (await signerFault(signer, signature, info).catch(({ message }: Error) => message));
  if (given) {
    if (fault) throw new Error(fault);
    await checkPath(signer, { carried, given, at, furtherFault: (path) => namedChainFault(path, signature) });
  }
  return { at, authority: subjectOf(signer), nonce: info.nonce?.toBigInt(), trusted: given !== undefined, fault };
}

function formFault({ signerInfos }: SignedData, { version }: TSTInfo): string | undefined {
  if (signerInfos.length !== 1) return 'it must have exactly one signature';
  return version === 1 ? undefined : `its version is ${version}, not 1`;
}
