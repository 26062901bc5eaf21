import { expect, test } from 'vitest';
import { keyOf, publish, saved } from '../support/evidence.js';
import { describeWith } from '../support/needs.js';
import { startNode } from '../support/node.js';
import { didNode } from '../support/participant.js';
import { ALICE, docIdOf, notarise } from '../support/samples.js';
import { scratchFolder } from '../support/scratch.js';
import { operatorOf } from './browsing.js';

async function drop(user, label, ...texts) {
  const dataTransfer = await user.page.evaluateHandle((contents) => {
    const dropped = new globalThis.DataTransfer();
    for (const text of contents) dropped.items.add(new File([text], `${text}.txt`));
    return dropped;
  }, texts);
  const field = user.main.getByLabel(label, { exact: true });
  await field.locator('..').dispatchEvent('drop', { dataTransfer });
  return field.evaluate(({ files }) => [...files].map(({ name }) => name));
}

async function send(user, [page, opener, values, button]) {
  await user.open(page);
  await user.press(opener);
  await user.fill(user.dialog, values);
  await user.dialog.getByRole('button', { name: button, exact: true }).click();
}

const notarising = (content) => ['Notary', 'Notarise a file', { File: [saved({ content }).content] }, 'Notarise'];
const ADDING = ['Webhooks', 'Add a webhook', { URL: 'http://localhost:1/' }, 'Add'];
const countAt = async (node, list) => (await node.operator.get(`/management/${list}`).expect(200)).body.items.length;
const onPosts = (user, handle) =>
  user.page.route('**/*', (route) => (route.request().method() === 'POST' ? handle(route) : route.continue()));

const LEAVING = {
  Cancel: (user) => user.dialog.getByRole('button', { name: 'Cancel' }).click(),
  Escape: (user) => user.page.keyboard.press('Escape'),
  Back: (user) => user.page.goBack(),
};

async function auditing() {
  const node = await startNode();
  const docId = await docIdOf(notarise(await node.as(ALICE, 'notary:public'), Buffer.from('genuine')));
  await publish(node);
  const proof = (await node.anonymous.get(`/public/${docId}/proof`)).bytes;
  const files = saved({ proof, key: await keyOf(node), stamp: '0', bundle: '{}' });
  const user = await operatorOf(node);
  await user.open('Verify');
  await user.fill(user.main, { Evidence: [files.proof], 'Provider’s key': [files.key] });
  await drop(user, 'File', 'genuine');
  return { user, files };
}

describeWith(['chromium'], 'the console', () => {
  test('refuses several files or a folder in each drop zone that reads one, and keeps no verdict or earlier file', async () => {
    const { user } = await auditing();
    await user.press('Verify');
    await user.sees('Verified: the file was notarised.');
    for (const label of ['Provider’s key', 'Time authority']) {
      expect(await drop(user, label, 'genuine', 'forged'), label).toEqual([]);
    }
    await user.press('Verify');
    expect(await user.page.getByText('Verified').count()).toBe(0);
    expect(await drop(user, 'Consumer’s keys', 'one', 'two')).toHaveLength(2);
    await user.drop('Its notary’s .asc file.', scratchFolder());
    await user.sees('A folder was dropped.');

    const operator = await operatorOf(await didNode());
    for (const [page, opener, label] of [
      ['Notary', 'Notarise a file', 'File'],
      ['Imports', 'Import CSV', 'CSV file'],
      ['Credentials', 'Import a credential', 'Credential'],
    ]) {
      await operator.open(page);
      await operator.press(opener);
      expect(await drop(operator, label, 'one', 'two'), label).toEqual([]);
      await operator.sees('2 files were dropped. Drop one file at a time.');
      expect(await drop(operator, label, 'one')).toEqual(['one.txt']);
      await operator.dialog.getByRole('alert').waitFor({ state: 'detached' });
      await LEAVING.Cancel(operator);
    }
  });

  test('gives no verdict beside a file that it has not read', async () => {
    const { user, files } = await auditing();
    await user.page.evaluate(`{
      const [read, held] = [Blob.prototype.arrayBuffer, new Promise((resolve) => (globalThis.goOn = resolve))];
      Blob.prototype.arrayBuffer = function () { return held.then(() => read.call(this)); };
    }`);
    await user.press('Verify');
    await user.sees('Reading');
    expect(await drop(user, 'File', 'forged')).toEqual(['genuine.txt']);
    await user.page.evaluate('goOn()');
    await user.sees('Verified: the file was notarised.');

    await drop(user, 'Consumer’s keys', 'a key');
    await user.press('Verify');
    await user.sees('a proof holds nothing that the consumer has signed');
    await user.fill(user.main, { Evidence: [files.bundle, files.stamp] });
    await user.press('Verify');
    await user.sees('give one bundle, or one proof');
  });

  test('ends an upload on Cancel, Escape and Back, so that the file is not notarised', async () => {
    const node = await startNode();
    const user = await operatorOf(node);
    const network = await user.page.context().newCDPSession(user.page);
    const slow = { offline: false, latency: 0, downloadThroughput: -1, uploadThroughput: 200_000 };
    await network.send('Network.emulateNetworkConditions', slow);
    for (const [way, leave] of Object.entries(LEAVING)) {
      await send(user, notarising(Buffer.alloc(8e6, 7)));
      await user.sees(/Sending [1-9]/);
      const ended = user.page.waitForEvent('requestfailed', (request) => request.method() === 'POST');
      await leave(user);
      await ended;
      await user.sees('Cancelled.');
      await user.page.getByRole('button', { name: 'Close' }).click();
      expect(await countAt(node, 'notarisations'), way).toBe(0);
    }
  });

  test("says that a write may have been carried out if its reply is a proxy's timeout", async () => {
    const node = await startNode();
    const user = await operatorOf(node);
    await onPosts(user, async (route) => {
      await route.fetch();
      await route.fulfill({ status: 504, body: '<html>' });
    });
    await send(user, notarising('Pay 100.'));
    await user.sees('The file may have been notarised');
    await LEAVING.Cancel(user);
    await user.press('Publish a gazette now');
    await user.sees('The node may have carried it out');
    await send(user, ADDING);
    await user.dialog.getByText('The node may have carried it out').waitFor();
    expect([await countAt(node, 'notarisations'), await countAt(node, 'webhooks')]).toEqual([1, 1]);
  });
});
