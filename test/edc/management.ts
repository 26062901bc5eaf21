import { randomUUID } from 'node:crypto';
import { eventually } from '../support/scratch.js';
import { call, send } from './call.js';

const EDC = 'https://w3id.org/edc/v0.0.1/ns/';
const ODRL_CONTEXT = 'http://www.w3.org/ns/odrl.jsonld';

/** Compacted JSON-LD writes a list of one as its only item, and leaves an empty one out. */
const listOf = (value) => [value ?? []].flat();

const addressedTo = (peer) => ({
  protocol: 'dataspace-protocol-http:2025-1',
  counterPartyId: peer.id,
  counterPartyAddress: peer.dspUrl,
});

/** What an operator does with a connector. A `peer` is `{ id, dspUrl }`, and process ids are the connector's own. */
export function managementApi(urls) {
  const get = (path) => call(`${urls.management}/v3/${path}`);
  const post = (path, type, body = {}) =>
    call(`${urls.management}/v3/${path}`, { '@context': { '@vocab': EDC }, '@type': type, ...body });
  const list = (kind) => post(`${kind}/request`, 'QuerySpec', { limit: 1000 });

  /** Puts the protocol's last state in place of EDC's clearing up after it, which stays in `edcState`. */
  async function withEndings(transfers) {
    const endings = await call(`${urls.default}/endings`);
    return transfers.map(({ state, ...transfer }) => ({
      ...transfer,
      state: (state.startsWith('DEPROVISION') && endings[transfer['@id']]) || state,
      edcState: state,
    }));
  }

  const reaches = (read, id, state, timeoutMs) =>
    eventually(async () => {
      const found = await read(id);
      if (found.state !== state) throw new Error(`${id} is ${found.state}, not ${state}. ${found.errorDetail ?? ''}`);
      return found;
    }, timeoutMs);

  /** EDC answers 409 while its state machine holds the process, and also to a move that the state forbids. */
  async function move(send) {
    const outcome = await eventually(
      () =>
        send().then(
          () => ({}),
          (error) => (error.status === 409 ? Promise.reject(error) : { error }),
        ),
      3000,
    );
    if (outcome.error) throw outcome.error;
  }

  const api = {
    /** Offers what `url` serves, to everyone who is let in. `rules` are those of the contract, in ODRL, and `source` is more of the address. */
    async publish(assetId, url, { rules = { permission: [{ action: 'use' }] }, properties = {}, source } = {}) {
      const [accessPolicyId, contractPolicyId] = [randomUUID(), randomUUID()];
      const define = (id, terms) =>
        post('policydefinitions', 'PolicyDefinition', {
          '@id': id,
          policy: { '@context': ODRL_CONTEXT, '@type': 'Set', ...terms },
        });
      const dataAddress = { '@type': 'DataAddress', type: 'HttpData', baseUrl: url, ...source };
      await post('assets', 'Asset', { '@id': assetId, properties, dataAddress });
      await define(accessPolicyId, {});
      await define(contractPolicyId, rules);
      const assetsSelector = [{ '@type': 'Criterion', operandLeft: `${EDC}id`, operator: '=', operandRight: assetId }];
      await post('contractdefinitions', 'ContractDefinition', { accessPolicyId, contractPolicyId, assetsSelector });
    },

    catalog: (peer, querySpec?) => post('catalog/request', 'CatalogRequest', { ...addressedTo(peer), querySpec }),

    /** The dataset's first offer in the peer's catalog, in the form that `requestContract` takes. */
    async offer(peer, datasetId) {
      const catalog = await api.catalog(peer);
      const dataset = listOf(catalog.dataset).find((entry) => entry['@id'] === datasetId);
      if (!dataset) throw new Error(`${datasetId} is not in ${JSON.stringify(catalog)}`);
      return { '@context': ODRL_CONTEXT, ...listOf(dataset.hasPolicy)[0], assigner: peer.id, target: datasetId };
    },

    /** Resolves to the negotiation's id, without waiting for the peer. */
    requestContract: async (peer, policy) =>
      (await post('contractnegotiations', 'ContractRequest', { ...addressedTo(peer), policy }))['@id'],

    /** Goes from the catalog to FINALIZED, and resolves to EDC's own id of the agreement, not DSP's `agreementId`. */
    async negotiate(peer, datasetId) {
      const id = await api.requestContract(peer, await api.offer(peer, datasetId));
      return (await api.negotiationReaches(id, 'FINALIZED')).contractAgreementId;
    },

    negotiation: (id) => get(`contractnegotiations/${id}`),
    negotiationReaches: (id, state, timeoutMs?) => reaches(api.negotiation, id, state, timeoutMs),
    agreement: (id) => get(`contractagreements/${id}`),

    /** Resolves to the transfer's id, without waiting for the peer. */
    async requestTransfer(peer, agreementId, transferType, dataDestination?) {
      const request = { ...addressedTo(peer), contractId: agreementId, transferType, dataDestination };
      return (await post('transferprocesses', 'TransferRequest', request))['@id'];
    },
    startPull: (peer, agreementId) => api.requestTransfer(peer, agreementId, 'HttpData-PULL'),

    /** `properties` are more of an HttpData address, such as `method` or `header:NAME`. */
    startPush(peer, agreementId, url, properties = {}) {
      const destination = { '@type': 'DataAddress', type: 'HttpData', baseUrl: url, ...properties };
      return api.requestTransfer(peer, agreementId, 'HttpData-PUSH', destination);
    },

    transfer: async (id) => (await withEndings([await get(`transferprocesses/${id}`)]))[0],
    transferState: (id) => get(`transferprocesses/${id}/state`),
    transfers: async () => withEndings(await list('transferprocesses')),
    transferReaches: (id, state, timeoutMs?) => reaches(api.transfer, id, state, timeoutMs),

    /** Waits for the transfer that the peer knows as `peerPid`, and resolves to its id here. */
    transferFor: (peerPid) =>
      eventually(async () => {
        const found = (await api.transfers()).find((transfer) => transfer.correlationId === peerPid);
        if (!found) throw new Error(`No transfer belongs to ${peerPid}`);
        return found['@id'];
      }),

    suspend: (id, reason = 'test') =>
      move(() => post(`transferprocesses/${id}/suspend`, 'SuspendTransfer', { reason })),
    resume: (id) => move(() => post(`transferprocesses/${id}/resume`, 'ResumeTransfer')),
    terminate: (id, reason = 'test') =>
      move(() => post(`transferprocesses/${id}/terminate`, 'TerminateTransfer', { reason })),

    /** The management API cannot complete a transfer, so this says what a data plane says when it is done. */
    complete: (id) => move(() => call(`${urls.control}/transferprocess/${id}/complete`, {})),

    /** Waits for the pull address that the provider sent. EDC's namespace is taken off the names. */
    async address(id) {
      const properties = await eventually(() => call(`${urls.default}/addresses/${id}`));
      return Object.fromEntries(Object.entries(properties).map(([name, value]) => [name.replace(EDC, ''), value]));
    },

    /** Fetches from such an address as EDC's users do, with the token as it came. Resolves to the bytes. */
    async pull({ endpoint, authorization }, target = '', json?) {
      const post = json && { method: 'POST', body: JSON.stringify(json) };
      const headers = { authorization, ...(json && { 'content-type': 'application/json' }) };
      const response = await send(endpoint + target, { headers, ...post });
      const [{ status }, bytes] = [response, Buffer.from(await response.arrayBuffer())];
      if (!response.ok) throw Object.assign(new Error(`${endpoint} answered ${status}: ${bytes}`), { status });
      return bytes;
    },
  };
  return api;
}
