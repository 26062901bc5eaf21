import supertest from 'supertest';
import { expect, test } from 'vitest';
import { visit } from '../support/browser.js';
import { saved } from '../support/evidence.js';
import { describeWith } from '../support/needs.js';
import { authority, startNode, waybill } from '../support/node.js';
import { didNode } from '../support/participant.js';
import { scratchFolder } from '../support/scratch.js';
import { operatorOf, PAGES, userAt } from './browsing.js';
import { busyNode, MARKUP } from './busy-node.js';

const FORMS = [
  ['', 'Accept their terms…'],
  [
    'datasets',
    'Publish a dataset',
    { Kind: { label: 'A bucket' }, 'For whom': { label: 'Only those that I name or invite' } },
  ],
  ['partners', 'Invite a partner'],
  ['feeds', 'Change', { Units: '', User: '' }],
  ['notary', 'Notarise a file', { 'Who may read it': { label: 'Anyone' } }],
  ['agreements', 'Evidence…'],
];
const T = 1_760_000_000;

test('the console is served under a strict policy, behind a path too, unless it is turned off', async () => {
  const node = await startNode({ env: { WAYBILL_PUBLIC_URL: 'https://gateway.example/waybill' } });
  const get = (path) => supertest(node.url).get(path).ca(authority.certificate);
  const { headers } = await get('/console/').expect(200).expect('content-type', /html/);
  expect(headers['content-security-policy']).toMatch(
    /^default-src 'none'; script-src 'self'; style-src 'self';.* connect-src 'self'$/,
  );
  await get('/console').expect('location', '/waybill/console/');
  await get('/console/../package.json').expect(404);
  await node.restart({ WAYBILL_CONSOLE: 'off' });
  for (const path of ['', 'main.js', 'sign-in.json']) await get(`/console/${path}`).expect(404);
});

