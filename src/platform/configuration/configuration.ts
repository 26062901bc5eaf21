import { Injectable } from '@nestjs/common';
import { type Actor } from '../audit/audit.js';
import type { Schemas } from '../contract/documents.js';
import { Database } from '../database/database.js';
import type { Transaction } from '../database/transaction.js';
import { Extensions } from '../extensions.js';
import { canonical } from '../json/canonical.js';
import { Refusal } from '../refusal.js';
import { auditItem, CONFIGURED_KIND, type ConfiguredKind } from './configured-kind.js';
import { asExported } from './kept-secrets.js';
import { noting, Plan } from './plan.js';

/** Each may need those before it. */
const ORDER: ConfiguredKind['kind'][] = ['partners', 'datasets', 'destinations', 'feeds', 'webhooks', 'subscriptions'];
const SHOWN_FAULTS = 100;

/** Ends a trial's transaction. */
class Tried extends Error {}

/** All that the operator has set up, as one document. */
@Injectable()
export class Configuration {
  constructor(
    private readonly database: Database,
    private readonly extensions: Extensions,
  ) {}

  async export(): Promise<Schemas['NodeConfiguration']> {
    const lists: Schemas['NodeConfiguration'] = {};
    for (const kind of this.kinds) {
      lists[kind.kind] = (await kind.stored(this.database))
        .filter(({ isUnlisted }) => !isUnlisted)
        .map(({ body, madeByNode }) => ({ ...asExported(kind, body), ...(madeByNode && { [madeByNode]: undefined }) }));
    }
    return lists;
  }

  async apply(
    actor: Actor,
    wanted: Schemas['NodeConfiguration'],
    { dryRun = false, prune = false },
  ): Promise<Schemas['ConfigurationChanges']> {
    const plan = new Plan();
    for (const kind of this.kinds) {
      const items = wanted[kind.kind];
      if (items) await plan.add(kind, items, await kind.stored(this.database), prune);
    }
    refuse(plan.faults);
    if (plan.changes.length === 0) return plan.summary;

    // Some faults show only in the database, and no step is prepared for a configuration that has one.
    await this.database
      .write((tx) => this.store(tx, plan).then(() => Promise.reject(new Tried())))
      .catch((error: unknown) => {
        if (!(error instanceof Tried)) throw error;
      });
    if (dryRun) return plan.summary;

    // Removals last, so that nothing is paused for a folder that then cannot be made.
    for (const { step, place } of plan.changes.toReversed()) {
      await noting(plan.faults, place, () => step.prepare?.());
      refuse(plan.faults);
    }
    await this.database.write(async (tx) => {
      await this.store(tx, plan);
      for (const { kind, before, after } of plan.changes) await auditItem(tx, actor, kind, before, after);
    });
    for (const { step } of plan.changes) await step.finish?.();
    return plan.summary;
  }

  private async store(tx: Transaction, { changes }: Plan): Promise<void> {
    const faults: string[] = [];
    await tx.increment('configuration', 0);
    for (const kind of new Set(changes.map((change) => change.kind))) {
      const now = new Map((await kind.stored(tx)).map(({ body }) => [body.id, canonical(body)]));
      const stale = changes.find((one) => one.kind === kind && now.get(one.id) !== canonical(one.before));
      if (stale) refuse([`${stale.place}: ${stale.id} was changed meanwhile; try again`]);
    }
    for (const { step } of changes) await step.vacate?.(tx);
    for (const { step, place } of changes) await noting(faults, place, () => step.store(tx));
    refuse(faults);
  }

  private get kinds(): ConfiguredKind[] {
    return ORDER.flatMap((name) => this.extensions.all(CONFIGURED_KIND).filter(({ kind }) => kind === name));
  }
}

function refuse(faults: readonly string[]): void {
  if (faults[0]) throw new Refusal(400, faults[0], { errors: faults.slice(0, SHOWN_FAULTS) });
}
