import { mkdtempSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { describeWith } from '../support/needs.js';
import { NODE_ID, startNode, useNode } from '../support/node.js';
import { ALL_IN_FILES, storedCopies, storedFiles } from '../support/objects.js';
import { rawConnection } from '../support/raw.js';
import { ALICE, BOB, docIdOf, notarise, parameters, patterned } from '../support/samples.js';
import { eventually } from '../support/scratch.js';

const CONTENT = patterned(1000);
const PARAMETERS = JSON.stringify(parameters());

const part = (name, content, ...headers) =>
  Buffer.concat(
    [[`--b\r\nContent-Disposition: form-data; name="${name}"`, ...headers, '', ''].join('\r\n'), content, '\r\n'].map(
      (piece) => Buffer.from(piece),
    ),
  );

async function post(node, parts, end = '--b--\r\n') {
  const client = await node.as(ALICE, 'notary:public');
  return client
    .post('/public/')
    .set('content-type', 'multipart/form-data; boundary=b')
    .serialize((same) => same)
    .send(Buffer.concat([...parts, Buffer.from(end)]));
}

async function expectNothingLeft(node) {
  await eventually(() => expect(storedFiles(node)).toEqual([]));
  await node.anonymous.get('/public/').expect(200, []);
}

describe('the same object is notarised', () => {
  const node = useNode();
  const object = part('object', CONTENT);
  const lowerCase = JSON.stringify({
    durability: '2090-01-01 00:00',
    Network: NODE_ID.toUpperCase(),
    ac_code: 0,
    restrict_list: [],
  });

  test.each([
    ['with the parameters last', [object, part('parameters', PARAMETERS)]],
    ['with the parameters first, as param.json', [part('param.json', PARAMETERS), object]],
    [
      'from Base64 in lines',
      [
        part('object', CONTENT.toString('base64').replace(/.{76}/g, '$&\r\n'), 'Content-Transfer-Encoding: BASE64'),
        part('parameters', btoa(PARAMETERS), 'Content-Transfer-Encoding: base64'),
      ],
    ],
    ['with names in either case and a numeric code', [object, part('parameters', lowerCase)]],
    ['with parameters in UTF-8 with a byte-order mark', [object, part('parameters', `\ufeff${PARAMETERS}\r\n`)]],
    ['with parameters in UTF-16', [object, part('parameters', Buffer.from(`\ufeff${PARAMETERS}`, 'utf16le'))]],
  ])('%s', async (_, parts) => {
    const { status, body } = await post(node, parts);
    expect([status, body]).toEqual([
      200,
      { DOC_ID: await docIdOf(notarise(await node.as(BOB, 'notary:public'), CONTENT)) },
    ]);
    await eventually(async () => expect(await storedCopies(node)).toBe(1));
  });
});

describe('a refusal names its cause and leaves nothing behind:', () => {
  const node = useNode({ env: { WAYBILL_MAX_OBJECT_SIZE: '3 MiB' } });
  const [object, good] = [part('object', patterned(3 * 2 ** 20)), part('parameters', PARAMETERS)];
  const edited = (from, to) => part('parameters', PARAMETERS.replace(from, to));

  test.each([
    ['no object', [good], 400, /object is missing/],
    ['no parameters', [object], 400, /parameters is missing/],
    ['two objects', [object, object, good], 400, /too many, "object"/],
    [
      'an identifier that is too long in lower case',
      [object, edited('[]', `["urn:x::${'İ'.repeat(200)}"]`)],
      400,
      /^RESTRICT_LIST/,
    ],
    ['an unknown part', [object, good, part('extra', 'x')], 400, /"extra"/],
    ['parameters that are not JSON, before the object', [edited('{', ''), object], 400, /^parameters is not JSON/],
    ['an unknown name', [object, edited('{', '{"RESTRICT":[],')], 400, /^RESTRICT is not known/],
    ['a repeated name', [object, edited('{', '{"restrict_\\u006cist" : [],')], 400, /"RESTRICT_LIST" more than once/],
    ['a name repeated exactly', [object, edited('{', '{"AC_CODE":"1",')], 400, /"AC_CODE" more than once/],
    ['a missing name', [object, edited(',"RESTRICT_LIST":[]', '')], 400, /^RESTRICT_LIST is required/],
    ['a list entry that is no business', [object, edited('[]', '["alice"]')], 400, /^RESTRICT_LIST\[0\] "alice"/],
    [
      'false Base64',
      [part('object', 'AA==AAAA', 'Content-Transfer-Encoding: base64'), good],
      400,
      /declared as base64/,
    ],
    [
      'another transfer encoding',
      [part('object', 'x', 'Content-Transfer-Encoding: quoted-printable'), good],
      400,
      /quoted-printable/,
    ],
    ['an object one byte past the limit', [part('object', patterned(3 * 2 ** 20 + 1)), good], 413, /3145728 bytes/],
  ])('%s', async (_, parts, expected, cause) => {
    const { status, body, text } = await post(node, parts);
    expect([status, body.detail]).toEqual([expected, expect.stringMatching(cause)]);
    expect(text).not.toContain('DOC_ID');
    await expectNothingLeft(node);
  });

  test.each([
    ['in the object', [good, object]],
    ['in the parameters', [object, good]],
    ['before any part', []],
  ])('a body that stops %s', async (_, parts) => {
    expect((await post(node, parts, '')).status).toBe(400);
    await expectNothingLeft(node);
  });

  test('another media type, method, scope or no token', async () => {
    const client = await node.as(ALICE, 'notary:public');
    await client.post('/public/').type('form').send({ object: 'x' }).expect(415);
    await client.post('/public/').set('content-type', 'multipart/form-data').send('x').expect(400);
    await notarise(client, 'x', { RESTRICT_LIST: [ALICE] }).expect(403);
    await notarise(node.anonymous, 'x').expect(401);
    for (const method of ['put', 'patch', 'delete']) {
      await client[method]('/private/').expect(405).expect('allow', 'GET, POST');
      await client[method]('/public/QmAnything').expect(405).expect('allow', 'GET, HEAD');
    }
    await expectNothingLeft(node);
  });
});

describe('an upload that breaks off leaves no record and no file, and the next one works,', () => {
  async function halfAnUpload(node) {
    const connection = await rawConnection(node);
    connection.head('POST /public/', {
      authorization: await node.token(ALICE, 'notary:public'),
      'content-type': 'multipart/form-data; boundary=b',
      'content-length': 1e7,
    });
    connection.socket.write(Buffer.concat([part('parameters', PARAMETERS), part('object', patterned(3e6))]));
    await eventually(() => expect(storedFiles(node)).toHaveLength(1));
    return connection;
  }

  test.each([
    ['when the client drops', {}, (_, { socket }) => socket.destroy()],
    [
      'when the client stalls',
      { env: { WAYBILL_REQUEST_TIMEOUT_SECONDS: '4' } },
      async (_, { reply }) => expect((await reply()).status).toBe(408),
    ],
    [
      'when a node with an embedded database is killed',
      { spawned: true, env: { WAYBILL_DATABASE_URL: '' } },
      (node) => node.kill().then(() => node.start()),
    ],
  ])('%s', async (_, options, interrupt) => {
    const node = await startNode(options);
    await interrupt(node, await halfAnUpload(node));
    await expectNothingLeft(node);
    await notarise(await node.as(ALICE, 'notary:public'), 'next').expect(200);
  });
});

describeWith(['TEST_SMALL_DISK'], 'a disk that fills up', () => {
  test('gets 507, keeps no record and no file, and takes the next upload', async () => {
    const dataDir = mkdtempSync(`${process.env.TEST_SMALL_DISK}/node-`);
    const node = await startNode({ dataDir });
    const client = await node.as(ALICE, 'notary:public');
    const { blocks, bsize } = statfsSync(dataDir);
    await notarise(client, patterned(blocks * bsize + 1)).expect(507);
    await expectNothingLeft(node);
    await notarise(client, 'next').expect(200);
  });

  test('makes the node unready, and a write that fails says why, until there is room again', async () => {
    const dataDir = mkdtempSync(join(process.env.TEST_SMALL_DISK, 'node-'));
    const node = await startNode({ dataDir });
    const [sensor, filler] = [await node.as('sensor', 'measurements'), join(dataDir, 'filler')];
    const pack = Array.from({ length: 10_000 }, (_, v) => ({ n: 'x', v }));
    const { blocks, bsize } = statfsSync(dataDir);
    expect(() => writeFileSync(filler, Buffer.alloc(blocks * bsize))).toThrow('ENOSPC');
    // With a database server, this disk is not the database's.
    if (!process.env.TEST_DATABASE_URL) {
      expect((await node.anonymous.get('/health/ready').expect(503)).body.detail).toBe("the database's disk is full");
      expect((await sensor.post('/transfer', pack).expect(503)).body.errorMessage).toMatch(
        "the database's disk is full",
      );
    }
    rmSync(filler);
    await node.anonymous.get('/health/ready').expect(200);
    await sensor.post('/transfer', pack).expect(201);
  });
});

describe("the operator's policy names what applied:", () => {
  const refusal = async (request) => (await request.expect(403)).body.code;

  test('who may post', async () => {
    const node = await startNode({ env: { WAYBILL_NOTARY_SUBMITTERS: ALICE.toUpperCase() } });
    await notarise(await node.as(ALICE, 'notary:public'), 'x').expect(200);
    expect(await refusal(notarise(await node.as(BOB, 'notary:public'), 'x'))).toBe('submitter');
  });

  test('the longest durability', async () => {
    const node = await startNode({ env: { ...ALL_IN_FILES, WAYBILL_NOTARY_LONGEST_MONTHS: '120' } });
    expect(await refusal(notarise(await node.as(ALICE, 'notary:public'), 'x'))).toBe('longest-durability');
    await expectNothingLeft(node);
  });

  test("each business's quota, also under concurrent posts", async () => {
    const node = await startNode({ env: { ...ALL_IN_FILES, WAYBILL_NOTARY_QUOTAS: `3000, ${BOB}=1KiB` } });
    const [alice, bob] = [await node.as(ALICE, 'notary:public'), await node.as(BOB, 'notary:public')];
    const replies = await Promise.all(
      Array.from({ length: 8 }, (_, index) => notarise(alice, Buffer.alloc(1000, index))),
    );
    expect(replies.map(({ body }) => body.code ?? 'stored').sort()).toEqual([
      ...Array(5).fill('quota'),
      ...Array(3).fill('stored'),
    ]);
    expect(await refusal(notarise(bob, patterned(1025)))).toBe('quota');
    await notarise(bob, patterned(1024)).expect(200);
    expect(storedFiles(node)).toHaveLength(4);
  });
});
