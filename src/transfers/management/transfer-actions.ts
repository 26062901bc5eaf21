import { Injectable } from '@nestjs/common';
import { Agreement } from '../../dataspace/agreements/agreement.table.js';
import { keptReason } from '../../dataspace/domain/move.js';
import { type OwnMove, type Synchroniser, unopened } from '../../dataspace/domain/synchroniser.js';
import { allowanceOf, isS3Push } from '../../dataspace/domain/terms.js';
import type { Counterparty } from '../../dataspace/peer-client.js';
import { newPid } from '../../dataspace/processes/process-store.js';
import { type Actor, audit } from '../../platform/audit/audit.js';
import type { Caller } from '../../platform/auth/caller.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import type { Schemas } from '../../platform/contract/documents.js';
import type { Call } from '../../platform/contract/operation.js';
import { encodeCursor } from '../../platform/contract/page.js';
import { given, PRESENT } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { Transaction } from '../../platform/database/transaction.js';
import { found, invalid } from '../../platform/refusal.js';
import { Extensions } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { checkUrl } from '../../platform/outbound/urls.js';
import { Clock } from '../../platform/time/clock.js';
import { Admissions } from '../admissions.js';
import { addressOwner, checkPushAddress, isPush } from '../domain/formats.js';
import type { DataAddress } from '../domain/messages.js';
import { type TransferState } from '../domain/state-machine.js';
import { DATA_PLANE } from '../extension-points.js';
import { TransferStore } from '../transfer-store.js';
import { indexFor, type NewTransfer, Transfer } from '../transfer.table.js';
import { TransferViews } from './transfer-views.js';

type View = Schemas['Transfer'];

/** What the operator does with transfers, in either role. */
@Injectable()
export class TransferActions {
  constructor(
    private readonly database: Database,
    private readonly store: TransferStore,
    private readonly extensions: Extensions,
    private readonly secrets: Secrets,
    private readonly clock: Clock,
    private readonly admissions: Admissions,
    private readonly views: TransferViews,
    private readonly settings: NodeSettings,
  ) {}

  async request(actor: Actor, input: Schemas['NewTransfer']): Promise<View> {
    const requested = await this.database.write(async (tx) => {
      const transfer = await this.requestIn(tx, actor.id, input);
      await audit(tx, actor, this.store.resourceOf(transfer.id), { after: audited(transfer) });
      return transfer;
    });
    return this.views.of(requested);
  }

  /** Without an `actor`, it is the node's own doing. */
  async requestIn(tx: Transaction, actor: string | undefined, input: Schemas['NewTransfer']): Promise<NewTransfer> {
    const [{ agreementId, format, connectorAddress }, id] = [input, newPid()];
    if (connectorAddress !== undefined) checkUrl('connectorAddress', connectorAddress);
    if (isPush(format) && !isS3Push(format) && !this.settings.inbound) {
      throw invalid('format must be a pull, since this node cannot be called (WAYBILL_INBOUND is off)');
    }
    const dataAddress = this.pushAddress(id, input);
    checkPushAddress({ format, dataAddress });
    if (dataAddress && !isPush(format)) throw invalid('dataAddress is for push formats, whose names end in PUSH');

    const created: NewTransfer = {
      ...unopened<TransferState>('consumer', 'REQUESTED'),
      id,
      consumerPid: id,
      providerPid: null,
      ...(await this.providerOf(tx, input)),
      agreementId,
      format,
      dataAddress: dataAddress ? this.secrets.seal(dataAddress) : null,
      terms: null,
      requestDigest: null,
      hold: null,
      byMember: false,
      credentialId: null,
      credential: null,
      refresh: null,
      createdAt: this.clock.now(),
    };
    await this.store.create(tx, created, (sync) => sync.propose(this.store.draft({ to: 'REQUESTED', actor })));
    return created;
  }

  async move(
    actor: Actor,
    id: string,
    to: TransferState,
    { dataAddress, code, reason, hold }: Schemas['Move'] = {},
  ): Promise<View> {
    if (hold && to !== 'SUSPENDED') throw invalid('hold goes with a suspension only');
    const objection =
      to === 'STARTED' && (await this.admissions.objectionToStart(found(await this.store.find(id), 'transfer')));
    if (objection) throw objection;

    const moved = await this.database.write(async (tx) => {
      const transfer = found(await tx.lock(Transfer, { id }), 'transfer');
      if (dataAddress) this.checkOwnAddress(transfer, to);
      const before = audited(transfer);
      await this.store.change(tx, transfer, (sync) => {
        const move = this.store.draft({ to, actor: actor.id, code, reason: keptReason(reason) });
        if (to === 'STARTED') start(transfer, sync, move);
        else if (to === 'SUSPENDED') suspend(transfer, sync, move, hold);
        else sync.propose(move);
        if (dataAddress) transfer.dataAddress = this.secrets.seal(dataAddress);
      });
      await audit(tx, actor, this.store.resourceOf(id), { before, after: audited(transfer) });
      return transfer;
    });
    return this.views.of(moved);
  }

