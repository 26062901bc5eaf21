import { type Actor, audit } from '../audit/audit.js';
import type { Schemas } from '../contract/documents.js';
import type { Rows } from '../database/rows.js';
import type { Transaction } from '../database/transaction.js';
import { ExtensionPoint } from '../extensions.js';

export interface Item {
  readonly id: string;
}

/** A body with its id, which the API lets the node choose. */
export type WithId<Body> = Body & Item;

export interface StoredItem<Body> {
  /** What would create it, with its defaults and its secrets. */
  readonly body: Body;
  /** No file could create it, so it is neither exported nor pruned. */
  readonly isUnlisted?: boolean;
  /** A field that the node has filled by itself, and that an export leaves out. */
  readonly madeByNode?: string;
}

/** One change, in the order of its parts. A trial runs `vacate` and `store` alone, and rolls them back. */
export interface Step {
  prepare?(): Promise<void>;
  /** Gives up what another item may take. */
  vacate?(tx: Transaction): Promise<void>;
  store(tx: Transaction): Promise<void>;
  finish?(): Promise<void>;
}

/** A kind of resource that a configuration has a list of. */
export interface ConfiguredKind<Body extends Item = Item> {
  readonly kind: keyof Schemas['NodeConfiguration'];
  readonly schema: keyof Schemas;
  stored(rows: Rows): Promise<StoredItem<Body>[]>;
  /** Without its secrets, as a reader with `management:read` may see it or, with `toManager`, one with `management`. */
  shown(body: Body, toManager?: boolean): object;
  /** Refuses what is wrong, and changes nothing. Its `body` is what `stored` will give. */
  plan(given: Body, stored: Body | undefined): Promise<Step & { readonly body: Body }>;
  planRemoval(id: string): Step;
}

export const CONFIGURED_KIND = new ExtensionPoint<ConfiguredKind>();

export const actionOf = (before: unknown, after: unknown): Schemas['ConfigurationChange']['action'] =>
  before && after ? 'change' : after ? 'create' : 'remove';

/** Enters a change of one item in the audit trail. */
export function auditItem<Body extends Item>(
  tx: Transaction,
  actor: Actor,
  kind: ConfiguredKind<Body>,
  before: Body | undefined,
  after: Body | undefined,
): Promise<void> {
  return audit(tx, actor, `${kind.kind}/${(before ?? after)!.id}`, {
    action: actionOf(before, after),
    before,
    after,
    shown: (body) => kind.shown(body),
  });
}
