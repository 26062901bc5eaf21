import { pause } from '../../platform/lifecycle.js';
import type { Log } from '../../platform/observability/log.js';
import type { FileSet } from '../dataset-kind.js';
import { addressLarge, addressSmall } from './addressing.js';
import { Alarm } from '../../platform/jobs/alarm.js';
import { EMPTY, type FileStore, type SeenFile, SourceDown } from './file-store.js';
import { type PendingFile, PendingFiles, SIZE_CLASSES } from './pending-files.js';
import { Scan } from './scan.js';
import { ScanSchedule } from './scan-schedule.js';
import type { AddressedFile, SourceIndex } from './source-index.js';
import { SourceState } from './source-state.js';
import type { FileSource } from './source.table.js';

const BATCH = { files: 500, bytes: 8 * 2 ** 20 };
/** Bounds how often the pending files are gone through, and the state is stored. */
const TICK_MS = 25;

/**
 * Keeps the records of one source true. Scans and hints find files that differ from their records, those settle, and
 * readers give them versions. Each of these is a loop of its own, so none waits for another.
 */
export class Indexer {
  private readonly signal = this.stop.signal;
  private readonly pending = new PendingFiles();
  private readonly state = new SourceState(this.source);
  private readonly schedule = new ScanSchedule(this.scanMs, this.signal);
  private readonly hints = new Set<string>();
  private readonly hinted = new Alarm(this.signal);
  private readonly changed = new Alarm(this.signal);
  private readonly readers = SIZE_CLASSES.map(() => new Alarm(this.signal));
  private sets: FileSet[] = [];
  /** Which of `sets` is used. A failure moves on to the next, whose keys may be better. */
  private turn = 0;
  private store: FileStore | undefined;
  private scan: Scan | undefined;
  private watched: { root: string; stop: AbortController } | undefined;

  constructor(
    private readonly index: SourceIndex,
    private readonly source: FileSource,
    private readonly scanMs: number,
    private readonly log: Log,
    private readonly stop: AbortController,
  ) {}

  update(sets: FileSet[], scansAsked: number): void {
    this.sets = sets;
    this.schedule.ask(scansAsked);
  }

  /** Ends when it is stopped, or when the database fails. */
  async run(): Promise<void> {
    const loops = [this.scanAll(), this.followHints(), this.settle(), ...SIZE_CLASSES.map((_, at) => this.read(at))];
    try {
      await Promise.all(loops);
    } catch (error) {
      if (!this.signal.aborted) throw error;
    } finally {
      this.stop.abort();
      await Promise.allSettled(loops);
      this.watched?.stop.abort();
    }
  }

  private async scanAll(): Promise<void> {
    while (await this.schedule.next()) {
      const [{ asked }, began] = [this.schedule, performance.now()];
      await this.guarded(async () => {
        const store = (this.store = await this.sets[this.turn % this.sets.length]!.open());
        this.watch(store);
        const scan = (this.scan = new Scan(await this.index.stamps()));
        const unreadable = new Set(this.state.failures.keys());
        for await (const findings of store.scan(this.signal)) {
          this.see(store, scan.take(findings));
          if (unreadable.size > 0) for (const { path } of findings.files) unreadable.delete(path);
        }
        for (const path of unreadable) this.state.failures.delete(path);
        // An unmounted share looks like this, and its files will be back.
        if (scan.files > 0) await this.index.forget(scan.missing());
        const { excluded, omissions } = scan;
        this.state.scanned({ asked, ms: performance.now() - began, excluded, omissions });
        this.report(scan.files > 0 ? undefined : new SourceDown(EMPTY, scan.whyEmpty()));
      });
      this.scan = undefined;
      // A scan that failed may have spent its time waiting, which is no reason to wait longer still.
      this.schedule.finished(this.store ? performance.now() - began : 0, this.state.watch.watching);
    }
  }

  private watch({ writable }: FileStore): void {
    if (!writable || this.watched?.root === writable.root) return;
    this.watched?.stop.abort();
    this.watched = { root: writable.root, stop: new AbortController() };
    const changed = (paths: string[]): void => {
      for (const path of paths) this.hints.add(path);
      this.hinted.ring();
    };
    const restarted = (watchFailure?: string): void => {
      this.state.watch = { watching: watchFailure === undefined, watchFailure };
      this.schedule.soon();
    };
    writable.watch({ changed, restarted }, this.watched.stop.signal);
  }

