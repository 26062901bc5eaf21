import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { verifyWebhook, Waybill, WebhookError } from '../../src/client/index.js';
import { mockServer } from '../support/mock-server.js';
import { offering } from '../support/negotiating.js';
import { authority } from '../support/node.js';
import { submitPack } from '../support/plant.js';
import { ALICE } from '../support/samples.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { BODIES, BYTES } from '../support/sharing.js';
import { sharedFolder, subscribingPair } from '../support/subscribing.js';

async function partners(settings) {
  const env = { WAYBILL_EVIDENCE_SECONDS: '0.1', ...settings };
  const { provider, consumer } = await subscribingPair({ provider: { env } });
  const connect = ({ url, operator }) => new Waybill({ url, ca: authority.certificate, token: operator.token });
  const [waybill, partner, folder] = [connect(consumer), connect(provider), scratchFolder()];
  onTestFinished(() => Promise.all([waybill.close(), partner.close()]));
  const [out, key] = [join(folder, 'data'), await partner.getNotaryKey()];
  const fetch = (datasetId, options) =>
    waybill.fetchDataset({ datasetId, connectorAddress: provider.url, out, key, ...options });
  const report = async (offer = {}) =>
    offering(provider, offer, { id: 'report', title: 'The report', source: await BODIES.object(provider) });
  return { provider, waybill, partner, folder, out, key, fetch, report };
}

test('one call gives a verified file, under an agreement that is reused while it holds', async () => {
  const { partner, waybill, folder, out, fetch, report } = await partners();
  await report();
  await expect(fetch('report', { accept: () => false })).rejects.toThrow('was not accepted');
  await expect(fetch('report', { out: folder })).rejects.toThrow('is a folder');
  await expect(fetch('report', { since: '2025-01-01' })).rejects.toThrow('apply to measurements');
  expect((await partner.listNegotiations()).items).toEqual([]);

  const first = await fetch('report');
  expect(first).toMatchObject({
    verified: true,
    size: BYTES.length,
    verdict: { summary: expect.stringContaining('that it received it') },
  });
  expect([readFileSync(out).equals(BYTES), readdirSync(folder)]).toEqual([true, ['data', 'data.evidence.json']]);
  expect(await waybill.getTransfer(first.transferId)).toMatchObject({ state: 'COMPLETED', datasetTitle: 'The report' });

  const keyless = await fetch('report', { key: undefined });
  expect(keyless).toMatchObject({
    agreementId: first.agreementId,
    verified: false,
    verdict: { summary: expect.stringMatching(/^Not verified: no key/) },
  });
  await partner.removeAgreement(first.agreementId);
  expect((await fetch('report', { evidence: false })).agreementId).not.toBe(first.agreementId);
});

test('a verdict fails for another key, file, provider or bundle, and the file does not get its name', async () => {
  const { provider, waybill, folder, out, key, fetch, report } = await partners({ WAYBILL_ID: ALICE });
  const { docId } = await BODIES.object(provider);
  await report();
  await expect(fetch('report', { key: await waybill.getNotaryKey() })).rejects.toMatchObject({
    name: 'EvidenceError',
    path: `${out}.unverified`,
    verdict: { holds: false },
  });
  expect(readdirSync(folder)).toEqual(['data.evidence.json.unverified', 'data.unverified']);

  const evidence = readFileSync(`${out}.evidence.json.unverified`, 'utf8');
  const holds = async (change) =>
    (await waybill.verifyDelivery({ docId, providerId: provider.id, evidence, key, ...change })).holds;
  expect([await holds({}), await holds({ providerId: provider.id.toUpperCase() })]).toEqual([true, true]);
  for (const change of [
    { docId: `Qm${'a'.repeat(44)}` },
    { providerId: 'another' },
    { evidence: evidence.slice(0, -9) },
  ]) {
    expect(await holds(change)).toBe(false);
  }
});

test('measurements come as CSV, and a dataset of files gives the one that is named', async () => {
  const { provider, out, fetch } = await partners();
  await submitPack(provider, [1, 2]);
  await offering(provider, {}, { id: 'readings', source: { kind: 'measurements' } });
  expect(await fetch('readings', { out: `${out}.csv` })).toMatchObject({
    verified: true,
    type: expect.stringContaining('text/csv'),
  });
  expect(readFileSync(`${out}.csv`, 'utf8').trim().split('\n')).toHaveLength(3);

  const { datasetId } = await sharedFolder(provider, { 'a.txt': 'first', 'in/b.txt': 'second' });
  await expect(fetch(datasetId)).rejects.toThrow('name one as file');
  await expect(fetch(datasetId, { file: 'none' })).rejects.toThrow('has no file none');
  expect(await fetch(datasetId, { file: 'in/b.txt' })).toMatchObject({ verified: true, name: 'b.txt' });
  expect(readFileSync(out, 'utf8')).toBe('second');
});

test("a negotiation that waits for the partner's operator is taken up again, and a refusal gives its reason", async () => {
  const { partner, waybill, fetch, report } = await partners();
  await report({ approval: 'manual' });
  const impatient = () => fetch('report', { waitMs: 1 }).catch((error) => error);
  const { processId, message } = await impatient();
  expect([message, (await impatient()).processId]).toEqual([expect.stringContaining('has not answered'), processId]);

  const id = await eventually(async () => (await partner.listNegotiations()).items[0].id);
  const read = waybill.getNegotiation;
  // The partner refuses once the call has begun to wait.
  vi.spyOn(waybill, 'getNegotiation').mockImplementationOnce(async (...args) => {
    await partner.terminateNegotiation(id, { reason: 'not today' });
    return read(...args);
  });
  await expect(fetch('report')).rejects.toMatchObject({
    name: 'ExchangeError',
    message: expect.stringContaining('not today'),
  });
});

test("a node's webhook verifies, and none that is changed, unsigned or old", async () => {
  const { waybill, fetch, report } = await partners();
  const receiver = await mockServer();
  const { secret } = await waybill.createWebhook({ url: receiver.url });
  await report();
  await fetch('report', { evidence: false });
  await eventually(() => expect(receiver.requests).not.toEqual([]));
  const [{ bytes, headers }] = receiver.requests;

  for (const given of [headers, new Headers(headers)]) {
    expect(verifyWebhook(bytes, given, secret).type).toMatch(/^negotiation\./);
  }
  expect(() => verifyWebhook(`${bytes} `, headers, secret)).toThrow(WebhookError);
  expect(() => verifyWebhook(bytes, {}, secret)).toThrow(WebhookError);
  expect(() => verifyWebhook(JSON.parse(bytes), headers, secret)).toThrow('not parsed JSON');
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 600_000);
  try {
    expect(() => verifyWebhook(bytes, headers, secret)).toThrow('too old');
  } finally {
    clock.mockRestore();
  }
});