describeWith(['chromium'], 'the console', () => {
  test("shows each page accessibly, in light and dark and at a phone's width, and others' text as text", async () => {
    const { node, details } = await busyNode();
    const user = await operatorOf(node);
    for (const [colorScheme, width] of [
      ['light', 1280],
      ['dark', 360],
    ]) {
      await user.page.emulateMedia({ colorScheme });
      await user.page.setViewportSize({ width, height: 800 });
      for (const address of [...details, ...PAGES]) {
        await user.goTo(address);
        if (/^(measurements|datasets|negotiations\/|transfers\/|$)/.test(address)) await user.sees(MARKUP.slice(0, 28));
        await user.expectAccessible(`${address} in ${colorScheme}`);
        expect(await user.main.locator('img').count()).toBe(0);
      }
      for (const [address, opener, values = {}] of FORMS) {
        await user.goTo(address);
        await user.press(opener);
        await user.fill(user.dialog, values);
        await user.expectAccessible(`${opener} in ${colorScheme}`);
        await user.page.keyboard.press('Escape');
      }
    }
    expect(user.complaints).toEqual([]);
  });

  test('names what needs attention with its remedy, and offers no action to someone who may only look', async () => {
    const { node, details, negotiation } = await busyNode();
    const link = (await waybill(['console', '--read-only'], node.env)).stdout.replace(
      /.*\/console/,
      `${node.url}/console`,
    );
    const onlooker = userAt(await visit(link));
    await onlooker.sees('is disputed');
    const buttons = new Set();
    for (const address of [...details, ...PAGES]) {
      await onlooker.goTo(address);
      for (const name of await onlooker.main.locator('button').allTextContents()) buttons.add(name);
    }
    const reading =
      /^(Download the evidence|Evidence…|Copy link|Proof|Previous|Next|Choose a folder|Export CSV|Save the .*|Verify|Zoom .*|Earlier|Later|All)$/;
    expect([[...buttons].filter((name) => !reading.test(name)), onlooker.complaints]).toEqual([[], []]);

    const user = await operatorOf(node);
    const concerns = user.main.getByRole('listitem');
    for (const [text, remedy] of [
      ['is disputed', 'Open'],
      ['not reaching a destination', 'Try now'],
      ['not reaching a webhook', 'Try now'],
      ['waits for your decision', 'Accept their terms…'],
      ['A feed is in trouble: plant/#', 'Open'],
      ['MembershipCredential ends on', 'Renew'],
    ]) {
      await concerns.filter({ hasText: text }).getByText(remedy, { exact: true }).waitFor();
    }
    await user.submit('Refuse', { Reason: 'Not this year' }, 'Refuse');
    expect((await negotiation.asConsumer.reaches('TERMINATED')).history.at(-1).reason).toEqual(['Not this year']);
    await user.press('Dismiss');
    await expect.poll(() => concerns.count(), { timeout: 30_000 }).toBe(4);
  });

  test('takes the token out of the address, and says what to do when empty, loading, failed or signed out', async () => {
    const node = await didNode();
    const user = await operatorOf(node);
    expect([user.page.url(), await user.page.evaluate('navigation.entries().map(({ url }) => url).join()')]).toEqual(
      Array(2).fill(`${node.url}/console/#/`),
    );
    for (const address of PAGES.filter((name) => name !== 'verify')) {
      await user.goTo(address);
      expect(await user.main.locator('.empty').last().textContent(), address).toMatch(/\. .{15,}/);
    }

    await user.page.route('**/management/webhooks*', () => undefined);
    await user.open('Webhooks');
    await user.sees('Loading. If this lasts, check that the node runs.');
    await node.stop();
    await user.open('Partners');
    await user.sees('The node does not answer.');
    await user.expectAccessible('a failure');
    await node.start();
    await user.sees('There is none yet');

    await node.operator
      .post('/management/revocations', { token: await user.page.evaluate('Object.values(sessionStorage)[0]') })
      .expect(201);
    await user.sees('It may have expired. Sign in again.');
    await user.expectAccessible('signed out');
    await user.fill(user.main, { 'Link or token': await node.token('sensor', 'measurements') });
    await user.press('Sign in');
    await user.sees('lacks the scope management');
    await user.fill(user.main, { 'Link or token': ` Bearer ${node.operator.token} ` });
    await user.press('Sign in');
    await user.sees('There is none yet');
  });

  test('works by keyboard, and keeps what was typed when the node refuses it', async () => {
    const node = await startNode();
    const user = await operatorOf(node);
    const { keyboard } = user.page;
    const focused = () => user.page.evaluate('document.activeElement.textContent');
    for (let presses = 0; presses < 30 && (await focused()) !== 'Webhooks'; presses++) {
      await keyboard.press('Shift+Tab');
    }
    await keyboard.press('Enter');
    await expect.poll(() => user.page.evaluate('document.activeElement.outerHTML')).toMatch(/^<h1.*Webhooks/);
    await keyboard.press('Tab');
    await keyboard.press('Enter');
    await user.dialog.waitFor();
    await keyboard.type('ftp://localhost:1/');
    await keyboard.press('Enter');
    await user.sees('must be a URL that begins with');
    for (const key of ['Home', 'Delete', 'h', 't', 'Enter']) await keyboard.press(key);
    await user.dialog.getByText('secret of http://localhost:1/').waitFor();
    await expect.poll(focused).toBe('Copy the secret');
    await keyboard.press('Escape');
    await user.dialog.waitFor({ state: 'detached' });
    expect(await focused()).toBe('Add a webhook');
    expect((await node.operator.get('/management/webhooks')).body.items).toMatchObject([
      { url: 'http://localhost:1/' },
    ]);
  });

  test("shows how a file is read before it stores it, asks in the form's words, and takes the import back", async () => {
    const user = await operatorOf(await startNode());
    const { file } = saved({
      file: 'Time (UTC),room,t [K],note\n2025-04-03 10:00,hall,1,x\n2025-04-03 10:00,loft,2,x',
    });
    await user.open('Imports');
    await user.press('Import CSV');
    await user.dialog.getByLabel('Time zone').fill('Asia/Tokyo');
    await user.dialog.getByLabel('CSV file').setInputFiles(file);
    await user.sees('if it names the series, use “Columns that name the series: room”');
    await user.dialog.getByLabel('Columns that name the series').fill('room');
    await user.page.keyboard.press('Tab');
    await user.sees('Kept as text: "note"');
    expect(await user.dialog.getByRole('row').last().getByRole('cell').allTextContents()).toEqual([
      'loft',
      't',
      'K',
      '1',
      '2025-04-03 10:00:00',
      '2025-04-03 10:00:00',
      '2',
    ]);
    await user.dialog.getByRole('button', { name: 'Import' }).click();
    await user.sees('Stored 2 measurements.');
    await user.submit('Take back', {}, 'Take back');
    await user.sees('Measurements removed in all: 2.');
    await user.open('Sensors');
    await user.sees('No sensor has reported yet.');
  });

  test('zooms a plot by dragging and by its buttons, and exports a CSV file that imports again', async () => {
    const node = await startNode();
    const readings = Array.from({ length: 2500 }, (_, second) => ({
      sensorId: 'ü',
      measurementType: 'x',
      unit: 'W',
      timestamp: T + second,
      value: second === 2400 ? 999 : 1,
    }));
    await (await node.as('operator', 'measurements')).post('/transfer', readings).expect(201);
    const user = await operatorOf(node);
    await user.open('Sensors');
    const { path } = await user.save('Export CSV');
    await user.submit('Import CSV', { 'CSV file': [path] }, 'Import');
    await user.sees('Stored 0 measurements. Already there: 2500.');

    await user.follow('ü');
    const figures = () => user.main.getByRole('definition').allTextContents();
    await expect.poll(figures, { timeout: 30_000 }).toEqual(['2,500', '1', '999']);
    await user.press('Zoom in');
    await expect.poll(figures, { timeout: 30_000 }).toEqual([expect.stringMatching(/^1,2[45]\d$/), '1', '1']);
    const zoomed = await figures();
    await user.page.reload();
    await expect.poll(figures, { timeout: 30_000 }).toEqual(zoomed);
    const { x, y, width } = await user.main.locator('.u-over').boundingBox();
    await user.page.mouse.move(x + width * 0.1, y + 50);
    await user.page.mouse.down();
    await user.page.mouse.move(x + width * 0.3, y + 50, { steps: 3 });
    await user.page.mouse.up();
    await expect.poll(async () => Math.round((await figures())[0] / 50), { timeout: 30_000 }).toBe(5);
    await user.page.goBack();
    await expect.poll(figures, { timeout: 30_000 }).toEqual(zoomed);
  });

  test('notarises a dropped file, and its proof verifies in the page that works from disk', async () => {
    const node = await startNode();
    const user = await operatorOf(node);
    await user.open('Notary');
    await user.press('Notarise a file');
    const dataTransfer = await user.page.evaluateHandle(`(() => {
      const dropped = new DataTransfer();
      dropped.items.add(new File([new Uint8Array(9e6).fill(7)], 'Prüfbericht.bin'));
      return dropped;
    })()`);
    await user.dialog.getByText('Drop it here').dispatchEvent('drop', { dataTransfer });
    await user.dialog.getByRole('button', { name: 'Notarise' }).click();
    await user.sees('Waits for a gazette');
    await user.press('Publish a gazette now');
    await user.fill(user.main, { 'Search by name or address': 'bericht' });
    const [proof, key] = [await user.save('Proof'), await user.save('Save the notary key')];

    const files = saved({ genuine: Buffer.alloc(9e6, 7), changed: Buffer.alloc(9e6, 8) });
    const out = scratchFolder();
    await waybill(['site', '--out', out], node.env);
    await node.stop();
    const auditor = userAt(await visit(`file://${out}/verify.html`));
    const requests = [];
    auditor.page.on('request', (request) => requests.push(request.url()));
    for (const [file, evidence, verdict] of [
      [files.genuine, proof.path, 'Verified: the file was notarised.'],
      [files.changed, proof.path, 'Not verified. The broken link is the object'],
      [files.genuine, key.path, 'Not verified. The broken link is the bundle'],
    ]) {
      await auditor.fill(auditor.main, { File: [file], Evidence: [evidence], 'Provider’s key': [key.path] });
      await auditor.press('Verify');
      await auditor.sees(verdict);
    }
    await auditor.expectAccessible('the page alone');
    expect([requests, auditor.complaints]).toEqual([[], []]);
  });
});
