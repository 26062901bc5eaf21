// Each installs its SDK in `folder`, as docs/sdks.md says to, and resolves to the commands that then run there.
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { run } from '../programs.js';
import { maven, MAVEN_REPOSITORY, virtualEnvironment } from '../toolchains.js';
import { MANIFEST } from './joined-contract.js';

function built(language, extension) {
  const folder = resolve('build/sdks', language);
  const file = readdirSync(folder).find((name) => name.endsWith(extension));
  if (!file) throw new Error(`${folder} has no ${extension}. Run \`make sdks\`.`);
  return join(folder, file);
}

async function typescript(folder) {
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module' }));
  const tools = ['typescript', '@types/node'].map((name) => `${name}@${MANIFEST.devDependencies[name]}`);
  await run('npm', ['install', '--no-audit', built('typescript', '.tgz'), ...tools], { cwd: folder });
  await run('npx', ['--no', '--', 'tsc', '--strict', '--module', 'nodenext', 'example.ts', 'misuse.ts'], {
    cwd: folder,
  });
  return { example: [process.execPath, ['example.js']] };
}

async function python(folder) {
  const program = join(await virtualEnvironment(join(folder, 'venv'), [built('python', '.whl')]), 'python');
  return { example: [program, ['example.py']], tour: [program, ['tour.py']] };
}

async function java(folder) {
  rmSync(join(MAVEN_REPOSITORY, 'waybill'), { recursive: true, force: true });
  const files = [`-Dfile=${built('java', '.jar')}`, `-DpomFile=${built('java', '.pom')}`];
  await maven(['install:install-file', ...files], folder);
  await maven(['org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies'], folder);
  const options = ['-enableassertions', '--class-path', 'target/dependency/*'];
  return { example: ['java', [...options, 'Example.java']], tour: ['java', [...options, 'Tour.java']] };
}

export const INSTALLS = { typescript, python, java };
