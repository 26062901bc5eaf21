import { existsSync, mkdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { verifyProof } from '../../src/evidence/verify-proof.js';
import { transferWith } from '../support/dsp-peer.js';
import { keyOf, publish } from '../support/evidence.js';
import { startNode, waybill } from '../support/node.js';
import { ALL_IN_FILES, storedFiles } from '../support/objects.js';
import { plant } from '../support/plant.js';
import { ALICE, docIdOf, notarise } from '../support/samples.js';
import { scratchFolder } from '../support/scratch.js';
import { runSql } from '../support/sql.js';

describe('fsck', () => {
  async function notary() {
    const node = await startNode({ env: ALL_IN_FILES });
    const poster = await node.as(ALICE, 'notary:public');
    const docIds = {};
    for (const content of ['kept', 'damaged', 'missing']) {
      docIds[content] = await docIdOf(notarise(poster, content));
      await publish(node);
    }
    const fileOf = (content) => storedFiles(node).find((path) => readFileSync(path, 'utf8') === content);
    return { node, poster, docIds, fileOf, fsck: (...flags) => waybill(['fsck', ...flags], node.env) };
  }

  test('names the objects that are missing or damaged, and notarising them again repairs them', async () => {
    const { poster, docIds, fileOf, fsck } = await notary();
    writeFileSync(fileOf('damaged'), 'dam4ged');
    rmSync(fileOf('missing'));
    const { code, stdout } = await fsck();
    expect(code).toBe(1);
    expect(stdout).toContain(`object ${docIds.damaged} is damaged`);
    expect(stdout).toContain(`object ${docIds.missing} is missing`);
    expect(stdout).not.toContain(docIds.kept);

    for (const content of ['damaged', 'missing']) await notarise(poster, content).expect(200);
    expect(await fsck()).toMatchObject({ code: 0, stdout: 'Objects: 3 (18 bytes). Gazettes: 3. All is intact.\n' });
  });

  test.each([
    [
      'a lost detail',
      'DELETE FROM gazette_block WHERE gazette = 2 AND parent IS NOT NULL',
      /gazette 2 .* detail: Qm\w+ is missing/,
    ],
    [
      'a changed block',
      "UPDATE gazette_block SET bytes = X'00' WHERE cid IN (SELECT proofId FROM gazette WHERE number = 3)",
      /gazette 3 .* proof.json: its content/,
    ],
    ['a lost gazette', 'DELETE FROM gazette WHERE number = 2', /gazette 3 .* chain: gazette 2 is missing/],
  ])('finds %s in the chain', async (_, sql, fault) => {
    const { node, fsck } = await notary();
    await runSql(node, sql);
    expect(await fsck()).toMatchObject({ code: 1, stdout: expect.stringMatching(fault) });
  });

  test('tells an object that 0.1.0 misaddressed from a damaged one, says what to do, and still serves it', async () => {
    const { node, poster, docIds, fileOf, fsck } = await notary();
    const [size, trueAddress] = [2 ** 31, 'QmTbKT35oQzKgR34LUHaPdtrFrphjxiQJLrz6QMyU4kQNC'];
    const file = fileOf('damaged');
    writeFileSync(file, '');
    truncateSync(file, size);
    const sql = (text) => runSql(node, text);
    await sql(`UPDATE notarisation SET size = ${size} WHERE id = 2`);
    expect((await fsck()).stdout).toContain(`object ${docIds.damaged} is damaged`);

    await sql("INSERT INTO counter VALUES ('notarisation by 0.1.0', 2)");
    expect(await fsck()).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(`${docIds.damaged} got a wrong address .* ${trueAddress}.* notarise them again`),
    });
    await poster.get(`/public/${docIds.damaged}/`).set('range', 'bytes=-4').expect(206);
  });

  test('removes an old stray only when asked, and never a file that is not its own', async () => {
    const { node, fileOf, fsck } = await notary();
    const [stray, foreign] = [
      join(node.dataDir, 'objects/010000/01000000-0000-7000-8000-000000000000'),
      join(dirname(fileOf('kept')), 'notes.txt'),
    ];
    mkdirSync(dirname(stray));
    for (const path of [stray, foreign]) writeFileSync(path, 'x');
    expect(await fsck()).toMatchObject({ code: 0, stdout: expect.stringContaining('--remove-strays: 1.') });
    expect(existsSync(stray)).toBe(true);
    await fsck('--remove-strays');
    expect([existsSync(stray), storedFiles(node).length]).toEqual([false, 4]);
  });
});

test('a backup taken under load restores to a node that passes fsck and verifies its old proofs', async () => {
  const node = await startNode({ spawned: true, env: { WAYBILL_DATABASE_URL: '', WAYBILL_GAZETTE_SECONDS: '0.2' } });
  const [poster, { sensor, submit }] = [await node.as(ALICE, 'notary:public'), await plant(node)];
  const [docId, measurementId, transfer] = [
    await docIdOf(notarise(poster, 'old')),
    await submit(),
    await transferWith(node, 'provider'),
  ];
  await publish(node);
  const [key, oldProof] = [await keyOf(node), (await poster.get(`/public/${docId}/proof`)).bytes];

  let loading = true;
  // Some contents come again and again, so that their files are replaced while they are being copied.
  const load = [
    () => submit(),
    (n) => notarise(poster, `new ${n}`).expect(200),
    (n) => notarise(poster, `again ${n % 5} `.repeat(1000)).expect(200),
  ].map(async (step) => {
    for (let n = 0; loading && n < 20_000; n++) await step(n);
  });
  const target = join(scratchFolder(), 'copy');
  expect((await waybill(['backup', target], node.env)).code).toBe(0);
  loading = false;
  await Promise.all(load);
  expect((await waybill(['backup', target], node.env)).stderr).toMatch('is not empty');

  await node.kill();
  rmSync(node.dataDir, { recursive: true });
  await node.start({ WAYBILL_DATA_DIR: target });
  expect(await waybill(['fsck'], node.env)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^Objects: \d\d+ .*intact/),
  });
  expect((await poster.get(`/public/${docId}/proof`)).bytes).toEqual(oldProof);
  await verifyProof(docId, oldProof, await keyOf(node));
  expect(await keyOf(node)).toBe(key);
  await transfer.bringTo('STARTED');
  await sensor.get(`/transfer/${measurementId}`).expect(200);
});

test('backup and fsck do not migrate the database of an earlier release', async () => {
  const node = await startNode({ env: { WAYBILL_DATABASE_URL: '' } });
  await runSql(node, "DELETE FROM migrations WHERE name LIKE 'DataPlane%'");
  for (const args of [['backup', join(scratchFolder(), 'copy')], ['fsck']]) {
    expect(await waybill(args, node.env)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('earlier release'),
    });
  }
});
