import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../scripts/programs.js';
import { maven } from '../../scripts/toolchains.js';
import { reservePort, scratchFolder } from '../support/scratch.js';

const LIGHT = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
const TIMEOUT_MS = 300_000;

/** Maven works it out once in each process, so the jars are always those that the pom names. */
async function resolveClasspath() {
  const file = join(scratchFolder(), 'classpath');
  await maven(['dependency:build-classpath', `-Dmdep.outputFile=${file}`], import.meta.dirname);
  return readFileSync(file, 'utf8');
}
let classpath;

/** Chooses the TCK's port before it runs, since the system under test must know whom to trust. */
export async function prepareDcpTck() {
  const port = await reservePort();
  const url = `http://127.0.0.1:${port}`;
  const did = (role) => `did:web:127.0.0.1%3A${port}:${role}`;

  return {
    url,
    issuerDid: did('issuer'),
    holderDid: did('holder'),
    verifierDid: did('verifier'),

    /**
     * Runs packages such as `presentation.verifier`, with settings named without `dataspacetck.`. Cases go by their
     * methods' names: `passed` and `skipped` list them, and `failed` gives the reason for each. Each run has new keys.
     */
    async run(packages, settings = {}) {
      const folder = scratchFolder();
      const [config, outcomes] = [join(folder, 'tck.properties'), join(folder, 'outcomes.tsv')];
      const all = { host: '127.0.0.1', port, 'callback.address': url, ansi: false, ...settings };
      const lines = Object.entries(all).map(([name, value]) => `dataspacetck.${name}=${value}`);
      writeFileSync(config, lines.join('\n'));

      const launcher = ['-cp', await (classpath ??= resolveClasspath()), join(import.meta.dirname, 'Launcher.java')];
      const printed = await run('java', [...LIGHT, ...launcher, config, outcomes, ...packages], {
        timeout: TIMEOUT_MS,
      });

      const result = { passed: [], skipped: [], failed: {}, log: printed.all };
      const rows = readFileSync(outcomes, 'utf8').split('\n').filter(Boolean).sort();
      if (rows.length === 0) throw new Error(`The TCK has no cases in ${packages.join(', ')}:\n${printed.all}`);
      for (const [status, name, reason] of rows.map((row) => row.split('\t'))) {
        if (status === 'SUCCESSFUL') result.passed.push(name);
        else if (status === 'SKIPPED') result.skipped.push(name);
        else result.failed[name] = reason;
      }
      return result;
    },
  };
}
