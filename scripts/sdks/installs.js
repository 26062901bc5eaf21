// Each installs its SDK in `folder`, as its README says to, and resolves to what gives the command for a program there.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { run } from '../programs.js';
import { maven, MAVEN_REPOSITORY, virtualEnvironment } from '../toolchains.js';

const MANIFEST = JSON.parse(readFileSync('package.json', 'utf8'));

function built(language, extension) {
  const folder = resolve('build/sdks', language);
  const file = readdirSync(folder).find((name) => name.endsWith(extension) && !name.includes('-sources.'));
  if (!file) throw new Error(`${folder} has no ${extension}. Run \`make sdks\`.`);
  return join(folder, file);
}

async function typescript(folder) {
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module' }));
  const tools = ['typescript', '@types/node'].map((name) => `${name}@${MANIFEST.devDependencies[name]}`);
  await run('npm', ['install', '--no-audit', built('typescript', '.tgz'), ...tools], { cwd: folder });
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ compilerOptions: { strict: true, module: 'nodenext' } }),
  );
  await run('npx', ['--no', '--', 'tsc'], { cwd: folder });
  return (name) => [process.execPath, [`${name}.js`]];
}

async function python(folder) {
  const program = join(await virtualEnvironment(join(folder, 'venv'), [built('python', '.whl')]), 'python');
  return (name) => [program, [`${name}.py`]];
}

async function java(folder) {
  rmSync(join(MAVEN_REPOSITORY, 'waybill'), { recursive: true, force: true });
  const files = [`-Dfile=${built('java', '.jar')}`, `-DpomFile=${built('java', '.pom')}`];
  await maven(['install:install-file', ...files], folder);
  await maven(['org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies'], folder);
  const classPath = ['--class-path', 'target/dependency/*'];
  await run('javac', [...classPath, '-encoding', 'UTF-8', '-d', 'target/samples', 'Samples.java'], { cwd: folder });
  const source = (name) => `${name.replace(/\w(?=\w*$)/, (letter) => letter.toUpperCase())}.java`;
  return (name) => ['java', ['-enableassertions', ...classPath, source(name)]];
}

export const INSTALLS = { typescript, python, java };
