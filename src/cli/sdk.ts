import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { VERSION } from '../platform/package.js';
import type { Language } from '../sdk-builder/build.js';
import type { Project } from '../sdk-builder/project.js';

const LANGUAGES: Language[] = ['typescript', 'python', 'java'];

const matching =
  (pattern: RegExp, what: string) =>
  (text: string): string => {
    if (pattern.test(text)) return text;
    throw new InvalidArgumentError(`It must be ${what}.`);
  };

const line = matching(/^\P{Cc}+$/u, 'one line of text');

export const sdk = new Command('sdk')
  .description('Build a client for this version of the API, as a package that you can hand out or publish.')
  .addArgument(new Argument('<language>', 'Python needs python3, and Java needs java and mvn').choices(LANGUAGES))
  .requiredOption('--out <dir>', 'the folder to write to')
  .option('--name <name>', 'the name to publish it under: @acme/data, acme-data, or com.acme:acme-data for Java')
  .option(
    '--package-version <version>',
    "the package's version",
    matching(/^(0|[1-9]\d*)(\.(0|[1-9]\d*)){2}$/, 'three numbers, such as 1.4.0'),
    VERSION,
  )
  .option(
    '--description <text>',
    'its summary',
    line,
    'A client for Waybill, a gateway for exchanging data with evidence.',
  )
  .option('--author <name>', 'who publishes it', line)
  .option('--homepage <url>', 'where to read more', matching(/^https?:\/\/[^\s\p{Cc}]+$/u, 'an http or https URL'))
  .addOption(
    new Option('--tools <dir>', 'where to keep the generators, which pip and Maven download').default(
      join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'waybill'),
      'waybill in your cache folder',
    ),
  )
  .action(async (language: Language, options: Omit<Project, 'sources' | 'version'> & { packageVersion: string }) => {
    const { buildSdk } = await import('../sdk-builder/build.js');
    for (const file of await buildSdk(language, { ...options, version: options.packageVersion })) console.log(file);
  });
