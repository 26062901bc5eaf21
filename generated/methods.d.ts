// Generated from openapi/ by `make generate`. Do not edit.

import type { Operations } from './index.js';

export interface Method {
  readonly method: string;
  readonly path: string;
  /** The media type of the request's body. */
  readonly body?: string;
  readonly reply: 'json' | 'text' | 'bytes' | 'none';
  /** For a list in pages, the member that holds the items. It is empty if a page is itself the list. */
  readonly items?: string;
  /** A repeat with the same `Idempotency-Key` changes nothing. */
  readonly idempotencyKey?: true;
  /** The lists in the query that are written with commas. */
  readonly joined?: readonly string[];
  /** The parameter that takes the rest of the path, slashes included. Any query can go with it. */
  readonly rest?: string;
}

export const METHODS: Record<keyof Operations, Method>;

/** Awaited, it gives one page. With `for await`, it gives the items of that page and of all later ones. */
export interface Pages<Page, Item> extends Promise<Page>, AsyncIterable<Item> {}

export interface Methods<Options, Content, Download> {
  /**
   * Read the catalog.
   *
   * The datasets with an offer for the caller, by id, 100 a page. To get another page, POST the same body to the
   * address in `Link`. The only filter is Eclipse EDC's `QuerySpec`, with `offset` (up to 100,000), `limit` (up to 1,000
   * a page) and up to 20 criteria on the id and the properties of a dataset.
   *
   * `POST /catalog/request`
   */
  requestCatalog(body: NonNullable<Operations['requestCatalog']['requestBody']>['content']['application/json'], options?: Options & NonNullable<Operations['requestCatalog']['parameters']['query']>): Pages<Operations['requestCatalog']['responses'][200]['content']['application/json'], NonNullable<Operations['requestCatalog']['responses'][200]['content']['application/json']['dataset']>[number]>;
  /**
   * Read one dataset.
   *
   * With the offers that are meant for the caller. A dataset with none looks unknown.
   *
   * `GET /catalog/datasets/{id}`
   */
  getCatalogDataset(id: Operations['getCatalogDataset']['parameters']['path']['id'], options?: Options): Promise<Operations['getCatalogDataset']['responses'][200]['content']['application/json']>;
  /**
   * Read the node's DID document.
   *
   * For a DID with a path, it is also served at that path. With an outside wallet, the wallet publishes it.
   *
   * `GET /.well-known/did.json`
   */
  getDidDocument(options?: Options): Promise<Operations['getDidDocument']['responses'][200]['content']['application/json']>;
  /**
   * Read a status list.
   *
   * Which of the credentials that this node issued are revoked. It is signed if `Accept` names `application/vc+jwt`
   * or `application/jwt`. Otherwise it is plain JSON, the only form that Eclipse EDC 0.15 reads.
   *
   * `GET /dcp/status/{listKind}`
   */
  getStatusList(listKind: Operations['getStatusList']['parameters']['path']['listKind'], options?: Options): Promise<Operations['getStatusList']['responses'][200]['content']['application/json']>;
  /**
   * Ask for the node's credentials.
   *
   * Gives the valid credentials that are both asked for and granted, in one presentation for each profile. Asking for
   * more than was granted is no error.
   *
   * `POST /dcp/presentations/query`
   */
  queryPresentations(body: NonNullable<Operations['queryPresentations']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['queryPresentations']['responses'][200]['content']['application/json']>;
  /**
   * Deliver requested credentials.
   *
   * The `holderPid` must be that of a request to this issuer. All are stored, or none.
   *
   * `POST /dcp/credentials`
   */
  deliverCredentials(body: NonNullable<Operations['deliverCredentials']['requestBody']>['content']['application/json'], options?: Options): Promise<void>;
  /**
   * Offer credentials.
   *
   * The operator sees the offer, and may request what it names.
   *
   * `POST /dcp/offers`
   */
  offerCredentials(body: NonNullable<Operations['offerCredentials']['requestBody']>['content']['application/json'], options?: Options): Promise<void>;
  /**
   * Pull a transfer's data.
   *
   * Works while the transfer is STARTED. Measurements come in the order in which the node accepted them, and the
   * cursor never skips or repeats one. The filters narrow a dataset of measurements, and the other kinds take none.
   * A dataset of files gives its list, which is read by the same cursor and is not recorded as a delivery.
   * For an API, every request to this path or below it is a call of `/data/{providerPid}/{path}`.
   *
   * `GET /data/{providerPid}`
   */
  pullData(providerPid: Operations['pullData']['parameters']['path']['providerPid'], options?: Options & NonNullable<Operations['pullData']['parameters']['query']>): Promise<Download>;
  /**
   * Pull one file.
   *
   * One version from the list of a dataset of files, with its name and type. Its `ETag` is its address in quotes. If the
   * file changes while it is sent, the reply breaks off before its last bytes.
   *
   * `GET /data/{providerPid}/files/{version}`
   */
  pullFile(providerPid: Operations['pullFile']['parameters']['path']['providerPid'], version: Operations['pullFile']['parameters']['path']['version'], options?: Options): Promise<Download>;
  /**
   * Pull many small files.
   *
   * A tar archive with an entry for each file, named by its version, in the order of the request. A file that is gone,
   * has changed or cannot be read is left out, and asking for it alone gives the reason. Each file is one delivery. Use an
   * archive only if its reply came whole: its files are on record as complete only just before its last bytes go.
   *
   * `POST /data/{providerPid}/files`
   */
  pullFiles(providerPid: Operations['pullFiles']['parameters']['path']['providerPid'], body: NonNullable<Operations['pullFiles']['requestBody']>['content']['application/json'], options?: Options): Promise<Download>;
  /**
   * Call a transfer's API with GET.
   *
   * Passes on to the backend what the dataset's `pass` allows. Another path gets 404, another query 400 and another method 405.
   * Each call is one delivery, which has the request as well as the reply.
   *
   * `GET /data/{providerPid}/{path}`
   */
  serveApiGet(providerPid: Operations['serveApiGet']['parameters']['path']['providerPid'], path: Operations['serveApiGet']['parameters']['path']['path'], options?: Options & { query?: Record<string, unknown> }): Promise<Download>;
  /**
   * Call a transfer's API with HEAD.
   *
   * Passes on to the backend what the dataset's `pass` allows. Another path gets 404, another query 400 and another method 405.
   * Each call is one delivery, which has the request as well as the reply.
   *
   * `HEAD /data/{providerPid}/{path}`
   */
  serveApiHead(providerPid: Operations['serveApiHead']['parameters']['path']['providerPid'], path: Operations['serveApiHead']['parameters']['path']['path'], options?: Options & { query?: Record<string, unknown> }): Promise<Download>;
  /**
   * Call a transfer's API with POST.
   *
   * Passes on to the backend what the dataset's `pass` allows. Another path gets 404, another query 400 and another method 405.
   * Each call is one delivery, which has the request as well as the reply.
   *
   * `POST /data/{providerPid}/{path}`
   */
  serveApiPost(providerPid: Operations['serveApiPost']['parameters']['path']['providerPid'], path: Operations['serveApiPost']['parameters']['path']['path'], body?: Content, options?: Options & { query?: Record<string, unknown> }): Promise<Download>;
  /**
   * Call a transfer's API with PUT.
   *
   * Passes on to the backend what the dataset's `pass` allows. Another path gets 404, another query 400 and another method 405.
   * Each call is one delivery, which has the request as well as the reply.
   *
   * `PUT /data/{providerPid}/{path}`
   */
  serveApiPut(providerPid: Operations['serveApiPut']['parameters']['path']['providerPid'], path: Operations['serveApiPut']['parameters']['path']['path'], body?: Content, options?: Options & { query?: Record<string, unknown> }): Promise<Download>;
  /**
   * Call a transfer's API with PATCH.
   *
   * Passes on to the backend what the dataset's `pass` allows. Another path gets 404, another query 400 and another method 405.
   * Each call is one delivery, which has the request as well as the reply.
   *
   * `PATCH /data/{providerPid}/{path}`
   */
  serveApiPatch(providerPid: Operations['serveApiPatch']['parameters']['path']['providerPid'], path: Operations['serveApiPatch']['parameters']['path']['path'], body?: Content, options?: Options & { query?: Record<string, unknown> }): Promise<Download>;
  /**
   * Call a transfer's API with DELETE.
   *
   * Passes on to the backend what the dataset's `pass` allows. Another path gets 404, another query 400 and another method 405.
   * Each call is one delivery, which has the request as well as the reply.
   *
   * `DELETE /data/{providerPid}/{path}`
   */
  serveApiDelete(providerPid: Operations['serveApiDelete']['parameters']['path']['providerPid'], path: Operations['serveApiDelete']['parameters']['path']['path'], body?: Content, options?: Options & { query?: Record<string, unknown> }): Promise<Download>;
  /**
   * Refresh a transfer's token.
   *
   * For the consumer, as Catena-X does it. `grant_type=refresh_token` and `refresh_token` are in the form, the query or both.
   * A refresh token stays good until a later one is used, so a request whose reply was lost can be repeated.
   *
   * `POST /refresh/{providerPid}/token`
   */
  refreshToken(providerPid: Operations['refreshToken']['parameters']['path']['providerPid'], body?: Content, options?: Options & NonNullable<Operations['refreshToken']['parameters']['query']>): Promise<Operations['refreshToken']['responses'][200]['content']['application/json']>;
  /**
   * Push a body to the consumer's node.
   *
   * For a push transfer that the consumer requested without a `dataAddress` of its own. The address and its token are in
   * the request message. The reply comes once the body is on disk. While the transfer waits or is suspended, it is 503.
   *
   * A batch of measurements can have `Waybill-Batch: PREVIOUS-LAST`: the last ids of the previous batch and of this one. If
   * the node lacks that batch, as after a restore, the reply is 409, and its `Waybill-Resume-After` has the id to go back to.
   *
   * `POST /inbox/{consumerPid}`
   */
  pushData(consumerPid: Operations['pushData']['parameters']['path']['consumerPid'], body: Content, options?: Options): Promise<void>;
  /**
   * List a transfer's receipts.
   *
   * For the consumer, with its own token. Each address is a `Receipt` at `/private/{DOC_ID}/`, with its proof at
   * `/private/{DOC_ID}/proof`.
   *
   * `GET /receipts/{providerPid}`
   */
  listProviderReceipts(providerPid: Operations['listProviderReceipts']['parameters']['path']['providerPid'], options?: Options & NonNullable<Operations['listProviderReceipts']['parameters']['query']>): Promise<Operations['listProviderReceipts']['responses'][200]['content']['application/json']>;
  /**
   * Confirm or dispute a receipt.
   *
   * For the consumer, with its own token. The JWS is signed with a key from its key set or its DID document. A consumer
   * that has neither puts the public key in the header, as `jwk`. The first answer to a receipt stands.
   *
   * `POST /receipts/{providerPid}/confirmations`
   */
  confirmReceipt(providerPid: Operations['confirmReceipt']['parameters']['path']['providerPid'], body: Content, options?: Options): Promise<Operations['confirmReceipt']['responses'][200]['content']['application/json']>;
  /**
   * Read the answer that stands.
   *
   * For a consumer that has been restored from a backup, and has forgotten what it signed.
   *
   * `GET /receipts/{providerPid}/confirmations/{docId}`
   */
  getConfirmation(providerPid: Operations['getConfirmation']['parameters']['path']['providerPid'], docId: Operations['getConfirmation']['parameters']['path']['docId'], options?: Options): Promise<Operations['getConfirmation']['responses'][200]['content']['application/json']>;
  /**
   * Ask for a receipt now.
   *
   * For the consumer. The reply comes once each delivery that has ended is in a receipt, which can take some seconds.
   * Each receipt that this causes counts against a daily quota.
   *
   * `POST /receipts/{providerPid}/issue`
   */
  requestReceipt(providerPid: Operations['requestReceipt']['parameters']['path']['providerPid'], options?: Options & NonNullable<Operations['requestReceipt']['parameters']['query']>): Promise<void>;
  /**
   * Ask for a gazette now.
   *
   * For the consumer. The reply comes once the transfer's latest receipts and answers are in a gazette, which can take
   * some seconds. Each request that has to wait for one counts against a daily quota.
   *
   * `POST /receipts/{providerPid}/gazette`
   */
  requestGazette(providerPid: Operations['requestGazette']['parameters']['path']['providerPid'], options?: Options): Promise<void>;
  /**
   * Tell the consumer of receipts that lack an answer.
   *
   * For the provider, with its own token. The consumer asks for the receipts at once, and hands in again any answer that the
   * provider has lost. Waybill sends this only to another Waybill.
   *
   * `POST /callback/receipts/{consumerPid}/notice`
   */
  noteReceipts(consumerPid: Operations['noteReceipts']['parameters']['path']['consumerPid'], body: NonNullable<Operations['noteReceipts']['requestBody']>['content']['application/json'], options?: Options): Promise<void>;
  /**
   * Read the node's card.
   *
   * A node that answers here also holds messages for consumers that cannot be called.
   *
   * `GET /.well-known/waybill`
   */
  getNodeCard(options?: Options): Promise<Operations['getNodeCard']['responses'][200]['content']['application/json']>;
  /**
   * Use an invitation.
   *
   * Check the server's certificate against the code before you send this. The party that has used a code can repeat the
   * request, also after the code has expired. An address gets 10 tries with unknown secrets, and then one every 2 seconds.
   *
   * `POST /joins`
   */
  redeemInvitation(body: NonNullable<Operations['redeemInvitation']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['redeemInvitation']['responses'][200]['content']['application/json']>;
  /**
   * Collect and answer held messages.
   *
   * A consumer whose `callbackAddress` is `urn:waybill:held` gets its callbacks here, oldest first. It answers each in its
   * next request, once it has stored the effect. Until then the message comes again, perhaps with another `id`.
   *
   * `POST /held-messages`
   */
  collectMessages(body: NonNullable<Operations['collectMessages']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['collectMessages']['responses'][200]['content']['application/json']>;
  /**
   * List datasets.
   *
   * By id.
   *
   * `GET /management/datasets`
   */
  listDatasets(options?: Options & NonNullable<Operations['listDatasets']['parameters']['query']>): Pages<Operations['listDatasets']['responses'][200]['content']['application/json'], NonNullable<Operations['listDatasets']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Publish a dataset.
   *
   * It is in the catalog at once, for those whom an offer names. Without a `source`, the data moves outside Waybill.
   *
   * `POST /management/datasets`
   */
  createDataset(body: NonNullable<Operations['createDataset']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['createDataset']['responses'][201]['content']['application/json']>;
  /**
   * Read a dataset.
   *
   * Without its secrets.
   *
   * `GET /management/datasets/{id}`
   */
  getDataset(id: Operations['getDataset']['parameters']['path']['id'], options?: Options): Promise<Operations['getDataset']['responses'][200]['content']['application/json']>;
  /**
   * Change a dataset.
   *
   * It changes no agreement. `offers` replaces all offers. A dataset can be sent back as it was read: a `source` on the
   * same origin keeps the credentials that a read hides, unless it gives others. One on another origin keeps none.
   *
   * `PATCH /management/datasets/{id}`
   */
  changeDataset(id: Operations['changeDataset']['parameters']['path']['id'], body: NonNullable<Operations['changeDataset']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['changeDataset']['responses'][200]['content']['application/json']>;
  /**
   * Withdraw a dataset.
   *
   * Its agreements stay in force. A negotiation that has not reached one can no longer do so.
   *
   * `DELETE /management/datasets/{id}`
   */
  removeDataset(id: Operations['removeDataset']['parameters']['path']['id'], options?: Options): Promise<void>;
  /**
   * Read a partner's catalog.
   *
   * What the partner offers this node. One reading stops at 20 pages, 1,000 datasets or 8 MiB, and `next` goes on from there.
   *
   * `GET /management/catalog`
   */
  readPartnerCatalog(options: Options & NonNullable<Operations['readPartnerCatalog']['parameters']['query']>): Pages<Operations['readPartnerCatalog']['responses'][200]['content']['application/json'], NonNullable<Operations['readPartnerCatalog']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * List negotiations.
   *
   * Oldest first.
   *
   * `GET /management/negotiations`
   */
  listNegotiations(options?: Options & NonNullable<Operations['listNegotiations']['parameters']['query']>): Pages<Operations['listNegotiations']['responses'][200]['content']['application/json'], NonNullable<Operations['listNegotiations']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Request a contract as consumer.
   *
   * The request is stored, then sent. Without a `policy` it asks for the terms that the provider's catalog gives for that
   * offer or, if it gives none, for plain `use`.
   *
   * `POST /management/negotiations`
   */
  createNegotiation(body: NonNullable<Operations['createNegotiation']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['createNegotiation']['responses'][201]['content']['application/json']>;
  /**
   * Offer a contract as provider.
   *
   * Approaches a consumer with a published offer, whomever that names. Eclipse EDC leaves such an offer unanswered.
   *
   * `POST /management/negotiations/offers`
   */
  createContractOffer(body: NonNullable<Operations['createContractOffer']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['createContractOffer']['responses'][201]['content']['application/json']>;
  /**
   * Read a negotiation.
   *
   * With the terms last proposed, and the agreement once there is one.
   *
   * `GET /management/negotiations/{id}`
   */
  getNegotiation(id: Operations['getNegotiation']['parameters']['path']['id'], options?: Options): Promise<Operations['getNegotiation']['responses'][200]['content']['application/json']>;
  /**
   * Make an offer.
   *
   * As provider. Without a `policy` it offers the published terms. It gets 400 if the offer is no longer open to the consumer.
   * The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
   *
   * `POST /management/negotiations/{id}/offer`
   */
  offerInNegotiation(id: Operations['offerInNegotiation']['parameters']['path']['id'], body?: NonNullable<Operations['offerInNegotiation']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['offerInNegotiation']['responses'][200]['content']['application/json']>;
  /**
   * Make another request.
   *
   * As consumer. Without a `policy` it asks again for what it last requested, or else for what was offered.
   * The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
   *
   * `POST /management/negotiations/{id}/request`
   */
  requestInNegotiation(id: Operations['requestInNegotiation']['parameters']['path']['id'], body?: NonNullable<Operations['requestInNegotiation']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['requestInNegotiation']['responses'][200]['content']['application/json']>;
  /**
   * Accept the offer.
   *
   * As consumer.
   * The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
   *
   * `POST /management/negotiations/{id}/acceptance`
   */
  acceptInNegotiation(id: Operations['acceptInNegotiation']['parameters']['path']['id'], body?: NonNullable<Operations['acceptInNegotiation']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['acceptInNegotiation']['responses'][200]['content']['application/json']>;
  /**
   * Agree to the terms last proposed.
   *
   * As provider. The agreement takes the formats and the source that the dataset has now. It gets 400 if the offer
   * is no longer open to the consumer, or has changed since the last proposal.
   * The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
   *
   * `POST /management/negotiations/{id}/agreement`
   */
  agreeInNegotiation(id: Operations['agreeInNegotiation']['parameters']['path']['id'], body?: NonNullable<Operations['agreeInNegotiation']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['agreeInNegotiation']['responses'][200]['content']['application/json']>;
  /**
   * Verify the agreement.
   *
   * As consumer.
   * The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
   *
   * `POST /management/negotiations/{id}/verification`
   */
  verifyInNegotiation(id: Operations['verifyInNegotiation']['parameters']['path']['id'], body?: NonNullable<Operations['verifyInNegotiation']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['verifyInNegotiation']['responses'][200]['content']['application/json']>;
  /**
   * Finalise the agreement.
   *
   * As provider. It gets 400 if the offer is no longer open to the consumer, or has changed.
   * The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
   *
   * `POST /management/negotiations/{id}/finalization`
   */
  finalizeInNegotiation(id: Operations['finalizeInNegotiation']['parameters']['path']['id'], body?: NonNullable<Operations['finalizeInNegotiation']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['finalizeInNegotiation']['responses'][200]['content']['application/json']>;
  /**
   * Terminate a negotiation.
   *
   * As either side.
   * The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
   *
   * `POST /management/negotiations/{id}/termination`
   */
  terminateNegotiation(id: Operations['terminateNegotiation']['parameters']['path']['id'], body?: NonNullable<Operations['terminateNegotiation']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['terminateNegotiation']['responses'][200]['content']['application/json']>;
  /**
   * Retry what failed.
   *
   * Tries the undelivered messages now, also those that the node has given up on.
   *
   * `POST /management/negotiations/{id}/retry`
   */
  retryNegotiation(id: Operations['retryNegotiation']['parameters']['path']['id'], options?: Options): Promise<Operations['retryNegotiation']['responses'][200]['content']['application/json']>;
  /**
   * List shared folders and prefixes.
   *
   * Each that a dataset, an agreement or a running transfer uses, with how far its files are listed.
   *
   * `GET /management/sources`
   */
  listSources(options?: Options & NonNullable<Operations['listSources']['parameters']['query']>): Pages<Operations['listSources']['responses'][200]['content']['application/json'], NonNullable<Operations['listSources']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * List agreements.
   *
   * By id, whether registered or negotiated in either role.
   *
   * `GET /management/agreements`
   */
  listAgreements(options?: Options & NonNullable<Operations['listAgreements']['parameters']['query']>): Pages<Operations['listAgreements']['responses'][200]['content']['application/json'], NonNullable<Operations['listAgreements']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Register an agreement.
   *
   * Lets one consumer request transfers. Without a `dataset`, the data moves outside Waybill.
   *
   * `POST /management/agreements`
   */
  createAgreement(body: NonNullable<Operations['createAgreement']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['createAgreement']['responses'][201]['content']['application/json']>;
  /**
   * Read an agreement.
   *
   * Without its secrets.
   *
   * `GET /management/agreements/{id}`
   */
  getAgreement(id: Operations['getAgreement']['parameters']['path']['id'], options?: Options): Promise<Operations['getAgreement']['responses'][200]['content']['application/json']>;
  /**
   * Change an agreement.
   *
   * A new `validUntil` applies to running transfers too. The other fields apply to new ones. Of a negotiated
   * agreement, only `validUntil` can be changed, and only to an earlier time. A `dataset` on the same origin keeps the
   * credentials that a read hides, unless it gives others.
   *
   * `PATCH /management/agreements/{id}`
   */
  changeAgreement(id: Operations['changeAgreement']['parameters']['path']['id'], body: NonNullable<Operations['changeAgreement']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['changeAgreement']['responses'][200]['content']['application/json']>;
  /**
   * Remove an agreement.
   *
   * Its running transfers are terminated. Either party to a negotiated one can end it so, and the negotiation keeps its
   * text. If the other party runs Waybill, the agreement ends there too.
   *
   * `DELETE /management/agreements/{id}`
   */
  removeAgreement(id: Operations['removeAgreement']['parameters']['path']['id'], options?: Options): Promise<void>;
  /**
   * List partners.
   *
   * By id.
   *
   * `GET /management/partners`
   */
  listPartners(options?: Options & NonNullable<Operations['listPartners']['parameters']['query']>): Pages<Operations['listPartners']['responses'][200]['content']['application/json'], NonNullable<Operations['listPartners']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Register a partner.
   *
   * With `jwksUri`, the node accepts the partner's own tokens. They speak for its id alone, and carry no scope.
   *
   * `POST /management/partners`
   */
  createPartner(body: NonNullable<Operations['createPartner']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['createPartner']['responses'][201]['content']['application/json']>;
  /**
   * Read a partner.
   *
   * Without its secrets.
   *
   * `GET /management/partners/{id}`
   */
  getPartner(id: Operations['getPartner']['parameters']['path']['id'], options?: Options): Promise<Operations['getPartner']['responses'][200]['content']['application/json']>;
  /**
   * Change a partner.
   *
   * Applies from the next message on.
   *
   * `PATCH /management/partners/{id}`
   */
  changePartner(id: Operations['changePartner']['parameters']['path']['id'], body: NonNullable<Operations['changePartner']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['changePartner']['responses'][200]['content']['application/json']>;
  /**
   * Remove a partner.
   *
   * Its transfers and negotiations are terminated, and its own tokens are no longer accepted. Its agreements serve no
   * transfer until it is registered again.
   *
   * `DELETE /management/partners/{id}`
   */
  removePartner(id: Operations['removePartner']['parameters']['path']['id'], options?: Options): Promise<void>;
  /**
   * Read the keys of a partner that joined by a code.
   *
   * All that it has had, for verifying evidence. They outlast the partner's removal.
   *
   * `GET /management/partners/{id}/keys`
   */
  getPartnerKeys(id: Operations['getPartnerKeys']['parameters']['path']['id'], options?: Options): Promise<Operations['getPartnerKeys']['responses'][200]['content']['application/json']>;
  /**
   * Check a partner.
   *
   * Calls the partner, and names what is wrong. It changes nothing.
   *
   * `POST /management/partners/{id}/check`
   */
  checkPartner(id: Operations['checkPartner']['parameters']['path']['id'], options?: Options): Promise<Operations['checkPartner']['responses'][200]['content']['application/json']>;
  /**
   * List invitations.
   *
   * Oldest first, and without their codes.
   *
   * `GET /management/invitations`
   */
  listInvitations(options?: Options & NonNullable<Operations['listInvitations']['parameters']['query']>): Pages<Operations['listInvitations']['responses'][200]['content']['application/json'], NonNullable<Operations['listInvitations']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Invite a partner.
   *
   * The code serves one party, and is shown only here.
   *
   * `POST /management/invitations`
   */
  createInvitation(body?: NonNullable<Operations['createInvitation']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['createInvitation']['responses'][201]['content']['application/json']>;
  /**
   * Read an invitation.
   *
   * Without its code.
   *
   * `GET /management/invitations/{id}`
   */
  getInvitation(id: Operations['getInvitation']['parameters']['path']['id'], options?: Options): Promise<Operations['getInvitation']['responses'][200]['content']['application/json']>;
  /**
   * Withdraw an invitation.
   *
   * Its code stops working, and a party that waits is turned down. One that is used gets 409: remove the partner instead.
   *
   * `DELETE /management/invitations/{id}`
   */
  withdrawInvitation(id: Operations['withdrawInvitation']['parameters']['path']['id'], options?: Options): Promise<void>;
  /**
   * Accept the id that a joiner claims.
   *
   * The party gets all that is meant for that id, so compare the `fingerprint` with its operator first.
   *
   * `POST /management/invitations/{id}/approval`
   */
  approveInvitation(id: Operations['approveInvitation']['parameters']['path']['id'], options?: Options): Promise<Operations['approveInvitation']['responses'][200]['content']['application/json']>;
  /**
   * Join a node by its code.
   *
   * The two nodes become partners. It can be repeated. A refusal stores nothing, and its `code` is one of `code-damaged`,
   * `code-unknown`, `code-used`, `code-withdrawn`, `code-expired`, `id-taken`, `wrong-certificate`, `unreachable` and
   * `no-reply`. After `no-reply`, the other node may have taken the code, so repeat the request.
   *
   * `POST /management/joins`
   */
  createJoin(body: NonNullable<Operations['createJoin']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['createJoin']['responses'][201]['content']['application/json']>;
  /**
   * Import a credential.
   *
   * It must be about this node, and not expired. Its signature is checked if the issuer's DID document can be had.
   * Importing it again changes nothing. A node that is not its own wallet answers 409.
   *
   * `POST /management/credentials`
   */
  importCredential(body: NonNullable<Operations['importCredential']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['importCredential']['responses'][201]['content']['application/json']>;
  /**
   * List the credentials that the node holds.
   *
   * Without the credentials themselves.
   *
   * `GET /management/credentials`
   */
  listCredentials(options?: Options & NonNullable<Operations['listCredentials']['parameters']['query']>): Pages<Operations['listCredentials']['responses'][200]['content']['application/json'], NonNullable<Operations['listCredentials']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Read a held credential.
   *
   * With its present status.
   *
   * `GET /management/credentials/{id}`
   */
  getCredential(id: Operations['getCredential']['parameters']['path']['id'], options?: Options): Promise<Operations['getCredential']['responses'][200]['content']['application/json']>;
  /**
   * Remove a held credential.
   *
   * It is no longer presented.
   *
   * `DELETE /management/credentials/{id}`
   */
  removeCredential(id: Operations['removeCredential']['parameters']['path']['id'], options?: Options): Promise<void>;
  /**
   * Ask an issuer for credentials.
   *
   * The issuer must be in `WAYBILL_DCP_ISSUERS`. The node retries until the issuer answers, and the issuer delivers later.
   *
   * `POST /management/credential-requests`
   */
  requestCredentials(body: NonNullable<Operations['requestCredentials']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['requestCredentials']['responses'][201]['content']['application/json']>;
  /**
   * List the requests to issuers.
   *
   * Oldest first.
   *
   * `GET /management/credential-requests`
   */
  listCredentialRequests(options?: Options & NonNullable<Operations['listCredentialRequests']['parameters']['query']>): Pages<Operations['listCredentialRequests']['responses'][200]['content']['application/json'], NonNullable<Operations['listCredentialRequests']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Read a request to an issuer.
   *
   * With the last error, while it has not arrived.
   *
   * `GET /management/credential-requests/{id}`
   */
  getCredentialRequest(id: Operations['getCredentialRequest']['parameters']['path']['id'], options?: Options): Promise<Operations['getCredentialRequest']['responses'][200]['content']['application/json']>;
  /**
   * List what issuers have offered.
   *
   * To take an offer, request its `credential` from its `issuer`.
   *
   * `GET /management/credential-offers`
   */
  listCredentialOffers(options?: Options & NonNullable<Operations['listCredentialOffers']['parameters']['query']>): Pages<Operations['listCredentialOffers']['responses'][200]['content']['application/json'], NonNullable<Operations['listCredentialOffers']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Issue a credential.
   *
   * Signs it as this node's DID, with a place in the node's status list. The node keeps no copy of the JWT.
   *
   * `POST /management/issued-credentials`
   */
  issueCredential(body: NonNullable<Operations['issueCredential']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['issueCredential']['responses'][201]['content']['application/json']>;
  /**
   * List the credentials that the node has issued.
   *
   * Oldest first.
   *
   * `GET /management/issued-credentials`
   */
  listIssuedCredentials(options?: Options & NonNullable<Operations['listIssuedCredentials']['parameters']['query']>): Pages<Operations['listIssuedCredentials']['responses'][200]['content']['application/json'], NonNullable<Operations['listIssuedCredentials']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Revoke an issued credential.
   *
   * It cannot be undone. Verifiers notice when they next read the status list.
   *
   * `POST /management/issued-credentials/{id}/revocation`
   */
  revokeCredential(id: Operations['revokeCredential']['parameters']['path']['id'], options?: Options): Promise<Operations['revokeCredential']['responses'][200]['content']['application/json']>;
  /**
   * List transfers.
   *
   * Oldest first. A listed `dataAddress` has its type only, since the rest can hold secrets. A page is shorter than `limit`
   * where its transfers have more than 10,000 receipts or moves, so follow `next`, or give `recent`.
   *
   * `GET /management/transfers`
   */
  listTransfers(options?: Options & NonNullable<Operations['listTransfers']['parameters']['query']>): Pages<Operations['listTransfers']['responses'][200]['content']['application/json'], NonNullable<Operations['listTransfers']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Request a transfer as consumer.
   *
   * The request is stored, then sent. `providerPid` is null until the provider has answered.
   *
   * `POST /management/transfers`
   */
  createTransfer(body: NonNullable<Operations['createTransfer']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['createTransfer']['responses'][201]['content']['application/json']>;
  /**
   * Read a transfer.
   *
   * With its whole `dataAddress`, for a data plane outside Waybill.
   *
   * `GET /management/transfers/{id}`
   */
  getTransfer(id: Operations['getTransfer']['parameters']['path']['id'], options?: Options & NonNullable<Operations['getTransfer']['parameters']['query']>): Promise<Operations['getTransfer']['responses'][200]['content']['application/json']>;
  /**
   * Start or resume a transfer.
   *
   * A `dataAddress` is the provider's for a pull, or the consumer's for a push. Without one, the last one stands.
   * It lifts this side's `hold`, and gets 400 while the other party's credentials do not hold.
   * The move is `pending` until the other side acknowledges it. One that the state does not allow gets 400.
   *
   * `POST /management/transfers/{id}/start`
   */
  startTransfer(id: Operations['startTransfer']['parameters']['path']['id'], body?: NonNullable<Operations['startTransfer']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['startTransfer']['responses'][200]['content']['application/json']>;
  /**
   * Suspend a transfer.
   *
   * Data stops at once. The other side may resume the transfer, unless `hold` is true.
   * The move is `pending` until the other side acknowledges it. One that the state does not allow gets 400.
   *
   * `POST /management/transfers/{id}/suspension`
   */
  suspendTransfer(id: Operations['suspendTransfer']['parameters']['path']['id'], body?: NonNullable<Operations['suspendTransfer']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['suspendTransfer']['responses'][200]['content']['application/json']>;
  /**
   * Complete a transfer.
   *
   * The message carries no `code` or `reason`, so those stay in this side's history.
   * The move is `pending` until the other side acknowledges it. One that the state does not allow gets 400.
   *
   * `POST /management/transfers/{id}/completion`
   */
  completeTransfer(id: Operations['completeTransfer']['parameters']['path']['id'], body?: NonNullable<Operations['completeTransfer']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['completeTransfer']['responses'][200]['content']['application/json']>;
  /**
   * Terminate a transfer.
   *
   * Data stops at once.
   * The move is `pending` until the other side acknowledges it. One that the state does not allow gets 400.
   *
   * `POST /management/transfers/{id}/termination`
   */
  terminateTransfer(id: Operations['terminateTransfer']['parameters']['path']['id'], body?: NonNullable<Operations['terminateTransfer']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['terminateTransfer']['responses'][200]['content']['application/json']>;
  /**
   * Retry what failed.
   *
   * Tries the undelivered messages now, also those that the node has given up on.
   *
   * `POST /management/transfers/{id}/retry`
   */
  retryTransfer(id: Operations['retryTransfer']['parameters']['path']['id'], options?: Options): Promise<Operations['retryTransfer']['responses'][200]['content']['application/json']>;
  /**
   * Fetch a transfer's data as consumer.
   *
   * For a pull, this node calls the provider with the transfer's token, streams the reply through and records its address.
   * The query and `Accept` are passed on. A dataset of files gives its list, which is not recorded as a delivery.
   *
   * For a push to this node, it gives one body that has arrived, oldest first, and `Link` leads to the next. Where there
   * is none yet, the reply is 409 with `Retry-After`.
   *
   * A query that does not fit these parameters is taken for an API's, and goes to the provider as it is.
   *
   * `GET /management/transfers/{id}/data`
   */
  fetchData(id: Operations['fetchData']['parameters']['path']['id'], options?: Options & NonNullable<Operations['fetchData']['parameters']['query']>): Promise<Download>;
  /**
   * Call a partner's API with GET.
   *
   * This node calls the provider with the transfer's token, records the request and the reply, and passes on the reply with
   * its status. If the provider refuses the token, the reply is 502.
   *
   * `GET /management/transfers/{id}/data/{path}`
   */
  callApiGet(id: Operations['callApiGet']['parameters']['path']['id'], path: Operations['callApiGet']['parameters']['path']['path'], options?: Options & { query?: Record<string, unknown> }): Promise<Download>;
  /**
   * Call a partner's API with HEAD.
   *
   * This node calls the provider with the transfer's token, records the request and the reply, and passes on the reply with
   * its status. If the provider refuses the token, the reply is 502.
   *
   * `HEAD /management/transfers/{id}/data/{path}`
   */
  callApiHead(id: Operations['callApiHead']['parameters']['path']['id'], path: Operations['callApiHead']['parameters']['path']['path'], options?: Options & { query?: Record<string, unknown> }): Promise<Download>;
  /**
   * Call a partner's API with POST.
   *
   * This node calls the provider with the transfer's token, records the request and the reply, and passes on the reply with
   * its status. If the provider refuses the token, the reply is 502.
   *
   * `POST /management/transfers/{id}/data/{path}`
   */
  callApiPost(id: Operations['callApiPost']['parameters']['path']['id'], path: Operations['callApiPost']['parameters']['path']['path'], body?: Content, options?: Options & { query?: Record<string, unknown> }): Promise<Download>;
  /**
   * Call a partner's API with PUT.
   *
   * This node calls the provider with the transfer's token, records the request and the reply, and passes on the reply with
   * its status. If the provider refuses the token, the reply is 502.
   *
   * `PUT /management/transfers/{id}/data/{path}`
   */
  callApiPut(id: Operations['callApiPut']['parameters']['path']['id'], path: Operations['callApiPut']['parameters']['path']['path'], body?: Content, options?: Options & { query?: Record<string, unknown> }): Promise<Download>;
  /**
   * Call a partner's API with PATCH.
   *
   * This node calls the provider with the transfer's token, records the request and the reply, and passes on the reply with
   * its status. If the provider refuses the token, the reply is 502.
   *
   * `PATCH /management/transfers/{id}/data/{path}`
   */
  callApiPatch(id: Operations['callApiPatch']['parameters']['path']['id'], path: Operations['callApiPatch']['parameters']['path']['path'], body?: Content, options?: Options & { query?: Record<string, unknown> }): Promise<Download>;
  /**
   * Call a partner's API with DELETE.
   *
   * This node calls the provider with the transfer's token, records the request and the reply, and passes on the reply with
   * its status. If the provider refuses the token, the reply is 502.
   *
   * `DELETE /management/transfers/{id}/data/{path}`
   */
  callApiDelete(id: Operations['callApiDelete']['parameters']['path']['id'], path: Operations['callApiDelete']['parameters']['path']['path'], body?: Content, options?: Options & { query?: Record<string, unknown> }): Promise<Download>;
  /**
   * Fetch one file as consumer.
   *
   * This node pulls one version from a dataset of files, streams it through, and checks and records its address.
   *
   * `GET /management/transfers/{id}/files/{version}`
   */
  fetchFile(id: Operations['fetchFile']['parameters']['path']['id'], version: Operations['fetchFile']['parameters']['path']['version'], options?: Options): Promise<Download>;
  /**
   * List deliveries.
   *
   * What this node sent as provider, or received as consumer. Oldest first.
   *
   * `GET /management/transfers/{id}/deliveries`
   */
  listDeliveries(id: Operations['listDeliveries']['parameters']['path']['id'], options?: Options & NonNullable<Operations['listDeliveries']['parameters']['query']>): Pages<Operations['listDeliveries']['responses'][200]['content']['application/json'], NonNullable<Operations['listDeliveries']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * List receipts.
   *
   * As consumer, the node asks the provider, and keeps the answer as the transfer's `receipts`.
   *
   * `GET /management/transfers/{id}/receipts`
   */
  listReceipts(id: Operations['listReceipts']['parameters']['path']['id'], options?: Options): Promise<Operations['listReceipts']['responses'][200]['content']['application/json']>;
  /**
   * Download a receipt.
   *
   * Its exact bytes, from this node's notary or from the provider's.
   *
   * `GET /management/transfers/{id}/receipts/{docId}`
   */
  downloadReceipt(id: Operations['downloadReceipt']['parameters']['path']['id'], docId: Operations['downloadReceipt']['parameters']['path']['docId'], options?: Options): Promise<Download>;
  /**
   * Download a receipt's proof.
   *
   * Until the provider's next gazette, the reply is 409 with `Retry-After`.
   *
   * `GET /management/transfers/{id}/receipts/{docId}/proof`
   */
  downloadReceiptProof(id: Operations['downloadReceiptProof']['parameters']['path']['id'], docId: Operations['downloadReceiptProof']['parameters']['path']['docId'], options?: Options): Promise<Download>;
  /**
   * Download all of a transfer's evidence.
   *
   * One file for `waybill verify --evidence`, in either role. The node first has the newest deliveries put into a receipt
   * and a gazette, which takes up to 15 seconds. The reply is 409 with `Retry-After` while no receipt is gazetted, and for a
   * transfer that has ended, until its final receipt is.
   *
   * `GET /management/transfers/{id}/evidence`
   */
  downloadEvidence(id: Operations['downloadEvidence']['parameters']['path']['id'], options?: Options): Promise<Download>;
  /**
   * Download an agreement's evidence for a period.
   *
   * One bundle for all transfers that ran under the agreement in the period, in either role. It has each one's receipts from
   * the last before the period to the first after it, which shows that none in between is left out. It is brought up to date
   * as a transfer's bundle is. The reply is 404 if there is no such receipt.
   *
   * `GET /management/evidence`
   */
  downloadPeriodEvidence(options?: Options & NonNullable<Operations['downloadPeriodEvidence']['parameters']['query']>): Promise<Download>;
  /**
   * Verify a file that this node received.
   *
   * Runs the checks of `waybill verify` on a bundle, for a program that has no verifier of its own. The caller computes the
   * file's address, so the file need not be sent. The consumer's keys are this node's own. Nothing is stored.
   *
   * The reply is 409 with the code `no-key` if no `key` is given and none came with a join.
   *
   * `POST /management/verdicts`
   */
  verifyDelivery(body: NonNullable<Operations['verifyDelivery']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['verifyDelivery']['responses'][200]['content']['application/json']>;
  /**
   * List disputed receipts.
   *
   * In either role, and those of the newest transfers first. Up to 100.
   *
   * `GET /management/disputes`
   */
  listDisputes(options?: Options): Promise<Operations['listDisputes']['responses'][200]['content']['application/json']>;
  /**
   * List subscriptions.
   *
   * By id.
   *
   * `GET /management/subscriptions`
   */
  listSubscriptions(options?: Options & NonNullable<Operations['listSubscriptions']['parameters']['query']>): Pages<Operations['listSubscriptions']['responses'][200]['content']['application/json'], NonNullable<Operations['listSubscriptions']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Subscribe to a partner's dataset.
   *
   * The node agrees, keeps a transfer going, and lands what is new. The provider need not be reachable now.
   * Without `policy`, it takes the terms that it finds first, and from then on agrees to no others unasked.
   * A taken id gets 409, and so does a second subscription of one dataset to one place.
   *
   * `POST /management/subscriptions`
   */
  createSubscription(body: NonNullable<Operations['createSubscription']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['createSubscription']['responses'][201]['content']['application/json']>;
  /**
   * Read a subscription.
   *
   * Without its place's keys.
   *
   * `GET /management/subscriptions/{id}`
   */
  getSubscription(id: Operations['getSubscription']['parameters']['path']['id'], options?: Options): Promise<Operations['getSubscription']['responses'][200]['content']['application/json']>;
  /**
   * Change a subscription.
   *
   * A bucket keeps the keys that are not given anew. Another place gets the whole dataset, and the old one keeps its files.
   *
   * `PATCH /management/subscriptions/{id}`
   */
  changeSubscription(id: Operations['changeSubscription']['parameters']['path']['id'], body: NonNullable<Operations['changeSubscription']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['changeSubscription']['responses'][200]['content']['application/json']>;
  /**
   * Remove a subscription.
   *
   * Its transfer is ended. What has landed stays, and so do the agreement and the evidence.
   *
   * `DELETE /management/subscriptions/{id}`
   */
  removeSubscription(id: Operations['removeSubscription']['parameters']['path']['id'], options?: Options): Promise<void>;
  /**
   * Pause a subscription.
   *
   * Nothing is fetched or agreed until it is resumed.
   *
   * `POST /management/subscriptions/{id}/pause`
   */
  pauseSubscription(id: Operations['pauseSubscription']['parameters']['path']['id'], options?: Options): Promise<Operations['pauseSubscription']['responses'][200]['content']['application/json']>;
  /**
   * Resume a subscription.
   *
   * It tries again at once, also after the operator has suspended or ended its transfer, and fetches what is on a schedule.
   * Its losses so far stop being troubles. This accepts no terms.
   *
   * `POST /management/subscriptions/{id}/resumption`
   */
  resumeSubscription(id: Operations['resumeSubscription']['parameters']['path']['id'], options?: Options): Promise<Operations['resumeSubscription']['responses'][200]['content']['application/json']>;
  /**
   * Accept other terms.
   *
   * Takes one of the offers in `offered`, in place of the terms so far. It gets 409 if none waits, or none has `policy`.
   *
   * `POST /management/subscriptions/{id}/acceptance`
   */
  acceptSubscriptionTerms(id: Operations['acceptSubscriptionTerms']['parameters']['path']['id'], body?: NonNullable<Operations['acceptSubscriptionTerms']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['acceptSubscriptionTerms']['responses'][200]['content']['application/json']>;
  /**
   * List webhooks.
   *
   * By id.
   *
   * `GET /management/webhooks`
   */
  listWebhooks(options?: Options & NonNullable<Operations['listWebhooks']['parameters']['query']>): Pages<Operations['listWebhooks']['responses'][200]['content']['application/json'], NonNullable<Operations['listWebhooks']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Register a webhook.
   *
   * Each event is posted to `url` as a `TransferEvent`, a `NegotiationEvent` or a `SubscriptionEvent`, in order and at least once,
   * signed as Standard Webhooks prescribes. This reply is the only one that holds the `secret`.
   *
   * `POST /management/webhooks`
   */
  createWebhook(body: NonNullable<Operations['createWebhook']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['createWebhook']['responses'][201]['content']['application/json']>;
  /**
   * Read a webhook.
   *
   * Without its secrets.
   *
   * `GET /management/webhooks/{id}`
   */
  getWebhook(id: Operations['getWebhook']['parameters']['path']['id'], options?: Options): Promise<Operations['getWebhook']['responses'][200]['content']['application/json']>;
  /**
   * Change a webhook.
   *
   * Applies to the events that still wait, too.
   *
   * `PATCH /management/webhooks/{id}`
   */
  changeWebhook(id: Operations['changeWebhook']['parameters']['path']['id'], body: NonNullable<Operations['changeWebhook']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['changeWebhook']['responses'][200]['content']['application/json']>;
  /**
   * Remove a webhook.
   *
   * The events that still wait are dropped.
   *
   * `DELETE /management/webhooks/{id}`
   */
  removeWebhook(id: Operations['removeWebhook']['parameters']['path']['id'], options?: Options): Promise<void>;
  /**
   * Retry what failed.
   *
   * Queues the failed events again, and tries the pending ones now.
   *
   * `POST /management/webhooks/{id}/retry`
   */
  retryWebhook(id: Operations['retryWebhook']['parameters']['path']['id'], options?: Options): Promise<Operations['retryWebhook']['responses'][200]['content']['application/json']>;
  /**
   * List what failed or waits.
   *
   * Each event with its last error, oldest first.
   *
   * `GET /management/webhooks/{id}/backlog`
   */
  listWebhookBacklog(id: Operations['listWebhookBacklog']['parameters']['path']['id'], options?: Options & NonNullable<Operations['listWebhookBacklog']['parameters']['query']>): Pages<Operations['listWebhookBacklog']['responses'][200]['content']['application/json'], NonNullable<Operations['listWebhookBacklog']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Discard one event.
   *
   * Failed or pending, it is not sent to this webhook again. A send that is under way may still arrive.
   *
   * `DELETE /management/webhooks/{id}/backlog/{itemId}`
   */
  discardWebhookItem(id: Operations['discardWebhookItem']['parameters']['path']['id'], itemId: Operations['discardWebhookItem']['parameters']['path']['itemId'], options?: Options): Promise<void>;
  /**
   * Discard what failed.
   *
   * Discards each failed event, and keeps the pending ones.
   *
   * `POST /management/webhooks/{id}/discard`
   */
  discardWebhookFailures(id: Operations['discardWebhookFailures']['parameters']['path']['id'], options?: Options): Promise<Operations['discardWebhookFailures']['responses'][200]['content']['application/json']>;
  /**
   * List destinations.
   *
   * By id.
   *
   * `GET /management/destinations`
   */
  listDestinations(options?: Options & NonNullable<Operations['listDestinations']['parameters']['query']>): Pages<Operations['listDestinations']['responses'][200]['content']['application/json'], NonNullable<Operations['listDestinations']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Register a destination.
   *
   * Measurements accepted from now on that match are delivered to `url`, in order and at least once. It is an
   * `http`, `https`, `mqtt` or `mqtts` URL, and may hold a user name and password. An MQTT URL's path is the topic.
   *
   * `POST /management/destinations`
   */
  createDestination(body: NonNullable<Operations['createDestination']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['createDestination']['responses'][201]['content']['application/json']>;
  /**
   * Read a destination.
   *
   * Without its secrets.
   *
   * `GET /management/destinations/{id}`
   */
  getDestination(id: Operations['getDestination']['parameters']['path']['id'], options?: Options): Promise<Operations['getDestination']['responses'][200]['content']['application/json']>;
  /**
   * Change a destination.
   *
   * A new `url` or `format` applies to the backlog too.
   *
   * `PATCH /management/destinations/{id}`
   */
  changeDestination(id: Operations['changeDestination']['parameters']['path']['id'], body: NonNullable<Operations['changeDestination']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['changeDestination']['responses'][200]['content']['application/json']>;
  /**
   * Remove a destination.
   *
   * Its backlog is dropped. A measurement that no other destination gets becomes `failed`.
   *
   * `DELETE /management/destinations/{id}`
   */
  removeDestination(id: Operations['removeDestination']['parameters']['path']['id'], options?: Options): Promise<void>;
  /**
   * Retry what failed.
   *
   * Queues the failed measurements again, and tries the pending ones now.
   *
   * `POST /management/destinations/{id}/retry`
   */
  retryDestination(id: Operations['retryDestination']['parameters']['path']['id'], options?: Options): Promise<Operations['retryDestination']['responses'][200]['content']['application/json']>;
  /**
   * List what failed or waits.
   *
   * Each measurement with its last error, oldest first.
   *
   * `GET /management/destinations/{id}/backlog`
   */
  listDestinationBacklog(id: Operations['listDestinationBacklog']['parameters']['path']['id'], options?: Options & NonNullable<Operations['listDestinationBacklog']['parameters']['query']>): Pages<Operations['listDestinationBacklog']['responses'][200]['content']['application/json'], NonNullable<Operations['listDestinationBacklog']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Discard one measurement.
   *
   * Failed or pending, it is not sent to this destination again. A send that is under way may still arrive. The measurement stays stored, with the status `failed`.
   *
   * `DELETE /management/destinations/{id}/backlog/{itemId}`
   */
  discardDestinationItem(id: Operations['discardDestinationItem']['parameters']['path']['id'], itemId: Operations['discardDestinationItem']['parameters']['path']['itemId'], options?: Options): Promise<void>;
  /**
   * Discard what failed.
   *
   * Discards each failed measurement, and keeps the pending ones.
   *
   * `POST /management/destinations/{id}/discard`
   */
  discardDestinationFailures(id: Operations['discardDestinationFailures']['parameters']['path']['id'], options?: Options): Promise<Operations['discardDestinationFailures']['responses'][200]['content']['application/json']>;
  /**
   * List feeds.
   *
   * By id.
   *
   * `GET /management/feeds`
   */
  listFeeds(options?: Options & NonNullable<Operations['listFeeds']['parameters']['query']>): Pages<Operations['listFeeds']['responses'][200]['content']['application/json'], NonNullable<Operations['listFeeds']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Take measurements from an MQTT broker.
   *
   * The node subscribes to `topic` at QoS 1, and acknowledges each message once its readings are on disk. A message is a
   * `TransferRequest` or a list of them, a SenML pack, a bare number, or any JSON. For the last two, by default, the topic
   * is the sensor, each number's path is a measurement type, and the time is that of arrival.
   *
   * The reply does not wait for the broker. Read the feed until its `state` is `subscribed`.
   *
   * `POST /management/feeds`
   */
  createFeed(body: NonNullable<Operations['createFeed']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['createFeed']['responses'][201]['content']['application/json']>;
  /**
   * Read a feed.
   *
   * With its state, its counts and its last unreadable message, and without its secrets.
   *
   * `GET /management/feeds/{id}`
   */
  getFeed(id: Operations['getFeed']['parameters']['path']['id'], options?: Options): Promise<Operations['getFeed']['responses'][200]['content']['application/json']>;
  /**
   * Change a feed.
   *
   * The feed connects again, and resumes its session. What is stored from now on is read by the new settings, the
   * messages that wait at the broker included: those outside a new `topic` are skipped. `null` removes a setting.
   *
   * `PATCH /management/feeds/{id}`
   */
  changeFeed(id: Operations['changeFeed']['parameters']['path']['id'], body: NonNullable<Operations['changeFeed']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['changeFeed']['responses'][200]['content']['application/json']>;
  /**
   * Remove a feed.
   *
   * Its measurements stay. The broker is asked to drop the feed's session, with the messages that wait in it.
   *
   * `DELETE /management/feeds/{id}`
   */
  removeFeed(id: Operations['removeFeed']['parameters']['path']['id'], options?: Options): Promise<void>;
  /**
   * List every system's records.
   *
   * As `GET /transfer`, and each record names its `system`.
   *
   * `GET /management/measurements`
   */
  listMeasurements(options?: Options & NonNullable<Operations['listMeasurements']['parameters']['query']>): Pages<Operations['listMeasurements']['responses'][200]['content']['application/json'], NonNullable<Operations['listMeasurements']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * List imports.
   *
   * Newest first. An import that stored nothing is not listed.
   *
   * `GET /management/imports`
   */
  listImports(options?: Options & NonNullable<Operations['listImports']['parameters']['query']>): Pages<Operations['listImports']['responses'][200]['content']['application/json'], NonNullable<Operations['listImports']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Import a CSV file.
   *
   * Stores the readings that the system does not have yet, so that they can be taken back. One request holds up to
   * 10,000. For a larger file, `waybill import` sends parts in JSON, all with one `id`.
   *
   * `POST /management/imports`
   */
  importMeasurements(body: NonNullable<Operations['importMeasurements']['requestBody']>['content']['application/json'], options?: Options & NonNullable<Operations['importMeasurements']['parameters']['query']>): Promise<Operations['importMeasurements']['responses'][200]['content']['application/json']>;
  /**
   * Read an import.
   *
   * With what became of it, if it was taken back.
   *
   * `GET /management/imports/{id}`
   */
  getImport(id: Operations['getImport']['parameters']['path']['id'], options?: Options): Promise<Operations['getImport']['responses'][200]['content']['application/json']>;
  /**
   * Take an import back.
   *
   * Removes the measurements that it stored, but for those that a partner or a destination has, or may have.
   * A repeat is safe, and finishes what was interrupted.
   *
   * `POST /management/imports/{id}/undo`
   */
  undoImport(id: Operations['undoImport']['parameters']['path']['id'], options?: Options): Promise<Operations['undoImport']['responses'][200]['content']['application/json']>;
  /**
   * Show how a CSV file is read.
   *
   * It changes nothing. A file that is not understood gets 400, which names the parameter that settles it.
   *
   * `POST /management/import-preview`
   */
  previewImport(body: Content, options?: Options & NonNullable<Operations['previewImport']['parameters']['query']>): Promise<Operations['previewImport']['responses'][200]['content']['application/json']>;
  /**
   * Sum up a series for a plot.
   *
   * Divides a period into equal parts, and gives each that has numeric readings. Cancelled ones are left out.
   *
   * `GET /management/measurements/summary`
   */
  summariseMeasurements(options: Options & NonNullable<Operations['summariseMeasurements']['parameters']['query']>): Promise<Operations['summariseMeasurements']['responses'][200]['content']['application/json']>;
  /**
   * Count the measurements accepted in each of the last 24 hours.
   *
   * By the time of acceptance, oldest first. The last hour is the present one.
   *
   * `GET /management/measurements/intake`
   */
  countIntake(options?: Options): Promise<Operations['countIntake']['responses'][200]['content']['application/json']>;
  /**
   * List sensors with their last values.
   *
   * By id. A sensor has the last value that is not cancelled of each type and unit, for up to 1,000 such series.
   *
   * `GET /management/sensors`
   */
  listSensors(options?: Options & NonNullable<Operations['listSensors']['parameters']['query']>): Pages<Operations['listSensors']['responses'][200]['content']['application/json'], NonNullable<Operations['listSensors']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Search the notarisations.
   *
   * Newest first, whoever they list.
   *
   * `GET /management/notarisations`
   */
  listNotarisations(options?: Options & NonNullable<Operations['listNotarisations']['parameters']['query']>): Pages<Operations['listNotarisations']['responses'][200]['content']['application/json'], NonNullable<Operations['listNotarisations']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Download a notarised object.
   *
   * Whoever it lists. The reading is entered in the audit trail. After its `durability`, the reply is 404.
   *
   * `GET /management/notarisations/{id}/object`
   */
  downloadNotarisedObject(id: Operations['downloadNotarisedObject']['parameters']['path']['id'], options?: Options): Promise<Download>;
  /**
   * Download a notarisation's proof.
   *
   * Until the next gazette, the reply is 409 with `Retry-After`.
   *
   * `GET /management/notarisations/{id}/proof`
   */
  downloadNotarisationProof(id: Operations['downloadNotarisationProof']['parameters']['path']['id'], options?: Options): Promise<Download>;
  /**
   * Publish a gazette now.
   *
   * It holds everything notarised since the last one. While the clock is behind a date that it must follow, the reply is 409.
   *
   * `POST /management/gazette`
   */
  publishGazette(options?: Options): Promise<Operations['publishGazette']['responses'][201]['content']['application/json']>;
  /**
   * Publish a gazette although its date goes backwards.
   *
   * For when the clock is right now, and was wrong before. It confirms the clock, and `reason` is signed and public.
   *
   * `POST /management/gazette/override`
   */
  overrideGazetteDate(body: NonNullable<Operations['overrideGazetteDate']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['overrideGazetteDate']['responses'][201]['content']['application/json']>;
  /**
   * List the forks that were seen in providers' gazettes.
   *
   * Oldest first. They are kept for good.
   *
   * `GET /management/forks`
   */
  listForks(options?: Options & NonNullable<Operations['listForks']['parameters']['query']>): Pages<Operations['listForks']['responses'][200]['content']['application/json'], NonNullable<Operations['listForks']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * List what has been revoked.
   *
   * By id.
   *
   * `GET /management/revocations`
   */
  listRevocations(options?: Options & NonNullable<Operations['listRevocations']['parameters']['query']>): Pages<Operations['listRevocations']['responses'][200]['content']['application/json'], NonNullable<Operations['listRevocations']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Revoke a token or a client certificate.
   *
   * Every replica refuses it within two seconds. A certificate is revoked by its key, so a new one needs a new key.
   *
   * `POST /management/revocations`
   */
  createRevocation(body: NonNullable<Operations['createRevocation']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['createRevocation']['responses'][201]['content']['application/json']>;
  /**
   * Undo a revocation.
   *
   * The token or certificate works again, unless it has expired.
   *
   * `DELETE /management/revocations/{id}`
   */
  removeRevocation(id: Operations['removeRevocation']['parameters']['path']['id'], options?: Options): Promise<void>;
  /**
   * Export the configuration.
   *
   * With `***` in place of secrets. Partners that joined by a code are left out.
   *
   * `GET /management/configuration`
   */
  exportConfiguration(options?: Options): Promise<Operations['exportConfiguration']['responses'][200]['content']['application/json']>;
  /**
   * Make the node match a configuration.
   *
   * Each item is created, or replaces the one with its id, and all in one transaction. `***`, as an export has it, keeps
   * a stored secret unless the item's hosts change. After a mistake nothing is applied, and `errors` names each faulty item.
   *
   * `POST /management/configuration`
   */
  applyConfiguration(body: NonNullable<Operations['applyConfiguration']['requestBody']>['content']['application/json'], options?: Options & NonNullable<Operations['applyConfiguration']['parameters']['query']>): Promise<Operations['applyConfiguration']['responses'][200]['content']['application/json']>;
  /**
   * Read the audit trail.
   *
   * Each change through this API or a command, and each reading of a transfer's data. Oldest first, unless `order` says otherwise.
   *
   * `GET /management/audit`
   */
  listAuditEntries(options?: Options & NonNullable<Operations['listAuditEntries']['parameters']['query']>): Pages<Operations['listAuditEntries']['responses'][200]['content']['application/json'], NonNullable<Operations['listAuditEntries']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Describe the node and the caller.
   *
   * Who the node is, and what the caller's token allows.
   *
   * `GET /management/node`
   */
  describeNode(options?: Options): Promise<Operations['describeNode']['responses'][200]['content']['application/json']>;
  /**
   * List what needs the operator.
   *
   * Lanes with a message that has failed, or has been tried three times in vain, and whatever else cannot go on, such as
   * a shared folder that is missing. Up to 20 of each sort and kind.
   *
   * `GET /management/troubles`
   */
  listTroubles(options?: Options): Promise<Operations['listTroubles']['responses'][200]['content']['application/json']>;
  /**
   * Read the clock.
   *
   * What the clock of the replica that answers says, and what that replica expected it to say.
   *
   * `GET /management/clock`
   */
  getClock(options?: Options): Promise<Operations['getClock']['responses'][200]['content']['application/json']>;
  /**
   * Confirm that the clock is right.
   *
   * Ends the doubt after a jump or a long stop, on all replicas. What was held back, such as disposal, goes ahead.
   *
   * `POST /management/clock/confirmation`
   */
  confirmClock(options?: Options): Promise<Operations['confirmClock']['responses'][200]['content']['application/json']>;
  /**
   * Is the process alive?.
   *
   * Answers whatever the state of the database.
   *
   * `GET /health/live`
   */
  checkLiveness(options?: Options): Promise<Operations['checkLiveness']['responses'][200]['content']['application/json']>;
  /**
   * Can the node do its work?.
   *
   * The reply is 503, naming the part, while the database or the object store is away or takes no writes.
   *
   * `GET /health/ready`
   */
  checkReadiness(options?: Options): Promise<Operations['checkReadiness']['responses'][200]['content']['application/json']>;
  /**
   * Read the metrics.
   *
   * Requests, backlogs, the oldest undelivered message and the age of the last gazette.
   *
   * `GET /metrics`
   */
  getMetrics(options?: Options): Promise<string>;
  /**
   * Request a contract.
   *
   * Names a published offer by its `@id`, and its dataset as `target`. The node agrees by itself only to the published
   * terms. A repeat with the same `consumerPid` returns the same negotiation, and gets 400 if its content differs. So does
   * a `callbackAddress` that is not HTTPS on a public address, or a caller with too many open negotiations.
   *
   * `POST /negotiations/request`
   */
  requestContract(body: NonNullable<Operations['requestContract']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['requestContract']['responses'][201]['content']['application/json']>;
  /**
   * Answer an offer with a request.
   *
   * It may have any offer id, but the same `target`.
   *
   * `POST /negotiations/{providerPid}/request`
   */
  counterRequest(providerPid: Operations['counterRequest']['parameters']['path']['providerPid'], body: NonNullable<Operations['counterRequest']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['counterRequest']['responses'][200]['content']['application/json']>;
  /**
   * Verify an agreement.
   *
   * The provider then finalises it.
   *
   * `POST /negotiations/{providerPid}/agreement/verification`
   */
  verifyAtProvider(providerPid: Operations['verifyAtProvider']['parameters']['path']['providerPid'], body: NonNullable<Operations['verifyAtProvider']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['verifyAtProvider']['responses'][200]['content']['application/json']>;
  /**
   * Read a negotiation's state.
   *
   * The state that both sides have acknowledged.
   *
   * `GET /negotiations/{pid}`
   */
  getContractNegotiation(pid: Operations['getContractNegotiation']['parameters']['path']['pid'], options?: Options): Promise<Operations['getContractNegotiation']['responses'][200]['content']['application/json']>;
  /**
   * Accept an offer, or finalise an agreement.
   *
   * A consumer sends `ACCEPTED`, and a provider `FINALIZED`.
   *
   * `POST /negotiations/{pid}/events`
   */
  announceEvent(pid: Operations['announceEvent']['parameters']['path']['pid'], body: NonNullable<Operations['announceEvent']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['announceEvent']['responses'][200]['content']['application/json']>;
  /**
   * Terminate a negotiation.
   *
   * Ends one that is not yet final. The operator sees `code` and `reason`.
   *
   * `POST /negotiations/{pid}/termination`
   */
  terminateContractNegotiation(pid: Operations['terminateContractNegotiation']['parameters']['path']['pid'], body: NonNullable<Operations['terminateContractNegotiation']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['terminateContractNegotiation']['responses'][200]['content']['application/json']>;
  /**
   * Say when an agreement ends.
   *
   * Waybill's addition to the protocol, which has no such message. The caller says when the negotiation's agreement
   * ends on its side, and the reply says so for this side. Each side takes on the earlier end.
   *
   * `POST /negotiations/{pid}/agreement/end`
   */
  exchangeAgreementEnd(pid: Operations['exchangeAgreementEnd']['parameters']['path']['pid'], body: NonNullable<Operations['exchangeAgreementEnd']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['exchangeAgreementEnd']['responses'][200]['content']['application/json']>;
  /**
   * Offer a contract.
   *
   * Opens a negotiation, which waits for this node's operator. Only a partner may do so.
   *
   * `POST /negotiations/offers`
   */
  offerContract(body: NonNullable<Operations['offerContract']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['offerContract']['responses'][201]['content']['application/json']>;
  /**
   * Answer a request with an offer.
   *
   * It must have the same `target`.
   *
   * `POST /negotiations/{consumerPid}/offers`
   */
  counterOffer(consumerPid: Operations['counterOffer']['parameters']['path']['consumerPid'], body: NonNullable<Operations['counterOffer']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['counterOffer']['responses'][200]['content']['application/json']>;
  /**
   * Send the agreement.
   *
   * The consumer terminates unless its target, parties and rules are those last requested or accepted.
   *
   * `POST /negotiations/{consumerPid}/agreement`
   */
  agreeAtConsumer(consumerPid: Operations['agreeAtConsumer']['parameters']['path']['consumerPid'], body: NonNullable<Operations['agreeAtConsumer']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['agreeAtConsumer']['responses'][200]['content']['application/json']>;
  /**
   * Answer a request with an offer.
   *
   * It must have the same `target`.
   *
   * `POST /callback/negotiations/{consumerPid}/offers`
   */
  counterOfferAtCallback(consumerPid: Operations['counterOfferAtCallback']['parameters']['path']['consumerPid'], body: NonNullable<Operations['counterOfferAtCallback']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['counterOfferAtCallback']['responses'][200]['content']['application/json']>;
  /**
   * Send the agreement.
   *
   * The consumer terminates unless its target, parties and rules are those last requested or accepted.
   *
   * `POST /callback/negotiations/{consumerPid}/agreement`
   */
  agreeAtCallback(consumerPid: Operations['agreeAtCallback']['parameters']['path']['consumerPid'], body: NonNullable<Operations['agreeAtCallback']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['agreeAtCallback']['responses'][200]['content']['application/json']>;
  /**
   * Offer a contract.
   *
   * As `/negotiations/offers`.
   *
   * `POST /callback/negotiations/offers`
   */
  offerContractAtCallback(body: NonNullable<Operations['offerContractAtCallback']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['offerContractAtCallback']['responses'][201]['content']['application/json']>;
  /**
   * Read a negotiation's state.
   *
   * Lets a provider whose message was refused learn where the consumer stands.
   *
   * `GET /callback/negotiations/{consumerPid}`
   */
  getNegotiationAtCallback(consumerPid: Operations['getNegotiationAtCallback']['parameters']['path']['consumerPid'], options?: Options): Promise<Operations['getNegotiationAtCallback']['responses'][200]['content']['application/json']>;
  /**
   * Finalise an agreement.
   *
   * From then on it serves transfers.
   *
   * `POST /callback/negotiations/{consumerPid}/events`
   */
  announceEventAtCallback(consumerPid: Operations['announceEventAtCallback']['parameters']['path']['consumerPid'], body: NonNullable<Operations['announceEventAtCallback']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['announceEventAtCallback']['responses'][200]['content']['application/json']>;
  /**
   * Terminate a negotiation.
   *
   * Ends one that is not yet final.
   *
   * `POST /callback/negotiations/{consumerPid}/termination`
   */
  terminateNegotiationAtCallback(consumerPid: Operations['terminateNegotiationAtCallback']['parameters']['path']['consumerPid'], body: NonNullable<Operations['terminateNegotiationAtCallback']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['terminateNegotiationAtCallback']['responses'][200]['content']['application/json']>;
  /**
   * Say when an agreement ends.
   *
   * Waybill's addition to the protocol, which has no such message. The caller says when the negotiation's agreement
   * ends on its side, and the reply says so for this side. Each side takes on the earlier end.
   *
   * `POST /callback/negotiations/{consumerPid}/agreement/end`
   */
  exchangeAgreementEndAtCallback(consumerPid: Operations['exchangeAgreementEndAtCallback']['parameters']['path']['consumerPid'], body: NonNullable<Operations['exchangeAgreementEndAtCallback']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['exchangeAgreementEndAtCallback']['responses'][200]['content']['application/json']>;
  /**
   * Notarise an object for everyone.
   *
   * Takes `AC_CODE` 0 and the notary's own `NETWORK`. An object is up to 5 GiB unless the operator says otherwise.
   *
   * `POST /public/`
   */
  notarisePublic(body: NonNullable<Operations['notarisePublic']['requestBody']>['content']['multipart/form-data'], options?: Options): Promise<Operations['notarisePublic']['responses'][200]['content']['application/json']>;
  /**
   * Search public objects.
   *
   * Distinct addresses, oldest first. A token is needed only for `restrict_list`.
   *
   * `GET /public/`
   */
  searchPublic(options?: Options & NonNullable<Operations['searchPublic']['parameters']['query']>): Pages<Operations['searchPublic']['responses'][200]['content']['application/json'], NonNullable<Operations['searchPublic']['responses'][200]['content']['application/json']>[number]>;
  /**
   * Read a public object.
   *
   * The exact bytes, as a download. The public files of gazettes are served here too.
   *
   * `GET /public/{DOC_ID}/`
   */
  readPublic(DOC_ID: Operations['readPublic']['parameters']['path']['DOC_ID'], options?: Options): Promise<Download>;
  /**
   * Read a public object's headers.
   *
   * The headers of `GET`, without the bytes.
   *
   * `HEAD /public/{DOC_ID}/`
   */
  inspectPublic(DOC_ID: Operations['inspectPublic']['parameters']['path']['DOC_ID'], options?: Options): Promise<Download>;
  /**
   * Get a public object's proof.
   *
   * The path from a signed gazette down to the object's address, for `waybill verify`.
   *
   * `GET /public/{DOC_ID}/proof`
   */
  provePublic(DOC_ID: Operations['provePublic']['parameters']['path']['DOC_ID'], options?: Options): Promise<Download>;
  /**
   * Notarise an object for listed businesses.
   *
   * Takes `AC_CODE` 1, 2 or 3. Another `NETWORK` counts as code 3. Only the `RESTRICT_LIST` can read the object, so
   * list yourself if you want to.
   *
   * `POST /private/`
   */
  notarisePrivate(body: NonNullable<Operations['notarisePrivate']['requestBody']>['content']['multipart/form-data'], options?: Options): Promise<Operations['notarisePrivate']['responses'][200]['content']['application/json']>;
  /**
   * Search the objects that list you.
   *
   * Distinct addresses, oldest first.
   *
   * `GET /private/`
   */
  searchPrivate(options?: Options & NonNullable<Operations['searchPrivate']['parameters']['query']>): Pages<Operations['searchPrivate']['responses'][200]['content']['application/json'], NonNullable<Operations['searchPrivate']['responses'][200]['content']['application/json']>[number]>;
  /**
   * Read an object that lists you.
   *
   * Everyone who is not listed gets the 404 of an unknown address.
   *
   * `GET /private/{DOC_ID}/`
   */
  readPrivate(DOC_ID: Operations['readPrivate']['parameters']['path']['DOC_ID'], options?: Options): Promise<Download>;
  /**
   * Read a private object's headers.
   *
   * The headers of `GET`, without the bytes.
   *
   * `HEAD /private/{DOC_ID}/`
   */
  inspectPrivate(DOC_ID: Operations['inspectPrivate']['parameters']['path']['DOC_ID'], options?: Options): Promise<Download>;
  /**
   * Get a private object's proof.
   *
   * As for a public object, to those who are listed.
   *
   * `GET /private/{DOC_ID}/proof`
   */
  provePrivate(DOC_ID: Operations['provePrivate']['parameters']['path']['DOC_ID'], options?: Options): Promise<Download>;
  /**
   * List gazettes.
   *
   * Oldest first. Each lists the `proof.json` of the one before it.
   *
   * `GET /gazette/`
   */
  listGazettes(options?: Options & NonNullable<Operations['listGazettes']['parameters']['query']>): Pages<Operations['listGazettes']['responses'][200]['content']['application/json'], NonNullable<Operations['listGazettes']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Get the notary's public key.
   *
   * Keep it. A proof is worth as much as your trust that this key is the notary's.
   *
   * `GET /gazette/key`
   */
  getNotaryKey(options?: Options): Promise<string>;
  /**
   * Download a gazette.
   *
   * Its public part, which `ipfs dag import` reads.
   *
   * `GET /gazette/{id}`
   */
  downloadGazette(id: Operations['downloadGazette']['parameters']['path']['id'], options?: Options): Promise<Download>;
  /**
   * Get a gazette's proof, signature or timestamp.
   *
   * `proof.json.ots` is there once an OpenTimestamps calendar has answered, if the operator named one. `proof.json.tsr` is
   * the reply of an RFC 3161 authority, and gets 409 while that is awaited.
   *
   * `GET /gazette/{id}/{file}`
   */
  readGazetteFile(id: Operations['readGazetteFile']['parameters']['path']['id'], file: Operations['readGazetteFile']['parameters']['path']['file'], options?: Options): Promise<Download>;
  /**
   * Submit measurements.
   *
   * Takes a measurement, an array of them, a SenML pack (RFC 8428) in JSON or CBOR, or a CSV file. The body may be
   * compressed with gzip or deflate. The reply comes once all is on disk. Up to 10,000 measurements are stored together
   * or not at all, and are answered with an array in their order.
   *
   * The query says how to read a CSV file, and is ignored for any other body.
   *
   * `POST /transfer`
   */
  submitTransfer(body: NonNullable<Operations['submitTransfer']['requestBody']>['content']['application/json'], options?: Options & NonNullable<Operations['submitTransfer']['parameters']['query']>): Promise<Operations['submitTransfer']['responses'][201]['content']['application/json']>;
  /**
   * List your records.
   *
   * The caller's own records, by the time of measurement, as JSON, SenML or CSV. JSON covers the numeric records only.
   *
   * `GET /transfer`
   */
  listTransferRecords(options?: Options & NonNullable<Operations['listTransferRecords']['parameters']['query']>): Pages<Operations['listTransferRecords']['responses'][200]['content']['application/json'], NonNullable<Operations['listTransferRecords']['responses'][200]['content']['application/json']['items']>[number]>;
  /**
   * Read a record.
   *
   * One of the caller's records with its present status, as JSON or SenML.
   *
   * `GET /transfer/{id}`
   */
  getTransferRecord(id: Operations['getTransferRecord']['parameters']['path']['id'], options?: Options): Promise<Operations['getTransferRecord']['responses'][200]['content']['application/json']>;
  /**
   * Cancel a pending transfer.
   *
   * After a 200, nothing of the transfer is sent. Once a destination has it, or may have it, the reply is 400 with
   * the reason. A node with no matching destination completes each transfer at once, so there is nothing to cancel.
   *
   * `DELETE /transfer/{id}`
   */
  cancelTransfer(id: Operations['cancelTransfer']['parameters']['path']['id'], options?: Options): Promise<void>;
  /**
   * Check that the service answers.
   *
   * Needs no credential, but a client certificate that is presented must be a good one.
   *
   * `GET /echo`
   */
  echo(options?: Options): Promise<string>;
  /**
   * Request a transfer.
   *
   * Opens a transfer under an agreement. A repeat with the same `consumerPid` returns the same process, and gets 400
   * if its content differs. So does an ended agreement, a format that it does not list, a push format without a
   * `dataAddress`, or a `callbackAddress` that is not HTTPS on a public address.
   *
   * `POST /transfers/request`
   */
  requestTransfer(body: NonNullable<Operations['requestTransfer']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['requestTransfer']['responses'][201]['content']['application/json']>;
  /**
   * Read a transfer's state.
   *
   * The state that both sides have acknowledged.
   *
   * `GET /transfers/{providerPid}`
   */
  getProviderProcess(providerPid: Operations['getProviderProcess']['parameters']['path']['providerPid'], options?: Options): Promise<Operations['getProviderProcess']['responses'][200]['content']['application/json']>;
  /**
   * Resume a suspended transfer.
   *
   * Only the provider starts a transfer that is still requested. For a pull, it then sends the address again.
   *
   * `POST /transfers/{providerPid}/start`
   */
  resumeAtProvider(providerPid: Operations['resumeAtProvider']['parameters']['path']['providerPid'], body: NonNullable<Operations['resumeAtProvider']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['resumeAtProvider']['responses'][200]['content']['application/json']>;
  /**
   * Suspend a transfer.
   *
   * Data stops until either side resumes it.
   *
   * `POST /transfers/{providerPid}/suspension`
   */
  suspendAtProvider(providerPid: Operations['suspendAtProvider']['parameters']['path']['providerPid'], body: NonNullable<Operations['suspendAtProvider']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['suspendAtProvider']['responses'][200]['content']['application/json']>;
  /**
   * Complete a transfer.
   *
   * Ends a started transfer. The state is final.
   *
   * `POST /transfers/{providerPid}/completion`
   */
  completeAtProvider(providerPid: Operations['completeAtProvider']['parameters']['path']['providerPid'], body: NonNullable<Operations['completeAtProvider']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['completeAtProvider']['responses'][200]['content']['application/json']>;
  /**
   * Terminate a transfer.
   *
   * Ends a transfer that is not yet final. The operator sees `code` and `reason`.
   *
   * `POST /transfers/{providerPid}/termination`
   */
  terminateAtProvider(providerPid: Operations['terminateAtProvider']['parameters']['path']['providerPid'], body: NonNullable<Operations['terminateAtProvider']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['terminateAtProvider']['responses'][200]['content']['application/json']>;
  /**
   * Read a transfer's state.
   *
   * Lets a provider whose message was refused learn where the consumer stands.
   *
   * `GET /callback/transfers/{consumerPid}`
   */
  getConsumerProcess(consumerPid: Operations['getConsumerProcess']['parameters']['path']['consumerPid'], options?: Options): Promise<Operations['getConsumerProcess']['responses'][200]['content']['application/json']>;
  /**
   * Start or resume a transfer.
   *
   * For a pull, `dataAddress` says where the data is, and with which token.
   *
   * `POST /callback/transfers/{consumerPid}/start`
   */
  startAtConsumer(consumerPid: Operations['startAtConsumer']['parameters']['path']['consumerPid'], body: NonNullable<Operations['startAtConsumer']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['startAtConsumer']['responses'][200]['content']['application/json']>;
  /**
   * Suspend a transfer.
   *
   * Data stops until either side resumes it.
   *
   * `POST /callback/transfers/{consumerPid}/suspension`
   */
  suspendAtConsumer(consumerPid: Operations['suspendAtConsumer']['parameters']['path']['consumerPid'], body: NonNullable<Operations['suspendAtConsumer']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['suspendAtConsumer']['responses'][200]['content']['application/json']>;
  /**
   * Complete a transfer.
   *
   * Ends a started transfer. The state is final.
   *
   * `POST /callback/transfers/{consumerPid}/completion`
   */
  completeAtConsumer(consumerPid: Operations['completeAtConsumer']['parameters']['path']['consumerPid'], body: NonNullable<Operations['completeAtConsumer']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['completeAtConsumer']['responses'][200]['content']['application/json']>;
  /**
   * Terminate a transfer.
   *
   * Ends a transfer that is not yet final. The operator sees `code` and `reason`.
   *
   * `POST /callback/transfers/{consumerPid}/termination`
   */
  terminateAtConsumer(consumerPid: Operations['terminateAtConsumer']['parameters']['path']['consumerPid'], body: NonNullable<Operations['terminateAtConsumer']['requestBody']>['content']['application/json'], options?: Options): Promise<Operations['terminateAtConsumer']['responses'][200]['content']['application/json']>;
  /**
   * List the protocol versions.
   *
   * The versions of the Dataspace Protocol that this node speaks, and where.
   *
   * `GET /.well-known/dspace-version`
   */
  getProtocolVersions(options?: Options): Promise<Operations['getProtocolVersions']['responses'][200]['content']['application/json']>;
  /**
   * Read the node's public keys.
   *
   * The keys of the tokens that this node addresses to its partners.
   *
   * `GET /.well-known/jwks.json`
   */
  getKeySet(options?: Options): Promise<Operations['getKeySet']['responses'][200]['content']['application/json']>;
}
