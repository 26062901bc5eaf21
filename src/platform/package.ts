import { readFileSync } from 'node:fs';

/** Reads a JSON file of the installed package. `src/` and `dist/` lie equally deep, so one path serves both. */
export function readPackageJson<T>(path: string): T {
  return JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8')) as T;
}

export const VERSION = readPackageJson<{ version: string }>('package.json').version;
