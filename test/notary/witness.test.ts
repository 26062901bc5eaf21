import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { keyOf, openCar, publish, saved } from '../support/evidence.js';
import { mockServer } from '../support/mock-server.js';
import { startNode, waybill } from '../support/node.js';
import { scratchFolder } from '../support/scratch.js';
import { forgetting } from '../support/snapshots.js';
import { readSigned } from '../../src/evidence/signed-gazette.js';

function witnessOf({ url, caFile }) {
  const dir = join(scratchFolder(), 'new');
  return { dir, look: (...more) => waybill(['witness', url, '--dir', dir, '--ca', caFile, ...more]) };
}
const said = (code, text) => ({ code, [code ? 'stderr' : 'stdout']: expect.stringMatching(text) });

test('a gazette signs its number and the gazette before it', async () => {
  const node = await startNode();
  const [first, second] = await Promise.all(
    [await publish(node), await publish(node)].map(async ({ id }) =>
      openCar((await node.anonymous.get(`/gazette/${id}`)).bytes),
    ),
  );
  expect(first.proof).toMatchObject({ number: 1, previous: null });
  expect(second.proof).toMatchObject({ number: 2, previous: first.names.get('proof.json') });
  expect((await node.anonymous.get('/gazette/?after=1')).body.items).toMatchObject([{ number: 2 }]);
});

test('a witness follows a chain, and keeps both gazettes when a restored notary signs a number again', async () => {
  const node = await startNode();
  const { dir, look } = witnessOf(node);
  expect(await look()).toMatchObject(said(0, 'no gazette yet'));
  await publish(node);
  expect(await look()).toMatchObject(said(0, 'up to 1 are one chain'));
  await forgetting(node, async () => {
    await publish(node);
    expect(await look()).toMatchObject(said(0, 'Gazette 2 extends gazette 1'));
  });
  expect(await look()).toMatchObject(said(1, 'no longer lists gazette 2'));

  await publish(node);
  await publish(node);
  expect(await look()).toMatchObject(said(1, 'has signed two gazettes 2'));
  const fork = join(
    dir,
    readdirSync(dir).find((name) => name.startsWith('fork-')),
  );
  const read = (name) => readFileSync(join(fork, name), 'utf8');
  const [earlier, later] = await Promise.all(
    ['earlier', 'later'].map((name) => readSigned({ proof: read(`${name}.json`), signature: read(`${name}.sig`) })),
  );
  expect([earlier.number, later.number, later.pub_key]).toEqual([2, 2, earlier.pub_key]);
  expect(earlier.sig_date).not.toBe(later.sig_date);
});

test("a witness refuses another's key, and a list that leaves a gazette out or renumbers one", async () => {
  const [node, other] = [await startNode(), await startNode()];
  const gazettes = [await publish(node), await publish(node), await publish(node)];
  const { key } = saved({ key: await keyOf(other) });
  expect(await witnessOf(node).look('--key', key)).toMatchObject(said(1, 'the proof is by the key'));

  for (const [items, why] of [
    [[gazettes[0], gazettes[2]], 'does not show how gazette 1 leads to gazette 3'],
    [[gazettes[0], { ...gazettes[2], number: 2 }], 'its gazette 2 is signed with another number'],
    [[gazettes[0], gazettes[0]], 'its numbers do not rise'],
  ]) {
    const { url } = await mockServer(async ({ path }) => ({
      body: path.includes('?') ? { items, next: null } : (await node.anonymous.get(path)).bytes,
    }));
    expect(await witnessOf({ ...node, url }).look()).toMatchObject(said(1, why));
  }
});
