// A seed is the path, query, body members and token that make a generated request mean a real resource. See hooks.py.
import { dataOf } from '../../dist/client/index.js';
import { startNode } from '../live-node.js';
import { sharedApi } from './api-seeds.js';
import { credentials } from './credential-seeds.js';
import { agree, each, FORMAT, partneredNodes, post, transfer, until } from './dataspace.js';
import { sharedFiles } from './file-seeds.js';
import { joining } from './joining-seeds.js';
import { negotiations } from './negotiation-seeds.js';

const READING = { sensorId: 'boiler-7', timestamp: '2025-10-20 14:23:45', measurementType: 'temperature' };

async function measurements(node, caller) {
  // Nothing listens there, so measurements stay pending and can be cancelled.
  const url = 'http://localhost:1/';
  await post(node, '/management/destinations', { url });
  const { transferId } = await dataOf(caller.POST('/transfer', { body: { ...READING, value: 71.4, unit: 'Cel' } }));
  const file = { text: 'time,level\n2025-10-20 14:23:45,1\n' };
  await post(node, '/management/imports?id=seeded', { records: [{ n: 'imported', v: 1 }] });
  return {
    ...each('importMeasurements previewImport', file),
    ...each('getImport undoImport', { path: { id: 'seeded' } }),
    ...each('submitTransfer', { body: { timestamp: READING.timestamp } }),
    ...each('summariseMeasurements', {
      query: { sensorId: READING.sensorId, measurementType: READING.measurementType },
    }),
    ...each('getTransferRecord cancelTransfer', { path: { id: transferId } }),
  };
}

async function notary(node, peer, caller) {
  const terms = { DURABILITY: '2090-01-01T00:00:00Z', NETWORK: node.id };
  const open = { ...terms, AC_CODE: '0', RESTRICT_LIST: [] };
  const closed = { ...terms, AC_CODE: '3', RESTRICT_LIST: [peer.id] };
  const notarise = (path, parameters) => dataOf(caller.POST(path, { body: { object: new Blob([path]), parameters } }));
  const [shown, hidden] = [await notarise('/public/', open), await notarise('/private/', closed)];
  const { id } = await post(node, '/management/gazette');
  await agree(node, peer, 'document', { kind: 'object', docId: shown.DOC_ID });
  return {
    ...each('verifyDelivery', { body: { docId: shown.DOC_ID, key: 'not a key' } }),
    ...each('notarisePublic', { body: { parameters: open } }),
    ...each('notarisePrivate', { body: { parameters: closed } }),
    ...each('readPublic inspectPublic provePublic', { path: shown }),
    ...each('readPrivate inspectPrivate provePrivate', { path: hidden }),
    ...each('downloadNotarisationProof downloadNotarisedObject', { path: { id: 1 } }),
    ...each('downloadGazette readGazetteFile', { path: { id } }),
  };
}

/** Each move gets transfers of its own, in a state that allows it. */
async function moves(node, peer) {
  const seeds = {
    ...each('requestTransfer', {
      body: { agreementId: 'readings', format: FORMAT, callbackAddress: `${peer.url}/callback` },
    }),
    ...each('createTransfer', { body: { connectorAddress: peer.url } }),
  };
  for (const [atProvider, atConsumer, byOperator, move] of [
    ['getProviderProcess', 'getConsumerProcess', 'getTransfer retryTransfer'],
    ['resumeAtProvider', 'startAtConsumer', 'startTransfer', 'suspension'],
    ['suspendAtProvider', 'suspendAtConsumer', 'suspendTransfer'],
    ['completeAtProvider', 'completeAtConsumer', 'completeTransfer'],
    ['terminateAtProvider', 'terminateAtConsumer', 'terminateTransfer'],
  ]) {
    const [given, taken] = await Promise.all([transfer(node, peer, { move }), transfer(peer, node, { move })]);
    const pids = ({ providerPid, consumerPid }) => ({ providerPid, consumerPid });
    Object.assign(
      seeds,
      each(atProvider, { path: { providerPid: given.providerPid }, body: pids(given) }),
      each(atConsumer, { path: { consumerPid: taken.consumerPid }, body: pids(taken) }),
      each(byOperator, { path: { id: given.providerPid } }, { path: { id: taken.consumerPid } }),
    );
  }
  return seeds;
}

async function deliveries(node, peer) {
  const pull = ({ providerPid, dataAddress }) => ({
    path: { providerPid },
    token: dataAddress.endpointProperties.find(({ name }) => /authorization$/.test(name)).value.replace(/^Bearer /, ''),
  });
  const receiptOf = async (provider, consumer) => {
    const ended = await transfer(provider, consumer, { move: 'completion' });
    const [docId] = await until(provider, ended.providerPid, (list) => list.length > 0, '/receipts');
    await until(provider, ended.providerPid, ({ confirmations }) => confirmations[0].outcome === 'confirmed');
    await post(provider, '/management/gazette');
    return { path: { id: provider === node ? ended.providerPid : ended.consumerPid, docId } };
  };
  const [issued, received] = [await receiptOf(node, peer), await receiptOf(peer, node)];
  const bundle = await node.operator.download('/management/transfers/{id}/evidence', {
    params: { path: { id: issued.path.id } },
  });
  const text = JSON.parse(bundle).parts[`confirmations/${issued.path.docId}.jws`];
  await post(peer, '/management/agreements', {
    id: 'pushed',
    consumerId: node.id,
    formats: ['HttpData-PUSH'],
    dataset: { kind: 'measurements' },
  });
  const pushed = await transfer(peer, node, { agreementId: 'pushed', format: 'HttpData-PUSH' });
  const running = { path: { id: (await transfer(peer, node)).id } };
  const files = await sharedFiles(node, peer, pull);
  return {
    ...files.seeds,
    ...(await sharedApi(node, peer, pull)),
    ...each(
      'pullData',
      files.list,
      pull(await transfer(node, peer)),
      pull(await transfer(node, peer, { agreementId: 'document' })),
    ),
    ...each('listProviderReceipts requestReceipt requestGazette', { path: { providerPid: issued.path.id } }),
    ...each('confirmReceipt', { path: { providerPid: issued.path.id }, text }),
    ...each('getConfirmation', { path: { providerPid: issued.path.id, docId: issued.path.docId } }),
    ...each('noteReceipts', { path: { consumerPid: received.path.id } }),
    ...each('downloadPeriodEvidence', {
      query: { agreementId: 'readings', counterpartyId: peer.id, role: 'provider' },
      wholeQuery: true,
    }),
    ...each('pushData', { ...pull(pushed), path: { consumerPid: pushed.id } }),
    ...each('fetchData listDeliveries', running),
    ...each('fetchFile', (await sharedFiles(peer, node, pull)).throughConsumer),
    ...each('listReceipts', running, { path: { id: issued.path.id } }, { path: { id: received.path.id } }),
    ...each('downloadReceipt downloadReceiptProof downloadEvidence', issued, received),
  };
}

