import { randomUUID } from 'node:crypto';
import type { Readable } from 'node:stream';
import { v7 as timeOrderedUuid, validate } from 'uuid';
import { type Refusal, unavailable } from '../../platform/refusal.js';

/** Left to itself the library asks the system for random bytes each time, where Node has some ready. */
export const newKey = (): string => timeOrderedUuid({ random: Buffer.from(randomUUID().replaceAll('-', ''), 'hex') });

/** When a key was made. Infinity for a name that is not one of ours, so that nothing ever takes it for old. */
export function timeOfKey(key: string): number {
  return validate(key) && key[14] === '7' ? parseInt(key.replace('-', '').slice(0, 12), 16) : Infinity;
}

export const takesNoWrites = (cause: unknown): Refusal => unavailable('the object store takes no writes', cause);

/** Both ends are included. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** Holds bytes under keys that are written once. */
export abstract class ObjectStore {
  /** Resolves once the bytes are durable. If it fails, as it does when `content` throws, nothing is left behind. */
  abstract put(key: string, content: AsyncIterable<Uint8Array>): Promise<void>;
  /** Undefined for an unknown key. */
  abstract read(key: string, range?: ByteRange): Promise<Readable | undefined>;
  /** An unknown key is no error. */
  abstract remove(key: string): Promise<void>;
  abstract keys(): AsyncIterable<string>;
  /** Throws while the store is away or takes no writes. */
  abstract probe(): Promise<void>;
  /** Removes what uploads that began or stalled before this time left behind when their node died. */
  abstract sweep(before: number): Promise<void>;
}
