import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { describe, expect, onTestFinished, test } from 'vitest';
import { authority, startNode } from '../support/node.js';
import { measurement } from '../support/samples.js';
import { CSV, SENML, submitter } from '../support/submitting.js';
import { RELEASES } from './releases.js';

describe.each(RELEASES)("the client and the contract of $name, against today's node,", (release) => {
  test('read each reply about a numeric record, whatever form it came in', async () => {
    const node = await startNode();
    const { sensor, send } = await submitter(node);
    const { createClient, dataOf } = await import(join(release.root, 'dist/client/index.js'));
    const client = createClient({ url: node.url, ca: authority.certificate, token: sensor.token });
    onTestFinished(client.close);

    const ajv = new Ajv2020({ strict: false, validateFormats: false }).addSchema(
      JSON.parse(readFileSync(join(release.root, 'generated/transfer-data.json'))),
      'released',
    );
    const expectFits = (name, value) =>
      expect(ajv.validate(`released#/components/schemas/${name}`, value) || ajv.errorsText()).toBe(true);

    for (const body of [measurement({ timestamp: '2025-10-20T14:23:45.5Z' }), [{ n: 'a', v: 1, s: 2 }]]) {
      expectFits('Acceptance', await dataOf(client.POST('/transfer', { body })));
    }
    await send('[{"n":"/3/0/1","t":1750000000.123456789,"v":18446744073709551615}]').expect(201);
    await send('time;a\n2025-01-02 03:04:05,6;7,5', CSV).expect(201);
    expectFits('ResolvedPack', await dataOf(client.GET('/transfer', { headers: { accept: SENML } })));

    await send('[{"n":"b","vb":true},{"n":"c","s":3},{"n":"d","vs":"text"},{"n":"e","vd":"AA"}]').expect(201);
    const page = await dataOf(client.GET('/transfer'));
    expectFits('TransferRecordPage', page);
    expect(page.items).toHaveLength(6);
    for (const { transferId: id } of page.items) {
      expectFits('TransferRecord', await dataOf(client.GET('/transfer/{id}', { params: { path: { id } } })));
    }
  });
});
