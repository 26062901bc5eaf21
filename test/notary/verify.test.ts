import { buffer } from 'node:stream/consumers';
import { readKey } from 'openpgp';
import { beforeAll, expect, test } from 'vitest';
import { contentOf, directoryBlock, fileBlock } from '../../src/evidence/blocks.js';
import { carOf } from '../../src/evidence/car.js';
import { NotaryKey } from '../../src/notary/gazette/notary-key.js';
import { DataFolder } from '../../src/platform/keys/data-folder.js';
import { keyOf, openCar, publish, saved } from '../support/evidence.js';
import { clockAt, NODE_ID, startNode, useNode, waybill } from '../support/node.js';
import { ALICE, BOB, docIdOf, notarise } from '../support/samples.js';
import { scratchFolder } from '../support/scratch.js';

const node = useNode({ clock: clockAt('2030-01-01T00:00:00Z') });
const otherKey = await NotaryKey.open(new DataFolder(scratchFolder()), NODE_ID);
let genuine;

beforeAll(async () => {
  const alice = await node.as(ALICE, 'notary:private');
  const docId = await docIdOf(notarise(alice, 'pay 100', { RESTRICT_LIST: [ALICE] }));
  await publish(node);
  genuine = { file: 'pay 100', proof: (await alice.get(`/private/${docId}/proof`)).bytes, key: await keyOf(node) };
  await node.stop();
});

function verify(changes, ...flags) {
  const { file, proof, key } = saved({ ...genuine, ...changes });
  return waybill(['verify', file, '--proof', proof, '--key', key, ...flags], {}, { cwd: scratchFolder() });
}

/** Changes bytes of the CAR file where they stand. */
const edited = (from, to) => ({ proof: Buffer.from(genuine.proof.toString('latin1').replace(from, to), 'latin1') });

/** Changes the object, and then every address above it, as a forger would. Only the signature is out of reach. */
async function forged(sign) {
  const { blocks, names, proof, header, rows } = openCar(genuine.proof);
  const file = (value) => fileBlock(Buffer.from(JSON.stringify(value)));
  const detail = file([{ ...rows[0], object: fileBlock(Buffer.from('pay 900')).cid.toString() }]);
  const head = file([{ ...header[0], hoc_detail: detail.cid.toString() }]);
  const statement = file({ ...proof, hoc_head: head.cid.toString() });
  const signature = fileBlock(
    sign ? Buffer.from(await sign(contentOf(statement.bytes))) : contentOf(blocks.get(names.get('proof.sig'))),
  );
  const root = directoryBlock([
    ['proof.json', statement],
    ['proof.sig', signature],
  ]);
  const all = [root, statement, signature, head, detail].map(({ cid, bytes }) => ({ cid: cid.toString(), bytes }));
  return { file: 'pay 900', proof: await buffer(carOf(root.cid.toString(), all)) };
}

test('a notarised file is verified with no node and no data folder: by whom, when and until when', async () => {
  const { code, stdout } = await verify({});
  expect(code).toBe(0);
  expect(stdout).toMatch(
    new RegExp(`notary +${NODE_ID}\n[^]*notarised +2030-01-01T00:00:00.000Z\n +kept until +2090-01-01T00:00:00.000Z`),
  );
});

test('a key that Windows saved serves as well', async () => {
  expect((await verify({ key: Buffer.from(`\ufeff${genuine.key.replaceAll('\n', '\r\n')}`, 'utf16le') })).code).toBe(0);
});

test.each([
  ['a changed object', 'object', () => ({ file: 'pay 900' })],
  ['a changed detail', 'detail', () => edited(/("object":"\w+","durability":")2090/, '$12089')],
  ['a changed header', 'header', () => edited('"ac_code":"3"', '"ac_code":"0"')],
  ['a changed proof', 'proof.json', () => edited('"sig_date": "2030', '"sig_date": "2020')],
  ['a changed signature', 'proof.sig', () => edited(/(SIGNATURE-----\n\n.{30})./, '$1*')],
  ['a chain rebuilt under the old signature', 'signature', () => forged()],
  ["a chain rebuilt under another key's signature", 'signature', () => forged((bytes) => otherKey.sign(bytes))],
  ["another notary's key", 'key', () => ({ key: otherKey.armoured })],
  ['a key that is none', 'key', () => ({ key: 'hello' })],
  ['a proof that is cut short', 'CAR file', () => ({ proof: genuine.proof.subarray(0, -10) })],
])('%s fails at the %s', async (_, link, change) => {
  expect(await verify(await change())).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining(`The broken link is the ${link}:`),
  });
});

test("the key's ids are shown, and its fingerprint can be pinned as gpg prints it", async () => {
  const fingerprint = (await readKey({ armoredKey: genuine.key })).getFingerprint();
  expect(await verify({}, '--fingerprint', fingerprint.toUpperCase().replace(/..../g, '$& '))).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(`key +${fingerprint}\n +key of +${NODE_ID}\n`),
  });
  expect(await verify({}, '--fingerprint', otherKey.key.getFingerprint())).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`key: its fingerprint is ${fingerprint}`),
  });
});

test('a node that signs under another id does not verify as that party, until its key bears that id too', async () => {
  const renamed = await startNode({ env: { WAYBILL_ID: ALICE } });
  const signed = async (file) => {
    const docId = await docIdOf(
      notarise(await renamed.as(ALICE, 'notary:public'), file, { NETWORK: renamed.env.WAYBILL_ID }),
    );
    await publish(renamed);
    return { file, proof: (await renamed.anonymous.get(`/public/${docId}/proof`)).bytes };
  };
  const [before, oldKey] = [await signed('as alice'), await keyOf(renamed)];
  await renamed.restart({ WAYBILL_ID: BOB });
  const after = await signed('as bob');

  const refused = {
    code: 1,
    stderr: expect.stringContaining(`it is the key of ${ALICE}, but the proof is signed as ${BOB}`),
  };
  expect(await verify({ ...after, key: oldKey })).toMatchObject(refused);
  const padded = await readKey({ armoredKey: oldKey });
  padded.users.push((await NotaryKey.open(new DataFolder(scratchFolder()), BOB)).key.users[0]);
  expect(await verify({ ...after, key: padded.armor() })).toMatchObject(refused);
  expect((await verify({ ...after, key: oldKey }, '--key-owner', BOB)).stdout).toMatch(
    `${BOB} by your word; the key itself names ${ALICE}`,
  );
  await renamed.logged('objection', /waybill rotate id/);
  expect(await waybill(['fsck'], renamed.env)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('waybill rotate id'),
  });

  expect((await waybill(['rotate', 'id'], renamed.env)).code).toBe(0);
  const key = await keyOf(renamed);
  for (const evidence of [before, after]) {
    expect((await verify({ ...evidence, key })).stdout).toMatch(`key of     ${BOB}, formerly ${ALICE}`);
  }
  expect((await waybill(['fsck'], renamed.env)).code).toBe(0);
});
