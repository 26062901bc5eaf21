import type { Schemas } from '#generated/index.js';
import type { Fetched } from '../../tables/landing.table.js';
import type { Drafts } from './drafts.js';

/** A folder or a bucket, as one owner uses it. Names are relative, with `/` between their parts. */
export interface OpenPlace {
  readonly drafts: Drafts;
  /** Tells this owner's names from another's, also from another node's. */
  readonly ownerTag: string;
  readonly mountDepth?: number;
  /** How many files are best handled at a time. */
  readonly atOnce: number;

  /** Why this path cannot be used here, as far as its text says. */
  objectionTo(path: string): string | undefined;
  /** Equal for the names that the place cannot tell apart, and for one file that two places reach. */
  keyOf(name: string): string;
  /** The bytes that drafts may still take. Rejects with a `LandingFailure` if the place is gone or full. */
  room(): Promise<number>;
  /** For one batch of files. `recovering` says that an earlier try may have left something unfinished. */
  visit(signal: AbortSignal, recovering?: boolean): PlaceVisit;
  /** What an error of a visit or a draft means: a `FileFault` is given back, and a `LandingFailure` is thrown. */
  blame(error: unknown): Promise<FileFault>;
}

export interface PlaceVisit {
  /** What has the name now. Rejects if nothing could be put there. */
  look(name: string): Promise<Occupant | undefined>;
  /** Undefined if it is no longer what `look` saw. */
  addressOf(name: string, seen: Occupant): Promise<string | undefined>;
  /** Gives a draft its name in one step. Without `replace`, it gives undefined if the name is taken. */
  put(file: Fetched, name: string, replace: boolean): Promise<Pick<Occupant, 'mark'> | undefined>;
  /** Keeps what has the name below one of the node's own folders, before a `put` that replaces it. */
  setAside(name: string, seen: Occupant, below: string): Promise<void>;
  /** Takes a file that is there already as if this visit had put it. */
  adopt(name: string): Promise<void>;
  /** Resolves once a power cut can undo nothing of this visit. */
  sync(): Promise<void>;
}

export interface Occupant {
  readonly kind: 'file' | 'folder' | 'link' | 'other';
  readonly size: number;
  /** Set if equal marks mean equal bytes. */
  readonly mark?: string;
  /** For the place's own use. */
  readonly state?: string;
}

/** One file cannot land, although others can. */
export class FileFault extends Error {
  constructor(
    readonly state: Schemas['UnlandedFile']['state'],
    reason: string,
    /** It lies in the path itself, so trying again soon is of no use. */
    readonly lasting = false,
  ) {
    super(reason);
  }
}
