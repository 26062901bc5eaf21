import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as sdk from '../../src/client/index.js';
import { OPERATIONS } from '../../src/platform/contract/documents.js';
import { gate, mockServer } from '../support/mock-server.js';
import { authority, useNode } from '../support/node.js';
import { ALICE, BOB, measurement, parameters, patterned } from '../support/samples.js';
import { scratchFolder } from '../support/scratch.js';

function connect(options) {
  const waybill = new sdk.Waybill(options);
  onTestFinished(() => waybill.close());
  return waybill;
}

const failureOf = (call) => call.then(expect.unreachable, (error) => error);

async function all(items) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

describe('Waybill, with a node,', () => {
  const node = useNode();
  const scopes = ['management', 'measurements', 'notary:public', 'notary:private'];
  const as = (subject, options) =>
    connect({ url: node.url, ca: authority.certificate, token: () => node.token(subject, ...scopes), ...options });

  test('has a method for each operation, which hides none of its own', () => {
    const waybill = as(ALICE);
    expect(OPERATIONS.filter(({ id }) => typeof waybill[id] !== 'function' || id in sdk.Waybill.prototype)).toEqual([]);
  });

  test('gives one page when awaited, and the items of all when iterated', async () => {
    const [waybill, ids] = [as(ALICE), ['a/b', 'c d', 'did:web:e%3A1']];
    for (const id of ids) await waybill.createPartner({ id });
    expect(await waybill.listPartners({ limit: 2 })).toMatchObject({ items: { length: 2 }, next: expect.any(String) });
    expect((await all(waybill.listPartners({ limit: 2 }))).map(({ id }) => id)).toEqual(ids);
    for (const id of ids) expect(await waybill.removePartner(id)).toBeUndefined();
    await expect(waybill.removePartner('..')).rejects.toThrow(TypeError);
  });

  test('follows pages by their Link, and streams an object with its name and type', async () => {
    const [waybill, terms] = [as(ALICE), parameters({ AC_CODE: '3', RESTRICT_LIST: [ALICE, BOB] })];
    const addresses = [];
    for (const size of [600_000, 0]) {
      const object = new File([patterned(size)], 'prüfung 日本.pdf', { type: 'application/pdf' });
      addresses.push((await waybill.notarisePrivate({ object, parameters: terms })).DOC_ID);
    }
    expect(await all(waybill.searchPrivate({ restrict_list: [ALICE, BOB], limit: 1 }))).toEqual(addresses);

    const [download, file] = [await waybill.readPrivate(addresses[0]), join(scratchFolder(), 'copy')];
    expect([download.name, download.type, download.size]).toEqual(['prüfung 日本.pdf', 'application/pdf', 600_000]);
    expect(await download.save(file)).toBe(600_000);
    expect(readFileSync(file).equals(patterned(600_000))).toBe(true);
    await expect(download.bytes()).rejects.toThrow('only once');
  });

  test('takes arrays and CSV, whole or in part', async () => {
    const [waybill, batch] = [as(BOB), [measurement(), measurement({ value: 'warm' })]];
    await expect(waybill.submitMeasurements(batch)).rejects.toBeInstanceOf(sdk.BadRequestError);
    expect(await waybill.submitMeasurements(batch, { lenient: true })).toMatchObject({
      accepted: { length: 1 },
      refused: [{ index: 1 }],
    });

    const csv = new Blob(['day;hour;tank [m]\n02.01.2025;12:00;3\n']);
    const options = { timeColumn: ['day', 'hour'], dateOrder: 'dmy', timeZone: '+02:00' };
    expect(await waybill.submitCsv(csv, options)).toMatchObject({
      accepted: { length: 1 },
      refused: [],
      duplicates: 0,
    });
    expect(await waybill.submitCsv(csv, { ...options, skipDuplicates: true })).toMatchObject({ duplicates: 1 });
    const listed = await waybill.request('GET', '/transfer', {
      query: { sensorId: 'tank' },
      headers: { Accept: 'text/csv' },
    });
    expect(await listed.text()).toMatch(/2025-01-02.10:00:00/);
  });

  test('throws a class for each kind of failure, with its cause', async () => {
    const unknown = await failureOf(as(ALICE).getDataset('none'));
    expect([unknown.name, unknown instanceof sdk.WaybillError, unknown.requestId]).toEqual([
      'NotFoundError',
      true,
      expect.any(String),
    ]);
    await expect(all(as(ALICE, { token: undefined }).listPartners())).rejects.toBeInstanceOf(sdk.AuthenticationError);
    const untrusted = await failureOf(as(ALICE, { ca: undefined }).checkLiveness());
    expect(untrusted).toMatchObject({
      name: 'CertificateError',
      message: expect.stringMatching(/not accepted: .*certificate.*`ca`/),
    });
    expect(() => as(ALICE, { ca: 'ca.crt' })).toThrow('ca must be PEM');
  });
});

