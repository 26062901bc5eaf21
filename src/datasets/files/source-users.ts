import { Injectable } from '@nestjs/common';
import type { SourceUser } from '../../dataspace/agreements/source-rules.js';
import type { Dataset } from '../../dataspace/domain/terms.js';
import { Database } from '../../platform/database/database.js';
import { ExtensionPoint, Extensions } from '../../platform/extensions.js';
import { DAY } from '../../platform/time/instant.js';
import { Clock } from '../../platform/time/clock.js';
import type { FileSet } from '../dataset-kind.js';
import { DatasetKinds } from '../dataset-kinds.js';
import { FileSource, FileVersion, IN_ORDER, SourceUse } from './source.table.js';

/** So that a dataset that is withdrawn and published again is not read and sent again. */
const KEPT_UNUSED_MS = 7 * DAY;
const ROWS_AT_ONCE = 1000;
/** Those of a kind that are looked at each time. The newest are the likeliest to have keys that work. */
const USERS_AT_ONCE = 3;

/** Says what a dataset, an agreement or a transfer serves now: nothing, if it is gone or has ended. */
export const PRESENT_SOURCES = new ExtensionPoint<{ sourceOf(user: SourceUser): Promise<Dataset | undefined> }>();

/** Finds out who still uses a source, and ends the records of one that nobody does. */
@Injectable()
export class SourceUsers {
  constructor(
    private readonly database: Database,
    private readonly extensions: Extensions,
    private readonly kinds: DatasetKinds,
    private readonly clock: Clock,
  ) {}

  /** The source as some of its users have it, who may differ in their keys. None if it is not in use. */
  async of(sourceId: string): Promise<FileSet[]> {
    const sets: FileSet[] = [];
    for (const kind of ['dataset', 'agreement', 'transfer'] as const) {
      for (let outdated = true; outdated;) {
        const newest = { orderBy: 'serial', descending: true, limit: USERS_AT_ONCE } as const;
        const uses = await this.database.findAll(SourceUse, { sourceId, kind }, newest);
        const present = (await Promise.all(uses.map((use) => this.confirm(use)))).flatMap((set) => set ?? []);
        outdated = present.length < uses.length;
        if (!outdated) sets.push(...present);
      }
    }
    return sets;
  }

  /** Drops an older use that has ended behind newer ones, so that those do not pile up. */
  async sweep(): Promise<void> {
    for (let cursor: string | null | undefined; cursor !== null;) {
      const page = await this.database.page(SourceUse, 'serial', { cursor, limit: ROWS_AT_ONCE });
      for (const use of page.items) await this.confirm(use);
      cursor = page.next;
    }
  }

  /** For a source that had no user just now. Its records go a part at a time. */
  async retire({ id, unusedSince }: Pick<FileSource, 'id' | 'unusedSince'>): Promise<void> {
    const now = this.clock.now();
    if (unusedSince !== null && now < unusedSince + KEPT_UNUSED_MS) return;
    await this.database.write(async (tx) => {
      const source = await tx.lock(FileSource, { id, unusedSince });
      if (!source || (await tx.find(SourceUse, { sourceId: id }))) return;
      if (unusedSince === null) return void (await tx.update(FileSource, { id }, { unusedSince: now }));
      const some = { ...IN_ORDER, limit: ROWS_AT_ONCE, only: ['version'] } as const;
      const files = await tx.findAll(FileVersion, { sourceId: id }, some);
      await tx.delete(FileVersion, { version: files.map(({ version }) => version) });
      if (files.length < ROWS_AT_ONCE) await tx.delete(FileSource, { id });
    });
  }

  private async confirm(use: SourceUse): Promise<FileSet | undefined> {
    const source = await this.extensions.one(PRESENT_SOURCES)!.sourceOf(use);
    const content = source && this.kinds.content(source);
    if (content?.shape === 'files' && content.sourceId === use.sourceId) return content;
    await this.database.write((tx) => tx.delete(SourceUse, { serial: use.serial }));
    return undefined;
  }
}