  /** An address holds a credential, with which someone who may only look could pull or push. */
  async get({ scopes }: Caller, id: string, recent?: number): Promise<View> {
    const view = await this.views.of(found(await this.database.find(Transfer, { id }), 'transfer'), recent);
    return scopes.includes('management') ? view : withoutSecrets(view);
  }

  async list({
    cursor,
    limit,
    order,
    recent,
    ...filter
  }: Call<'listTransfers'>['query']): Promise<Schemas['TransferPage']> {
    const { items, next } = await this.database.page(
      Transfer,
      'serial',
      { cursor, limit, order },
      filter,
      indexFor(filter),
    );
    const views = await this.views.ofFirst(items, recent);
    return {
      items: views.map(withoutSecrets),
      next: views.length < items.length ? encodeCursor([items[views.length - 1]!.serial]) : next,
    };
  }

  private pushAddress(id: string, { format, dataAddress, into }: Schemas['NewTransfer']): DataAddress | undefined {
    const plane = this.extensions.one(DATA_PLANE);
    if (into && (dataAddress || !isS3Push(format))) {
      throw invalid('into goes with AmazonS3-PUSH, in place of dataAddress');
    }
    if (into) return plane?.placeAddress(into);
    if (!dataAddress && isS3Push(format)) throw invalid('into or dataAddress is required for AmazonS3-PUSH');
    return dataAddress ?? (isPush(format) ? plane?.inboxAddress(id) : undefined);
  }

  /** What the operator does not say comes from the negotiated agreement, whose time bounds hold on this side too. */
  private async providerOf(
    tx: Transaction,
    { agreementId: id, providerId, connectorAddress }: Schemas['NewTransfer'],
  ): Promise<Counterparty & Pick<Transfer, 'validUntil'>> {
    const held = await tx.lock(Agreement, { id, provider: PRESENT, ...given({ providerId }) });
    if (held?.partnerRemoved) {
      throw invalid('agreementId names an agreement whose provider has been removed as a partner');
    }
    const named =
      connectorAddress === undefined
        ? undefined
        : { peerAddress: this.secrets.seal(connectorAddress), peerGaveAddress: false };
    const [counterpartyId, address] = [held?.providerId ?? providerId, named ?? held?.provider];
    if (!counterpartyId || !address) {
      throw invalid(
        `${counterpartyId ? 'connectorAddress' : 'providerId'} is required, since agreementId names no agreement that this node has finalised as consumer`,
      );
    }
    return { counterpartyId, ...address, validUntil: held ? allowanceOf(held, this.clock.now()).validUntil : null };
  }

  private checkOwnAddress({ format, role, terms }: Transfer, to: TransferState): void {
    if (to !== 'STARTED') throw invalid('dataAddress goes with a start only');
    if (addressOwner(format) !== role) {
      throw invalid(`dataAddress is the ${addressOwner(format)}'s to give in this format`);
    }
    if (terms && this.secrets.unseal(terms).dataset) {
      throw invalid("dataAddress is the node's own when the agreement has a dataset");
    }
  }
}

function audited({ role, state, pending, hold, counterpartyId, agreementId, format }: NewTransfer): object {
  return { role, state, pending: pending.map(({ to }) => to), hold, counterpartyId, agreementId, format };
}

const intendedState = ({ state, pending }: Transfer): TransferState => pending.at(-1)?.to ?? state;

/** The operator's start lifts any hold, and stands in for a token that was revoked. */
function start(transfer: Transfer, sync: Synchroniser<TransferState>, move: OwnMove<TransferState>): void {
  // A peer that answers a suspension with `crossed`, and sends no move of its own, leaves a held transfer STARTED.
  if (transfer.hold !== null && intendedState(transfer) === 'STARTED') {
    sync.propose({ ...move, id: `${move.id}-stop`, to: 'SUSPENDED' });
  }
  sync.propose(move);
  if (transfer.hold !== null) Object.assign(transfer, { hold: null, credentialId: null });
}

/** A hold can be set or lifted on a transfer that either side has suspended already. */
function suspend(
  transfer: Transfer,
  sync: Synchroniser<TransferState>,
  move: OwnMove<TransferState>,
  hold: boolean | undefined,
): void {
  if (hold === undefined || intendedState(transfer) !== 'SUSPENDED') sync.propose(move);
  else if (hold !== (transfer.hold === 'operator')) sync.note({ ...move, code: hold ? 'held' : 'hold-lifted' });
  if (hold) transfer.hold = 'operator';
  else if (hold === false && transfer.hold === 'operator') transfer.hold = null;
}

const withoutSecrets = ({ dataAddress, ...view }: View): View => ({
  ...view,
  dataAddress: dataAddress && { '@type': 'DataAddress', endpointType: dataAddress.endpointType },
});
