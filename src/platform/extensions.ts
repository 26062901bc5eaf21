/**
 * The one way in which a lower module tells or asks a higher one. The lower declares an `ExtensionPoint` for an
 * interface, and calls whatever `Extensions` has for it. The higher marks a provider with `@Extends`.
 */
export class ExtensionPoint<Contract> {
  readonly classes = new Set<new (...args: never[]) => Contract>();
}

export function Extends<Contract>(point: ExtensionPoint<Contract>) {
  return (target: new (...args: never[]) => NoInfer<Contract>): void => void point.classes.add(target);
}

export class Extensions {
  private providers: readonly object[] | undefined;
  private readonly found = new Map<unknown, unknown[]>();

  /** Called once, when all of a node's providers exist. */
  discover(providers: readonly object[]): void {
    this.providers = [...new Set(providers)];
  }

  /** Not for constructors, which run before the higher modules exist. */
  all<Contract>(point: ExtensionPoint<Contract>): Contract[] {
    if (!this.found.has(point)) {
      this.found.set(
        point,
        this.providers!.filter(({ constructor }) => point.classes.has(constructor as never)),
      );
    }
    return this.found.get(point) as Contract[];
  }

  /** For a point that at most one provider extends. */
  one<Contract>(point: ExtensionPoint<Contract>): Contract | undefined {
    return this.all(point)[0];
  }
}
