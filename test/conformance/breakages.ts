import { lenient, on, onReply, refield, restatus, retype } from './proxy.js';

/** The address of an empty raw block. */
export const EMPTY_BLOCK = 'bafkreihdwdcefgh4dqkjv67uzcmw7ojee6xedzdetojuzjevtenxquvyku';

const REQUEST = /^POST \/transfers\/request/;
const SUBMIT = /^POST \/transfer$/;
const POST = /^POST /;

const requestWith = (change) =>
  on(REQUEST, ({ json }, forward) => forward({ json: { ...json, callbackAddress: change(json.callbackAddress) } }));

/** The node leaves the transfer alone, and the proxy sends the start in its place. */
export const startingWith = (change) =>
  on(REQUEST, async ({ json }, forward) => {
    const reply = await forward({ json: { ...json, agreementId: 'manual' } });
    const { state, ...start } = { ...reply.json, '@type': 'TransferStartMessage' };
    const path = `/transfers/${json.consumerPid}/start`;
    const headers = { 'content-type': 'application/json' };
    await forward({ origin: json.callbackAddress, path, headers, json: start, ...change({ path, json: start }) });
    return reply;
  });

const withoutParameter = (name, kept) =>
  on(/^GET .*\?/, ({ path }, forward) => {
    const url = new URL(path, 'https://localhost');
    const value = kept?.(url.searchParams.get(name));
    url.searchParams.delete(name);
    if (value) url.searchParams.set(name, value);
    return forward({ path: url.pathname + url.search });
  });

/** Takes callers that `picks` for the first one that had a token. */
function admitting(picks) {
  let first;
  return on(/./, ({ headers }, forward) => {
    first ??= headers.authorization;
    return picks(headers.authorization) ? forward({ headers: { ...headers, authorization: first } }) : undefined;
  });
}

/** Reads give 404 once `times` requests have matched. */
function forgettingAfter(pattern, times) {
  return on(/./, ({ method, path }) => {
    if (pattern.test(`${method} ${path}`)) times--;
    return method === 'GET' && times <= 0 ? { status: 404 } : undefined;
  });
}

const anonymous = (authorization) => !authorization;

const CATALOG = /^POST \/catalog/;
const CONTRACT = /^POST \/negotiations\/request/;
const NEGOTIATION = /^GET \/negotiations/;

const listing = (dataset) => refield(CATALOG, { dataset: [{ '@id': 'offered', ...dataset }] });

/** The proxy answers a message of the runner's itself, and sends the node's next with nothing in it. */
const answering = (pattern, last, runnersPid = 'consumerPid') => {
  let origin;
  return on(/^POST /, async ({ path, json }, forward) => {
    origin ??= json.callbackAddress;
    if (!pattern.test(path)) return undefined;
    await forward({ origin, path: `/negotiations/${json[runnersPid]}/${last}`, json: {} });
    return { status: 200, json: { providerPid: 'any', consumerPid: 'any' } };
  });
};

