import { Column, Entity, PrimaryColumn } from 'typeorm';
import { marks } from '../../platform/database/condition.js';
import { Rows } from '../../platform/database/rows.js';
import type { Resource } from '../domain/notarisation-terms.js';
import { Notarisation } from './notarisation.table.js';

/** A notarisation as one reader finds it. Nothing is ever read but through these rows. */
@Entity('notary_listing')
export class Listing {
  @PrimaryColumn('varchar') reader!: string;
  @PrimaryColumn('bigint') submittedAt!: number;
  @PrimaryColumn('bigint') notarisationId!: number;
  @Column('varchar') docId!: string;
}

/** Left to itself, SQLite looks through all of a reader's listings, since those are in order already. */
const BY_ADDRESS = 'notary_listing_by_docId_reader_submittedAt';

/** Without an identity: anyone. */
export const readerOf = (resource: Resource, identity = ''): string => `${resource} ${identity}`.trimEnd();

export type Listed = Omit<Listing, 'reader'>;

export type ListingPosition = [submittedAt: number, notarisationId: number];

export interface ListingFilter {
  /** A notarisation must be listed for one of these readers, and for all of `required`. */
  readonly readers: string[];
  readonly required: string[];
  readonly after: number;
  readonly before: number;
  readonly now: number;
}

/** The oldest notarisation in force that lists one of these readers. */
export async function oldestListed(
  source: Rows,
  docId: string,
  readers: string[],
  now: number,
): Promise<Notarisation | undefined> {
  const [notarisation] = await source.select(
    Notarisation,
    `JOIN notary_listing listing ${source.using(BY_ADDRESS)} ON listing.notarisationId = notarisation.id
       WHERE listing.docId = ? AND reader IN (${marks(readers)}) AND durability >= ?
       ORDER BY listing.submittedAt, listing.notarisationId LIMIT 1`,
    [docId, ...readers, now],
  );
  return notarisation;
}

/**
 * Each address appears at its first match only, which keeps it from coming again on a later page. Looking for an earlier
 * match is most of the cost. Most addresses are notarised once, which a smaller index tells sooner.
 */
export function scanListings(
  source: Rows,
  reader: string,
  filter: ListingFilter,
  [submittedAt, id]: ListingPosition,
  limit: number,
): Promise<Listed[]> {
  const [own, earlier] = [matching('notary_listing', filter), matching('earlier', filter)];
  return source.select(
    Listing,
    `WHERE reader = ? AND submittedAt >= ? AND (submittedAt > ? OR notarisationId > ?) AND submittedAt < ? AND ${own.sql}
       AND (NOT EXISTS (
         SELECT 1 FROM notarisation twin ${source.using('notarisation_by_docId')}
         WHERE twin.docId = notary_listing.docId AND twin.id <> notary_listing.notarisationId
       ) OR NOT EXISTS (
         SELECT 1 FROM notary_listing earlier ${source.using(BY_ADDRESS)}
         WHERE earlier.docId = notary_listing.docId AND earlier.reader IN (${marks(filter.readers)})
           AND earlier.submittedAt > ? AND earlier.submittedAt <= notary_listing.submittedAt
           AND (earlier.submittedAt < notary_listing.submittedAt OR earlier.notarisationId < notary_listing.notarisationId)
           AND ${earlier.sql}))
       ORDER BY submittedAt, notarisationId LIMIT ${limit}`,
    [
      reader,
      Math.max(submittedAt, Math.floor(filter.after) + 1),
      submittedAt,
      id,
      filter.before,
      ...own.values,
      ...filter.readers,
      filter.after,
      ...earlier.values,
    ],
    ['submittedAt', 'notarisationId', 'docId'],
  );
}

/** The listing's notarisation is in force, and lists every required reader. */
function matching(listing: string, { required, now }: ListingFilter): { sql: string; values: unknown[] } {
  const inForce = `(SELECT durability FROM notarisation WHERE id = ${listing}.notarisationId) >= ?`;
  if (required.length === 0) return { sql: inForce, values: [now] };
  const listed = `SELECT COUNT(*) FROM notary_listing other WHERE other.reader IN (${marks(required)})
    AND other.submittedAt = ${listing}.submittedAt AND other.notarisationId = ${listing}.notarisationId`;
  return { sql: `${inForce} AND (${listed}) = ?`, values: [now, ...required, required.length] };
}
