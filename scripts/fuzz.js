// Runs Schemathesis on the documents that the arguments name, or on all of them. FUZZ_SEED and FUZZ_EXAMPLES vary it.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pythonTools } from './toolchains.js';

const bin = await pythonTools('schemathesis', 'scripts/fuzz/requirements.txt');

// A node calls the URLs that it is given. In a network namespace of its own, those lead nowhere.
const isolated = ['--map-root-user', '--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];
const { status, error } = spawnSync(
  'unshare',
  [...isolated, process.execPath, 'scripts/fuzz/run.js', ...process.argv.slice(2)],
  {
    env: { ...process.env, SCHEMATHESIS: join(bin, 'schemathesis'), PATH: `${process.env.PATH}:/usr/sbin:/sbin` },
    stdio: 'inherit',
  },
);
if (error) console.error(`Fuzzing needs Linux, with unshare and ip: ${error.message}`);
process.exit(status ?? 1);
