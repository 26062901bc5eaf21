import { Injectable } from '@nestjs/common';
import { wasMisaddressed } from '../evidence/unixfs.js';
import type { Caller } from '../platform/auth/caller.js';
import type { Call } from '../platform/contract/operation.js';
import { badCursor, limitOf, type Page, toPage } from '../platform/contract/page.js';
import { marks } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import { parseBound } from '../platform/domain/instant.js';
import { Refusal } from '../platform/domain/refusal.js';
import { type Sealed, Secrets } from '../platform/keys/secrets.js';
import { Clock } from '../platform/time/clock.js';
import { identitiesOf } from './domain/identities.js';
import { businessId, listOf, type Resource } from './domain/notarisation-terms.js';
import { EARLY_NOTARISATIONS_COUNTER, Listing, Notarisation, readerOf } from './entities.js';

export type SearchQuery = Call<'searchPublic'>['query'];

type Position = [submittedAt: number, notarisationId: number];

interface Filter {
  /** A notarisation must be listed for one of these readers, and for all of `required`. */
  readonly readers: string[];
  readonly required: string[];
  readonly after: number;
  readonly before: number;
  readonly now: number;
}

/** Finds the notarisations that are in force and that a caller may know of. */
@Injectable()
export class NotarisationSearch {
  constructor(
    private readonly database: Database,
    private readonly secrets: Secrets,
    private readonly clock: Clock,
  ) {}

  /** The oldest one. Its file name and media type are served, so a later poster cannot change them. */
  async find(caller: Caller, resource: Resource, docId: string): Promise<Notarisation | undefined> {
    const readers = readersOf(resource, identitiesOf(caller));
    const [notarisation] = await this.database.select(
      Notarisation,
      `JOIN notary_listing listing ON listing.notarisationId = notarisation.id
       WHERE listing.docId = ? AND reader IN (${marks(readers)}) AND durability >= ?
       ORDER BY listing.submittedAt, listing.notarisationId LIMIT 1`,
      [docId, ...readers, this.clock.now()],
    );
    return notarisation;
  }

  /** Whoever it lists. For the operator's own use. */
  async findAny(docId: string): Promise<Notarisation | undefined> {
    const using = this.database.using('notarisation_by_docId');
    return (
      await this.database.select(Notarisation, `${using} WHERE docId = ? AND durability >= ? ORDER BY id LIMIT 1`, [
        docId,
        this.clock.now(),
      ])
    )[0];
  }

  /** Whether its `docId` is one that no bytes have. It is served under that all the same. */
  async isMisaddressed({ id, size }: Notarisation): Promise<boolean> {
    return wasMisaddressed(size) && id <= (await this.database.counter(EARLY_NOTARISATIONS_COUNTER));
  }

  async search(caller: Caller, resource: Resource, query: SearchQuery): Promise<Page<string>> {
    const identities = identitiesOf(caller);
    const listed = checkRestrictList(query.restrict_list ?? [], identities).map((id) => readerOf(resource, id));
    const filter: Filter = {
      readers: listed.length > 0 ? listed.slice(0, 1) : readersOf(resource, identities),
      required: listed.slice(1),
      after: parseBound('submitted_after', query.submitted_after) ?? -1,
      before: parseBound('submitted_before', query.submitted_before) ?? 2 ** 52,
      now: this.clock.now(),
    };
    const position = this.positionOf(query.cursor);

    const found = new Map<number, Listing>();
    for (const reader of filter.readers) {
      for (const listing of await this.scan(reader, filter, position, limitOf(query) + 1)) {
        found.set(listing.notarisationId, listing);
      }
    }
    const rows = [...found.values()].sort(
      (a, b) => a.submittedAt - b.submittedAt || a.notarisationId - b.notarisationId,
    );
    // The cursor is sealed, because its id would count other businesses' notarisations.
    const { items, next } = toPage(rows, query, (last) =>
      this.secrets.seal<Position>([last.submittedAt, last.notarisationId]),
    );
    return { items: items.map(({ docId }) => docId), next };
  }

  /** Each address appears at its first match only, which keeps it from coming again on a later page. */
  private scan(reader: string, filter: Filter, [submittedAt, id]: Position, limit: number): Promise<Listing[]> {
    const [own, earlier] = [matching('notary_listing', filter), matching('earlier', filter)];
    return this.database.select(
      Listing,
      `WHERE reader = ? AND submittedAt >= ? AND (submittedAt > ? OR notarisationId > ?) AND submittedAt < ? AND ${own.sql}
       AND NOT EXISTS (
         SELECT 1 FROM notary_listing earlier ${this.database.using('notary_listing_by_docId_reader_submittedAt')}
         WHERE earlier.docId = notary_listing.docId AND earlier.reader IN (${marks(filter.readers)})
           AND earlier.submittedAt > ? AND earlier.submittedAt <= notary_listing.submittedAt
           AND (earlier.submittedAt < notary_listing.submittedAt OR earlier.notarisationId < notary_listing.notarisationId)
           AND ${earlier.sql})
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
    );
  }

  private positionOf(cursor: string | undefined): Position {
    if (cursor === undefined) return [-1, 0];
    try {
      const [submittedAt, id] = this.secrets.unseal(cursor as Sealed<Position>);
      if (Number.isInteger(submittedAt) && Number.isInteger(id)) return [submittedAt, id];
    } catch {
      // Not sealed by this node.
    }
    throw badCursor();
  }
}

/** The listing's notarisation is in force, and lists every required reader. */
function matching(listing: string, { required, now }: Filter): { sql: string; values: unknown[] } {
  const inForce = `(SELECT durability FROM notarisation WHERE id = ${listing}.notarisationId) >= ?`;
  if (required.length === 0) return { sql: inForce, values: [now] };
  const listed = `SELECT COUNT(*) FROM notary_listing other WHERE other.reader IN (${marks(required)})
    AND other.submittedAt = ${listing}.submittedAt AND other.notarisationId = ${listing}.notarisationId`;
  return { sql: `${inForce} AND (${listed}) = ?`, values: [now, ...required, required.length] };
}

function readersOf(resource: Resource, identities: string[]): string[] {
  return resource === 'public' ? [readerOf(resource)] : identities.map((identity) => readerOf(resource, identity));
}

function checkRestrictList(given: string[], identities: string[]): string[] {
  // The parties to a receipt need not be business URNs, and each may search by its own id.
  const listed = listOf(given.map((id) => (identities.includes(id) ? id : businessId('restrict_list', id))));
  if (listed.length === 0 || listed.some((id) => identities.includes(id))) return listed;
  throw new Refusal(403, "restrict_list must include one of the identities in the caller's token");
}
