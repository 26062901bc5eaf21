import { fitsReceipt } from '#generated/checks.js';
import type { Schemas } from '#generated/index.js';
import { addressOfBytes } from './addresser.js';
import { attempt, BrokenLink } from './broken-link.js';
import type { ShapeCheck } from './checked-json.js';
import { jsonIn } from './checked-json.js';
import { checkSigner, type KeyTrust, ProofChecker, type Verified } from './verify-proof.js';

export interface IssuedReceipt {
  readonly receiptId: string;
  readonly receipt: Schemas['Receipt'];
  readonly proof: Verified;
}

export interface VerifiedReceipt extends IssuedReceipt {
  /** Those of the file that were complete. There is at least one. */
  readonly deliveries: Schemas['Delivery'][];
}

/** Checks that the key's holder has issued and gazetted a receipt that lists `docId`. It throws the first broken link. */
export async function verifyReceipt(
  docId: string,
  bytes: Uint8Array,
  car: Uint8Array,
  armoredKey: string,
  trust: KeyTrust = {},
): Promise<VerifiedReceipt> {
  const {
    id,
    statement: receipt,
    proof,
  } = await verifyStatement('receipt', fitsReceipt, bytes, car, await ProofChecker.of(armoredKey, trust));
  const deliveries = wholeDeliveries(receipt, docId);
  if (deliveries.length === 0) {
    throw notDelivered(
      docId,
      receipt.deliveries.some((delivery) => delivery.docId === docId),
    );
  }
  return { receiptId: id, receipt, deliveries, proof };
}

/** Checks that the key's holder has itself issued a document as provider, and has gazetted it. */
export async function verifyStatement<Statement extends { providerId: string }>(
  link: string,
  fits: ShapeCheck<Statement>,
  bytes: Uint8Array,
  car: Uint8Array,
  notary: ProofChecker,
): Promise<{ id: string; statement: Statement; proof: Verified }> {
  const id = addressOfBytes(bytes);
  const proof = await notary.check(id, car, link);
  if (!proof.byNotary) throw new BrokenLink(link, 'someone had it notarised, but the notary did not issue it');
  const statement = await attempt(link, () => jsonIn(bytes, fits));
  checkSigner(link, statement.providerId, proof.keyNames, notary.trust);
  return { id, statement, proof };
}

export const wholeDeliveries = ({ deliveries }: Schemas['Receipt'], docId: string): Schemas['Delivery'][] =>
  deliveries.filter((delivery) => delivery.complete && delivery.docId === docId);

export function notDelivered(docId: string, brokeOff: boolean): BrokenLink {
  return new BrokenLink(
    'file',
    brokeOff
      ? 'the receipt lists it as a delivery that broke off'
      : `its address ${docId} is not among the receipt's deliveries. It has been changed, if only by saving it with other line ends, or this is another file's evidence`,
  );
}
