import { rm } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import type { Schemas } from '../contract/documents.js';
import type { Call } from '../contract/operation.js';
import { mapPage } from '../contract/page.js';
import { above, atLeast, given, under } from '../database/condition.js';
import { Database } from '../database/database.js';
import { DataFolder } from '../keys/data-folder.js';
import { Lifecycle } from '../lifecycle.js';
import { Log } from '../observability/log.js';
import { FIRST_INSTANT, LAST_INSTANT, parseBound } from '../time/instant.js';
import { AUDIT_COUNTER, AuditEntry } from './audit-entry.table.js';
import { audit, digestOf, fieldsOf } from './audit.js';
import { notesIn, readNote } from './command-notes.js';

const NOTES_EVERY_MS = 5000;
const PAGE = 1000;

/** Reads and checks the audit trail, and takes in what commands have noted. */
@Injectable()
export class AuditTrail {
  constructor(
    private readonly database: Database,
    private readonly folder: DataFolder,
    private readonly log: Log,
    lifecycle: Lifecycle,
  ) {
    lifecycle.repeat("taking in commands' notes", NOTES_EVERY_MS, () => this.takeNotes());
  }

  async list(query: Call<'listAuditEntries'>['query']): Promise<Schemas['AuditPage']> {
    const { actor, operation, resource, from, to } = query;
    const at = [atLeast(parseBound('from', from) ?? FIRST_INSTANT), under(parseBound('to', to) ?? LAST_INSTANT)];
    await this.takeNotes();
    // The digit 0 follows the slash.
    const about = resource?.includes('/') === false ? [atLeast(resource), under(`${resource}0`)] : resource;
    const page = await this.database.page(AuditEntry, 'id', query, {
      at,
      ...given({ actor, operation, resource: about }),
    });
    return mapPage(page, (entry) => ({ ...fieldsOf(entry), digest: entry.digest }));
  }

  /** A note that cannot be taken in stays for the next time, and holds up no other. */
  async takeNotes(): Promise<void> {
    const warn = (err: unknown): void => this.log.warn({ err }, "a command's note is not yet in the audit trail");
    for (const path of (await notesIn(this.folder).catch(warn)) ?? []) await this.take(path).catch(warn);
  }

  /** `signed` has the digests that gazettes have signed, each with the first gazette that did. */
  async *faults(signed: ReadonlyMap<string, number>): AsyncIterable<string> {
    const [unseen, last] = [new Map(signed), await this.database.counter(AUDIT_COUNTER)];
    let previous: AuditEntry | undefined;
    for await (const entry of this.all()) {
      const expected = (previous?.id ?? 0) + 1;
      if (entry.id < 1) {
        yield `audit entry ${entry.id} has been added.`;
        continue;
      }
      if (entry.id !== expected) yield lacking(expected, entry.id - 1);
      else if (!isIntact(entry, previous)) yield `audit entry ${entry.id} has been changed.`;
      unseen.delete(entry.digest);
      previous = entry;
    }
    if (last > (previous?.id ?? 0)) yield lacking((previous?.id ?? 0) + 1, last);
    for (const gazette of [...unseen.values()].slice(0, 1)) {
      yield `the audit trail is not the one that gazette ${gazette} signed: entries have been rewritten or removed.`;
    }
  }

  private async take(path: string): Promise<void> {
    const note = await readNote(path);
    if (!note) return;
    const { at, actor, operation, resource, ...change } = note;
    await this.database.write(async (tx) => {
      await tx.increment(AUDIT_COUNTER, 0);
      // Another replica may have entered it, or this one before a crash.
      if (await tx.find(AuditEntry, { resource, at, operation })) return;
      await audit(tx, { id: actor, operation, at }, resource, change);
    });
    await rm(path, { force: true });
  }

  private async *all(): AsyncIterable<AuditEntry> {
    for (let after = -Number.MAX_VALUE; ;) {
      const page = await this.database.findAll(AuditEntry, { id: above(after) }, { orderBy: 'id', limit: PAGE });
      if (page.length === 0) return;
      yield* page;
      after = page.at(-1)!.id;
    }
  }
}

function isIntact(entry: AuditEntry, previous: AuditEntry | undefined): boolean {
  try {
    return entry.digest === digestOf(entry, previous?.digest);
  } catch {
    return false;
  }
}

const lacking = (first: number, last: number): string =>
  first === last ? `audit entry ${first} is missing.` : `audit entries ${first} to ${last} are missing.`;
