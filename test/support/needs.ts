import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe } from 'vitest';

/** A setting such as TEST_S3_URL, or the path of a program such as gpg. */
export function locate(need) {
  if (need.startsWith('TEST_')) return process.env[need] || undefined;
  return process.env.PATH.split(delimiter)
    .map((folder) => join(folder, need))
    .find((path) => existsSync(path));
}

/** Tests that need more than Node. Without it they are skipped aloud, unless TEST_NO_SKIPS makes that a failure. */
export function describeWith(needs, name, suite) {
  const missing = needs.filter((need) => !locate(need));
  if (missing.length === 0) return describe(name, suite);
  const notice = `"${name}" needs ${missing.join(' and ')}`;
  if (process.env.TEST_NO_SKIPS) throw new Error(notice);
  process.stderr.write(`Skipped: ${notice}.\n`);
  return describe.skip(name, suite);
}

/** Tests that only a database server allows. CI runs the suite once on SQLite without them, and once on MySQL with them. */
export function describeOnServer(name, suite) {
  if (process.env.TEST_DATABASE_URL) describe(name, suite);
  else process.stderr.write(`Left to the run with TEST_DATABASE_URL: "${name}".\n`);
}
