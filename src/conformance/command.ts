import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { junitOf } from './junit.js';
import { count, entryOf, totalsOf } from './report.js';
import { type Result, run, type SuiteName } from './runner.js';
import { type Options, settingsOf } from './settings.js';
import { printable } from './text.js';
import { CannotRun } from './verdicts.js';

/** Prints each verdict as it comes, and resolves to the exit code. */
export async function checkConformance(suite: SuiteName, options: Options): Promise<0 | 1 | 2> {
  const results: Result[] = [];
  const giveUp = (error: unknown): void => {
    const expected = error instanceof CannotRun || (error instanceof Error && 'syscall' in error);
    const detail = expected ? error.message : String((error as Error).stack);
    console.error(`waybill: cannot run: ${printable(detail)}`);
    results.push({ id: suite, rule: 'The suite can run', verdict: 'error', detail, seconds: 0 });
  };

  try {
    for await (const result of run(suite, await settingsOf(options))) {
      results.push(result);
      console.log(entryOf(result));
    }
    console.log(`\n${suite}: ${totalsOf(results)}`);
  } catch (error) {
    giveUp(error);
  }
  // Also after giving up, or CI would publish the file of an earlier run.
  if (options.junit !== undefined) await save(options.junit, junitOf(suite, results)).catch(giveUp);

  if (count(results, 'error') > 0) return 2;
  return count(results, 'fail') > 0 ? 1 : 0;
}

async function save(path: string, content: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, content);
}
