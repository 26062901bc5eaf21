import type { Schemas } from '#generated/index.js';
import { ExtensionPoint } from '../extensions.js';

/** Adds to `GET /management/troubles`. Every replica gives the same answer, so it is read from the database. */
export interface TroubleSource {
  troubles(): Promise<Schemas['Trouble'][]>;
}

export const TROUBLE_SOURCE = new ExtensionPoint<TroubleSource>();
