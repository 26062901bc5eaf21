import { describe, expect, test } from 'vitest';
import { Disposal } from '../../src/notary/disposal.js';
import { openCar, publish } from '../support/evidence.js';
import { clockAt, NODE_ID, startNode, useNode } from '../support/node.js';
import { ALL_IN_FILES, storedCopies, storedFiles } from '../support/objects.js';
import { ALICE, BOB, CAROL, docIdOf, notarise, parameters } from '../support/samples.js';
import { eventually } from '../support/scratch.js';

describe('the rule table', () => {
  const clock = clockAt('2030-01-01T00:00:00Z');
  const node = useNode({ clock });
  const post = async (resource, changes, content = 'x') =>
    (await node.as(ALICE, `notary:${resource}`))
      .post(`/${resource}/`)
      .field('object', content)
      .field('parameters', JSON.stringify(parameters(changes)));

  const table = ['public', 'private'].flatMap((resource) =>
    [NODE_ID, CAROL].flatMap((NETWORK) => ['0', '1', '2', '3', '4'].map((AC_CODE) => ({ resource, NETWORK, AC_CODE }))),
  );
  test.each(table)(
    '/$resource/ with the network $NETWORK and the code $AC_CODE',
    async ({ resource, NETWORK, AC_CODE }) => {
      const own = { public: ['0'], private: ['1', '2', '3'] }[resource].includes(AC_CODE) ? AC_CODE : undefined;
      const counted = NETWORK === NODE_ID ? own : { private: '3' }[resource];
      const { status, body } = await post(
        resource,
        { NETWORK, AC_CODE, RESTRICT_LIST: [BOB] },
        resource + NETWORK + AC_CODE,
      );
      expect(status).toBe(counted ? 200 : 400);
      if (!counted) return expect(body.detail).toMatch(NETWORK === NODE_ID ? /^AC_CODE/ : /^NETWORK/);

      await publish(node);
      const bob = await node.as(BOB);
      const { header, blocks } = openCar((await bob.get(`/${resource}/${body.DOC_ID}/proof`).expect(200)).bytes);
      expect(header.filter(({ hoc_detail }) => blocks.has(hoc_detail))).toMatchObject([
        { ac_code: counted, network: NODE_ID },
      ]);
      await bob.get(`/${resource === 'public' ? 'private' : 'public'}/${body.DOC_ID}/`).expect(404);
    },
  );

  test.each([
    ['2030-01-15T12:00:00Z', '2030-02-15T12:00:00'],
    ['2030-01-31T12:00:00Z', '2030-02-28T12:00:00Z'],
    ['2032-01-31T12:00:00Z', '2032-02-29T12:00:00Z'],
    ['2030-02-28T00:00:00Z', '2030-03-28T10:00:00+10:00'],
    ['2030-12-31T23:59:59Z', '2031-01-31T23:59:59Z'],
  ])('at %s the shortest durability is %s', async (now, DURABILITY) => {
    clock.set(now);
    expect((await post('public', { DURABILITY })).status).toBe(200);
    clock.advance(1);
    expect((await post('public', { DURABILITY })).body.detail).toMatch(/^DURABILITY must be at least one month ahead/);
  });
});

async function notaryAt(time, env) {
  const clock = clockAt(time);
  const node = await startNode({ clock, env });
  const dispose = () => node.get(Disposal).job.runNow();
  return { clock, node, dispose, poster: await node.as(CAROL, 'notary:public', 'notary:private') };
}

test('notarisations add up, each with its own list, end, name and type, and the bytes go with the last', async () => {
  const { clock, node, dispose, poster } = await notaryAt('2030-01-01T00:00:00Z');
  const post = (list, DURABILITY, file) =>
    docIdOf(notarise(poster, 'contract', { RESTRICT_LIST: list, DURABILITY }, file));
  const docId = await post([ALICE], '2030-03-01T00:00:00Z', { filename: 'alice.txt', contentType: 'text/plain' });
  await post([BOB], '2030-06-01T00:00:00Z', { filename: 'bob.pdf', contentType: 'application/pdf' });
  await publish(node);
  const [alice, bob] = [await node.as(ALICE), await node.as(BOB)];
  const readers = async () => {
    await dispose();
    return Promise.all(
      [alice, bob, poster].map(async (client) =>
        [(await client.get(`/private/${docId}/`)).status, (await client.get('/private/')).body.length].join(),
      ),
    );
  };

  await alice
    .get(`/private/${docId}/`)
    .expect('content-type', /^text\/plain/)
    .expect('content-disposition', /alice.txt/);
  await bob
    .get(`/private/${docId}/`)
    .expect('content-type', 'application/pdf')
    .expect('content-disposition', /bob.pdf/);
  clock.set('2030-03-01T00:00:00Z');
  expect(await readers()).toEqual(['200,1', '200,1', '404,0']);
  clock.advance(1);
  expect(await readers()).toEqual(['404,0', '200,1', '404,0']);
  clock.set('2030-06-01T00:00:00.001Z');
  expect(await readers()).toEqual(['404,0', '404,0', '404,0']);
  await eventually(async () => expect(await storedCopies(node)).toBe(0));
});

test('a gazette lengthens a promise to a month after its signing, and the notary keeps to that', async () => {
  const { clock, node, dispose, poster } = await notaryAt('2030-01-01T00:00:00Z');
  const docId = await docIdOf(notarise(poster, 'short', { DURABILITY: '2030-02-01T00:00:00Z' }));
  clock.set('2030-03-10T00:00:00Z');
  await dispose();
  await publish(node);
  expect(openCar((await poster.get(`/public/${docId}/proof`)).bytes).rows).toEqual([
    { object: docId, durability: '2030-04-10T00:00:00.000Z' },
  ]);

  clock.set('2030-04-10T00:00:00Z');
  await dispose();
  await poster.get(`/public/${docId}/`).expect(200);
  clock.advance(1);
  await poster.get(`/public/${docId}/`).expect(404);
});

test('disposal frees quota, and cannot take the bytes of a notarisation that races it', async () => {
  const { clock, node, dispose, poster } = await notaryAt('2030-01-01T00:00:00Z', {
    ...ALL_IN_FILES,
    WAYBILL_NOTARY_QUOTAS: '40',
  });
  const contents = Array.from({ length: 10 }, (_, index) => `d${index}`);
  for (let year = 2031; year < 2037; year++) {
    const post = (content) => docIdOf(notarise(poster, content, { DURABILITY: `${year}-01-01T00:00:00Z` }));
    const posts = contents.map(post);
    await Promise.all([posts[year % 10].then(dispose), ...posts]);
    await dispose();
    await eventually(() => expect(storedFiles(node)).toHaveLength(10));
    for (const [index, docId] of (await Promise.all(posts)).entries()) {
      expect((await poster.get(`/public/${docId}/`).expect(200)).text).toBe(contents[index]);
    }
    await publish(node);
    clock.set(`${year}-01-02T00:00:00Z`);
  }
});
