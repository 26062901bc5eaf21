import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { verify } from '../../src/evidence/index.js';
import { visit } from '../support/browser.js';
import { keyOf, publish, saved } from '../support/evidence.js';
import { delivery, evidenceMaker } from '../support/made-bundles.js';
import { mockServer } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { waybill } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { scratchFolder } from '../support/scratch.js';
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

  test('checks several files on the Verify page, and names those that fail or are not there', async () => {
    const { trust, chain, bundle } = await evidenceMaker();
    const sent = ['a', 'b', 'c'].map((name) => delivery(name, 1, { path: `may/${name}.csv` }));
    const files = saved({
      'a.csv': 'a',
      'b.csv': 'edited',
      key: trust.key,
      evidence: await bundle(await chain([sent])),
    });
    const out = scratchFolder();
    await waybill(['site', '--out', out], { WAYBILL_DATA_DIR: scratchFolder() });
    const { page, complaints } = await visit(`file://${out}/verify.html`);
    await page.locator('[name=file]').setInputFiles([files['a.csv'], files['b.csv']]);
    for (const name of ['evidence', 'key']) await page.locator(`[name=${name}]`).setInputFiles(files[name]);
    await page.getByRole('button', { name: 'Verify' }).click();
    expect(await page.locator('.verdict').innerText()).toMatch(
      /of 2 files, 1 is changed[^]*Changed\s+b.csv[^]*not there\s+may.c.csv[^]*a.csv: Sent as may.a.csv/,
    );
    expect(complaints).toEqual([]);
  });
});