  private async followHints(): Promise<void> {
    while (await this.hinted.wait()) {
      const paths = [...this.hints];
      this.hints.clear();
      if (this.state.trouble) this.schedule.soon();
      for (let first = 0; first < paths.length && !this.signal.aborted; first += BATCH.files) {
        const { store } = this;
        if (store) await this.guarded(() => this.lookAgain(store, paths.slice(first, first + BATCH.files)));
      }
    }
  }

  private async lookAgain(store: FileStore, paths: string[]): Promise<void> {
    const { files, others } = (await store.writable?.look(paths)) ?? { files: [], others: true };
    const stamps = await this.index.stampsOf(files.map(({ path }) => path));
    const changed = files.filter(({ path, stamp }) => stamps.get(path) !== stamp);
    const kept = new Set(changed.map(({ path }) => path));
    for (const path of paths) if (!kept.has(path)) this.pending.drop(path);
    this.see(store, changed);
    if (others) this.schedule.soon();
  }

  private see({ writable }: FileStore, files: SeenFile[]): void {
    for (const file of files) this.pending.see(file, writable?.settleMs ?? 0);
    this.changed.ring();
  }

  private async settle(): Promise<void> {
    for (let next = Infinity; await this.changed.wait(next); await pause(TICK_MS, this.signal)) {
      next = this.pending.promote() - TICK_MS;
      for (const reader of this.readers) reader.ring();
      const news = this.state.news(this.pending);
      if (news) await this.index.publish(news);
    }
  }

  private async read(sizeClass: number): Promise<void> {
    const most = sizeClass === 0 ? BATCH : { ...BATCH, files: 1 };
    while (await this.readers[sizeClass]!.wait()) {
      while (this.store && !this.signal.aborted) {
        const [store, files] = [this.store, this.pending.take(sizeClass, most)];
        if (files.length === 0) break;
        await this.guarded(() => this.address(store, files, sizeClass === 0));
      }
    }
  }

  private async address(store: FileStore, files: PendingFile[], small: boolean): Promise<void> {
    const isCurrent = (file: PendingFile): boolean => this.pending.isCurrent(file);
    const results = small
      ? await addressSmall(store, files, this.signal)
      : [await addressLarge(store, files[0]!, this.signal, () => isCurrent(files[0]!))];
    this.signal.throwIfAborted();
    const [addressed, changed] = [[] as AddressedFile[], [] as string[]];
    for (const [place, file] of files.entries()) {
      const result = results[place]!;
      if (!isCurrent(file)) continue;
      if ('docId' in result) addressed.push({ ...file, docId: result.docId });
      else if (result.failure) this.state.failures.set(file.path, `it cannot be read: ${result.failure}`);
      else changed.push(file.path);
    }
    for (const { path } of addressed) {
      this.state.failures.delete(path);
      this.scan?.spare(path);
    }
    if (addressed.length > 0) await this.index.record(addressed);
    if (changed.length > 0) await this.lookAgain(store, changed);
    // Only now, so that there is no moment at which a file is neither pending nor listed.
    for (const file of files) if (isCurrent(file)) this.pending.drop(file.path);
  }

  /** A source that fails is a trouble until a scan succeeds, and that scan finds again what was pending. */
  private async guarded(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof SourceDown) || this.signal.aborted) throw error;
      this.store = undefined;
      this.pending.clear();
      this.scan?.spoil(error);
      this.watched?.stop.abort();
      [this.watched, this.state.watch] = [undefined, { watching: false }];
      if (++this.turn < this.sets.length) this.schedule.soon();
      this.report(error);
    }
    this.changed.ring();
  }

  private report(error: SourceDown | undefined): void {
    if (!this.state.setTrouble(error)) return;
    if (error) this.log.warn({ sourceId: this.source.id, error: error.message }, 'a source cannot be shared');
    else this.log.info({ sourceId: this.source.id }, 'a source can be shared again');
  }
}
