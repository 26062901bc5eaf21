import type { Schemas } from '#generated/index.js';
import { differences, type Subject, wholeIn } from '../../evidence/confirmation.js';

/** What the consumer signs of a delivery, and the call that it has recorded with it. */
export type Arrival = Schemas['Arrival'] & Pick<Schemas['Delivery'], 'request' | 'status'>;
type Mismatch = Schemas['Mismatch'];

export interface OwnRecord<Row extends Arrival> {
  readonly subject: Subject;
  /** The deliveries that have ended, and that no receipt has accounted for, oldest first. */
  readonly open: readonly Row[];
  /** Whole ones that an earlier receipt accounted for. The same bytes may be listed again. */
  readonly settled: readonly Row[];
  /** For a final receipt, what the receipts before it list. */
  readonly listedBefore: readonly Schemas['Delivery'][];
}

export interface Comparison<Row> {
  /** What the consumer is to sign as its own record. */
  readonly arrivals: Row[];
  /** The open deliveries that the receipt accounts for. */
  readonly matched: Row[];
  readonly mismatches: Mismatch[];
}

const unescape = (text: string): string =>
  text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

/** The same for two records of one delivery. A proxy may have changed how a call's path is encoded, or joined its slashes. */
export function likenessOf({ docId, request, status }: Omit<Arrival, 'at' | 'complete'>): string | undefined {
  if (!request) return docId;
  const { method, path = '', query = '' } = request;
  return JSON.stringify([docId, status, method, unescape(path).replace(/\/+/g, '/'), unescape(query), request.docId]);
}

/**
 * Compares a receipt with what arrived, by address and by call. The two sides need not agree on how often some bytes went, or on how
 * much of a broken delivery: a reply can be lost, and a connection holds bytes that never arrive.
 */
export function compare<Row extends Arrival>(receipt: Schemas['Receipt'], own: OwnRecord<Row>): Comparison<Row> {
  const mismatches = differences(own.subject, receipt).map((field): Mismatch => ({ problem: 'other-terms', field }));
  const waiting = new Map<string | undefined, Row[]>();
  // Only a provider that runs an API records requests.
  const calls = new Set(receipt.deliveries.flatMap(({ docId, request }) => (request ? [docId] : [])));
  const keyOf = (one: Arrival): string | undefined => (calls.has(one.docId) ? likenessOf(one) : one.docId);
  const known = new Map(own.settled.map((row) => [keyOf(row), row]));
  for (const row of own.open.filter(({ complete }) => complete).reverse()) {
    const key = keyOf(row);
    if (!waiting.get(key)?.push(row)) waiting.set(key, [row]);
  }

  const [matched, arrivals] = [[] as Row[], new Set<Row>()];
  for (const [index, delivery] of receipt.deliveries.entries()) {
    const [{ docId, size, complete }, key] = [delivery, keyOf(delivery)];
    const fresh = waiting.get(key)?.pop();
    if (fresh) known.set(key, matched[matched.push(fresh) - 1]!);
    const row = known.get(key);
    if (row && row.size === size) arrivals.add(row);
    else if (complete) mismatches.push({ problem: 'not-received', delivery: index + 1, docId });
  }

  if (receipt.final) {
    const listed = [...own.listedBefore, ...receipt.deliveries];
    const unlisted = wholeIn(own.open);
    for (const { docId } of listed) unlisted.delete(docId!);
    // A provider that died during a delivery lists it without an address, and it may have arrived.
    const unaddressed = listed.filter(({ docId }) => docId === undefined).length;
    if (unlisted.size > unaddressed) for (const docId of unlisted) mismatches.push({ problem: 'not-listed', docId });
  }
  // A dispute also shows what came instead.
  if (mismatches.length > 0) for (const row of own.open) arrivals.add(row);
  return { arrivals: [...arrivals], matched, mismatches };
}
