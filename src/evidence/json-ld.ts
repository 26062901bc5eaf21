import { isObject } from '../platform/json/fields.js';

const MAX_DEFINITION_LENGTH = 512;
/** A term may be defined by a prefix that is defined by another. This also ends a circle. */
const MAX_STEPS = 3;

/**
 * The terms and prefixes that a document's `@context` writes out. A context that is a URL is never fetched, and defines
 * nothing here.
 */
export class Definitions {
  private readonly own: Map<string, unknown>;

  constructor(
    context: unknown,
    private readonly outer?: Definitions,
  ) {
    const entries = [context].flat().flatMap((entry) => (isObject(entry) ? Object.entries(entry) : []));
    this.own = new Map(entries.filter(([, value]) => JSON.stringify(value).length <= MAX_DEFINITION_LENGTH));
  }

  /** Those that hold inside a node, which may add its own. */
  within(node: Record<string, unknown>): Definitions {
    return node['@context'] === undefined ? this : new Definitions(node['@context'], this);
  }

  /** As it was written. */
  get(name: string): unknown {
    return this.ownerOf(name)?.own.get(name);
  }

  /** The term as it is, if neither it nor its prefix is defined. */
  expand(term: string, steps = MAX_STEPS): string {
    const [whole, prefix] = [this.idOf(term), prefixOf(term)];
    if (steps === 0 || term.startsWith('@')) return term;
    if (whole !== undefined && whole !== term) return this.expand(whole, steps - 1);
    const start = prefix && this.idOf(prefix);
    return start ? this.expand(start, steps - 1) + term.slice(prefix.length + 1) : term;
  }

  /** The definitions that these names depend on, apart from those that only `given` makes. */
  neededFor(names: Iterable<string>, given: Definitions): Record<string, unknown> {
    const needed = new Set(names);
    for (const name of needed) {
      for (const further of [prefixOf(name), this.idOf(name)]) if (further) needed.add(further);
    }
    return Object.fromEntries(
      [...needed].flatMap((name) => (this.idOf(name) && this.ownerOf(name) !== given ? [[name, this.get(name)]] : [])),
    );
  }

  private ownerOf(name: string): Definitions | undefined {
    return this.own.has(name) ? this : this.outer?.ownerOf(name);
  }

  private idOf(name: string): string | undefined {
    const definition = this.get(name);
    const id = isObject(definition) ? definition['@id'] : definition;
    return typeof id === 'string' ? id : undefined;
  }
}

/** Of a compact IRI such as `dct:type`. */
export const prefixOf = (term: string): string | undefined => /^([^:]+):(?!\/\/)/.exec(term)?.[1];

/** Schemes that look like a prefix. */
export const isScheme = (name: string): boolean => ['did', 'urn', 'mailto', 'tag'].includes(name);
