import { Injectable } from '@nestjs/common';
import { Agreement } from '../../dataspace/agreements/agreement.table.js';
import { Agreements } from '../../dataspace/agreements/agreements.js';
import { isFromEdc } from '../../dataspace/domain/edc.js';
import { unopened } from '../../dataspace/domain/synchroniser.js';
import { allowanceOf } from '../../dataspace/domain/terms.js';
import { PeerClient } from '../../dataspace/peer-client.js';
import { type Addressed, IncomingMoves, type MoveMessage } from '../../dataspace/processes/incoming-moves.js';
import { newPid } from '../../dataspace/processes/process-store.js';
import { NegotiatedAgreements } from '../../negotiations/index.js';
import type { Caller } from '../../platform/auth/caller.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { DailyQuotas } from '../../platform/limits/daily-quotas.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { canonical } from '../../platform/json/canonical.js';
import { faultOf, invalid, notFound, Refusal } from '../../platform/refusal.js';
import { Extensions } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { Clock } from '../../platform/time/clock.js';
import { admissionOf, Admissions } from '../admissions.js';
import { addressOwner, checkRequest, isPush } from '../domain/formats.js';
import { type DataAddress, processBody } from '../domain/messages.js';
import type { TransferState } from '../domain/state-machine.js';
import { DATA_PLANE } from '../extension-points.js';
import { TransferStore } from '../transfer-store.js';
import { type NewTransfer, Transfer } from '../transfer.table.js';

type Request = Schemas['TransferRequestMessage'];
type TransferProcess = Schemas['TransferProcess'];

/** Handles what the other party sends. */
@Injectable()
export class IncomingMessages {
  private readonly moves = new IncomingMoves(this.store);

  constructor(
    private readonly database: Database,
    private readonly store: TransferStore,
    private readonly agreements: Agreements,
    private readonly negotiated: NegotiatedAgreements,
    private readonly extensions: Extensions,
    private readonly peer: PeerClient,
    private readonly secrets: Secrets,
    private readonly clock: Clock,
    private readonly quotas: DailyQuotas,
    private readonly admissions: Admissions,
  ) {}

  /** Nothing is sent about the new transfer until `replied` settles. */
  async request(caller: Caller, request: Request, replied: Promise<unknown>): Promise<TransferProcess> {
    const { agreementId, consumerPid, format, callbackAddress, dataAddress } = request;
    const requestDigest = this.secrets.mac('request', canonical({ agreementId, format, callbackAddress, dataAddress }));
    // These may resolve names, which a transaction must not wait for. They count only once the agreement is known.
    const callbackFault = await faultOf(this.peer.checkCallback(caller.id, 'consumer', callbackAddress));
    const pushFault = isPush(format) ? await this.pushFault(caller, dataAddress) : undefined;
    const admission = admissionOf(caller);
    const objection = admission.byMember ? await this.objectionToRequest(caller, agreementId) : undefined;
    const id = newPid();
    this.store.messages.hold(id, replied);

    return this.database.write(async (tx) => {
      const agreement = await this.lockAgreement(tx, agreementId, caller.id);
      const earlier = await tx.find(Transfer, { consumerPid, counterpartyId: caller.id, role: 'provider' });
      if (earlier?.requestDigest === requestDigest) return processBody(earlier);
      if (earlier) throw invalid('consumerPid was used for a request with other content');
      if (agreement?.consumerId !== caller.id) {
        throw notFound(agreement ? 'the agreement is with another consumer' : 'there is no such agreement');
      }

      const terms = this.secrets.unseal(agreement.terms);
      const now = this.clock.now();
      const { validUntil, unevaluated } = allowanceOf(agreement, now);
      checkRequest(request, terms);
      const fault = objection ?? callbackFault ?? (terms.dataset && pushFault);
      if (fault) throw fault;
      await this.quotas.demand('transfers', caller.id, tx);

      const address = isPush(format)
        ? dataAddress
        : terms.dataset && this.extensions.one(DATA_PLANE)!.pullAddress({ id, ...admission }, 0);
      const transfer: NewTransfer = {
        ...unopened<TransferState>('provider', 'REQUESTED'),
        id,
        consumerPid,
        providerPid: id,
        counterpartyId: caller.id,
        agreementId,
        format,
        peerAddress: this.secrets.seal(callbackAddress),
        peerGaveAddress: true,
        dataAddress: address ? this.secrets.seal(address) : null,
        terms: agreement.terms,
        requestDigest,
        validUntil,
        hold: null,
        ...admission,
        credential: agreement.credential,
        refresh: null,
        createdAt: now,
      };
      await this.store.create(tx, transfer, (sync) => {
        sync.open({ id: request['@id'] ?? '', to: 'REQUESTED', by: 'consumer', at: now, actor: caller.id });
        if (unevaluated.length > 0) {
          const reason = [`it waits for the operator, since the node cannot evaluate ${unevaluated.join(', ')}`];
          sync.note({ id: '', at: now, code: 'unevaluated', reason });
        } else if (terms.start === 'auto') {
          sync.propose(this.store.draft({ to: 'STARTED' }));
        }
      });
      return processBody(transfer);
    });
  }

