import { fitsReceipt } from '#generated/checks.js';
import type { Schemas } from '#generated/index.js';
import { addressOfBytes } from './addresser.js';
import { attempt, BrokenLink } from './broken-link.js';
import { jsonIn } from './checked-json.js';
import { checkSigner, type KeyTrust, type Verified, verifyProof } from './verify-proof.js';

export interface VerifiedReceipt {
  readonly receiptId: string;
  readonly receipt: Schemas['Receipt'];
  /** Those of the file that were complete. There is at least one. */
  readonly deliveries: Schemas['Delivery'][];
  readonly proof: Verified;
}

/** Checks that the key's holder has issued and gazetted a receipt that lists `docId`. It throws the first broken link. */
export async function verifyReceipt(
  docId: string,
  bytes: Uint8Array,
  car: Uint8Array,
  armoredKey: string,
  trust: KeyTrust = {},
): Promise<VerifiedReceipt> {
  const receiptId = addressOfBytes(bytes);
  const proof = await verifyProof(receiptId, car, armoredKey, { ...trust, link: 'receipt' });
  if (!proof.byNotary) throw new BrokenLink('receipt', 'someone had it notarised, but the notary did not issue it');
  const receipt = await attempt('receipt', () => jsonIn(bytes, fitsReceipt));
  checkSigner('receipt', receipt.providerId, proof.keyNames, trust);
  return { receiptId, receipt, deliveries: wholeDeliveries(receipt, docId), proof };
}

function wholeDeliveries(receipt: Schemas['Receipt'], docId: string): Schemas['Delivery'][] {
  const matches = receipt.deliveries.filter((candidate) => candidate.docId === docId);
  const whole = matches.filter(({ complete }) => complete);
  if (whole.length > 0) return whole;
  throw new BrokenLink(
    'file',
    matches.length > 0
      ? 'the receipt lists it as a delivery that broke off'
      : `its address ${docId} is not among the receipt's deliveries`,
  );
}
