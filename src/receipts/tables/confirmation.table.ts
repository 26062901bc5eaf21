import { Column, Entity, PrimaryColumn } from 'typeorm';
import { confirmationIn } from '../../evidence/confirmation.js';
import type { PublicKey } from '../../evidence/jws.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Receipt } from './receipt.table.js';

const MISMATCHES_SHOWN = 100;

/** The consumer's signed answer to a receipt, on either side. */
@Entity('confirmation')
export class SignedConfirmation {
  @PrimaryColumn('varchar') transferId!: string;
  @PrimaryColumn('varchar') receipt!: string;
  @Column('text') jws!: string;
  @Column('simple-json') signer!: PublicKey;
}

/** Stores an answer, and sets its receipt's outcome. */
export async function storeAnswer(tx: Transaction, sequence: number, answer: SignedConfirmation): Promise<void> {
  const { transferId, receipt } = answer;
  const { outcome, mismatches } = confirmationIn(answer.jws);
  await tx.delete(SignedConfirmation, { transferId, receipt });
  await tx.insert(SignedConfirmation, [answer]);
  await tx.update(
    Receipt,
    { transferId, sequence },
    { outcome, mismatches: mismatches?.length ? mismatches.slice(0, MISMATCHES_SHOWN) : null },
  );
}
