/** Evidence that does not hold. `link` names the first part of the chain that is broken. */
export class BrokenLink extends Error {
  constructor(
    readonly link: string,
    why: string,
  ) {
    super(`${link}: ${why}`);
  }
}

/** Blames any failure of a step on one link. */
export async function attempt<T>(link: string, step: () => T | Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    throw new BrokenLink(link, `it is not valid (${error instanceof Error ? error.message : String(error)})`);
  }
}
