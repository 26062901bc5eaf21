import { type SeenFile, SMALL_FILE_BYTES } from './file-store.js';

/** A file that is still changing after so many settling times is reported. */
const PATIENCE = 30;
const LEAST_PATIENCE_MS = 3000;

/** Each class of size has a reader of its own, so that a large file holds up no smaller one. */
export const SIZE_CLASSES = [SMALL_FILE_BYTES, 64 * 2 ** 20, Infinity];

export interface PendingFile extends SeenFile {
  readonly settlesAt: number;
  /** A change after that time makes it one that does not settle. */
  readonly overdueAt: number;
}

/** The files that differ from their records. Each is settling, and then due to be read, until it is dropped. */
export class PendingFiles {
  private readonly all = new Map<string, PendingFile>();
  private readonly settling = new Set<PendingFile>();
  private readonly unsettled = new Set<PendingFile>();
  private readonly due = SIZE_CLASSES.map(() => new Set<PendingFile>());

  /** A file that is pending with another stamp begins to settle anew. */
  see(seen: SeenFile, settleMs: number): void {
    const [earlier, now] = [this.all.get(seen.path), performance.now()];
    if (earlier?.stamp === seen.stamp) return;
    this.drop(seen.path);
    const file = {
      ...seen,
      settlesAt: now + settleMs - seen.quietMs,
      overdueAt: earlier?.overdueAt ?? now + Math.max(PATIENCE * settleMs, LEAST_PATIENCE_MS),
    };
    this.all.set(file.path, file);
    if (file.overdueAt <= now) this.unsettled.add(file);
    (file.settlesAt <= now ? this.queueOf(file) : this.settling).add(file);
  }

  /** Whether nothing newer has been seen of its path. */
  isCurrent(file: PendingFile): boolean {
    return this.all.get(file.path) === file;
  }

  drop(path: string): void {
    const file = this.all.get(path);
    if (!file) return;
    this.all.delete(path);
    for (const files of [this.settling, this.unsettled, this.queueOf(file)]) files.delete(file);
  }

  clear(): void {
    for (const files of [this.all, this.settling, this.unsettled, ...this.due]) files.clear();
  }

  /** Makes those due that have stood still, and gives the time until the next has. */
  promote(): number {
    const now = performance.now();
    let next = Infinity;
    for (const file of this.settling) {
      if (file.settlesAt > now) next = Math.min(next, file.settlesAt - now);
      else if (this.settling.delete(file)) this.queueOf(file).add(file);
    }
    return next;
  }

  /** Some that are due, and at least one if there is any. They stay pending. */
  take(sizeClass: number, most: { files: number; bytes: number }): PendingFile[] {
    const [taken, queue] = [[] as PendingFile[], this.due[sizeClass]!];
    let bytes = 0;
    for (const file of queue) {
      queue.delete(file);
      if (taken.push(file) === most.files || (bytes += file.size) >= most.bytes) break;
    }
    return taken;
  }

  count(): { settling: number; reading: number; unsettled: string[] } {
    const unsettled = [...this.unsettled];
    const settling = this.settling.size - unsettled.filter((file) => this.settling.has(file)).length;
    return {
      settling,
      reading: this.all.size - settling - unsettled.length,
      unsettled: unsettled.map(({ path }) => path),
    };
  }

  private queueOf({ size }: PendingFile): Set<PendingFile> {
    return this.due[SIZE_CLASSES.findIndex((most) => size <= most)]!;
  }
}
