import { readFileSync } from 'node:fs';

/** A file of the installed package. `src/` and `dist/` lie equally deep, so one path serves both. */
export const packageFile = (path: string): URL => new URL(`../../${path}`, import.meta.url);

export function readPackageJson<T>(path: string): T {
  return JSON.parse(readFileSync(packageFile(path), 'utf8')) as T;
}

export const VERSION = readPackageJson<{ version: string }>('package.json').version;