  async read(addressed: Addressed): Promise<TransferProcess> {
    return processBody(await this.moves.read(addressed));
  }

  async receive(
    addressed: Addressed,
    to: TransferState,
    message: MoveMessage & { dataAddress?: DataAddress },
  ): Promise<TransferProcess> {
    const offered = to === 'STARTED' ? message.dataAddress : undefined;
    const pushFault = addressed.role === 'provider' ? await this.pushFault(addressed.caller, offered) : undefined;
    const addressFor = ({ format }: Transfer): DataAddress | undefined =>
      addressOwner(format) === addressed.role ? undefined : offered;

    const admission = admissionOf(addressed.caller);
    const objection = to === 'STARTED' && admission.byMember && (await this.objectionToStart(addressed));

    const moved = await this.moves.receive(addressed, to, message, {
      held: ({ hold }) => to === 'STARTED' && hold === 'operator',
      check: (transfer) => {
        if (objection) throw objection;
        if (addressFor(transfer) && pushFault && transfer.terms && this.secrets.unseal(transfer.terms).dataset) {
          throw pushFault;
        }
      },
      taken: (transfer, sync, outcome) => {
        if (to === 'STARTED') Object.assign(transfer, admission);
        if (to === 'STARTED' && outcome === 'applied') transfer.hold = null;
        const address = addressFor(transfer);
        if (address) transfer.dataAddress = this.secrets.seal(address);
        if (address && transfer.role === 'consumer') transfer.refresh = { givenAt: Date.now() };
        // An EDC consumer that resumes waits for the provider's start, and until then refuses everything else.
        const waits = transfer.dataAddress !== null || isFromEdc(message);
        if (outcome === 'applied' && transfer.resumed && waits) sync.restate(this.store.draft({}));
      },
    });
    return processBody(moved);
  }

  /** A request can overtake the reply to the message that finalises its agreement, which is then not stored yet. */
  private async lockAgreement(tx: Transaction, id: string, consumerId: string): Promise<Agreement | undefined> {
    const stored = await this.agreements.lockForProvider(tx, id);
    if (stored?.provider === null) return stored;
    await this.negotiated.reliedOn(tx, id, consumerId);
    return this.agreements.lockForProvider(tx, id);
  }

  private async objectionToRequest(caller: Caller, agreementId: string): Promise<Refusal | undefined> {
    const { credential = null } = (await this.database.find(Agreement, { id: agreementId })) ?? {};
    return this.admissions.objectionToStart({ counterpartyId: caller.id, credential, byMember: true, hold: null });
  }

  /** The caller was admitted from a cache, which can be older than the check that stopped the transfer. */
  private async objectionToStart({ pid, caller }: Addressed): Promise<Refusal | undefined> {
    const transfer = await this.database.find(Transfer, { id: pid, counterpartyId: caller.id });
    return transfer && this.admissions.objectionToStart({ ...transfer, byMember: true });
  }

  private async pushFault({ id }: Caller, address: DataAddress | undefined): Promise<Refusal | undefined> {
    return address && faultOf(this.extensions.one(DATA_PLANE)?.checkPushAddress(id, address));
  }
}
