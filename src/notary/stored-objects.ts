import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { Addresser } from '../evidence/addresser.js';
import { above } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import { DAY } from '../platform/time/instant.js';
import { Extends } from '../platform/extensions.js';
import { Lifecycle } from '../platform/lifecycle.js';
import { VITAL_PART, type VitalPart } from '../platform/observability/readiness.js';
import { Outbox } from '../platform/outbox/outbox.js';
import { ClockWatch } from '../platform/time/clock-watch.js';
import { NotarySettings } from './notary-settings.js';
import { OBJECT_REMOVAL } from './object-removal.courier.js';
import { type ByteRange, newKey, ObjectStore } from './stores/object-store.js';
import { StoredObject } from './tables/stored-object.table.js';

const PAGE = 1000;

/**
 * The bytes behind each address. Every upload is stored under a fresh key before the database hears of it, and a key is
 * removed only after the database has let go of it. So a record never points at nothing. A small object stays in its
 * record instead, where it shares the commit's sync and needs no file.
 */
@Injectable()
@Extends(VITAL_PART)
export class StoredObjects implements VitalPart {
  readonly part = 'the object store';
  private readonly disposals = this.outbox.queue<null>(OBJECT_REMOVAL);

  constructor(
    private readonly database: Database,
    private readonly store: ObjectStore,
    private readonly outbox: Outbox,
    private readonly settings: NotarySettings,
    lifecycle: Lifecycle,
    watch: ClockWatch,
  ) {
    // No upload lasts a day. A node that is alone also knows that none from before its start is alive.
    let startedAt = database.embedded ? Date.now() : 0;
    lifecycle.repeat('sweeping broken uploads', DAY / 24, async () => {
      await store.sweep(Math.max(startedAt, Date.now() - watch.leadMs - DAY));
      startedAt = 0;
    });
  }

  probe(): Promise<void> {
    return this.store.probe();
  }

  /** Stores bytes that no record refers to yet. */
  async stage(content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<StoredObject> {
    const [addresser, storeKey, { smallObjectBytes }] = [new Addresser(), newKey(), this.settings];
    const [chunks, start] = [addresser.through(content), [] as Uint8Array[]];
    while (smallObjectBytes > 0 && addresser.size <= smallObjectBytes) {
      const next = await chunks.next();
      if (next.done) {
        return { docId: addresser.digest(), size: addresser.size, storeKey, content: Buffer.concat(start) };
      }
      start.push(next.value);
    }
    await this.store.put(storeKey, rejoined(start, chunks));
    return { docId: addresser.digest(), size: addresser.size, storeKey, content: null };
  }

  /** If this fails, `fsck` finds the stray. */
  async unstage({ storeKey, content }: StoredObject): Promise<void> {
    if (!content) await this.store.remove(storeKey).catch(() => undefined);
  }

  /** A new copy replaces the old one. That repairs a damaged object, and hides whether the notary had it already. */
  async keep(tx: Transaction, staged: readonly StoredObject[]): Promise<void> {
    const newest = new Map(staged.map((object) => [object.docId, object]));
    await this.release(tx, [...newest.keys()]);
    await this.dispose(
      tx,
      staged.filter((object) => newest.get(object.docId) !== object),
    );
    await tx.insert(StoredObject, [...newest.values()]);
  }

  async release(tx: Transaction, docIds: string[]): Promise<void> {
    const objects = await tx.findAll(StoredObject, { docId: docIds });
    await tx.delete(StoredObject, { docId: objects.map(({ docId }) => docId) });
    await this.dispose(tx, objects);
  }

  /** Undefined when the bytes are gone. */
  async open(docId: string, range?: ByteRange): Promise<Readable | undefined> {
    // A new copy may replace the one that was looked up before it is opened.
    for (let tried = ''; ;) {
      const object = await this.database.find(StoredObject, { docId });
      if (!object || object.storeKey === tried) return undefined;
      if (object.content) {
        return Readable.from([object.content.subarray(range?.start, range && range.end + 1)], { objectMode: false });
      }
      const content = await this.store.read((tried = object.storeKey), range);
      if (content) return content;
    }
  }

  async *all(): AsyncIterable<StoredObject[]> {
    for (let after = ''; ;) {
      const page = await this.database.findAll(
        StoredObject,
        { docId: above(after) },
        { orderBy: 'docId', limit: PAGE },
      );
      if (page.length === 0) return;
      yield page;
      after = page.at(-1)!.docId;
    }
  }

  private dispose(tx: Transaction, objects: readonly StoredObject[]): Promise<void> {
    return this.disposals.add(
      tx,
      objects
        .filter(({ content }) => !content)
        .map(({ storeKey }) => ({ lane: 'objects', ref: storeKey, payload: null })),
    );
  }
}

async function* rejoined(start: Uint8Array[], rest: AsyncGenerator<Uint8Array, void>): AsyncIterable<Uint8Array> {
  try {
    yield* start;
    yield* rest;
  } finally {
    await rest.return();
  }
}