/** What is removed is not what is read or changed. */
async function resources(node, peer) {
  const [url, broker] = ['http://localhost:1/', 'mqtt://localhost:1'];
  const seeds = {};
  for (const [name, fields] of Object.entries({
    Agreement: (id) => ({ id, consumerId: peer.id, formats: [FORMAT] }),
    Partner: (id) => ({ id }),
    Destination: () => ({ url }),
    Feed: () => ({ url: broker, topic: 'plant/#' }),
    Webhook: () => ({ url }),
  })) {
    const body = {
      url: name === 'Feed' ? broker : url,
      jwksUri: `${peer.url}/.well-known/jwks.json`,
      validUntil: '2090-01-01T00:00:00Z',
    };
    const create = async (id) => ({
      path: { id: (await post(node, `/management/${name.toLowerCase()}s`, fields(id))).id },
      body,
    });
    Object.assign(
      seeds,
      each(`create${name}`, { body }),
      each(`get${name} change${name} retry${name}`, await create('kept')),
      each(`remove${name}`, await create('spare')),
    );
  }
  const { id } = await post(node, '/management/revocations', { id: 'B'.repeat(22) });
  return {
    ...seeds,
    ...each('removeRevocation', { path: { id } }),
    ...each('createRevocation', { whole: { id: 'C'.repeat(22) } }),
  };
}

/** Nothing listens at their address, so a measurement and a transfer's events stay in the backlogs. */
async function backlogs(node, peer, caller) {
  const url = 'http://localhost:1/';
  const ids = {
    Destination: (await post(node, '/management/destinations', { url })).id,
    Webhook: (await post(node, '/management/webhooks', { url })).id,
  };
  await dataOf(caller.POST('/transfer', { body: { ...READING, value: 72.3, unit: 'Cel' } }));
  await transfer(node, peer);
  const seeds = {};
  for (const [name, id] of Object.entries(ids)) {
    const kind = `${name.toLowerCase()}s`;
    const { items } = await until(node, id, (page) => page.items.length > 0, '/backlog?state=pending', kind);
    Object.assign(
      seeds,
      each(`list${name}Backlog discard${name}Item discard${name}Failures`, { path: { id, itemId: items[0].id } }),
    );
  }
  return seeds;
}

/** Nothing listens at the provider's address, so they wait. */
async function subscriptions(node, peer) {
  const body = { providerId: peer.id, connectorAddress: 'http://localhost:1/', into: { kind: 'measurements' } };
  const create = async (id, fields) => ({
    path: { id: (await post(node, '/management/subscriptions', { ...body, id, datasetId: id, ...fields })).id },
  });
  const offers = ['one', 'other'].map((id) => ({ id: `subscribed-${id}`, consumers: [node.id] }));
  await post(peer, '/management/datasets', {
    id: 'undecided',
    formats: [FORMAT],
    source: { kind: 'measurements' },
    offers,
  });
  const undecided = await create('undecided', { connectorAddress: peer.url });
  await until(node, 'undecided', ({ offered }) => offered, '', 'subscriptions');
  return {
    ...each('createSubscription', { body }),
    ...each('getSubscription pauseSubscription resumeSubscription', await create('kept')),
    ...each('changeSubscription', { path: { id: 'kept' }, body }),
    ...each('removeSubscription', await create('spare')),
    ...each('acceptSubscriptionTerms', { ...undecided, whole: { offerId: offers[0].id } }),
  };
}

/** A node to fuzz, its peer, a token that speaks for the peer with every scope, and the seeds by operation. */
export async function seededNodes(document) {
  const { node, peer } = await partneredNodes();
  const token = await node.token(peer.id, 'measurements', 'notary:public', 'notary:private', 'management');
  const caller = node.client(token);
  const inviter = ['joining', 'management'].includes(document) && (await startNode({ WAYBILL_ID: 'inviter' }));
  const seeds = {
    ...(await measurements(node, caller)),
    ...(await notary(node, peer, caller)),
    ...(await moves(node, peer)),
    ...(await deliveries(node, peer)),
    ...(await resources(node, peer)),
    ...(await backlogs(node, peer, caller)),
    ...(await negotiations(node, peer)),
    ...(await subscriptions(node, peer)),
    ...(await credentials(node)),
    ...(inviter && (await joining(node, inviter))),
  };
  const stop = () => Promise.all([node, peer, inviter].map((one) => one && one.stop()));
  return { node, peer, token, seeds, stop };
}
