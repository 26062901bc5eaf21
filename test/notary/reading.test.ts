import { beforeAll, describe, expect, test } from 'vitest';
import { fileBlock } from '../../src/evidence/blocks.js';
import { openCar, publish } from '../support/evidence.js';
import { clockAt, startNode, useNode } from '../support/node.js';
import { ALICE, BOB, CAROL, docIdOf, notarise } from '../support/samples.js';

describe('an object', () => {
  const node = useNode();
  let path;
  beforeAll(async () => {
    const file = { filename: 'Größe "1".html', contentType: 'text/html' };
    path = `/public/${await docIdOf(notarise(await node.as(ALICE, 'notary:public'), '<script>0123', {}, file))}`;
  });

  test('is served with or without the slash, in a way that a browser never runs', async () => {
    const [got, head] = [await node.anonymous.get(`${path}/`).expect(200), await node.anonymous.head(path).expect(200)];
    expect(got.text).toBe('<script>0123');
    for (const { headers } of [got, head]) {
      expect(headers).toMatchObject({
        etag: `"${path.slice(8)}"`,
        'content-length': '12',
        'x-content-type-options': 'nosniff',
      });
      expect(headers['content-disposition']).toMatch(/^attachment; .*filename\*=UTF-8''Gr%C3%B6%C3%9Fe/);
      expect(headers['content-security-policy']).toContain('sandbox');
    }
  });

  test.each([
    [{ range: 'bytes=8-9' }, 206, '01', 'bytes 8-9/12'],
    [{ range: 'bytes=10-' }, 206, '23', 'bytes 10-11/12'],
    [{ range: 'bytes=-1' }, 206, '3', 'bytes 11-11/12'],
    [{ range: 'bytes=-99' }, 206, '<script>0123', 'bytes 0-11/12'],
    [{ range: 'bytes=0-1,4-5' }, 200, '<script>0123', undefined],
    [{ range: 'bytes=0-1', 'if-range': '"other"' }, 200, '<script>0123', undefined],
    [{ range: 'bytes=12-' }, 416, expect.stringContaining('12 bytes'), 'bytes */12'],
    [{ 'if-none-match': '*' }, 304, '', undefined],
  ])('with %j gives %i', async (headers, status, text, range) => {
    const reply = await node.anonymous.get(path).set(headers).expect(status);
    expect([reply.bytes.toString(), reply.headers['content-range']]).toEqual([text, range]);
  });

  test('that is private is not cacheable', async () => {
    const alice = await node.as(ALICE, 'notary:private');
    const docId = await docIdOf(notarise(alice, 'mine', { RESTRICT_LIST: [ALICE.toUpperCase()] }));
    await alice.get(`/private/${docId}`).expect(200).expect('cache-control', 'private, no-store');
  });
});

describe('a search', () => {
  const clock = clockAt('2030-01-01T00:00:00Z');
  const node = useNode({ clock });
  const names = new Map();
  beforeAll(async () => {
    const poster = await node.as(CAROL, 'notary:public', 'notary:private');
    const posts = [
      ['a', [ALICE]],
      ['b', [ALICE, BOB]],
      ['a', [BOB]],
      ['c', [BOB, CAROL]],
      ['b', [ALICE]],
      ['d', [ALICE]],
      ['p', []],
      ['q', []],
      ['p', []],
    ];
    for (const [day, [content, RESTRICT_LIST]] of posts.entries()) {
      clock.set(`2030-01-0${day + 1}T00:00:00Z`);
      names.set(await docIdOf(notarise(poster, content, { RESTRICT_LIST })), content);
    }
  });

  test.each([
    [ALICE, '/private/?', 'abd'],
    [BOB, '/private?', 'bac'],
    ['nobody', '/private/?', ''],
    [ALICE, `/private/?restrict_list=${BOB},${ALICE.toUpperCase()}&`, 'b'],
    [BOB, `/private/?restrict_list=${ALICE}&restrict_list=${BOB}&`, 'b'],
    [ALICE, '/private/?submitted_after=2030-01-02&', 'bd'],
    [ALICE, '/private/?submitted_before=2030-01-02T10:00:01+10:00&', 'ab'],
    [ALICE, '/private/?submitted_before=2030-01-02T00:00:00Z&', 'a'],
    [ALICE, '/public/?', 'pq'],
    [ALICE, '/public/?submitted_after=2030-01-07&', 'qp'],
    [ALICE, `/public/?restrict_list=${ALICE}&`, ''],
  ])('by %s of %s gives "%s", oldest first and each once, in pages of any size', async (caller, start, expected) => {
    const client = await node.as(caller);
    for (const limit of ['1', '100/']) {
      let found = '';
      for (let next = `${start}limit=${limit}`; next;) {
        const { body, links } = await client.get(next).expect(200);
        found += body.map((docId) => names.get(docId)).join('');
        next = links.next?.replace(node.url, '');
      }
      expect(found).toBe(expected);
    }
  });

  test('for a list without the caller gets 403, and a bad filter 400', async () => {
    const alice = await node.as(ALICE);
    await alice.get(`/private/?restrict_list=${BOB}`).expect(403);
    await node.anonymous.get(`/public/?restrict_list=${BOB}`).expect(403);
    for (const query of ['restrict_list=bob', 'submitted_after=soon', 'submited_after=2030-01-01', 'cursor=AAAA']) {
      await alice.get(`/private/?${query}`).expect(400);
    }
  });
});

