import type { Readable } from 'node:stream';

/** A file of up to this size is read whole, and with others. */
export const SMALL_FILE_BYTES = 2 ** 20;

/** A file as it was when it was seen. */
export interface StampedFile {
  readonly path: string;
  readonly size: number;
  /** All that can be known of it without reading it. While that stays the same, its bytes are taken to do so too. */
  readonly stamp: string;
}

export interface SeenFile extends StampedFile {
  readonly modifiedAt: number;
  /** For how long it is known to have stood still already. */
  readonly quietMs: number;
}

/** A file or folder that is not shared, although no pattern excludes it. */
export interface Omission {
  readonly path: string;
  readonly reason: string;
  /** The operator probably meant it to be shared. What is on record below such a path is kept. */
  readonly isFault: boolean;
}

/** What some part of a source holds. */
export interface Findings {
  readonly files: SeenFile[];
  readonly omissions: Omission[];
  /** How many files and folders the patterns leave out. */
  excluded: number;
}

/** A file gave no bytes. Without a `failure`, it is gone or has another size. */
export interface Miss {
  readonly failure?: string;
}

/** `touched` says that its stamp is no longer the one asked for. Its bytes may be the same all the same. */
export type SmallRead = { readonly bytes: Uint8Array; readonly touched: boolean } | Miss;
export type OpenedFile = { readonly content: Readable; readonly touched: boolean } | Miss;

/** Where the files of a dataset lie. Every method throws `SourceDown` for what is not the fault of one file. */
export interface FileStore {
  /** Goes through all of it, and reads no file. */
  scan(signal: AbortSignal): AsyncIterable<Findings>;
  /** Throws unless it is there and has something in it. */
  check(signal?: AbortSignal): Promise<void>;
  /** One result for each file, in their order. */
  readSmall(files: readonly StampedFile[], signal?: AbortSignal): Promise<SmallRead[]>;
  open(file: StampedFile, signal?: AbortSignal): Promise<OpenedFile>;
  /** Absent where a file appears only once it is whole. */
  readonly writable?: WritableInPlace;
}

/** A store whose files can be seen while they are being written. */
export interface WritableInPlace {
  /** Its real path, which a link can change. */
  readonly root: string;
  readonly settleMs: number;
  /** `others` says that some path is no file, or no longer there, so that only a scan can tell what has happened. */
  look(paths: readonly string[]): Promise<{ files: SeenFile[]; others: boolean }>;
  /** Gives hints until the signal fires. */
  watch(listener: WatchListener, signal: AbortSignal): void;
}

export interface WatchListener {
  changed(paths: string[]): void;
  /** Watching has begun, or begun anew, or has failed. Anything may have happened unseen. */
  restarted(failure?: string): void;
}

/** The whole source cannot be read. Its message is for the operator. */
export class SourceDown extends Error {
  constructor(
    /** For partners, so it names no path, host or key. */
    readonly summary: string,
    message: string,
  ) {
    super(message);
  }
}

export const EMPTY = 'the source has no files';
export const UNREADABLE = 'the source cannot be read';
export const FORBIDDEN = 'the provider no longer allows the source to be read';
