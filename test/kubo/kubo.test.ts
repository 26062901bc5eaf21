import { expect, test } from 'vitest';
import { openCar, publish, saved } from '../support/evidence.js';
import { run, startNode } from '../support/node.js';
import { ALICE, docIdOf, notarise, patterned } from '../support/samples.js';
import { scratchFolder } from '../support/scratch.js';

const env = { IPFS_PATH: scratchFolder(), IPFS_TELEMETRY: 'off' };

async function ipfs(...args) {
  const { code, stdout, stderr } = await run('ipfs', ['--offline', ...args], { env });
  expect(code, `ipfs ${args.join(' ')}: ${stderr}`).toBe(0);
  return stdout;
}

test('Kubo, offline, gives the same addresses, and imports a gazette whole', async () => {
  await ipfs('init', '--profile', 'test');
  const node = await startNode();
  const poster = await node.as(ALICE, 'notary:public', 'notary:private');
  for (const size of [0, 1, 262_144, 262_145, 174 * 262_144, 174 * 262_144 + 1]) {
    const content = patterned(size);
    expect(await docIdOf(notarise(poster, content))).toBe(
      (await ipfs('add', '--quieter', '--only-hash', saved({ content }).content)).trim(),
    );
  }
  for (let index = 0; index < 300; index++) {
    await notarise(poster, `${index}`, { RESTRICT_LIST: index % 2 ? [ALICE] : [] }).expect(200);
  }

  const { id } = await publish(node);
  const car = (await node.anonymous.get(`/gazette/${id}`)).bytes;
  // Pinning succeeds only if every block below the root is there.
  expect(await ipfs('dag', 'import', saved({ car }).car)).toMatch(new RegExp(`Pinned root\\s+${id}\\s+success`));
  expect(JSON.parse(await ipfs('cat', `/ipfs/${id}/proof.json`))).toEqual(openCar(car).proof);

  const copy = `${scratchFolder()}/gazette`;
  await ipfs('get', '--output', copy, id);
  expect((await ipfs('add', '--quieter', '--only-hash', '--recursive', copy)).trim()).toBe(id);
});
