import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { lockFolder } from '../../src/cli/folder-lock.js';
import { settingsIn } from '../../src/cli/settings-file.js';
import { DataFolder } from '../../src/platform/keys/data-folder.js';
import { SigningKeys } from '../../src/platform/keys/signing-keys.js';
import { invitation, partnersOf, RECEIVER, stranger } from '../support/joining.js';
import { waybill } from '../support/node.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { filesIn, sharedFolder } from '../support/subscribing.js';

const lastLine = ({ stdout }) => stdout.trim().split('\n').at(-1);

describe('waybill init', () => {
  test('gives each node its own id, and settings that commands read and the environment outranks', async () => {
    const [one, other] = [scratchFolder(), scratchFolder()];
    const settingsOf = (cwd) => settingsIn(join(cwd, '.waybill/waybill.env'));
    await waybill(['init', '--url', 'Gateway.example:9443/'], {}, { cwd: one });
    await waybill(['init'], {}, { cwd: other });
    const { WAYBILL_ID: id, ...address } = settingsOf(one);
    expect(address).toMatchObject({
      WAYBILL_PUBLIC_URL: 'https://gateway.example:9443',
      WAYBILL_HOST: '0.0.0.0',
      WAYBILL_PORT: '9443',
    });
    expect(settingsOf(other)).toEqual({ WAYBILL_ID: expect.stringMatching(/^urn:unregistered:waybill::\w{32}$/) });
    expect(settingsOf(other).WAYBILL_ID).not.toBe(id);

    const issuer = async (env) => {
      const { stdout } = await waybill(['token', '--audience', 'partner'], env, { cwd: one });
      return JSON.parse(Buffer.from(stdout.split('.')[1], 'base64url')).iss;
    };
    expect([await issuer({}), await issuer({ WAYBILL_ID: 'another' })]).toEqual([id, 'another']);
    await waybill(['init', '--url', 'https://localhost:1234'], {}, { cwd: one });
    expect(settingsOf(one)).toMatchObject({ WAYBILL_ID: id, WAYBILL_HOST: '127.0.0.1', WAYBILL_PORT: '1234' });

    const refused = await waybill(['init', '--url', 'ftp://x'], { WAYBILL_DATA_DIR: join(other, 'new') });
    expect([refused.stderr, existsSync(join(other, 'new'))]).toEqual([expect.stringMatching(/--url must/), false]);
  });

  test('says that partners need new codes when a node that has run gets another address', async () => {
    const env = { WAYBILL_DATA_DIR: (await stranger()).dataDir };
    const told = async (url) => (await waybill(['init', '--url', url], env)).stderr;
    await told('https://old.example');
    expect(await told('https://old.example')).toBe('');
    expect(await told('https://new.example')).toMatch(/a code for https:\/\/old\.example.*waybill invite/);
  });

  test('leaves a node that has run with its id', async () => {
    const node = await stranger({ WAYBILL_ID: 'did:web:Plant.example' });
    const env = { WAYBILL_DATA_DIR: node.dataDir };
    expect((await waybill(['init', '--id', 'other'], env)).stderr).toMatch(/has run with the id did:web:Plant.example/);
    await waybill(['init'], env);
    expect(settingsIn(join(node.dataDir, 'waybill.env'))).toEqual({ WAYBILL_ID: node.id });
  });

  test('reads a settings file as people save it', () => {
    const path = join(scratchFolder(), 'waybill.env');
    const text = '# note\r\n\r\n export A = 1 \r\nB="two words" # why\r\nC=pass#word\r\nD=\'{"a":1}\'\r\nE=\r\n';
    for (const bytes of [Buffer.from(text), Buffer.from(`\uFEFF${text}`), Buffer.from(`\uFEFF${text}`, 'utf16le')]) {
      writeFileSync(path, bytes);
      expect(settingsIn(path)).toEqual({ A: '1', B: 'two words', C: 'pass#word', D: '{"a":1}', E: '' });
    }
    writeFileSync(path, 'A=1\nWAYBILL_PORT: 80\n');
    expect(() => settingsIn(path)).toThrow(/Line 2 of .* NAME=value/);
  });
});

