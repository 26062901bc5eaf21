import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { verify } from '../../src/evidence/index.js';
import { visit } from '../support/browser.js';
import { keyOf, publish } from '../support/evidence.js';
import { mockServer } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { startPair } from '../support/pair.js';
import { BODIES, BYTES, pulling, receiptsOf } from '../support/sharing.js';

describeWith(['chromium'], 'waybill/verify in a browser', () => {
  test('gives the verdicts that it gives on Node, under a policy that forbids eval', async () => {
    const pair = await startPair();
    const { fetch, asConsumer } = await pulling(pair, { dataset: await BODIES.http() });
    await fetch().expect(200);
    await asConsumer.command('completion').expect(200);
    const [{ docId, bytes: receipt }] = await receiptsOf(pair.consumer, asConsumer);
    await publish(pair.provider);
    const proof = (await pair.consumer.operator.get(`${asConsumer.path}/receipts/${docId}/proof`)).bytes;
    const key = Buffer.from(await keyOf(pair.provider));

    const program = `import { verify } from 'waybill/verify';
      const blob = async (name) => (await fetch(name)).blob();
      const bytes = async (name) => new Uint8Array(await (await blob(name)).arrayBuffer());
      const evidence = { receipt: await bytes('receipt'), proof: await bytes('proof'), key: await bytes('key') };
      const verdicts = [await verify({ ...evidence, file: await blob('genuine') }), await verify({ ...evidence, file: await blob('forged') })];
      document.body.appendChild(document.createElement('pre')).textContent = JSON.stringify(verdicts);`;
    const { outputFiles } = await build({
      stdin: { contents: program, resolveDir: '.' },
      bundle: true,
      format: 'esm',
      write: false,
    });
    const files = { receipt, proof, key, genuine: BYTES, forged: BYTES.subarray(1), 'main.js': outputFiles[0].text };
    const site = await mockServer(({ path }) => ({
      body: files[path.slice(1)] ?? '<!doctype html><body><script type="module" src="main.js"></script>',
      headers: {
        'content-type': path.endsWith('.js') ? 'text/javascript' : 'text/html',
        'content-security-policy': "default-src 'self'",
      },
    }));
    const { page, complaints } = await visit(site.url);
    const verdicts = JSON.parse(await page.locator('pre').textContent());
    expect(verdicts).toEqual([
      await verify({ ...files, file: files.genuine }),
      await verify({ ...files, file: files.forged }),
    ]);
    expect([verdicts[0].holds, verdicts[1].brokenLink, complaints]).toEqual([true, 'file', []]);
  });
});
