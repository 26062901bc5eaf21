import { iso } from '../../platform/time/instant.js';
import type { Omission, SourceDown } from './file-store.js';
import type { PendingFiles } from './pending-files.js';
import type { FileSource, Progress } from './source.table.js';

const SHOWN = 100;
/** A scan that has found nothing new is put on record only this often. */
const QUIET_MS = 60_000;

type Stored = Pick<FileSource, 'progress' | 'report'>;

export interface FinishedScan {
  /** The last request that it answers. */
  readonly asked: number;
  readonly ms: number;
  readonly excluded: number;
  readonly omissions: Omission[];
}

/** What an indexer has to tell partners and the operator. */
export class SourceState {
  /** Why each of these files could not be read. */
  readonly failures = new Map<string, string>();
  watch: { watching: boolean; watchFailure?: string } = { watching: false };
  trouble: Progress['trouble'];
  /** None until this indexer has made one, since it knows nothing of what its predecessor had pending. */
  private scan: (FinishedScan & { at: number }) | undefined;
  private faultySince: number | undefined;
  private told = { text: '', at: 0 };

  constructor({ progress, report }: Stored) {
    this.trouble = progress.trouble;
    this.faultySince = report.faultySince;
  }

  scanned(scan: FinishedScan): void {
    this.scan = { ...scan, at: Date.now() };
  }

  /** Says whether that is a change. */
  setTrouble(error: SourceDown | undefined): boolean {
    const before = this.trouble;
    this.trouble = error && { summary: error.summary, detail: error.message, since: before?.since ?? Date.now() };
    return before?.summary !== error?.summary;
  }

  /** What is to be stored, if it differs from what was last given. */
  news(pending: PendingFiles): Stored | undefined {
    const [{ unsettled, ...counts }, { scan, trouble }] = [pending.count(), this];
    const omissions = scan?.omissions ?? [];
    const faults = [
      ...omissions.filter(({ isFault }) => isFault),
      ...[...this.failures].map(([path, reason]) => ({ path, reason })),
    ];
    const leftOut = [
      ...faults,
      ...unsettled.map((path) => ({ path, reason: 'it keeps changing' })),
      ...omissions.filter(({ isFault }) => !isFault),
    ]
      .slice(0, SHOWN)
      .map(({ path, reason }) => ({ path, reason }));
    if (scan) this.faultySince = faults.length + unsettled.length > 0 ? (this.faultySince ?? Date.now()) : undefined;

    const progress = {
      scanned: scan?.asked ?? 0,
      ...counts,
      unsettled: unsettled.length,
      faults: faults.length,
      trouble,
    };
    const report = { ...this.watch, excluded: scan?.excluded, leftOut, faultySince: this.faultySince };
    const text = JSON.stringify([progress, report]);
    if (text === this.told.text && (scan?.at ?? 0) < this.told.at + QUIET_MS) return undefined;
    this.told = { text, at: Date.now() };
    const times = scan && { scannedAt: iso(scan.at), scanSeconds: Math.round(scan.ms) / 1000 };
    return { progress, report: { ...report, ...times } };
  }
}