test('get with a code keeps its identity, fetches only what is new, and leaves nothing after a refusal', async () => {
  const supplier = await stranger();
  const { datasetId, write } = await sharedFolder(supplier, { 'a.csv': '1' }, { consumers: [] });
  const { code } = await invitation(supplier, { datasets: [datasetId], partnerId: 'urn:test:firm::acme' });
  const [laptop, elsewhere] = [scratchFolder(), scratchFolder()];
  // The default port is another node's, as it may be on a laptop.
  const env = { WAYBILL_PORT: String(supplier.port) };
  const get = (words, cwd) => waybill(['get', ...words, '--out', 'reports', '--yes'], env, { cwd });

  const first = await get(code.match(/.{1,60}/g), laptop);
  expect(first, first.stderr).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/Saved 1 new file[^]*\nVerified/),
  });
  expect(await partnersOf(supplier)).toMatchObject([{ id: 'urn:test:firm::acme' }]);
  const transfers = async () => (await supplier.operator.get('/management/transfers')).body.items;
  expect(await transfers()).toMatchObject([{ state: 'COMPLETED', confirmations: [{ outcome: 'confirmed' }] }]);

  for (const [text, why] of [
    [code, /WAYBILL_DATA_DIR[^]*used by another party/],
    [code.slice(0, 70), /cut short/],
  ]) {
    expect(await get([text], elsewhere)).toMatchObject({ code: 1, stderr: expect.stringMatching(why) });
    expect(readdirSync(elsewhere)).toEqual([]);
  }

  const unlock = lockFolder(new DataFolder(join(laptop, '.waybill')), 'shared', 0);
  expect((await get([code], laptop)).stderr).toMatch(/Another waybill command is using/);
  unlock();

  write('b.csv', '2');
  await eventually(async () =>
    expect((await supplier.operator.get('/management/sources')).body.items[0].files).toBe(2),
  );
  expect((await get([code], laptop)).stdout).toMatch(/Saved 1 new file[^]*\nVerified: .* these 2 files/);
  expect(filesIn(join(laptop, 'reports'))).toEqual({ 'a.csv': '1', 'b.csv': '2' });

  const verify = (cwd) =>
    waybill(['verify', join(laptop, 'reports'), '--evidence', join(laptop, 'reports.evidence.json')], {}, { cwd });
  expect(await verify(elsewhere)).toMatchObject({ code: 1, stderr: expect.stringMatching(/--key/) });
  await (await SigningKeys.open(new DataFolder(join(laptop, '.waybill')))).rotate({ revoke: true });
  expect((await verify(laptop)).stdout).toMatch(/^Verified: .* and the consumer that it received them/);
  writeFileSync(join(laptop, 'reports/a.csv'), 'changed');
  expect(await verify(laptop)).toMatchObject({ code: 1, stderr: expect.stringMatching(/a\.csv/) });
  expect(readFileSync(join(laptop, '.waybill/waybill.env'), 'utf8')).toContain('WAYBILL_INBOUND=off');

  // A single file does not go into another dataset's folder, nor over a file of the user's own.
  writeFileSync(join(elsewhere, 'contract.txt'), 'theirs');
  const other = lastLine(await waybill(['share', join(elsewhere, 'contract.txt'), '--invite'], supplier.env));
  expect((await get([other], laptop)).stderr).toMatch(/Give contract.txt a folder of its own/);
  writeFileSync(join(laptop, 'mine.txt'), 'mine');
  expect(await waybill(['get', other, '--out', 'mine.txt', '-y'], env, { cwd: laptop })).toMatchObject({ code: 0 });
  const kept = readdirSync(laptop).filter((name) => /^mine.txt($|\.before)/.test(name));
  expect(kept.map((name) => readFileSync(join(laptop, name), 'utf8'))).toEqual(['theirs', 'mine']);
});

test('share --invite offers a new dataset to that party alone, which subscribes with the code', async () => {
  const [supplier, customer] = [await stranger(), await stranger({ ...RECEIVER, WAYBILL_ID: 'acme' })];
  const [source, into] = [scratchFolder(), scratchFolder()];
  writeFileSync(join(source, 'a.csv'), '1');
  const code = lastLine(await waybill(['share', source, '--id', 'reports', '--settle', '0', '--invite'], supplier.env));
  const consumers = async () => (await supplier.operator.get('/management/datasets/reports')).body.offers[0].consumers;
  const subscribe = () => waybill(['subscribe', code, '--into', into, '--yes'], customer.env);

  expect(await subscribe()).toMatchObject({ code: 1, stderr: expect.stringMatching(/must first approve/) });
  expect(await consumers()).toEqual([]);
  const [, id] = /invitations approve (\S+)/.exec((await waybill(['invitations'], supplier.env)).stdout);
  expect((await waybill(['invitations', 'approve', id], supplier.env)).stdout).toMatch(/is used/);
  expect(await subscribe()).toMatchObject({ code: 0 });
  await eventually(() => expect(filesIn(into)).toEqual({ 'a.csv': '1' }));
  expect(await consumers()).toEqual(['acme']);
  expect(await waybill(['partners', 'check', supplier.id], customer.env)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/recognition +right/),
  });

  expect((await waybill(['unshare', 'reports', '--partner', 'acme'], supplier.env)).stdout).toMatch(
    /Ended 1 agreement/,
  );
  expect(await consumers()).toEqual([]);
});
