import type { Schemas } from '#generated/index.js';

export type Dataset = Schemas['Dataset'];

/** What an agreement allows. */
export interface Terms {
  readonly formats: string[];
  readonly start: Schemas['Start'];
  readonly dataset?: Dataset;
}
