import type { Schemas } from '#generated/index.js';

export interface Verdict {
  readonly holds: boolean;
  readonly summary: string;
  /** The first part of the chain that does not hold. */
  readonly brokenLink?: string;
  /** For a bundle, the consumer's answer to the file's receipt. `unchecked` is an answer whose key was not given. */
  readonly outcome?: Schemas['Outcome'] | 'unchecked';
  /** For the bundle of a period, or one that leaves receipts out: what its receipts cover. */
  readonly coverage?: Coverage;
  /** They hold text from the evidence, so show them as text. Those that only identify something come last. */
  readonly facts: { readonly heading: string; readonly text: string }[];
  /** What a reader might take the evidence to show, and it does not. */
  readonly unproven?: string[];
}

/** What a bundle's signed receipts cover, whatever its scope claims. */
export interface Coverage {
  readonly period?: Schemas['BundlePeriod'];
  /** Nothing is left out, and each transfer is covered to its end or to the period's. */
  readonly complete: boolean;
  /** If a transfer is not covered to its end or to the period's, the time up to which all are. */
  readonly reaches?: string;
  readonly leftOut: LeftOut[];
}

/** Receipts of one transfer that a bundle does not hold. */
export interface LeftOut {
  /** The provider's pid. */
  readonly transfer: string;
  /** Sequence numbers, both inclusive. At the start of a period, only the later ones need lie within it. */
  readonly first: number;
  readonly last: number;
  /** When the receipt before them was issued. It is absent if the bundle's chain starts after them. */
  readonly after?: string;
  /** When the receipt after them was issued. */
  readonly before: string;
}

/** It holds if there is a file, and each is verified. `outcome` is the least that the consumer has said of any. */
export interface FilesVerdict extends Verdict {
  readonly files: FileFinding[];
  /** The first 10,000 of `missingCount`. They fail nothing. */
  readonly missing: MissingDelivery[];
  readonly missingCount: number;
  /** Hidden files that were never delivered, and what was given without content, such as links and the bundle itself. */
  readonly passedOver: { readonly hidden: number; readonly other: number };
}

/** What a bundle says about one of many files. */
export interface FileFinding {
  readonly name: string;
  /** `changed`: other bytes were delivered under its path. `unknown`: neither its bytes nor its path were delivered. */
  readonly status: 'verified' | 'changed' | 'unknown' | 'disputed' | 'unreadable';
  readonly docId?: string;
  /** The path under which its bytes were delivered. */
  readonly path?: string;
  readonly sentAt?: string;
  readonly outcome?: Verdict['outcome'];
  /** When a later version of `path` was delivered. */
  readonly replacedAt?: string;
  /** Why it fails, or what else a reader should know, as a sentence. */
  readonly note?: string;
}

/** Something that was delivered, and is not among the files. */
export interface MissingDelivery {
  readonly path?: string;
  readonly sentAt: string;
  readonly size?: number;
  readonly docId: string;
}

const REFERENCES = new Set(['address', 'its text', 'transfer', 'receipt', 'signed by', 'key', 'key of', 'gazette']);

/** Whether a fact is a hash, a fingerprint or a pid, which a reader needs only to look something up. */
export const isReference = ({ heading }: { heading: string }): boolean => REFERENCES.has(heading);
