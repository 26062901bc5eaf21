import type { Schemas } from '#generated/index.js';
import { differences, type Subject, wholeIn } from '../../evidence/confirmation.js';

type Arrival = Schemas['Arrival'];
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

/**
 * Compares a receipt with what arrived, by address. The two sides need not agree on how often some bytes went, or on how
 * much of a broken delivery: a reply can be lost, and a connection holds bytes that never arrive.
 */
export function compare<Row extends Arrival>(receipt: Schemas['Receipt'], own: OwnRecord<Row>): Comparison<Row> {
  const mismatches = differences(own.subject, receipt).map((field): Mismatch => ({ problem: 'other-terms', field }));
  const [waiting, known] = [new Map<string | undefined, Row[]>(), new Map(own.settled.map((row) => [row.docId, row]))];
  for (const row of own.open.filter(({ complete }) => complete).reverse()) {
    if (!waiting.get(row.docId)?.push(row)) waiting.set(row.docId, [row]);
  }

  const [matched, arrivals] = [[] as Row[], new Set<Row>()];
  for (const [index, { docId, size, complete }] of receipt.deliveries.entries()) {
    const fresh = waiting.get(docId)?.pop();
    if (fresh) known.set(docId, matched[matched.push(fresh) - 1]!);
    const row = known.get(docId);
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
