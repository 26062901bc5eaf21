import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { run } from '../../scripts/programs.js';

/** The commit of each release. Today's build is checked against all of them. */
const COMMITS = ['dddf2172ade47356daa3752096c1e1c8da990cb7'];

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

/** Builds each release from this repository's history, with its own lock file. Vitest calls this before the checks. */
export async function setup() {
  for (const { commit, root } of RELEASES) {
    // SQLite's binding is compiled for one version of Node.
    const built = join(root, `.built-for-${process.versions.modules}`);
    if (existsSync(built)) continue;
    rmSync(root, { recursive: true, force: true });
    mkdirSync(root, { recursive: true });
    await run('git', ['archive', '--output', join(root, 'source.tar'), commit]);
    await run('tar', ['--extract', '--file', 'source.tar'], { cwd: root });
    await run('npm', ['ci', '--include=dev', '--loglevel=error'], { cwd: root, env: { JOBS: 'max' } });
    writeFileSync(built, '');
  }
}
