import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, delimiter, join, resolve } from 'node:path';
import { run } from '../../scripts/programs.js';
import { maven } from '../../scripts/toolchains.js';

/** Each runtime is the pom in the folder of its name, with these folders of extensions. */
const EXTENSIONS = {
  connector: ['process', 'transfer', 'dcp'],
  'mock-connector': ['process', 'transfer'],
  wallet: ['process', 'wallet'],
};

const here = (...parts) => join(import.meta.dirname, ...parts);

/** Lets `make` fill the folder anew, unless it has done so from these very sources. */
async function keepFresh(folder, sources, make) {
  const digest = createHash('sha256');
  for (const file of sources) digest.update(basename(file)).update(readFileSync(file));
  const [wanted, stamp] = [digest.digest('hex'), join(folder, 'sources.sha256')];
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  await make();
  writeFileSync(stamp, wanted);
}

async function build(name) {
  const [jars, classes] = [resolve('build/edc', name, 'jars'), resolve('build/edc', name, 'classes')];
  const poms = [here('pom.xml'), here(name, 'pom.xml')];
  await keepFresh(jars, poms, () => maven(['dependency:copy-dependencies', `-DoutputDirectory=${jars}`], here(name)));

  const sources = EXTENSIONS[name].flatMap((group) =>
    readdirSync(here('extensions', group)).map((file) => here('extensions', group, file)),
  );
  await keepFresh(classes, [...poms, ...sources], async () => {
    await run('javac', ['-J-XX:TieredStopAtLevel=1', '-proc:none', '-cp', join(jars, '*'), '-d', classes, ...sources]);
    const services = join(classes, 'META-INF/services');
    mkdirSync(services, { recursive: true });
    const names = sources.map((file) => basename(file, '.java'));
    writeFileSync(join(services, 'org.eclipse.edc.spi.system.ServiceExtension'), names.join('\n'));
  });
  return [classes, join(jars, '*')].join(delimiter);
}

let lastBuild = Promise.resolve('');

/** Resolves to a runtime's classpath. Builds take turns within a process, but not between processes. */
export function assemble(name) {
  const next = () => build(name);
  return (lastBuild = lastBuild.then(next, next));
}
