/** The implementation broke the rule. */
export class Failure extends Error {}

/** What the rule is about could not be set up, so nothing is known. */
export class Skip extends Error {}

/** No verdict of this run would mean anything. */
export class CannotRun extends Error {}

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
