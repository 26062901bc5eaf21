import { fitsConfirmation } from '#generated/checks.js';
import type { Schemas } from '#generated/index.js';
import { jsonIn } from './checked-json.js';
import { payloadOf } from './jws.js';
import { sameId } from './party-id.js';

type Confirmation = Schemas['Confirmation'];
type Receipt = Schemas['Receipt'];

/** What both a receipt and its confirmation say about whose transfer it is. */
export type Subject = Pick<Confirmation, 'providerId' | 'consumerId' | 'providerPid' | 'consumerPid' | 'agreement'>;

/** With its signature unchecked. */
export const confirmationIn = (jws: string): Confirmation => jsonIn(payloadOf(jws), fitsConfirmation);

/** The fields in which a consumer's word differs from a receipt's. It need not name an agreement's address. */
export function differences(one: Subject, other: Subject): string[] {
  return Object.entries({
    providerId: sameId(one.providerId, other.providerId),
    consumerId: sameId(one.consumerId, other.consumerId),
    providerPid: one.providerPid === other.providerPid,
    consumerPid: one.consumerPid === other.consumerPid,
    'agreement.id': one.agreement.id === other.agreement.id,
    'agreement.docId': one.agreement.docId === undefined || one.agreement.docId === other.agreement.docId,
  }).flatMap(([field, same]) => (same ? [] : field));
}

/** The addresses of the deliveries that went through whole. */
export const wholeIn = (deliveries: readonly { complete: boolean; docId?: string | null }[]): Set<string> =>
  new Set(deliveries.flatMap(({ complete, docId }) => (complete && docId ? docId : [])));

/** Throws unless a confirmation answers this receipt, and its outcome follows from what it lists. */
export function checkAnswer(confirmation: Confirmation, receiptId: string, receipt: Receipt): void {
  const { outcome, mismatches = [] } = confirmation;
  if (confirmation.receipt !== receiptId) throw new Error(`it answers another receipt, ${confirmation.receipt}`);
  if ((outcome === 'disputed') !== mismatches.length > 0) {
    throw new Error('it must have mismatches if it is disputed, and none otherwise');
  }
  const field = differences(confirmation, receipt).find((name) => !mismatches.some((item) => item.field === name));
  if (field) throw new Error(`its ${field} is not the receipt's`);
  const accounted = wholeIn(confirmation.deliveries);
  for (const { problem, docId } of mismatches) if (problem === 'not-received' && docId) accounted.add(docId);
  const silent = [...wholeIn(receipt.deliveries)].find((docId) => !accounted.has(docId));
  if (silent) throw new Error(`it lists ${silent} neither as received whole nor as not received`);
}

export function describeMismatch({ problem, delivery, docId, field }: Schemas['Mismatch']): string {
  if (problem === 'other-terms') return `the receipt's ${field ?? 'subject'} is not the consumer's`;
  if (problem === 'not-listed') return `the consumer received ${docId}, which no receipt lists`;
  return `the consumer has no record that delivery ${delivery ?? 'of'} (${docId}) arrived whole`;
}
