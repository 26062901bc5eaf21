import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Waybill } from '../../dist/client/index.js';
import { Addresser } from '../../dist/evidence/addresser.js';
import { startNode } from '../live-node.js';
import { cleanFolder } from '../programs.js';

/** Each size at which the tree of a content address changes its shape. */
const EDGES = [0, 1, 2 ** 18, 2 ** 18 + 1, 174 * 2 ** 18, 174 * 2 ** 18 + 1];

/** A provider with a report, measurements and a file of 500 MB, and a consumer that has joined it. */
export async function startPair() {
  const folder = cleanFolder();
  const megabyte = randomBytes(1e6);
  for (let count = 0; count < 500; count++) appendFileSync(join(folder, 'large.bin'), megabyte);
  writeFileSync(join(folder, 'small ü.txt'), 'small');

  const provider = await startNode({
    WAYBILL_ID: 'urn:unregistered:example::provider',
    WAYBILL_FOLDERS: resolve(folder),
  });
  const consumer = await startNode({ WAYBILL_ID: 'urn:unregistered:example::consumer' }, { sibling: provider });
  const tokenOf = (node) => node.token('operator', 'management', 'measurements', 'notary:public');
  const connect = async (node) =>
    new Waybill({ url: node.url, ca: readFileSync(node.caFile), token: await tokenOf(node) });
  const [asProvider, asConsumer] = [await connect(provider), await connect(consumer)];
  const { code } = await asProvider.createInvitation({ partnerId: consumer.id });
  await asConsumer.createJoin({ code });

  const report = randomBytes(700_000);
  const { DOC_ID: docId } = await asProvider.notarisePublic({
    object: new File([report], 'report.pdf', { type: 'application/pdf' }),
    parameters: { DURABILITY: '2090-01-01T00:00:00Z', NETWORK: provider.id, AC_CODE: '0', RESTRICT_LIST: [] },
  });
  await asProvider.submitCsv('time,boiler [Cel]\n2025-01-01 12:00:00,1\n2025-01-02 12:00:00,2\n');
  const sources = {
    report: { kind: 'object', docId },
    readings: { kind: 'measurements' },
    large: { kind: 'folder', path: folder, settleSeconds: 0 },
  };
  for (const [id, source] of Object.entries(sources)) {
    const offers = [{ id: `${id}-for-use`, consumers: [consumer.id] }];
    await asProvider.createDataset({ id, source, formats: ['HttpData-PULL'], offers });
  }

  const addresses = EDGES.map((size) => [size, new Addresser().update(new Uint8Array(size)).digest()]);
  return {
    provider,
    consumer,
    env: {
      NODE_URL: consumer.url,
      PARTNER_URL: provider.url,
      TOKEN: await tokenOf(consumer),
      ADDRESSES_OF_ZEROS: JSON.stringify(addresses),
    },
    /** The command is a second opinion on what the SDK has saved. */
    async assertIsReport(file) {
      assert.ok(readFileSync(file).equals(report));
      assert.match(await consumer.waybill('verify', file, '--evidence', `${file}.evidence.json`), /^Verified/);
    },
  };
}
