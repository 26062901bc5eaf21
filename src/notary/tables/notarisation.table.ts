import { Column, Entity, PrimaryColumn } from 'typeorm';
import { Rows } from '../../platform/database/rows.js';
import { Transaction } from '../../platform/database/transaction.js';
import type { AccessCode, Terms } from '../domain/notarisation-terms.js';

/** Gives out notarisations' ids. Its lock also keeps disposal and notarising apart. */
export const NOTARISATION_COUNTER = 'notarisation';

/** The last notarisation that Waybill 0.1.0 made. */
export const EARLY_NOTARISATIONS_COUNTER = 'notarisation by 0.1.0';

/** The bytes that a business has under obligation. */
export const usageCounter = (submitter: string): string => `notary usage ${submitter}`;

@Entity('notarisation')
export class Notarisation implements Terms {
  @PrimaryColumn('bigint') id!: number;
  @Column('varchar') docId!: string;
  @Column('bigint') size!: number;
  @Column('varchar') submitter!: string;
  @Column('bigint') submittedAt!: number;
  @Column('varchar') acCode!: AccessCode;
  @Column('varchar') network!: string;
  /** As asked for, until a gazette lengthens it. */
  @Column('bigint') durability!: number;
  @Column('simple-json') restrictList!: string[];
  @Column('varchar', { nullable: true }) fileName!: string | null;
  @Column('varchar') mediaType!: string;
  /** The notary wrote the object itself, as against notarising it for someone. */
  @Column('boolean') byNotary!: boolean;
  /** The gazette's detail that lists it. */
  @Column('varchar', { nullable: true }) detail!: string | null;
}

/** Points notarisations at the detail that lists them, and lengthens each obligation to what its gazette promises. */
export async function markGazetted(tx: Transaction, ids: number[], detail: string, shortest: number): Promise<void> {
  const update = 'UPDATE notarisation SET detail = ?, durability = CASE WHEN durability < ? THEN ? ELSE durability END';
  await tx.execute(update, [detail, shortest, shortest], { id: ids });
}

export function withoutObject(source: Rows, limit: number): Promise<Notarisation[]> {
  const rest = `WHERE NOT EXISTS (SELECT 1 FROM notary_object WHERE notary_object.docId = notarisation.docId) LIMIT ${limit}`;
  return source.select(Notarisation, rest, []);
}

/** One of the ids above `after` and up to `upTo` that no block of this gazette lists. */
export async function oneNotListed(
  source: Rows,
  after: number,
  upTo: number,
  gazette: number,
): Promise<Notarisation | undefined> {
  const rest =
    'WHERE id > ? AND id <= ? AND NOT EXISTS (SELECT 1 FROM gazette_block WHERE cid = detail AND gazette = ?) LIMIT 1';
  return (await source.select(Notarisation, rest, [after, upTo, gazette]))[0];
}
