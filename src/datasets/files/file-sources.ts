import { EventEmitter } from 'node:events';
import { Injectable } from '@nestjs/common';
import type { SourceUser } from '../../dataspace/agreements/source-rules.js';
import type { Dataset } from '../../dataspace/domain/terms.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { FileSource, SourceUse } from './source.table.js';

const UNSCANNED = {
  lease: '',
  leaseUntil: 0,
  scansAsked: 0,
  latest: 0,
  progress: { scanned: 0, settling: 0, reading: 0, unsettled: 0, faults: 0 },
  report: { watching: false, leftOut: [] },
  unusedSince: null,
};

/** Keeps the list of sources that are to be indexed. */
@Injectable()
export class FileSources {
  /**
   * `asked` when a scan has been asked for, and a source's id when its index has changed. It tells only of this replica,
   * so whoever listens must also poll.
   */
  readonly events = new EventEmitter().setMaxListeners(0);

  /** `shown` is the source without its secrets. */
  async use(tx: Transaction, id: string, shown: Dataset, user: SourceUser): Promise<void> {
    if (!(await tx.lock(FileSource, { id }))) await tx.insert(FileSource, [{ id, source: shown, ...UNSCANNED }]);
    await tx.delete(SourceUse, { ...user });
    await this.askForScan(tx, id, user);
  }

  /** For this user, the source counts as scanned only after a scan that begins from now on. */
  async askForScan(tx: Transaction, sourceId: string, user: SourceUser): Promise<void> {
    const source = await tx.lock(FileSource, { id: sourceId });
    if (!source) return;
    const scan = source.scansAsked + 1;
    await tx.update(FileSource, { id: sourceId }, { scansAsked: scan, unusedSince: null });
    // A new row, since the old one may be about to be removed as outdated.
    await tx.delete(SourceUse, { sourceId, ...user });
    await tx.insert(SourceUse, [{ sourceId, ...user, scan }]);
    tx.afterCommit(() => this.events.emit('asked'));
  }
}
