import { gzipSync } from 'node:zlib';
import { encode } from 'cborg';
import { expect, test } from 'vitest';
import { saved } from '../support/evidence.js';
import { useNode, waybill } from '../support/node.js';
import { CBOR, CSV, SENML, submitter } from '../support/submitting.js';

const node = useNode();

const T = 1_760_000_000;
const times = (length, make) => Array.from({ length }, (_, index) => make(index));

/** A thousand sensors in each row, and four columns of text. */
function wideFile(rows, remark) {
  const header = ['time', ...times(1000, (index) => `s${index}`), 'a', 'b', 'c', 'd'];
  const row = (index) => [T + index, ...times(1000, () => 1), ...times(4, () => remark)];
  return [header, ...times(rows, row)].join('\n');
}

const WIDE = wideFile(10, '温'.repeat(4000));
const long = { bn: 'n'.repeat(255), bu: '温'.repeat(255), bct: '温'.repeat(255), bt: T };

test.each([
  ['remarks that a thousand sensors share', () => WIDE, CSV, {}],
  ['such remarks, compressed', () => gzipSync(WIDE), CSV, { 'content-encoding': 'gzip' }],
  ['such remarks, from a lenient caller', () => WIDE, CSV, { prefer: 'handling=lenient, duplicates=skip' }],
  ['long base fields', () => JSON.stringify([long, ...times(9999, () => ({ vd: 'AA' }))]), SENML, {}],
  ['texts that grow when escaped', () => encode(times(400, () => ({ n: 'a', vs: '\x01'.repeat(16_000) }))), CBOR, {}],
])(
  'an input that would become too large through %s is refused whole, with the cause',
  async (_, body, type, headers) => {
    const { send, senml } = await submitter(node);
    const { body: refusal } = await send(body(), type).set(headers).expect(413);
    expect(refusal.errorMessage).toMatch(/more than 16777216 bytes.*metadata/);
    expect(await senml()).toEqual([]);
  },
);

test('a file whose shared remarks stay within the limit is stored', async () => {
  const { send } = await submitter(node);
  expect((await send(wideFile(10, 'x'.repeat(100)), CSV).expect(201)).body).toHaveLength(10_000);
});

test('remarks that are too long refuse their row once, and not once for each sensor', async () => {
  const { send } = await submitter(node);
  const { body } = await send(wideFile(2, 'x'.repeat(30_000)), CSV)
    .set('prefer', 'handling=lenient')
    .expect(201);
  expect(body.refused.map(({ errorMessage }) => errorMessage)).toEqual(
    [2, 3].map((line) => `line ${line}: metadata.a is longer than 4096 characters`),
  );
});

test('duplicates are found among any number of records of one time', async () => {
  const { send } = await submitter(node);
  const pack = (count) => JSON.stringify(times(count, (v) => ({ n: 'a', v, t: T + Math.floor(v / 2500) })));
  await send(pack(3600), SENML).expect(201);
  const { body } = await send(pack(3610), SENML).set('prefer', 'duplicates=skip').expect(201);
  expect([body.duplicates, body.accepted.length]).toEqual([3600, 10]);
});

test('an import is held to what the whole file becomes, unless the operator allows more', async () => {
  const { file } = saved({ file: wideFile(2, 'x'.repeat(2500)) });
  const importing = (...flags) => waybill(['import', file, '--system', 'wide', '--node', node.url, ...flags], node.env);
  expect(await importing()).toMatchObject({ code: 1, stderr: expect.stringMatching(/metadata.*--max-expansion/) });
  expect((await node.operator.get('/management/measurements?system=wide')).body.items).toEqual([]);
  expect((await importing('--max-expansion', '1000')).stdout).toMatch(/Stored 2,?000 measurements/);
});
