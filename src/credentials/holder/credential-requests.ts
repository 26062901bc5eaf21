import { Injectable } from '@nestjs/common';
import { newPid } from '../../dataspace/processes/process-store.js';
import { type Actor, audit } from '../../platform/audit/audit.js';
import type { Caller } from '../../platform/auth/caller.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { mapPage, type PageQuery } from '../../platform/contract/page.js';
import { Database } from '../../platform/database/database.js';
import { Transaction } from '../../platform/database/transaction.js';
import { iso } from '../../platform/time/instant.js';
import { found, IdentityRefusal, invalid, Refusal } from '../../platform/refusal.js';
import { Extends } from '../../platform/extensions.js';
import { COURIER, type Courier, SendFailure, type Parcel } from '../../platform/outbox/courier.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { Clock } from '../../platform/time/clock.js';
import { DcpSettings } from '../dcp-settings.js';
import { nameOf, trustedTypes } from '../domain/credential.js';
import { unwrapped } from '../domain/presentation.js';
import { broken } from '../domain/rules.js';
import { DidResolver } from '../resolution/did-resolver.js';
import { CredentialChecks } from '../verifier/credential-checks.js';
import { HeldCredentials } from './held-credentials.js';
import { IssuerClient } from './issuer-client.js';
import { CredentialRequest } from './wallet.table.js';

const KIND = 'credential-request';

/** Asks issuers for credentials, and takes in what they deliver. */
@Injectable()
@Extends(COURIER)
export class CredentialRequests implements Courier<null, string | undefined> {
  readonly kind = KIND;
  private readonly queue = this.outbox.queue<null>(KIND);

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly settings: DcpSettings,
    private readonly issuers: IssuerClient,
    private readonly checks: CredentialChecks,
    private readonly resolver: DidResolver,
    private readonly held: HeldCredentials,
    private readonly clock: Clock,
  ) {}

  async create(
    actor: Actor,
    { issuer, credentials }: Schemas['NewCredentialRequest'],
  ): Promise<Schemas['CredentialRequest']> {
    this.settings.checkOwnWallet(409);
    if (!this.settings.isIssuer(issuer)) {
      throw invalid('issuer is not in WAYBILL_DCP_ISSUERS, so its credentials would be refused');
    }
    const id = newPid();
    const request = {
      id,
      issuer,
      credentials,
      state: 'pending',
      detail: null,
      statusUrl: null,
      createdAt: this.clock.now(),
    } as const;
    await this.database.write(async (tx) => {
      await tx.insert(CredentialRequest, [request]);
      await this.queue.add(tx, [{ lane: id, peer: issuer, ref: id, payload: null }]);
      await audit(tx, actor, `credential-requests/${id}`, { after: { id, issuer, credentials } });
    });
    return this.view(request);
  }

  async get(id: string): Promise<Schemas['CredentialRequest']> {
    return this.view(found(await this.database.find(CredentialRequest, { id }), 'request'));
  }

  async list(query: PageQuery): Promise<Schemas['CredentialRequestPage']> {
    return mapPage(await this.database.page(CredentialRequest, 'id', query), (request) => this.view(request));
  }

  /** An issuer may deliver for one request more than once, as when it renews a credential. */
  async receive({ id: issuer }: Caller, message: Schemas['CredentialMessage']): Promise<void> {
    const { holderPid: id, status, rejectionReason = null, credentials = [] } = message;
    if (!(await this.database.find(CredentialRequest, { id, issuer }))) {
      throw invalid('holderPid is not that of a request to this issuer');
    }
    const texts = status === 'ISSUED' ? credentials.map(({ payload }) => unwrapped(payload)) : [];
    if (status === 'ISSUED' && texts.length === 0) {
      throw invalid('credentials must not be empty when the status is ISSUED');
    }
    for (const text of texts) await this.check(text, issuer);
    await this.database.write(async (tx) => {
      await this.held.store(tx, texts);
      await tx.update(
        CredentialRequest,
        { id },
        { state: status === 'ISSUED' ? 'issued' : 'rejected', detail: rejectionReason },
      );
    });
  }

  async send({ lane: id, signal }: Parcel<null>): Promise<string | undefined> {
    const { issuer, credentials, state } = (await this.database.find(CredentialRequest, { id }))!;
    return state === 'pending' ? this.issuers.request(issuer, id, credentials, signal) : undefined;
  }

  async sent(tx: Transaction, { lane: id }: Parcel<null>, statusUrl: string | undefined): Promise<void> {
    if (statusUrl) await tx.update(CredentialRequest, { id }, { statusUrl });
    await tx.update(CredentialRequest, { id, state: 'pending' }, { state: 'received' });
  }

  async failed(tx: Transaction, { lane: id, messages }: Parcel<null>, failure: SendFailure): Promise<void> {
    await this.queue.withdraw(tx, messages);
    await tx.update(CredentialRequest, { id, state: 'pending' }, { state: 'failed', detail: failure.message });
  }

  private async check(text: string, issuer: string): Promise<void> {
    try {
      const { jwt, credential } = this.checks.read(text, this.settings.did);
      if (credential.issuer !== issuer) {
        throw broken('credential-untrusted', `${nameOf(credential)} is another issuer's`);
      }
      trustedTypes(credential, this.settings.issuers);
      await this.resolver.checkSignature(jwt, 'credential', issuer);
    } catch (error) {
      throw error instanceof IdentityRefusal ? new Refusal(400, error.message, { code: error.code }) : error;
    }
  }

  private async view({
    detail,
    statusUrl,
    createdAt,
    ...request
  }: CredentialRequest): Promise<Schemas['CredentialRequest']> {
    const [message] = request.state === 'pending' ? await this.queue.inLanes(this.database, [request.id]) : [];
    return {
      ...request,
      detail: detail ?? message?.lastError ?? undefined,
      statusUrl: statusUrl ?? undefined,
      createdAt: iso(createdAt),
    };
  }
}
