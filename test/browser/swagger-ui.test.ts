import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { visit } from '../support/browser.js';
import { mockServer } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { startNode, waybill } from '../support/node.js';
import { scratchFolder } from '../support/scratch.js';

function hosting(folder) {
  const types = { html: 'text/html', css: 'text/css', js: 'text/javascript; charset=utf-8' };
  return mockServer(({ path }) => {
    const file = path.replace('/some/path/', '').replace(/\?.*/, '');
    return {
      body: readFileSync(join(folder, file)),
      headers: { 'content-type': types[file.split('.').at(-1)] ?? 'text/plain' },
    };
  });
}

describeWith(['chromium'], 'Swagger UI', () => {
  test('takes a token once, and sends one request of each binding with "Try it out"', async () => {
    const node = await startNode();
    const { page, complaints } = await visit(node.url);
    await page.getByRole('button', { name: 'Authorize', exact: true }).click();
    const scheme = page.locator('.auth-container', { has: page.locator('code', { hasText: /^token$/ }) });
    await scheme
      .locator('input')
      .fill(await node.token('urn:unregistered:example::partner', 'measurements', 'notary:public', 'management'));
    await scheme.getByRole('button', { name: 'Apply credentials' }).click();
    await page.locator('.close-modal').click();

    async function tryOut(document, operationId, prepare) {
      await page.getByLabel('Select a definition').selectOption({ label: document });
      const operation = page.locator(`.opblock[id$="-${operationId}"]`);
      await operation.locator('.opblock-summary-control').click();
      await operation.getByRole('button', { name: 'Try it out' }).click();
      await prepare?.(operation);
      await operation.getByRole('button', { name: 'Execute' }).click();
      const reply = operation.locator('.live-responses-table tbody');
      return [
        await reply.locator('.response-col_status').innerText(),
        JSON.parse(await reply.locator('.highlight-code pre').innerText()),
      ];
    }
    const chooseFile = (operation) =>
      operation
        .locator('input[type=file]')
        .setInputFiles({ name: 'hello.txt', mimeType: 'text/plain', buffer: Buffer.from('hello world\n') });

    expect(await tryOut('TransferData', 'submitTransfer')).toMatchObject(['201', { status: 'accepted' }]);
    expect(await tryOut('Notary', 'notarisePublic', chooseFile)).toEqual([
      '200',
      { DOC_ID: 'QmT78zSuBmuS4z925WZfrqQ1qHaJ56DQaTfyMUF7F8ff5o' },
    ]);
    expect(await tryOut('Management', 'createAgreement')).toMatchObject(['201', { id: 'first-agreement' }]);
    expect(await tryOut('Transfers', 'requestTransfer')).toMatchObject(['201', { state: 'REQUESTED' }]);
    expect(complaints).toEqual([]);
  });

  test('works as a static site below any path, without the management API if asked', async () => {
    const out = scratchFolder();
    await waybill(['site', '--out', out]);
    await waybill(['site', '--out', out, '--no-management', '--server', 'https://gateway.example']);
    expect(existsSync(join(out, 'openapi/management.json'))).toBe(false);
    const host = await hosting(out);

    const { page, complaints } = await visit(`${host.url}/some/path/index.html`);
    await page.locator('.opblock[id$="-submitTransfer"]').waitFor();
    expect(await page.getByLabel('Select a definition').locator('option').allInnerTexts()).toEqual([
      'TransferData',
      'Catalog',
      'Negotiations',
      'Transfers',
      'Credentials',
      'Notary',
      'Data plane',
      'Joining',
    ]);
    expect([await page.locator('.servers select').inputValue(), complaints]).toEqual(['https://gateway.example', []]);
  });

  test("a partner's first page leads to the SDKs, the verifier and samples, and can call a node that allows it", async () => {
    const out = scratchFolder();
    const host = await hosting(out);
    const node = await startNode({ env: { WAYBILL_CORS_ORIGINS: host.url } });
    mkdirSync(join(out, 'sdks/python'), { recursive: true });
    writeFileSync(join(out, 'sdks/python/acme.whl'), '');
    const readme = '```sh\npip install acme.whl\n```\n\n```python\nimport acme\n```\n\n```python\nmore()\n```\n';
    writeFileSync(join(out, 'sdks/python/README.md'), readme);
    await waybill(['site', '--out', out, '--no-management', '--server', node.url, '--id', 'did:web:acme']);

    const { page } = await visit(`${host.url}/some/path/index.html`);
    const links = await page
      .locator('.welcome a[href^="./"]')
      .evaluateAll((all) => all.map((a) => a.getAttribute('href')));
    expect(links).toEqual(['./verify.html', './sdks/python/README.md', './sdks/python/acme.whl']);
    const programs = page.locator('.welcome details', { hasText: 'acme.whl' }).locator('pre');
    expect(await programs.allTextContents()).toEqual(['pip install acme.whl\n', 'import acme\n']);
    expect(await page.locator('.welcome').innerText()).toContain('its id is did:web:acme');
    await page.getByRole('link', { name: 'notarise a file' }).click();
    const operation = page.locator('.opblock[id$="-searchPrivate"]');
    await operation.locator('.opblock-summary-control').click();
    await operation.locator('.sample').getByText('Python').click();
    expect(await operation.locator('.sample pre:visible').innerText()).toContain('in waybill.search_private():');

    await operation.getByRole('button', { name: 'Try it out' }).click();
    await operation.getByRole('button', { name: 'Execute' }).click();
    expect(await operation.locator('.live-responses-table tbody .response-col_status').innerText()).toBe('401');
  });
});