test('no route, search, error or proof tells a caller of a notarisation that does not list them', async () => {
  const secrets = ['code 2', 'code 3', 'foreign', 'shared'];
  const addressOf = (text) => fileBlock(Buffer.from(text)).cid.toString();
  const DURABILITY = '2090-01-01T00:00:00.000Z';

  /** All that Bob can see of a notary which has, or has not, notarised things for Alice. */
  async function bobsView(withAlice) {
    const node = await startNode({ clock: clockAt('2030-01-01T00:00:00Z') });
    const [alice, bob] = [await node.as(ALICE, 'notary:private'), await node.as(BOB, 'notary:private')];
    const forAlice = (content, changes) =>
      withAlice &&
      notarise(alice, content, { RESTRICT_LIST: [ALICE], ...changes }, { filename: 'merger.pdf' }).expect(200);
    await forAlice('code 2', { AC_CODE: '2' });
    await forAlice('code 3');
    await forAlice('foreign', { NETWORK: CAROL });
    await forAlice('shared');
    const replies = [
      await notarise(bob, 'shared', { RESTRICT_LIST: [BOB] }),
      await notarise(bob, 'own', { RESTRICT_LIST: [BOB] }),
    ];

    const probe = async () => {
      for (const docId of secrets.map(addressOf)) {
        for (const path of ['public', 'private'].map((resource) => `/${resource}/${docId}/`)) {
          replies.push(
            await bob.get(path),
            await bob.head(path),
            await bob.get(path).set({ range: 'bytes=99-' }),
            await bob.get(path).set('if-none-match', '*'),
          );
          if (docId !== addressOf('shared')) replies.push(await bob.get(`${path}proof`));
        }
      }
      for (const path of ['/public/', '/private/', `/private/?restrict_list=${ALICE},${BOB}`]) {
        replies.push(await bob.get(path));
      }
    };
    await probe();
    const { id } = await publish(node);
    await probe();
    const cars = [
      (await bob.get(`/gazette/${id}`)).bytes,
      (await bob.get(`/private/${addressOf('shared')}/proof`)).bytes,
    ];
    const seen = replies.map(({ status, bytes, headers: { date, 'x-request-id': _, ...headers } }) => ({
      status,
      text: bytes.toString(),
      headers,
    }));
    return { seen, cars, bob };
  }

  const [innocent, { seen, cars, bob }] = [await bobsView(false), await bobsView(true)];
  expect(seen).toEqual(innocent.seen);

  const [gazette, proof] = cars.map(openCar);
  expect([gazette.rows, proof.rows.map(({ object }) => object)]).toEqual([[], ['shared', 'own'].map(addressOf)]);
  for (const hidden of [...secrets.slice(0, 3).map(addressOf), ALICE, CAROL, 'merger']) {
    expect(Buffer.concat(cars).includes(hidden), hidden).toBe(false);
  }
  for (const { hoc_detail } of gazette.header) {
    for (const resource of ['public', 'private']) await bob.get(`/${resource}/${hoc_detail}/`).expect(404);
    // Having the document is not enough to compute the detail that lists it.
    expect(hoc_detail).not.toBe(addressOf(JSON.stringify([{ object: addressOf('code 2'), durability: DURABILITY }])));
  }
});
