import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { junitOf } from './junit.js';
import { count, entryOf, lineOf, totalsOf } from './report.js';
import { SUITE_NAMES, type SuiteName } from './requirements.js';
import { type Result, run, SUITES } from './runner.js';
import { type Options, type Settings, settingsOf } from './settings.js';
import { printable } from './text.js';
import { CannotRun } from './verdicts.js';

export function listChecks(choice: SuiteName | 'all'): void {
  for (const suite of chosenSuites(choice, undefined)) console.log(SUITES[suite].checks.map(lineOf).join('\n'));
}

/** Prints each verdict as it comes, and resolves to the exit code. */
export async function checkConformance(choice: SuiteName | 'all', options: Options): Promise<0 | 1 | 2> {
  const suites = new Map<string, Result[]>();
  const every = (): Result[] => [...suites.values()].flat();
  const note = (suite: string, result: Result): void => void suites.set(suite, [...(suites.get(suite) ?? []), result]);
  const giveUp = (suite: string, error: unknown): void => {
    const expected = error instanceof CannotRun || (error instanceof Error && 'syscall' in error);
    const detail = expected ? error.message : String((error as Error).stack);
    console.error(`waybill: cannot run${suite === choice ? '' : ` ${suite}`}: ${printable(detail)}`);
    note(suite, { id: suite, rule: 'The suite can run', verdict: 'error', detail, seconds: 0 });
  };

  try {
    const settings = await settingsOf(options);
    for (const suite of chosenSuites(choice, options.only)) {
      try {
        for await (const found of run(suite, settingsFor(suite, settings, choice === 'all'))) {
          const result = options.failOnSkip ? strictly(found) : found;
          note(suite, result);
          console.log(entryOf(result));
        }
        console.log(`\n${suite}: ${totalsOf(suites.get(suite)!)}${choice === 'all' ? '\n' : ''}`);
      } catch (error) {
        giveUp(suite, error);
      }
    }
    if (choice === 'all') console.log(`all: ${totalsOf(every())}`);
    if (count(every(), 'skip') === every().length) throw new CannotRun('every check was skipped, so nothing passed');
  } catch (error) {
    giveUp(choice, error);
  }
  // Also after giving up, or CI would publish the file of an earlier run.
  if (options.junit !== undefined) await save(options.junit, junitOf(suites)).catch((error) => giveUp(choice, error));

  if (count(every(), 'error') > 0) return 2;
  return count(every(), 'fail') > 0 ? 1 : 0;
}

function chosenSuites(choice: SuiteName | 'all', only: Options['only']): SuiteName[] {
  const names = choice === 'all' ? SUITE_NAMES : [choice];
  const has = (name: SuiteName, id: string): boolean => SUITES[name].checks.some((check) => check.id === id);
  const unknown = only?.find((id) => !names.some((name) => has(name, id)));
  if (unknown !== undefined) throw new CannotRun(`--only names ${unknown}, which is no check of ${names.join(', ')}`);
  return names.filter((name) => only?.some((id) => has(name, id)) ?? true);
}

/** A sensor's certificate would tell the other suites' server who calls, where their checks leave the token out. */
function settingsFor(suite: SuiteName, settings: Settings, amongOthers: boolean): Settings {
  const { token, notaryToken, transferDataToken, certificate } = settings;
  if (suite === 'transfer-data') {
    return { ...settings, token: transferDataToken || (amongOthers && certificate ? undefined : token) };
  }
  return {
    ...settings,
    token: (suite === 'notary' && notaryToken) || token,
    certificate: amongOthers ? undefined : certificate,
  };
}

const strictly = (result: Result): Result =>
  result.verdict === 'skip' ? { ...result, verdict: 'fail', detail: `skipped: ${result.detail}` } : result;

async function save(path: string, content: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, content);
}
