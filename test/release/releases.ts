import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { run } from '../../scripts/programs.js';

/** The commit of each release, oldest first. Today's build is checked against all of them. */
const COMMITS = ['dddf2172ade47356daa3752096c1e1c8da990cb7', '2804f1c46ec8075e253fb7584e8da08c9df201c2'];

/** A compiled checkout, of which the checks know only what a user does. */
function buildAt(name, root) {
  const manifest = () => JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const cli = () => join(root, manifest().bin.waybill);
  const waybill = async (args, env) => (await run(process.execPath, [cli(), ...args], { env })).stdout.trim();
  return { name, root, manifest, cli, waybill };
}

export const TODAY = buildAt('today', resolve('.'));

export const RELEASES = COMMITS.map((commit) => ({
  commit,
  ...buildAt(commit.slice(0, 7), resolve('build/releases', commit)),
}));

/** Each release after the first has a catalog, negotiations, credentials, inboxes, confirmations and bundles. */
export const DATASPACE_RELEASES = RELEASES.slice(1);

const SQLITE = 'node_modules/better-sqlite3';
const BINDING = join(SQLITE, 'build/Release/better_sqlite3.node');

/** Only SQLite's binding needs an install script. That takes minutes, so today's binding serves for the same version. */
async function install(root) {
  const npm = (...args) => run('npm', [...args, '--loglevel=error'], { cwd: root, env: { JOBS: 'max' } });
  const sqliteOf = (folder) => JSON.parse(readFileSync(join(folder, SQLITE, 'package.json'), 'utf8')).version;
  await npm('ci', '--include=dev', '--ignore-scripts');
  if (sqliteOf(root) === sqliteOf(TODAY.root)) cpSync(join(TODAY.root, BINDING), join(root, BINDING));
  else await npm('rebuild', 'better-sqlite3');
}

async function build({ commit, root }) {
  // SQLite's binding is compiled for one version of Node.
  const built = join(root, `.built-for-${process.versions.modules}`);
  if (existsSync(built)) return;
  rmSync(root, { recursive: true, force: true });
  mkdirSync(root, { recursive: true });
  await run('git', ['archive', '--output', join(root, 'source.tar'), commit]);
  await run('tar', ['--extract', '--file', 'source.tar'], { cwd: root });
  await install(root);
  await run('npm', ['run', 'build'], { cwd: root });
  writeFileSync(built, '');
}

/** Builds each release from this repository's history, on the packages of its own lock file. Vitest calls this before the checks. */
export async function setup() {
  await Promise.all(RELEASES.map(build));
}
