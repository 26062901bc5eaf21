import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { fileBlock } from '../../src/evidence/blocks.js';
import { carOf } from '../../src/evidence/car.js';
import { verifyProof } from '../../src/evidence/verify-proof.js';
import { GazetteBuilder } from '../../src/notary/gazette/gazette-builder.js';
import { NotaryKey } from '../../src/notary/gazette/notary-key.js';
import { DataFolder } from '../../src/platform/keys/data-folder.js';
import { keyOf, openCar, publish, saved } from '../support/evidence.js';
import { describeWith } from '../support/needs.js';
import { clockAt, NODE_ID, run, startNode } from '../support/node.js';
import { ALICE, docIdOf, notarise } from '../support/samples.js';
import { eventually, scratchFolder } from '../support/scratch.js';

const download = async (node, { id }) => openCar((await node.anonymous.get(`/gazette/${id}`).expect(200)).bytes);

test('a gazette has the layers of the specification, shows codes 0 and 1, and lists the proof before it', async () => {
  const node = await startNode({ clock: clockAt('2030-01-31T00:00:00Z') });
  const poster = await node.as(ALICE, 'notary:public', 'notary:private');
  const first = await download(node, await publish(node));
  const docIds = [await docIdOf(notarise(poster, '0'))];
  for (const AC_CODE of '123') {
    docIds.push(await docIdOf(notarise(poster, AC_CODE, { AC_CODE, RESTRICT_LIST: [ALICE] })));
  }
  const { proof, header, rows, root } = await download(node, await publish(node));

  const durability = '2090-01-01T00:00:00.000Z';
  expect(proof).toEqual({
    audit_head: expect.stringMatching(/^[0-9a-f]{64}$/),
    protocol: 'ausdigital-nry/1.0',
    sig_date: '2030-01-31T00:00:00.000Z',
    notary: NODE_ID,
    pub_key: await keyOf(node),
    durability,
    hoc_head: expect.any(String),
    number: 2,
    previous: first.names.get('proof.json'),
  });
  expect(new Set(header.map(({ ac_code }) => ac_code))).toEqual(new Set('0123'));
  const chain = { object: first.names.get('proof.json'), durability: '2030-02-28T00:00:00.000Z' };
  expect(rows).toEqual([{ object: docIds[0], durability }, chain, { object: docIds[1], durability }]);
  expect(JSON.parse((await node.anonymous.get(`/public/${chain.object}/`).expect(200)).text)).toEqual(first.proof);
  expect((await node.anonymous.get('/gazette/')).body.items).toMatchObject([
    { id: first.root, number: 1 },
    { id: root, number: 2, stamp: 'none' },
  ]);
});

test('each notarisation is in exactly one gazette, also when it commits while one is being built', async () => {
  const node = await startNode();
  const poster = await node.as(ALICE, 'notary:public');
  const [docIds, gazettes] = [[], []];
  let posting = true;
  const publishing = Promise.all(
    [0, 1].map(async () => {
      while (posting) gazettes.push(await publish(node));
    }),
  );
  await Promise.all(
    Array.from({ length: 8 }, async (_, worker) => {
      for (let index = 0; index < 40; index++) docIds.push(await docIdOf(notarise(poster, `${worker} ${index}`)));
    }),
  );
  posting = false;
  await publishing;
  gazettes.push(await publish(node));

  const listed = (await Promise.all(gazettes.map((gazette) => download(node, gazette)))).flatMap(({ rows }) =>
    rows.map(({ object }) => object),
  );
  expect(listed.filter((object) => docIds.includes(object)).sort()).toEqual(docIds.sort());
  expect(gazettes.map(({ number }) => number).sort((a, b) => a - b)).toEqual(gazettes.map((_, index) => index + 1));
});

test('a proof says when to come back, and is there once the schedule has published', async () => {
  const node = await startNode();
  const path = `/public/${await docIdOf(notarise(await node.as(ALICE, 'notary:public'), 'early'))}/proof`;
  const { headers, body } = await node.anonymous.get(path).expect(409);
  expect(Number(headers['retry-after'])).toBeGreaterThan(3400);
  expect(body.detail).toMatch(/come back after \d{4}-/);

  await node.restart({ WAYBILL_GAZETTE_SECONDS: '0.05' });
  await eventually(() => node.anonymous.get(path).expect(200));
  await new Promise((resolve) => setTimeout(resolve, 300));
  expect((await node.anonymous.get('/gazette/')).body.items).toHaveLength(1);
});

test.each([
  ['one list', () => 'same'],
  ['a list each', (id) => String(id)],
])('among 20,000 entries with %s, nested details keep a proof small', async (_, audienceOf) => {
  const key = await NotaryKey.open(new DataFolder(scratchFolder()), NODE_ID);
  const draft = new GazetteBuilder(Date.now());
  const addressOf = (id) => fileBlock(Buffer.from(String(id))).cid.toString();
  await draft.add(
    Array.from({ length: 20_000 }, (_, id) => ({
      id,
      docId: addressOf(id),
      durability: id * 2e8,
      acCode: '3',
      audience: audienceOf(id),
    })),
  );
  const { id } = await draft.finish(NODE_ID, key);

  const path = [draft.written.find(({ notarisationIds }) => notarisationIds.includes(12_345))];
  while (!path[0].isPublic) {
    path.unshift(draft.written.find(({ details }) => details.includes(path[0].block.cid.toString())));
  }
  const blocks = [...draft.written.filter(({ isPublic }) => isPublic), ...path].map(({ block }) => ({
    cid: block.cid.toString(),
    bytes: block.bytes,
  }));
  const car = await buffer(carOf(id, blocks));
  expect(car.length).toBeLessThan(40_000);
  expect(await verifyProof(addressOf(12_345), car, key.armoured)).toMatchObject({
    durability: new Date(12_345 * 2e8).toISOString(),
  });
  expect(openCar(car).rows).toHaveLength(audienceOf(1) === audienceOf(2) ? 128 : 1);
});

describeWith(['gpg'], 'GnuPG', () => {
  test('accepts proof.sig for proof.json, and for nothing else', async () => {
    const node = await startNode();
    const { id } = await publish(node);
    const file = async (name) => (await node.anonymous.get(`/gazette/${id}/${name}`).expect(200)).text;
    const files = saved({
      key: await keyOf(node),
      proof: await file('proof.json'),
      sig: await file('proof.sig'),
      other: `${await file('proof.json')} `,
    });
    const home = scratchFolder();
    const gpg = (...args) => run('gpg', ['--homedir', home, '--batch', '--no-autostart', ...args]);

    await gpg('--import', files.key);
    expect(await gpg('--verify', files.sig, files.proof)).toMatchObject({
      code: 0,
      stderr: expect.stringContaining(`Waybill notary ${NODE_ID}`),
    });
    expect((await gpg('--verify', files.sig, files.other)).code).toBe(1);
  });
});
