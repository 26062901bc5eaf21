import type { Findings, Omission, SeenFile } from './file-store.js';

/** Compares what one pass through a source finds with the records as they stood when it began. */
export class Scan {
  files = 0;
  excluded = 0;
  readonly omissions: Omission[] = [];
  private spoilt: Error | undefined;

  /** `unseen` has the stamp of each path on record, and is used up. */
  constructor(private readonly unseen: Map<string, string>) {}

  /** Gives the files that differ from their records. */
  take({ files, omissions, excluded }: Findings): SeenFile[] {
    if (this.spoilt) throw this.spoilt;
    this.files += files.length;
    this.excluded += excluded;
    for (const omission of omissions) this.omissions.push(omission);
    return files.filter(({ path, stamp }) => {
      const known = this.unseen.get(path);
      this.unseen.delete(path);
      return known !== stamp;
    });
  }

  /** This file has been read meanwhile, so it is there although the scan may have passed its place too early. */
  spare(path: string): void {
    this.unseen.delete(path);
  }

  /** What it has found so far has been dropped, so it must not count as a whole scan. */
  spoil(cause: Error): void {
    this.spoilt = cause;
  }

  /** The paths on record that are gone. Nothing is known of those below a folder that could not be read. */
  missing(): string[] {
    if (this.spoilt) throw this.spoilt;
    const unknown = new Set(this.omissions.filter(({ isFault }) => isFault).map(({ path }) => path));
    const isUnknown = (path: string): boolean =>
      unknown.has(path) || (path.includes('/') && isUnknown(path.slice(0, path.lastIndexOf('/'))));
    return [...this.unseen.keys()].filter((path) => !isUnknown(path));
  }

  whyEmpty(): string {
    const others = this.excluded + this.omissions.length;
    return others > 0 ? `it has no file to share, and ${others} left out` : 'it is empty';
  }
}
