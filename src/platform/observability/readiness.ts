import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { unavailable } from '../domain/refusal.js';

const PATIENCE_MS = 2000;

/** The parts that a node cannot work without. */
@Injectable()
export class Readiness {
  private readonly probes = new Map<string, () => Promise<unknown>>();
  private checking: Promise<void> | undefined;

  require(part: string, probe: () => Promise<unknown>): void {
    this.probes.set(part, probe);
  }

  /** Concurrent callers share one round of probes, since anyone may ask. */
  check(): Promise<void> {
    return (this.checking ??= this.probe().finally(() => (this.checking = undefined)));
  }

  private async probe(): Promise<void> {
    const late = sleep(PATIENCE_MS, undefined, { ref: false });
    await Promise.all(
      [...this.probes].map(([part, probe]) =>
        Promise.race([probe(), late.then(() => Promise.reject(new Error('no answer')))]).catch((cause: unknown) => {
          throw unavailable(`${part} is away`, cause);
        }),
      ),
    );
  }
}
