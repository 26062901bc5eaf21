import { checkNamed } from '../contract/schemas.js';
import type { Schemas } from '../contract/documents.js';
import { canonical } from '../json/canonical.js';
import { differences, nameOf, valueAt } from '../json/fields.js';
import { masked } from '../json/masks.js';
import { invalid, quote, Refusal } from '../refusal.js';
import { actionOf, type ConfiguredKind, type Item, type Step, type StoredItem } from './configured-kind.js';
import { asWritten, withKeptSecrets } from './kept-secrets.js';

export interface Planned {
  readonly kind: ConfiguredKind;
  readonly id: string;
  /** Its place in the configuration, as messages write it. */
  readonly place: string;
  readonly before?: Item;
  readonly after?: Item;
  readonly step: Step;
}

/** What it takes to make the node match a configuration, and what is wrong with that. */
export class Plan {
  readonly changes: Planned[] = [];
  readonly unlisted: string[] = [];
  readonly faults: string[] = [];
  unchanged = 0;

  async add(kind: ConfiguredKind, items: readonly object[], stored: StoredItem<Item>[], prune: boolean): Promise<void> {
    const [bodies, seen] = [new Map(stored.map(({ body }) => [body.id, body])), new Set<unknown>()];
    const check = checkNamed('management', kind.schema);
    for (const [index, item] of items.entries()) {
      const [place, id] = [`${kind.kind}[${index}]`, valueAt(item, ['id']) as string | undefined];
      await noting(this.faults, place, async () => {
        if (id === undefined) throw invalid('id is required');
        if (seen.has(id)) throw invalid(`id ${quote(String(id))} is that of an earlier item`);
        seen.add(id);
        const before = bodies.get(id);
        const given = check(withKeptSecrets(kind, asWritten(kind, item, before), before), 'the item') as Item;
        const step = canonical(given) === canonical(before) ? undefined : await kind.plan(given, before);
        if (!step || canonical(step.body) === canonical(before)) this.unchanged++;
        else this.changes.push({ kind, id, place, before, after: step.body, step });
      });
    }
    for (const { body: before } of stored.filter(({ body, isUnlisted }) => !isUnlisted && !seen.has(body.id))) {
      const { id } = before;
      // Removals come first, so that what they held is free.
      if (prune) this.changes.unshift({ kind, id, place: kind.kind, before, step: kind.planRemoval(id) });
      else this.unlisted.push(`${kind.kind}/${id}`);
    }
  }

  get summary(): Schemas['ConfigurationChanges'] {
    return { changes: this.changes.map(summaryOf), unchanged: this.unchanged, unlisted: this.unlisted };
  }
}

/** Adds a refusal to `faults`, after the place that it is about. */
export async function noting(faults: string[], place: string, work: () => Promise<void> | undefined): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Refusal) || error.status >= 500) throw error;
    faults.push(`${place}${/^(the|a|an|there|this) /.test(error.message) ? ': ' : '.'}${error.message}`);
  }
}

function summaryOf({ kind, id, before, after }: Planned): Schemas['ConfigurationChange'] {
  // This often ends in a pipeline's log, so it shows no more than the audit trail.
  const [old, now] = [before, after].map((body) => body && masked(body, kind.shown(body)));
  return {
    resource: `${kind.kind}/${id}`,
    action: actionOf(before, after),
    fields: differences(before ?? { id }, after ?? before).map((path) => ({
      name: nameOf(path),
      before: valueAt(old, path),
      after: valueAt(now, path),
    })),
  };
}
