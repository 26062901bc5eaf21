import { furtherContexts } from '../../dataspace/domain/policy-form.js';
import type { Definitions } from '../../evidence/json-ld.js';
import { listOfAny } from '../../evidence/policy-rules.js';
import { isObject } from '../../platform/json/fields.js';
import { textsIn } from './criteria.js';
import { nameOf, type Node, WELL_KNOWN } from './vocabulary.js';

/** As many as a message may have besides the protocol's. */
const MAX_CONTEXTS = 99;

/** A part of a partner's catalog, whose properties are found under any of their spellings. */
export class PartnerNode {
  readonly definitions: Definitions;
  /** The URLs of the contexts that hold here, besides the protocol's, and their size. */
  readonly contexts: string[];
  readonly contextBytes: number;
  private readonly fields = new Map<string, unknown[]>();

  constructor(
    readonly json: Node,
    outer?: PartnerNode,
  ) {
    this.definitions = (outer?.definitions ?? WELL_KNOWN).within(json);
    const own = furtherContexts(json['@context']);
    this.contexts =
      outer && own.length === 0
        ? outer.contexts
        : [...new Set([...(outer?.contexts ?? []), ...own])].slice(0, MAX_CONTEXTS);
    this.contextBytes = this.contexts.reduce((sum, url) => sum + url.length, 0);
    for (const [key, value] of Object.entries(json)) {
      const name = this.nameOf(key);
      this.fields.set(name, [...(this.fields.get(name) ?? []), ...listOfAny(value)]);
    }
  }

  /** An expanded document is a list, and a `@graph` holds one. */
  static of(document: unknown): PartnerNode {
    const whole = new PartnerNode(listOfAny(document).find(isObject) ?? {});
    return whole.nodes('@graph')[0] ?? whole;
  }

  is(type: string): boolean {
    return this.texts('@type').some((name) => this.nameOf(name) === type);
  }

  nodes(name: string): PartnerNode[] {
    return (this.fields.get(name) ?? []).filter(isObject).map((json) => new PartnerNode(json, this));
  }

  texts(name: string): string[] {
    return textsIn(this.fields.get(name));
  }

  /** Of the first of these properties that has one. */
  text(...names: string[]): string | undefined {
    return names.flatMap((name) => this.texts(name)).find(Boolean);
  }

  nameOf(key: string): string {
    return nameOf(key, this.definitions);
  }
}
