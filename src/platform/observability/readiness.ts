import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { failsToStore, refusesWork, troubleWith } from '../database/database-errors.js';
import { Refusal, unavailable } from '../refusal.js';
import { ExtensionPoint, Extensions } from '../extensions.js';

const PATIENCE_MS = 2000;

/** A part that a node cannot work without, besides its database. */
export interface VitalPart {
  readonly part: string;
  /** Throws while it is away or takes no writes. A `Refusal` is passed on as it is. */
  probe(): Promise<unknown>;
}

export const VITAL_PART = new ExtensionPoint<VitalPart>();

@Injectable()
export class Readiness {
  private checking: Promise<void> | undefined;

  constructor(
    private readonly database: Database,
    private readonly extensions: Extensions,
  ) {}

  /** Concurrent callers share one round of probes, since anyone may ask. */
  check(): Promise<void> {
    return (this.checking ??= this.probe().finally(() => (this.checking = undefined)));
  }

  private async probe(): Promise<void> {
    const late = sleep(PATIENCE_MS, undefined, { ref: false }).then(() => Promise.reject(new Error('no answer')));
    const database: VitalPart = { part: 'the database', probe: () => this.database.probe() };
    const parts = [database, ...this.extensions.all(VITAL_PART)];
    const outcomes = await Promise.allSettled(parts.map((vital) => Promise.race([vital.probe(), late])));
    // In this order, so that a disk that two parts share always gives the same reply.
    for (const [index, outcome] of outcomes.entries()) {
      if (outcome.status === 'rejected') throw refusalFor(parts[index]!, outcome.reason);
    }
  }
}

function refusalFor({ part }: VitalPart, cause: unknown): Refusal {
  if (cause instanceof Refusal) return cause;
  return unavailable(failsToStore(cause) || refusesWork(cause) ? troubleWith(cause) : `${part} is away`, cause);
}
