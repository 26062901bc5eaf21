import { expect, test } from 'vitest';
import { startNode, waybill } from '../support/node.js';
import { ALL_IN_FILES, storedCopies, storedFiles } from '../support/objects.js';
import { ALICE, docIdOf, notarise, patterned } from '../support/samples.js';
import { eventually } from '../support/scratch.js';
import { runSql } from '../support/sql.js';

test('an object of up to 4,096 bytes needs no file, and is served as any other', async () => {
  const node = await startNode();
  const poster = await node.as(ALICE, 'notary:public');
  for (const [size, files] of [
    [0, 0],
    [4096, 0],
    [4097, 1],
  ]) {
    const content = patterned(size);
    const path = `/public/${await docIdOf(notarise(poster, content))}/`;
    expect([(await poster.get(path).expect(200)).bytes, storedFiles(node).length]).toEqual([content, files]);
    if (size > 0) {
      expect((await poster.get(path).set('range', 'bytes=5-9').expect(206)).bytes).toEqual(content.subarray(5, 10));
    }
  }
});

test('when the limit changes, objects stay readable, and one that is notarised again moves and leaves no copy', async () => {
  const node = await startNode({ env: ALL_IN_FILES });
  const poster = await node.as(ALICE, 'notary:public');
  const docId = await docIdOf(notarise(poster, 'small'));
  for (const [WAYBILL_SMALL_OBJECT_BYTES, files] of [
    ['5', 0],
    ['4', 1],
  ]) {
    await node.stop();
    await node.start({ WAYBILL_SMALL_OBJECT_BYTES });
    expect((await poster.get(`/public/${docId}/`).expect(200)).text).toBe('small');
    await notarise(poster, 'small').expect(200);
    await eventually(async () => expect([storedFiles(node).length, await storedCopies(node)]).toEqual([files, 1]));
  }
});

test('fsck names a small object that is damaged, and notarising it again repairs it', async () => {
  const node = await startNode();
  const poster = await node.as(ALICE, 'notary:public');
  const docId = await docIdOf(notarise(poster, 'small'));
  await runSql(node, "UPDATE notary_object SET content = X'736d346c6c'");
  expect(await waybill(['fsck'], node.env)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining(`${docId} is damaged`),
  });
  await notarise(poster, 'small').expect(200);
  expect(await waybill(['fsck'], node.env)).toMatchObject({ code: 0 });
});
