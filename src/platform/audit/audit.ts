import { createHash } from 'node:crypto';
import type { Caller } from '../auth/caller.js';
import type { Schemas } from '../contract/documents.js';
import type { Rows } from '../database/rows.js';
import type { Transaction } from '../database/transaction.js';
import { canonical } from '../json/canonical.js';
import { differences, nameOf } from '../json/fields.js';
import { masked } from '../json/masks.js';
import { iso } from '../time/instant.js';
import { AUDIT_COUNTER, AuditEntry } from './audit-entry.table.js';

type State = Schemas['AuditEntry']['before'];
type Difference = Pick<Schemas['AuditEntry'], 'action' | 'before' | 'after' | 'changed'>;

/** Who does what, and when. */
export interface Author extends Pick<Caller, 'id' | 'credentialId'> {
  readonly operation: string;
  readonly at: number;
}

export type Actor = Author & Caller;

export interface Change<Body> {
  readonly action?: Difference['action'];
  readonly before?: Body;
  readonly after?: Body;
  /** Gives a body without its secrets, if it can have any. */
  readonly shown?: (body: Body) => object;
}

/** Adds an entry to the audit trail. Call it last, since other changes wait from then until the commit. */
export async function audit<Body extends object>(
  tx: Transaction,
  actor: Author,
  resource: string,
  { action, before, after, shown }: Change<Body> = {},
): Promise<void> {
  const stateOf = (body: Body | undefined): State => (body ? (masked(body, shown?.(body) ?? body) as State) : null);
  const entry = {
    id: await tx.increment(AUDIT_COUNTER, 1),
    at: Math.floor(actor.at),
    actor: asStored(actor.id),
    credentialId: actor.credentialId ?? null,
    operation: actor.operation,
    resource: asStored(resource),
    difference: JSON.stringify({
      action,
      before: stateOf(before),
      after: stateOf(after),
      changed: before && after ? differences(before, after).map(nameOf) : [],
    } satisfies Difference),
  };
  await tx.insert(AuditEntry, [{ ...entry, digest: digestOf(entry, await auditHead(tx)) }]);
}

/** For each step of work on a backlog: enters what it did to which items, after whatever else that step must do. */
export const auditing =
  <Item extends { ref: string }>(
    actor: Actor,
    resource: string,
    what: 'retried' | 'discarded',
    step?: (tx: Transaction, items: Item[]) => Promise<void>,
  ) =>
  async (tx: Transaction, items: Item[]): Promise<void> => {
    await step?.(tx, items);
    await audit(tx, actor, resource, {
      after: { [what]: items.length, first: items[0]?.ref, last: items.at(-1)?.ref },
    });
  };

/** The digest of the latest entry, which covers all before it. */
export async function auditHead(rows: Rows): Promise<string | undefined> {
  return (await rows.findAll(AuditEntry, {}, { orderBy: 'id', descending: true, limit: 1, only: ['digest'] }))[0]
    ?.digest;
}

export const digestOf = (entry: Omit<AuditEntry, 'digest'>, previous = ''): string =>
  createHash('sha256')
    .update(previous + canonical(fieldsOf(entry)))
    .digest('hex');

export function fieldsOf(entry: Omit<AuditEntry, 'digest'>): Omit<Schemas['AuditEntry'], 'digest'> {
  const { id, at, actor, credentialId, operation, resource, difference } = entry;
  return {
    id,
    at: iso(at),
    actor,
    credentialId: credentialId ?? undefined,
    operation,
    resource,
    ...(JSON.parse(difference) as Difference),
  };
}

/** A database keeps no half of a surrogate pair, and the digest must fit what it keeps. */
const asStored = (text: string): string => Buffer.from(text).toString();
