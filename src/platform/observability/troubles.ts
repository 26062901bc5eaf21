import type { Schemas } from '#generated/index.js';
import { ExtensionPoint } from '../extensions.js';

/**
 * Adds to `GET /management/troubles`. What replicas share is read from the database, so that each gives the same answer. Only the
 * trouble of a replica's own setting is kept in its memory.
 */
export interface TroubleSource {
  troubles(): Promise<Schemas['Trouble'][]>;
}

export const TROUBLE_SOURCE = new ExtensionPoint<TroubleSource>();

/** Work that is tried again is a trouble once it has failed this many times in a row. */
export const FAILURES_BEFORE_TROUBLE = 3;
