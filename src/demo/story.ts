import { endpointOf } from '../data-plane/domain/data-address.js';
import { verify } from '../evidence/index.js';
import type { BundledEvidence } from '../evidence/verdict.js';
import type { Schemas } from '../platform/contract/documents.js';
import { deadAddress, DemoNodes, type Party, until } from './demo-nodes.js';
import { dispute } from './dispute.js';
import { addSampleData } from './sample-data.js';
import { shareFolder } from './shared-folder.js';
import { keysOf, requestTransfer, say } from './steps.js';

type Negotiation = Schemas['Negotiation'];

/** Every line is printed after the step that it tells has been checked. */
export async function tellStory(nodes = new DemoNodes(), keep = false): Promise<void> {
  let kept = false;
  try {
    const [plant, partner] = (await nodes.cast('plant', 'partner')) as [Party, Party];
    say('nodes', `a plant at ${plant.url} and its partner at ${partner.url}`);
    await introduce(plant, partner);
    await introduce(partner, plant);
    await shareFolder(plant, partner);
    await report(plant);
    const { path, data } = await share(plant, partner);
    await dispute(plant, partner);
    const evidence = await gather(plant, partner, path);
    if (!keep) await nodes.close();
    await audit(evidence, data);
    if (keep) await addSampleData(plant, partner);
    kept = keep;
  } finally {
    if (!kept) await nodes.close();
  }
}

async function introduce({ id, url }: Party, to: Party): Promise<void> {
  await to.operator(201, 'POST', '/management/partners', { id, jwksUri: `${url}/.well-known/jwks.json` });
}

async function report(plant: Party): Promise<void> {
  // While a destination is down, its measurements are pending, and only a pending one can be cancelled.
  await plant.operator(201, 'POST', '/management/destinations', { url: await deadAddress() });
  const sensor = await plant.sensor('boiler-7');
  const values = [71.4, 71.9, 999, 72.3];
  const ids: number[] = [];
  for (const [minute, value] of values.entries()) {
    const reading = {
      sensorId: 'boiler-7',
      timestamp: `2025-10-20 14:0${minute}:00`,
      measurementType: 'temperature',
      value,
      unit: 'Cel',
    };
    ids.push((await sensor<Schemas['TransferResponse']>(201, 'POST', '/transfer', reading)).json.transferId);
  }
  say('sensor', `reports ${values.join(', ')} over mutual TLS`);
  await sensor(200, 'DELETE', `/transfer/${ids[2]}`);
  say('sensor', `cancels the reading of ${values[2]}`);
}

async function share(plant: Party, partner: Party): Promise<{ path: string; data: Buffer }> {
  const format = 'HttpData-PULL';
  const request = { agreementId: await agree(plant, partner, format), format };
  const { path, reaches, answered } = await requestTransfer(partner, request);
  const { providerPid, dataAddress } = await reaches('STARTED');
  say('partner', 'requests a transfer under the agreement, and the plant starts it');

  const pulled = await partner.operator<Schemas['TransferRecordPage']>(200, 'GET', `${path}/data`);
  say('partner', `pulls ${pulled.json.items.map(({ value }) => value).join(', ')}`);

  await plant.operator(200, 'POST', `/management/transfers/${providerPid}/suspension`, { reason: 'Maintenance' });
  const { url, headers } = endpointOf(dataAddress!);
  await plant.bearer(headers.authorization!)(403, 'GET', url);
  say('plant', "suspends the transfer, and the partner's token gets 403");

  await reaches('SUSPENDED');
  await partner.operator(200, 'POST', `${path}/termination`, { reason: 'We have what we need' });
  await reaches('TERMINATED');
  const { outcome } = await answered();
  say('partner', `ends the transfer, compares the plant's receipt with what arrived, and signs: ${outcome}`);
  return { path, data: pulled.bytes };
}

async function agree(plant: Party, partner: Party, format: string): Promise<string> {
  const constraint = [
    { leftOperand: 'purpose', operator: 'eq', rightOperand: 'maintenance' },
    { leftOperand: 'inForceDate', operator: 'lt', rightOperand: 'contractAgreement+30d' },
  ];
  await plant.operator(201, 'POST', '/management/datasets', {
    id: 'boiler-data',
    formats: [format],
    source: { kind: 'measurements', sensorId: 'boiler-7', to: '2025-10-21' },
    offers: [{ id: 'for-maintenance', consumers: 'partners', policy: { permission: [{ action: 'use', constraint }] } }],
  });
  const provider = { providerId: plant.id, connectorAddress: plant.url };
  const catalog = await partner.operator<Schemas['PartnerDatasetPage']>(
    200,
    'GET',
    `/management/catalog?${new URLSearchParams(provider).toString()}`,
  );
  const {
    id: datasetId,
    offers: [offer],
  } = catalog.json.items.find(({ paged }) => paged)!;
  say('partner', `finds "${datasetId}" in the plant's catalog`);
  say('', offer!.terms.join(' '));

  const { id } = (
    await partner.operator<Negotiation>(201, 'POST', '/management/negotiations', {
      ...provider,
      datasetId,
      offerId: offer!.id,
    })
  ).json;
  const read = async (): Promise<Negotiation> =>
    (await partner.operator<Negotiation>(200, 'GET', `/management/negotiations/${id}`)).json;
  const { agreementId } = await until(read, ({ state }) => state === 'FINALIZED');
  say('partner', 'negotiates, and both sides hold the agreement');
  return agreementId!;
}

type Given = Omit<BundledEvidence, 'file'>;

async function gather(plant: Party, partner: Party, path: string): Promise<Given> {
  await plant.operator(201, 'POST', '/management/gazette');
  say('plant', 'gazettes its receipts and the answers to them');
  const given = {
    evidence: (await partner.operator(200, 'GET', `${path}/evidence`)).bytes,
    ...(await keysOf(plant, partner)),
  };
  say('partner', "saves the pulled readings' evidence in one file");
  return given;
}

async function audit(given: Given, data: Buffer): Promise<void> {
  const genuine = await verify({ ...given, file: data });
  const forged = await verify({ ...given, file: Buffer.from(data.toString().replace('71.9', '71.8')) });
  if (genuine.outcome !== 'confirmed' || forged.holds) {
    throw new Error(`the verdicts are wrong:\n${genuine.summary}\n${forged.summary}`);
  }
  say('auditor', 'offline, checks a copy of the data in which 71.9 became 71.8');
  say('', forged.summary.replace(/:.*/, '.'));
  say('auditor', 'checks the pulled bytes');
  say('', genuine.summary);
}
