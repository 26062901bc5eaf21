import { base64pad } from 'multiformats/bases/base64';
import { bytesOf, exactTextOf, sha256 } from './bytes.js';

export const BUNDLE_TYPE = 'waybill-evidence/1';
export const PERIOD_BUNDLE_TYPE = 'waybill-evidence/2';
export const SEAL_TYPE = 'waybill-seal/1';

/** The names of a bundle's parts. What belongs to a receipt is named by the receipt's address. */
export const PART = {
  scope: 'scope.json',
  agreement: 'agreement.json',
  earlierAgreement: (id: string) => `agreements/${id}.json`,
  providerKey: 'provider.asc',
  consumerKeys: 'consumer.jwks',
  receipt: (id: string) => `receipts/${id}.json`,
  receiptProof: (id: string) => `receipts/${id}.car`,
  confirmation: (id: string) => `confirmations/${id}.jws`,
  outcome: (id: string) => `outcomes/${id}.json`,
  outcomeProof: (id: string) => `outcomes/${id}.car`,
  credentials: (id: string) => `credentials/${id}.json`,
  stamp: (gazetteId: string) => `stamps/${gazetteId}.tsr`,
  sums: 'SHA256SUMS',
  providerSeal: 'SHA256SUMS.asc',
  consumerSeal: 'SHA256SUMS.jws',
} as const;

export const receiptIdIn = (name: string): string | undefined => /^receipts\/(\w+)\.json$/.exec(name)?.[1];

const isBinary = (name: string): boolean => /\.(car|tsr)$/.test(name);

export const encodePart = (name: string, bytes: Uint8Array): string =>
  isBinary(name) ? base64pad.baseEncode(bytes) : exactTextOf(bytes);

export const decodePart = (name: string, text: string): Uint8Array =>
  isBinary(name) ? base64pad.baseDecode(text) : bytesOf(text);

/** Joined, since a string that is added up piece by piece keeps its pieces, and a verifier keeps a digest for each part. */
export const digestOf = (bytes: Uint8Array): string =>
  Array.from(sha256([bytes]), (byte) => byte.toString(16).padStart(2, '0')).join('');

/** As `sha256sum` writes it. */
export const sumLine = (name: string, bytes: Uint8Array): string => `${digestOf(bytes)}  ${name}\n`;
