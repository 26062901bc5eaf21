import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Landing, Places } from '../../src/data-plane/index.js';
import { bothShow } from '../support/confirming.js';
import { folderPlace, inEachPlace, LANDING_ROOT, ownerOf, rangeOf, transferFrom } from '../support/landing.js';
import { mockServer } from '../support/mock-server.js';
import { useNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { eventually } from '../support/scratch.js';
import { addressOf, pulling } from '../support/sharing.js';

const env = { WAYBILL_FOLDERS: LANDING_ROOT };
const node = useNode({ env });

/** A feed whose cursor counts its lines. An `old` one has no CSV, and refuses the parameters that it does not know. */
function feedOf(lines, { old = false } = {}) {
  return ({ path }) => {
    const query = new URLSearchParams(path.split('?')[1]);
    if (old && (query.has('all') || query.has('wait'))) return 400;
    const news = lines.slice(Number(query.get('cursor')));
    const link = `<https://provider.example/data?cursor=${lines.length}>; rel="next"`;
    if (old) return { body: JSON.stringify(news), headers: { link, 'content-type': 'application/senml+json' } };
    const headers = { link, 'waybill-shape': 'feed', 'content-type': 'text/csv' };
    return query.has('wait') && news.length === 0
      ? { status: 204, headers }
      : { body: ['head', ...news, ''].join('\n'), headers };
  };
}

describe('landing', () =>
  inEachPlace((newPlace) => {
    async function start(answer, datasetId) {
      const [into, provider] = [await newPlace(), await mockServer(answer)];
      return { into, provider, owner: await ownerOf(node, await transferFrom(node, provider), into.place, datasetId) };
    }
    const inOrder = async (into) =>
      Object.entries(await into.files())
        .sort()
        .map(([, text]) => text);

    test('a body lands under its own name, and again only when it has changed', async () => {
      const headers = { 'content-disposition': 'attachment; filename="../prices.csv"' };
      const { into, owner, provider } = await start(() => ({ body: 'one', headers }));
      expect(await owner.round()).toMatchObject({ shape: 'body', files: 1, current: true, waits: false });
      await into.remove('prices.csv');
      expect([(await owner.round()).files, await into.files()]).toEqual([0, {}]);
      provider.answer = () => ({ body: 'two', headers });
      await owner.round();
      expect(await into.files()).toEqual({ 'prices.csv': 'two' });
      expect((await owner.deliveries()).map(({ complete }) => complete)).toEqual([true, true, true]);
      // A connector may pass a query on to its backend.
      expect(new Set(provider.requests.map(({ path }) => path))).toEqual(new Set(['/data']));
    });

    test.each([
      ['urn:data:1', 'application/json; charset=utf-8', 'urn_data_1.json'],
      ['../map.png', 'image/png', '_map.png'],
      ['plain', 'application/octet-stream', 'plain'],
    ])('a body of %s without a name, of the type %s, is called %s', async (datasetId, type, name) => {
      const { into, owner } = await start(() => ({ body: '{}', headers: { 'content-type': type } }), datasetId);
      await owner.round();
      expect(await into.files()).toEqual({ [name]: '{}' });
    });

    test('a body that breaks off does not land', async () => {
      const { into, owner } = await start((_, response) => {
        response.writeHead(200, { 'content-length': 10 }).write('half', () => response.destroy());
      });
      await expect(owner.round()).rejects.toMatchObject({ kind: 'provider' });
      expect([await into.files(), await owner.signedFor(), await into.own('drafts')]).toEqual([{}, [], []]);
    });

    test('an object goes on where it stopped, and is fetched once in a transfer', async () => {
      const bytes = Buffer.alloc(3 * 2 ** 20, 'object');
      const { into, owner, provider } = await start((_, response) => {
        response.writeHead(200, rangeOf(bytes, {}).headers).write(bytes.subarray(0, 2 ** 21));
      });
      const [stop, { drafts }] = [new AbortController(), await node.get(Places).open(into.place, owner.ownerId)];
      const round = owner.round(stop.signal).catch((error) => error);
      await eventually(() =>
        expect(statSync(join(drafts.folder, readdirSync(drafts.folder)[0])).size).toBeGreaterThan(2 ** 20 - 1),
      );
      stop.abort(new Error('enough'));
      expect((await round).message).toBe('enough');
      provider.answer = ({ headers }) => rangeOf(bytes, headers);
      await owner.round();
      await owner.round();
      expect(addressOf((await into.files()).reports)).toBe(addressOf(bytes));
      expect(provider.requests.map(({ headers }) => headers.range)).toEqual([
        undefined,
        expect.stringMatching(/^bytes=\d{7}-$/),
      ]);
    });

    test('measurements land once each, in files that sort by time, also when a round crashes', async () => {
      const lines = [];
      const { into, owner } = await start(feedOf(lines));
      expect(await owner.round()).toMatchObject({ shape: 'feed', files: 0, current: true, waits: true });
      lines.push('1', '2');
      await owner.round();
      lines.push('3');
      await owner.crashingRound();
      lines.push('4');
      await owner.round();
      expect(await owner.round()).toMatchObject({ files: 0, current: true });
      expect(await inOrder(into)).toEqual(['head\n1\n2\n', 'head\n3\n', 'head\n4\n']);
      for (const name of Object.keys(await into.files())) expect(name).toMatch(/^reports_\d{8}T\d{6}\.\d{3}Z\.csv$/);
      expect((await owner.deliveries()).map(({ complete }) => complete)).toEqual([true, true, true, true]);
    });

    test('measurements that are fetched again after a crash take the same name', async () => {
      const lines = ['1'];
      const { into, owner } = await start(feedOf(lines));
      await owner.crashingRound();
      const [name] = Object.keys(await into.files());
      await into.remove(name);
      lines.push('2');
      await owner.round();
      expect(await into.files()).toEqual({ [name]: 'head\n1\n2\n' });
    });

    test('a provider without CSV gives JSON, and is sent no parameter that it would refuse', async () => {
      const lines = [1];
      const { into, owner } = await start(feedOf(lines, { old: true }));
      expect(await owner.round()).toMatchObject({ shape: 'feed', files: 1, current: false, waits: false });
      lines.push(2);
      await owner.round();
      expect(await owner.round()).toMatchObject({ files: 0, current: true });
      expect([await inOrder(into), Object.keys(await into.files())[0].slice(-5)]).toEqual([['[1]', '[2]'], '.json']);
    });
  }));

test("a page's delivery is complete only with the caller's own work", async () => {
  const transfer = await transferFrom(node, await mockServer(feedOf(['1'])));
  const page = (position, commit) =>
    node.get(Landing).page({
      ...{ transferId: transfer.id, position, accept: 'text/csv', limit: 10, waitSeconds: 0, commit },
      ...{ signal: new AbortController().signal, parse: ({ bytes }) => String(bytes) },
    });
  await expect(page(null, () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  const { position, parsed } = await page(null, async () => undefined);
  expect([parsed, (await page(position, async () => undefined)).parsed]).toEqual(['head\n1\n', undefined]);
  const { items } = (await node.operator.get(`${transfer.path}/deliveries`)).body;
  expect(items.map(({ complete }) => complete)).toEqual([false, true]);
});

test("a real provider's files land and are confirmed, and its operator can list them and fetch one", async () => {
  const pair = await startPair({ provider: { env }, consumer: { env } });
  const [source, into, files] = [
    folderPlace(),
    folderPlace(),
    { 'a.csv': 'one', 'd/large.bin': 'large '.repeat(300_000) },
  ];
  for (const [name, text] of Object.entries(files)) source.put(name, text);
  const transfer = await pulling(pair, { dataset: { ...source.place, settleSeconds: 0 } });
  const owner = await ownerOf(pair.consumer, transfer.asConsumer, into.place);
  await owner.roundsUntil(({ current }) => expect(current).toBe(true));
  expect(await into.files()).toEqual(files);

  const { body, headers } = await transfer.fetch().expect(200);
  expect([headers['waybill-shape'], (await owner.deliveries()).length]).toEqual(['files', 2]);
  const file = (version) => pair.consumer.operator.get(`${transfer.asConsumer.path}/files/${version}`);
  const reply = await file(body.items.find(({ path }) => path === 'a.csv').version).expect(200);
  expect([String(reply.bytes), reply.headers['content-disposition']]).toEqual(['one', 'attachment; filename="a.csv"']);
  await file(999).expect(410);
  await transfer.asConsumer.command('completion').expect(200);
  await bothShow(transfer, 'confirmed');
});
