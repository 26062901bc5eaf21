import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Schemas } from '#generated/index.js';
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
}

export const UNANSWERED = {
  outcome: null,
  mismatches: null,
  record: null,
  answerBy: null,
  credentials: null,
  step: null,
} as const;

/** A confirmation counts once the provider has it, so both sides say the same. A provider cannot hide a dispute so. */
export function outcomeView({ docId, outcome, record, mismatches }: Receipt): Schemas['ReceiptOutcome'] {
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