describe('Waybill, with a server that fails,', () => {
  const cut = ({ socket }) => void socket.destroy();
  async function scripted(...answers) {
    const server = await mockServer((request, response) => {
      const answer = answers[Math.min(server.requests.length, answers.length) - 1];
      return typeof answer === 'function' ? answer(request, response) : answer;
    });
    return { ...server, waybill: connect({ url: server.url, token: 's3cret' }) };
  }

  test('repeats a read, and no sooner than it is asked to', async () => {
    const headers = { date: 'Mon, 01 Jan 2001 00:00:00 GMT', 'retry-after': 'Mon, 01 Jan 2001 00:00:02 GMT' };
    const { waybill } = await scripted({ status: 503, headers }, cut, { body: { status: 'ok' } });
    const began = performance.now();
    expect(await waybill.checkLiveness()).toEqual({ status: 'ok' });
    expect(performance.now() - began).toBeGreaterThan(2000);
  });

  test.each([
    ['a lost reply', cut, { name: 'NetworkError', mayHaveArrived: true }],
    ['a 503', { status: 503, headers: { 'retry-after': '0' } }, { name: 'ServerError' }],
    ['a long Retry-After', { status: 429, headers: { 'retry-after': '3600' } }, { retryAfter: 3600 }],
    ['a redirect', { status: 307, headers: { location: '/elsewhere' } }, { status: 307 }],
  ])('does not repeat a write after %s', async (_, answer, error) => {
    const { waybill, requests } = await scripted(answer, 204);
    expect(await failureOf(waybill.removePartner('a'))).toMatchObject(error);
    expect(requests).toHaveLength(1);
  });

  test('repeats a write that was throttled or never sent', async () => {
    const { waybill, requests } = await scripted(429, 204);
    await waybill.pushData('pid', new Blob(['all of it']));
    expect(requests.map(({ bytes }) => String(bytes))).toEqual(['all of it', 'all of it']);

    let attempts = 0;
    const away = connect({
      url: (await mockServer(undefined, { listening: false })).url,
      retries: 1,
      token: () => String(++attempts),
    });
    expect([await failureOf(away.removePartner('a')), attempts]).toMatchObject([{ mayHaveArrived: false }, 2]);
  });

  test('repeats measurements under one key, and gives the next call another', async () => {
    const { waybill, requests } = await scripted(cut, { status: 201, body: [] });
    await waybill.submitMeasurements([measurement()]);
    await waybill.submitTransfer(measurement());
    const [first, repeat, other] = requests.map(({ headers }) => headers['idempotency-key']);
    expect([repeat, other === first]).toEqual([first, false]);
  });

  test('says so when the object to notarise is no file, and sends nothing', async () => {
    const { waybill, requests } = await scripted({ body: {} });
    for (const object of [Buffer.from('x'), 'report.pdf', Promise.resolve(new Blob([])), undefined]) {
      await expect(waybill.notarisePublic({ object, parameters: {} })).rejects.toThrow(/object must be a File/);
    }
    expect(requests).toEqual([]);
  });

  test('keeps the slashes and the query of a call to a shared API, and never leaves its path', async () => {
    const { waybill, requests } = await scripted({ body: [] });
    expect(await (await waybill.callApiGet('a/b', '/orders/7 ü/', { query: { page: 2 } })).json()).toEqual([]);
    await (await waybill.callApiPost('t', '', 'an order')).bytes();
    await expect(waybill.callApiGet('t', 'orders/../..')).rejects.toThrow(TypeError);
    expect(requests.map(({ path, bytes }) => [path.replace('/management/transfers/', ''), String(bytes)])).toEqual([
      ['a%2Fb/data/orders/7%20%C3%BC/?page=2', ''],
      ['t/data/', 'an order'],
    ]);
  });

  test('gives up on silence, and on a signal', async () => {
    const { waybill } = await scripted(() => gate().passed);
    await expect(waybill.checkLiveness({ timeoutMs: 100, retries: 0 })).rejects.toBeInstanceOf(sdk.RequestTimeoutError);
    await expect(waybill.checkLiveness({ signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
  });

  test('leaves no file of a download that broke off, and takes no folder from its name', async () => {
    let socket;
    const { waybill } = await scripted((request, response) => {
      socket = request.socket;
      response.writeHead(200, { 'content-disposition': 'attachment; filename="../up"' }).write('half');
    });
    const [download, folder] = [await waybill.readPublic('any'), scratchFolder()];
    socket.destroy();
    await expect(download.save(join(folder, 'copy'))).rejects.toBeInstanceOf(sdk.NetworkError);
    expect([download.name, readdirSync(folder)]).toEqual(['up', []]);
  });

  test('shows the token nowhere, even if the server quotes it', async () => {
    const { waybill, url } = await scripted(
      ({ headers }) => ({ status: 400, body: `bad: ${headers.authorization}` }),
      cut,
    );
    const calls = [waybill, waybill, connect({ url, token: 's3cret\nmore' })];
    const errors = [];
    for (const client of calls) errors.push(await failureOf(client.removePartner('a')));
    expect(inspect([waybill, errors], { depth: 10, showHidden: true })).not.toContain('s3cret');
  });
});
