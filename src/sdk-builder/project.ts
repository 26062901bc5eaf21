import { execFile } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { OperatorError } from '../platform/config/environment.js';
import { packageFile, readPackageJson } from '../platform/package.js';

/** What a package says about itself. Without a `name` of the operator's, it is marked as not for publishing. */
export interface Metadata {
  readonly name?: string;
  readonly version: string;
  readonly description: string;
  readonly author?: string;
  readonly homepage?: string;
}

export interface Project extends Metadata {
  /** An empty folder to work in. */
  readonly sources: string;
  /** The folder that receives the package and its README. */
  readonly out: string;
  /** Where the generators are kept between builds. */
  readonly tools: string;
}

export const MANIFEST = readPackageJson<{
  license: string;
  engines: object;
  imports: object;
  exports: Record<string, object>;
  dependencies: Record<string, string>;
}>('package.json');

export const ownFile = (path: string): string => fileURLToPath(packageFile(path));

export function checkName(name: string, pattern: RegExp, example: string): void {
  if (!pattern.test(name)) throw new OperatorError(`--name must be a package's name such as ${example}.`);
}

/** Resolves to all that the program printed. */
export function run(
  program: string,
  args: string[],
  options: { cwd?: string; env?: NodeJS.ProcessEnv } = {},
): Promise<string> {
  return new Promise((resolve, reject) =>
    execFile(program, args, { ...options, maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout + stderr);
      const why =
        error.code === 'ENOENT' ? 'is needed for this SDK, and is not installed.' : `failed:\n${stdout}${stderr}`;
      reject(new OperatorError(`${program} ${why}`));
    }),
  );
}

/** Writes the README and the licence into the project's folder. `rename` puts the package's own names into the text. */
export function describe(
  project: Project,
  folder: string,
  language: string,
  example: string,
  rename: (text: string) => string,
): void {
  const read = (path: string): string => readFileSync(ownFile(path), 'utf8');
  const template = read(`sdks/${language}/README.md`).replace('{{example}}\n', () =>
    read(`examples/${language}/${example}`),
  );
  const text = rename(template)
    .replaceAll('{{version}}', project.version)
    .replace('{{description}}', () => project.description);
  for (const place of [folder, project.out]) writeFileSync(join(place, 'README.md'), text);
  copyFileSync(ownFile('LICENSE'), join(folder, 'LICENSE'));
}
