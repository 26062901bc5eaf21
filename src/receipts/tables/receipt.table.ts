import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Schemas } from '#generated/index.js';
import { PRIMARY_KEY, type Rows } from '../../platform/database/rows.js';
import type { Transaction } from '../../platform/database/transaction.js';

@Entity('receipt')
export class Receipt {
  @PrimaryColumn('varchar') transferId!: string;
  @PrimaryColumn('bigint') sequence!: number;
  @Column('varchar') docId!: string;
  @Column('boolean') final!: boolean;
  /** The consumer has yet to be told of it. */
  @Column('boolean', { nullable: true }) unlisted!: boolean;
  /** What the consumer has signed. */
  @Column('varchar', { nullable: true }) outcome!: Schemas['Confirmation']['outcome'] | null;
  @Column('simple-json', { nullable: true }) mismatches!: Schemas['Mismatch'][] | null;
  /** The address of the provider's latest `OutcomeRecord`. */
  @Column('varchar', { nullable: true }) record!: string | null;
  /** When the provider is to record that no answer came. */
  @Column('bigint', { nullable: true }) answerBy!: number | null;
  /** The address of both parties' credentials as they stood. */
  @Column('varchar', { nullable: true }) credentials!: string | null;
  /** How far the consumer has come with it. Null while it knows only the address. */
  @Column('varchar', { nullable: true }) step!: 'copied' | 'signed' | 'done' | null;
  /** Where to look for a period. For a receipt that an earlier release stored, it is later than the receipt says, or null. */
  @Column('bigint', { nullable: true }) issuedAt!: number | null;
  /** On the consumer's side, its place in the provider's list if that is not `sequence`. Zero if the provider has lost it. */
  @Column('bigint', { nullable: true }) position!: number | null;
}

export const UNANSWERED = {
  outcome: null,
  mismatches: null,
  record: null,
  answerBy: null,
  credentials: null,
  step: null,
  position: null,
} as const;

export const BY_ADDRESS = { index: 'receipt_by_docId' } as const;
export const BY_TIME = { index: 'receipt_by_transferId_issuedAt_sequence', orderBy: ['issuedAt', 'sequence'] } as const;
export const BY_STEP = { index: 'receipt_by_transferId_step_sequence', orderBy: 'sequence' } as const;
export const IN_ORDER = { index: PRIMARY_KEY, orderBy: 'sequence' } as const;

export const lastReceipt = (source: Rows, transferId: string): Promise<Receipt | undefined> =>
  source.find(Receipt, { transferId }, { ...IN_ORDER, descending: true });

/** The addresses of receipts, and of the records of their answers. */
export const documentsOf = (rows: readonly Receipt[]): string[] =>
  rows.flatMap(({ docId, record }) => (record ? [docId, record] : [docId]));

export const OUTCOME_COLUMNS = ['docId', 'outcome', 'record', 'mismatches'] as const;

/** A confirmation counts once the provider has it, so both sides say the same. A provider cannot hide a dispute so. */
export function outcomeView({
  docId,
  outcome,
  record,
  mismatches,
}: Pick<Receipt, (typeof OUTCOME_COLUMNS)[number]>): Schemas['ReceiptOutcome'] {
  return {
    receipt: docId,
    outcome: outcome === 'disputed' || (outcome && record) ? outcome : 'unanswered',
    mismatches: mismatches ?? undefined,
  };
}

/** Takes the consumer's next step, unless another caller has. */
export async function advance(
  tx: Transaction,
  { transferId, sequence, step }: Receipt,
  changes: Partial<Receipt>,
): Promise<boolean> {
  return (await tx.update(Receipt, { transferId, sequence, step }, changes)) === 1;
}
