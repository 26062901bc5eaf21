import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { run } from './programs.js';

export const TOOLS = resolve('build/tools');
export const MAVEN_REPOSITORY = join(TOOLS, 'maven');

/** The environment in which `waybill sdk java` uses that repository. */
export const MAVEN_SETTINGS = { MAVEN_OPTS: `${process.env.MAVEN_OPTS ?? ''} -Dmaven.repo.local=${MAVEN_REPOSITORY}` };

export const maven = (args, cwd) =>
  run('mvn', ['--batch-mode', '--quiet', `-Dmaven.repo.local=${MAVEN_REPOSITORY}`, ...args], { cwd });

/** Makes a virtual environment that holds only what `installArgs` names. Resolves to the folder of its programs. */
export async function virtualEnvironment(folder, installArgs) {
  await run('python3', ['-m', 'venv', '--clear', folder]);
  await run(join(folder, 'bin/pip'), ['install', '--no-compile', ...installArgs]);
  return join(folder, 'bin');
}

/** As `virtualEnvironment`, but kept until the requirements change. */
export async function pythonTools(name, requirementsFile) {
  const [folder, wanted] = [join(TOOLS, name), readFileSync(requirementsFile, 'utf8')];
  const installed = join(folder, 'requirements.txt');
  if (!existsSync(installed) || readFileSync(installed, 'utf8') !== wanted) {
    await virtualEnvironment(folder, ['--requirement', requirementsFile]);
    writeFileSync(installed, wanted);
  }
  return join(folder, 'bin');
}
