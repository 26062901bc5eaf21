import { Injectable } from '@nestjs/common';
import type { Caller } from '../../platform/auth/caller.js';
import type { Schemas } from '../../platform/contract/documents.js';
import type { Call } from '../../platform/contract/operation.js';
import { Database } from '../../platform/database/database.js';
import { iso } from '../../platform/domain/instant.js';
import { found, invalid } from '../../platform/domain/refusal.js';
import { Extensions } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { checkUrl } from '../../platform/outbound/urls.js';
import { Clock } from '../../platform/time/clock.js';
import { DATA_PLANE } from '../data-plane-port.js';
import { keptReason } from '../domain/move.js';
import { unopened } from '../domain/process.js';
import type { State } from '../domain/state-machine.js';
import { addressOwner, checkPushAddress, isPush } from '../domain/terms.js';
import { Transfer } from '../entities.js';
import { Ledger, newPid, type NewTransfer } from '../ledger.js';

type View = Schemas['Transfer'];

/** What the operator does with transfers, in either role. */
@Injectable()
export class Transfers {
  constructor(
    private readonly database: Database,
    private readonly ledger: Ledger,
    private readonly extensions: Extensions,
    private readonly secrets: Secrets,
    private readonly clock: Clock,
  ) {}

  async request(caller: Caller, input: Schemas['NewTransfer']): Promise<View> {
    const { agreementId, format, providerId, connectorAddress, dataAddress } = input;
    checkUrl('connectorAddress', connectorAddress);
    checkPushAddress(input);
    if (dataAddress && !isPush(format)) throw invalid('dataAddress is for push formats, whose names end in PUSH');

    const id = newPid();
    const transfer = await this.database.write(async (tx) => {
      const created: NewTransfer = {
        ...unopened('consumer'),
        id,
        consumerPid: id,
        providerPid: null,
        counterpartyId: providerId,
        agreementId,
        format,
        peerAddress: this.secrets.seal(connectorAddress),
        dataAddress: dataAddress ? this.secrets.seal(dataAddress) : null,
        terms: null,
        requestDigest: null,
        validUntil: null,
        createdAt: this.clock.now(),
      };
      await this.ledger.create(tx, created, (process) =>
        process.propose(this.ledger.draft({ to: 'REQUESTED', actor: caller.id })),
      );
      return created;
    });
    return this.view(transfer);
  }

  async move(
    caller: Caller,
    id: string,
    to: State,
    { dataAddress, code, reason }: Schemas['Move'] = {},
  ): Promise<View> {
    const moved = await this.database.write(async (tx) => {
      const transfer = found(await tx.lock(Transfer, { id }), 'transfer');
      if (dataAddress) this.checkOwnAddress(transfer, to);
      await this.ledger.change(tx, transfer, (process) => {
        process.propose(
          this.ledger.draft({ to, actor: caller.id, code, reason: keptReason(reason ? [reason].flat() : []) }),
        );
        if (dataAddress) transfer.dataAddress = this.secrets.seal(dataAddress);
      });
      return transfer;
    });
    return this.view(moved);
  }

  async get(id: string): Promise<View> {
    return this.view(found(await this.database.find(Transfer, { id }), 'transfer'));
  }

  async list({ cursor, limit, ...filter }: Call<'listTransfers'>['query']): Promise<Schemas['TransferPage']> {
    const { items, next } = await this.database.page(Transfer, 'serial', { cursor, limit }, filter);
    const withoutSecrets = ({ dataAddress, ...view }: View): View => ({
      ...view,
      dataAddress: dataAddress && { '@type': 'DataAddress', endpointType: dataAddress.endpointType },
    });
    return { items: (await this.views(items)).map(withoutSecrets), next };
  }

  async retry(id: string): Promise<Schemas['Retried']> {
    found(await this.database.find(Transfer, { id }), 'transfer');
    return { retried: await this.ledger.messages.retry(id) };
  }

  private checkOwnAddress({ format, role, terms }: Transfer, to: State): void {
    if (to !== 'STARTED') throw invalid('dataAddress goes with a start only');
    if (addressOwner(format) !== role) {
      throw invalid(`dataAddress is the ${addressOwner(format)}'s to give in this format`);
    }
    if (terms && this.secrets.unseal(terms).dataset) {
      throw invalid("dataAddress is the node's own when the agreement has a dataset");
    }
  }

  private async view(transfer: NewTransfer): Promise<View> {
    return (await this.views([transfer]))[0]!;
  }

  private async views(transfers: NewTransfer[]): Promise<View[]> {
    const ids = transfers.map(({ id }) => id);
    const histories = await this.ledger.histories(this.database, transfers);
    const receipts = await this.extensions.one(DATA_PLANE)?.receiptsOf(ids);
    const owed = new Map(
      (await this.ledger.messages.inLanes(this.database, ids)).map((message) => [message.ref, message]),
    );
    const undelivered = ({ messageId = '' }: Schemas['HistoryEntry']): Schemas['Undelivered'] | undefined => {
      const message = owed.get(messageId);
      return (
        message && { attempts: message.attempts, failed: message.failed, lastError: message.lastError ?? undefined }
      );
    };

    return transfers.map((transfer, index) => {
      const { id, role, state, consumerPid, providerPid, counterpartyId, agreementId, format, dataAddress } = transfer;
      return {
        id,
        role,
        state,
        pending: transfer.pending.map(({ to }) => to),
        consumerPid,
        providerPid,
        counterpartyId,
        agreementId,
        format,
        dataAddress: dataAddress ? this.secrets.unseal(dataAddress) : undefined,
        createdAt: iso(transfer.createdAt),
        history: histories[index]!.map((entry) => ({
          ...entry,
          undelivered: entry.by === role ? undelivered(entry) : undefined,
        })),
        receipts: receipts?.get(id) ?? [],
      };
    });
  }
}
