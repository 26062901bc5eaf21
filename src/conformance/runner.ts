import { catalog } from './catalog/suite.js';
import type { Check, Suite } from './check.js';
import { Client, Unanswered } from './client.js';
import { negotiations } from './negotiations/suite.js';
import { notary } from './notary/suite.js';
import { lackOf, type SuiteName } from './requirements.js';
import type { Settings } from './settings.js';
import { transferData } from './transfer-data/suite.js';
import { transfers } from './transfers/suite.js';
import { CannotRun, Failure, Skip } from './verdicts.js';

export const SUITES = { catalog, negotiations, transfers, 'transfer-data': transferData, notary };

export interface Result {
  readonly id: string;
  readonly rule: string;
  /** `error` stands for a run that could not go on. */
  readonly verdict: 'pass' | 'fail' | 'skip' | 'error';
  readonly detail?: string;
  readonly seconds: number;
}

/** Runs a suite's checks one after another. */
export async function* run(name: SuiteName, settings: Settings): AsyncGenerator<Result> {
  const suite: Suite<unknown> = SUITES[name];
  const checks = suite.checks.filter(({ id }) => settings.only?.includes(id) ?? true);
  const lack = lackOf(name, settings);
  if (lack) {
    for (const { id, rule } of checks) yield { id, rule, verdict: 'skip', detail: `it needs ${lack}`, seconds: 0 };
    return;
  }

  const client = new Client(settings);
  await client.send('GET', suite.probe).catch((error: unknown) => {
    if (!(error instanceof Unanswered)) return;
    const hint = /self.signed|issuer cert|first cert/.test(error.message) ? '; give its authority with --ca' : '';
    throw new CannotRun(`${settings.url} cannot be reached: ${error.message}${hint}`);
  });
  const actor = await suite.open(client, settings);
  try {
    for (const check of checks) yield await judge(check, actor);
  } finally {
    await suite.close?.(actor);
  }
}

async function judge(check: Check<unknown>, actor: unknown): Promise<Result> {
  const began = performance.now();
  const result = (verdict: Result['verdict'], detail?: string): Result => {
    return { id: check.id, rule: check.rule, verdict, detail, seconds: (performance.now() - began) / 1000 };
  };
  try {
    await check.run(actor);
    return result('pass');
  } catch (error) {
    if (error instanceof Failure) return result('fail', error.message);
    if (error instanceof Skip) return result('skip', error.message);
    throw error;
  }
}
