import { Injectable } from '@nestjs/common';
import { wasMisaddressed } from '../evidence/unixfs.js';
import type { Caller } from '../platform/auth/caller.js';
import type { Call } from '../platform/contract/operation.js';
import { badCursor, limitOf, type Page, toPage } from '../platform/contract/page.js';
import { atLeast } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import type { Rows } from '../platform/database/rows.js';
import { parseBound } from '../platform/time/instant.js';
import { Refusal } from '../platform/refusal.js';
import { type Sealed, Secrets } from '../platform/keys/secrets.js';
import { Clock } from '../platform/time/clock.js';
import { identitiesOf } from './domain/identities.js';
import { listOf, readerId, type Resource } from './domain/notarisation-terms.js';
import {
  type Listed,
  type ListingFilter,
  type ListingPosition,
  oldestListed,
  readerOf,
  scanListings,
} from './tables/listing.table.js';
import { EARLY_NOTARISATIONS_COUNTER, Notarisation } from './tables/notarisation.table.js';

export type SearchQuery = Call<'searchPublic'>['query'];

/** Finds the notarisations that are in force and that a caller may know of. */
@Injectable()
export class NotarisationSearch {
  constructor(
    private readonly database: Database,
    private readonly secrets: Secrets,
    private readonly clock: Clock,
  ) {}

  /** The oldest one. Its file name and media type are served, so a later poster cannot change them. */
  find(caller: Caller, resource: Resource, docId: string): Promise<Notarisation | undefined> {
    return oldestListed(this.database, docId, readersOf(resource, identitiesOf(caller)), this.clock.now());
  }

  /** Whoever it lists. For the operator's own use. */
  findAny(docId: string): Promise<Notarisation | undefined> {
    return this.database.find(
      Notarisation,
      { docId, durability: atLeast(this.clock.now()) },
      { index: 'notarisation_by_docId', orderBy: 'id' },
    );
  }

  /** Those of these addresses that `findAny` finds. */
  async inForce(docIds: string[], source: Rows = this.database): Promise<Set<string>> {
    const match = { docId: docIds, durability: atLeast(this.clock.now()) };
    const rows = await source.findAll(Notarisation, match, { index: 'notarisation_by_docId', only: ['docId'] });
    return new Set(rows.map(({ docId }) => docId));
  }

  /** Whether its `docId` is one that no bytes have. It is served under that all the same. */
  async isMisaddressed({ id, size }: Notarisation): Promise<boolean> {
    return wasMisaddressed(size) && id <= (await this.database.counter(EARLY_NOTARISATIONS_COUNTER));
  }

  async search(caller: Caller, resource: Resource, query: SearchQuery): Promise<Page<string>> {
    const identities = identitiesOf(caller);
    const listed = checkRestrictList(query.restrict_list ?? [], identities).map((id) => readerOf(resource, id));
    const filter: ListingFilter = {
      readers: listed.length > 0 ? listed.slice(0, 1) : readersOf(resource, identities),
      required: listed.slice(1),
      after: parseBound('submitted_after', query.submitted_after) ?? -1,
      before: parseBound('submitted_before', query.submitted_before) ?? 2 ** 52,
      now: this.clock.now(),
    };
    const position = this.positionOf(query.cursor);

    const found = new Map<number, Listed>();
    for (const reader of filter.readers) {
      for (const listing of await scanListings(this.database, reader, filter, position, limitOf(query) + 1)) {
        found.set(listing.notarisationId, listing);
      }
    }
    const rows = [...found.values()].sort(
      (a, b) => a.submittedAt - b.submittedAt || a.notarisationId - b.notarisationId,
    );
    // The cursor is sealed, because its id would count other businesses' notarisations.
    const { items, next } = toPage(rows, query, (last) =>
      this.secrets.seal<ListingPosition>([last.submittedAt, last.notarisationId]),
    );
    return { items: items.map(({ docId }) => docId), next };
  }

  private positionOf(cursor: string | undefined): ListingPosition {
    if (cursor === undefined) return [-1, 0];
    try {
      const [submittedAt, id] = this.secrets.unseal(cursor as Sealed<ListingPosition>);
      if (Number.isInteger(submittedAt) && Number.isInteger(id)) return [submittedAt, id];
    } catch {
      // Not sealed by this node.
    }
    throw badCursor();
  }
}

function readersOf(resource: Resource, identities: string[]): string[] {
  return resource === 'public' ? [readerOf(resource)] : identities.map((identity) => readerOf(resource, identity));
}

function checkRestrictList(given: string[], identities: string[]): string[] {
  // The parties to a receipt need not be business URNs, and each may search by its own id.
  const listed = listOf(given.map((id) => (identities.includes(id) ? id : readerId('restrict_list', id))));
  if (listed.length === 0 || listed.some((id) => identities.includes(id))) return listed;
  throw new Refusal(403, "restrict_list must include one of the identities in the caller's token");
}
