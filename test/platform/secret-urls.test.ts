import { describe, expect, test } from 'vitest';
import { Webhooks } from '../../src/dataspace/webhooks/webhooks.js';
import { Database } from '../../src/platform/database/database.js';
import { mockServer } from '../support/mock-server.js';
import { startNode } from '../support/node.js';
import { plant } from '../support/plant.js';
import { eventually } from '../support/scratch.js';

const TARGET = '/services/T01/s3cr3t%2Bpart?key=s3cr3t-value';

describe.each([
  [
    'webhooks',
    (node) =>
      node.get(Database).write((tx) => node.get(Webhooks).announce(tx, [{ type: 'transfer.started', data: {} }])),
  ],
  ['destinations', async (node) => (await plant(node)).submit()],
])('a secret in the URL of one of the %s', (list, cause) => {
  async function register(answer) {
    const [node, server] = [await startNode(), await mockServer(answer)];
    const { id } = (await node.operator.post(`/management/${list}`, { url: `${server.url}${TARGET}#s3cr3t` })).body;
    return { node, server, path: `/management/${list}/${id}`, reader: await node.as('auditor', 'management:read') };
  }

  test('reaches neither a reader nor the log, even if the server repeats it', async () => {
    const { node, server, path, reader } = await register(({ path }) => ({
      status: 403,
      body: `Cannot POST ${path}: s3cr3t+part is no key of these services`,
    }));
    await cause(node);
    await eventually(async () =>
      expect((await reader.get(path)).body).toMatchObject({
        url: `${server.url}/***?key=***`,
        backlog: { lastError: 'HTTP 403: Cannot POST ***?key=***: *** is no key of these services' },
      }),
    );
    for (const route of [`/management/${list}`, `${path}/backlog`, '/management/troubles']) {
      expect((await reader.get(route).expect(200)).text).not.toContain('s3cr3t');
    }
    expect(JSON.stringify(node.logs)).not.toContain('s3cr3t');
  });

  test('is kept when the URL is sent back as it was shown', async () => {
    const { node, server, path, reader } = await register();
    for (const client of [reader, node.operator]) {
      await node.operator.patch(path, { url: (await client.get(path)).body.url }).expect(200);
    }
    await cause(node);
    await eventually(() => expect(server.requests).toMatchObject([{ path: TARGET }]));
  });
});
