import type { Client } from './client.js';
import type { Settings } from './settings.js';
import { ensure } from './verdicts.js';

export interface Check<Actor> {
  /** Stable, because CI systems track results by it. */
  readonly id: string;
  readonly rule: string;
  /** Sets up what it needs, so that it can run alone. It returns if the rule holds. */
  run(actor: Actor): Promise<void> | void;
}

export interface Suite<Actor> {
  readonly checks: readonly Check<Actor>[];
  /** Asked first, to learn whether the server answers at all. */
  readonly probe: string;
  /** The party that the checks play. */
  open(client: Client, settings: Settings): Promise<Actor> | Actor;
  close?(actor: Actor): Promise<void>;
}

export const overHttps = (id: string): Check<{ client: Client }> => ({
  id,
  rule: 'The API is served over HTTPS',
  run: ({ client }) => ensure(client.isSecure, 'the server answers over plain HTTP'),
});
