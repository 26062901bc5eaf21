import type { Client } from './client.js';
import type { Settings } from './settings.js';

/** The implementation broke the rule. */
export class Failure extends Error {}

/** What the rule is about could not be set up, so nothing is known. */
export class Skip extends Error {}

/** No verdict of this run would mean anything. */
export class CannotRun extends Error {}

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

export function ensure(holds: unknown, otherwise: string): asserts holds {
  if (!holds) throw new Failure(otherwise);
}

/** For steps that another check judges, so that one fault is reported once. */
export async function setUp<T>(steps: () => Promise<T> | T): Promise<T> {
  try {
    return await steps();
  } catch (error) {
    throw error instanceof Failure ? new Skip(`could not be set up: ${error.message}`) : error;
  }
}

export const overHttps = (id: string): Check<{ client: Client }> => ({
  id,
  rule: 'The API is served over HTTPS',
  run: ({ client }) => ensure(client.isSecure, 'the server answers over plain HTTP'),
});
