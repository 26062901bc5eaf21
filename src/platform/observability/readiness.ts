import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { isDiskFull, refusesWork, troubleWith } from '../database/database-errors.js';
import { unavailable } from '../domain/refusal.js';
import { ExtensionPoint, Extensions } from '../extensions.js';

const PATIENCE_MS = 2000;

/** A part that a node cannot work without, besides its database. */
export interface VitalPart {
  readonly part: string;
  /** Throws while it is away. */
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
    const late = sleep(PATIENCE_MS, undefined, { ref: false });
    const database: VitalPart = { part: 'the database', probe: () => this.database.probe() };
    await Promise.all(
      [database, ...this.extensions.all(VITAL_PART)].map((vital) =>
        Promise.race([vital.probe(), late.then(() => Promise.reject(new Error('no answer')))]).catch(
          (cause: unknown) => {
            throw unavailable(
              isDiskFull(cause) || refusesWork(cause) ? troubleWith(cause) : `${vital.part} is away`,
              cause,
            );
          },
        ),
      ),
    );
  }
}