/** For each check, a proxy that breaks its rule, and what the check must then say. */
export const BREAKAGES = {
  'catalog.https': [{ tls: false }, /plain HTTP/],
  'catalog.request': [refield(CATALOG, { dataset: [] }), /no Catalog/],
  'catalog.json': [retype(CATALOG), /text\/plain/],
  'catalog.offers': [listing({}), /hasPolicy/],
  'catalog.no-target': [listing({ hasPolicy: [{ '@id': 'an offer', target: 'offered' }] }), /has a target/],
  'catalog.distributions': [listing({ distribution: [{ format: 'any' }] }), /accessService/],
  'catalog.dataset': [refield(/^GET /, { '@id': 'another' }), /another id/],
  'catalog.unknown': [restatus(/^GET /, 404, 200), /expected 4xx/],
  'catalog.empty-filter': [on(CATALOG, ({ json }) => json.filter && { status: 400 }), /expected 200/],
  'catalog.unsupported-filter': [restatus(CATALOG, 400, 200), /expected 400/],
  'catalog.malformed': [restatus(CATALOG, 400, 500), /expected 4xx/],
  'catalog.error-body': [onReply(/./, ({ status }) => status === 404 && { json: {} }), /no CatalogError/],
  'catalog.next': [restatus(/cursor=/, 200, 404), /expected 200/],
  'catalog.pages': [refield(/cursor=/, { dataset: [{ '@id': 'offered' }] }), /page 2 repeats the dataset offered/],
  'catalog.previous': [
    onReply(/cursor=/, ({ headers }, { path }) => ({ headers: { ...headers, link: `<${path}>; rel=previous` } })),
    /other datasets/,
  ],
  'negotiations.https': [{ tls: false }, /plain HTTP/],
  'negotiations.request': [restatus(CONTRACT, 201, 200), /expected 201/],
  'negotiations.read': [refield(NEGOTIATION, { consumerPid: 'another' }), /consumerPid should be/],
  'negotiations.json': [retype(NEGOTIATION), /text\/plain/],
  'negotiations.malformed': [restatus(CONTRACT, 400, 500), /expected 4xx/],
  'negotiations.error-body': [onReply(POST, () => ({ json: {} })), /no ContractNegotiationError/],
  'negotiations.unknown': [restatus(/verification$/, 404, 400), /expected 404/],
  'negotiations.unauthorised': [restatus(NEGOTIATION, 404, 401), /expected 404/],
  'negotiations.other-party': [admitting(Boolean), /expected 404.* got 200/],
  'negotiations.agreement': [answering(/request$/, 'agreement'), /no ContractAgreementMessage/],
  'negotiations.verify': [restatus(/verification$/, 200, 204), /expected 200/],
  'negotiations.finalized': [answering(/verification$/, 'events'), /no ContractNegotiationEventMessage/],
  'negotiations.terminate': [restatus(/termination$/, 200, 204), /expected 200/],
  'negotiations.invalid-agreed': [restatus(/events$/, 400, 200), /expected 400/],
  'negotiations.invalid-finalized': [restatus(/termination$/, 400, 409), /expected 400/],
  'negotiations.invalid-terminated': [restatus(/verification$/, 400, 200), /expected 400/],
  'negotiations.counter-offer': [answering(/request$/, 'offers'), /no ContractOfferMessage/],
  'negotiations.counter-request': [restatus(/request$/, 200, 201), /expected 200/],
  'negotiations.accept': [on(/events$/, () => ({ status: 400 })), /expected 200/],
  'negotiations.invalid-offered': [restatus(/verification$/, 400, 200), /expected 400/],
  'negotiations.consumer-offer': [refield(/offers$/, { providerPid: 'another' }), /providerPid should be/],
  'negotiations.consumer-malformed': [restatus(/offers$/, 400, 500), /expected 4xx/],
  'negotiations.consumer-hidden': [admitting(Boolean), /expected 404.* got 200/],
  'negotiations.consumer-invalid': [restatus(/events$/, 400, 200), /expected 400/],
  'negotiations.consumer-terminate': [restatus(/termination$/, 200, 204), /expected 200/],
  'negotiations.consumer-answer': [answering(/offers$/, 'events', 'providerPid'), /no ContractNegotiationEventMessage/],
  'negotiations.consumer-verify': [
    answering(/agreement$/, 'agreement/verification', 'providerPid'),
    /no ContractAgreementVerif/,
  ],
  'negotiations.consumer-finalize': [on(/events$/, () => ({ status: 400 })), /expected 200/],
  'transfers.https': [{ tls: false }, /plain HTTP/],
  'transfers.request': [restatus(REQUEST, 201, 200), /expected 201/],
  'transfers.read': [refield(/^GET /, { consumerPid: 'another' }), /consumerPid should be/],
  'transfers.json': [retype(/^GET /), /text\/plain/],
  'transfers.malformed': [restatus(REQUEST, 400, 500), /expected 4xx/],
  'transfers.error-body': [onReply(/./, ({ status }) => status === 404 && { json: {} }), /no TransferError/],
  'transfers.unknown': [restatus(/completion$/, 404, 400), /expected 404/],
  'transfers.unauthorised': [restatus(/^GET /, 404, 401), /expected 404/],
  'transfers.other-party': [admitting(Boolean), /expected 404.* got 200/],
  'transfers.callback-path': [requestWith((address) => `${address}/dsp`), /dsp\/transfers/],
  'transfers.callback-slash': [startingWith(({ path }) => ({ path })), /\/\/transfers/],
  'transfers.callback-https': [requestWith((address) => address.replace('https:', 'http:')), /plain HTTP/],
  'transfers.start-message': [startingWith(({ json }) => ({ json: { ...json, '@context': [] } })), /@context/],
  'transfers.started': [refield(/^GET /, { state: 'COMPLETED' }), /as COMPLETED, not STARTED/],
  'transfers.suspend': [restatus(/suspension$/, 200, 204), /expected 200/],
  'transfers.resume': [on(/start$/, () => ({ status: 400 })), /expected 200/],
  'transfers.complete': [
    on(/completion$/, ({ path, json }, forward) =>
      forward({
        path: path.replace('completion', 'termination'),
        json: { ...json, '@type': 'TransferTerminationMessage' },
      }),
    ),
    /as TERMINATED, not COMPLETED/,
  ],
  'transfers.terminate-requested': [restatus(/termination$/, 200, 400), /expected 200/],
  'transfers.terminate-started': [restatus(/termination$/, 200, 202), /expected 200/],
  'transfers.terminate-suspended': [restatus(/termination$/, 200, 204), /expected 200/],
  'transfers.invalid-requested': [restatus(/start$/, 400, 200), /expected 400/],
  'transfers.invalid-suspended': [restatus(/completion$/, 400, 409), /expected 400/],
  'transfers.invalid-completed': [restatus(/termination$/, 400, 200), /expected 400/],
  'transfers.invalid-terminated': [
    onReply(/start$/, () => ({ json: undefined, bytes: '' })),
    /no TransferError.*no body/,
  ],

  'transfer-data.tls': [{ tls: { maxVersion: 'TLSv1.2' } }, /protocol version/],
  'transfer-data.created': [restatus(SUBMIT, 201, 200), /expected 201/],
  'transfer-data.echo': [restatus(/echo/, 200, 404), /expected 200 or 201/],
  'transfer-data.response': [refield(SUBMIT, { status: 'queued' }), /body\/status/],
  'transfer-data.accepted-at': [
    onReply(SUBMIT, ({ json }) => {
      const local = new Date(Date.now() + 2 * 3_600_000).toISOString();
      return { json: { ...json, timestamp: local.slice(0, 19).replace('T', ' ') } };
    }),
    /the time is/,
  ],
  'transfer-data.json': [retype(SUBMIT), /text\/plain/],
  'transfer-data.unique-id': [refield(SUBMIT, { transferId: 7 }), /both got the id 7/],
  'transfer-data.optional-metadata': [onReply(SUBMIT, (_, { json }) => !json.metadata && { status: 400 }), /got 400/],
  'transfer-data.record': [refield(/^GET \/transfer/, { metadata: undefined }), /metadata should be/],
  'transfer-data.primitives': [
    on(SUBMIT, ({ json }, forward) => forward({ json: { ...json, value: Math.fround(json.value) } })),
    /value should be/,
  ],
  'transfer-data.cancel': [on(/^DELETE /, () => ({ status: 200 })), /still pending/],
  'transfer-data.not-json': [restatus(SUBMIT, 400, 500), /expected 400/],
  'transfer-data.required-fields': [lenient(SUBMIT, /unit/), /unit is missing/],
  'transfer-data.field-types': [lenient(SUBMIT, /metadata/), /metadata is "indoors"/],
  'transfer-data.date-time': [lenient(SUBMIT, /timestamp/), /timestamp is/],
  'transfer-data.no-credential': [admitting(anonymous), /got 201/],
  'transfer-data.improper-certificate': [restatus(SUBMIT, 401, 403), /expected 401/],

  'notary.https': [{ tls: false }, /plain HTTP/],
  'notary.post-public': [restatus(POST, 200, 201), /expected 200/],
  'notary.post-private': [refield(/^POST \/private/, { DOC_ID: undefined }), /DOC_ID/],
  'notary.doc-id-form': [refield(POST, { DOC_ID: '0123456789abcdef'.repeat(4) }), /no IPFS address/],
  'notary.doc-id-content': [refield(POST, { DOC_ID: EMPTY_BLOCK }), /other bytes/],
  'notary.doc-id-distinct': [refield(POST, { DOC_ID: EMPTY_BLOCK }), /same DOC_ID/],
  'notary.post-public-token': [admitting(anonymous), /for no token/],
  'notary.post-private-token': [admitting(Boolean), /for a bad token/],
  'notary.multipart': [restatus(POST, 415, 200), /URL-encoded/],
  'notary.parts': [restatus(POST, 400, 500), /without an object/],
  'notary.headers': [onReply(POST, (_, { headers }) => headers.durability && { status: 200 }), /in a header/],
  'notary.durability': [lenient(POST, /DURABILITY/), /DURABILITY left out/],
  'notary.durability-month': [lenient(POST, /one month/), /for DURABILITY "/],
  'notary.network': [lenient(POST, /not a business identifier/), /NETWORK "not a business"/],
  'notary.ac-code': [lenient(POST, /AC_CODE/), /AC_CODE left out/],
  'notary.restrict-list': [lenient(POST, /not a business identifier/), /RESTRICT_LIST \["not a business"\]/],
  'notary.public-network': [lenient(POST, /notary's own/), /for NETWORK "urn:/],
  'notary.public-code': [lenient(POST, /AC_CODE/), /AC_CODE "1"/],
  'notary.error-body': [onReply(POST, ({ status }) => status === 400 && { json: { DOC_ID: null } }), /has a DOC_ID/],
  'notary.read-public': [onReply(/^GET \/public\/Qm/, ({ bytes }) => ({ bytes: String(bytes) })), /not the bytes/],
  'notary.read-private': [restatus(/^GET \/private\/Qm/, 200, 404), /expected 200/],
  'notary.private-token': [admitting(anonymous), /a read without/],
  'notary.private-unlisted': [admitting(Boolean), /not listed/],
  'notary.private-not-public': [restatus(/^GET \/public\/Qm/, 404, 200), /a private object/],
  'notary.immutable': [forgettingAfter(/^DELETE /, 1), /got 404/],
  'notary.additive': [forgettingAfter(/^POST \/private/, 2), /got 404/],
  'notary.search-public': [onReply(/^GET \/public\/\?/, () => ({ json: [] })), /does not list/],
  'notary.search-private': [onReply(/^GET \/private\/\?/, () => ({ json: { count: 1 } })), /no JSON list/],
  'notary.submitted-after': [withoutParameter('submitted_after'), /does not match/],
  'notary.submitted-before': [withoutParameter('submitted_before'), /does not match/],
  'notary.filter-all': [withoutParameter('restrict_list', (list) => list?.split(',')[0]), /does not match/],
  'notary.filter-forbidden': [restatus(/^GET /, 403, 200), /expected 403/],
};
