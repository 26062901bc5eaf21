import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SCOPES } from '../../src/platform/auth/caller.js';
import { prepareNode, run } from './node.js';
import { scratchFolder } from './scratch.js';

/** A node whose machine's clock a test sets, by libfaketime: `set('+1h')`, `set('-12h')`. Its timers run true. */
export async function nodeWithClock(env, options) {
  const file = join(scratchFolder(), 'offset');
  const set = (offset) => (writeFileSync(`${file}.new`, offset), renameSync(`${file}.new`, file));
  set('+0');
  const faked = {
    LD_PRELOAD: (await run('faketime', ['-m', '-f', '+0', 'printenv', 'LD_PRELOAD'])).stdout.trim(),
    FAKETIME_TIMESTAMP_FILE: file,
    FAKETIME_NO_CACHE: '1',
    FAKETIME_DONT_FAKE_MONOTONIC: '1',
    NO_FAKE_STAT: '1',
  };
  const node = await prepareNode({ ...options, spawned: true, env: { WAYBILL_TLS: 'off', ...faked, ...env } });
  node.token = (subject, ...scopes) => node.keys.operatorToken(subject, scopes, 10 ** 9);
  node.operator = await node.as('operator', ...SCOPES);
  const restartAt = async (offset, settings) => (await node.stop(), set(offset), node.start(settings));
  return { node, set, restartAt };
}
