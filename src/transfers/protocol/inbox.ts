import { Injectable } from '@nestjs/common';
import type { Caller } from '../../platform/auth/caller.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { canonical } from '../../platform/domain/canonical.js';
import { invalid, notFound, Refusal } from '../../platform/domain/refusal.js';
import { Extensions } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { Outbound } from '../../platform/outbound/outbound.js';
import { Clock } from '../../platform/time/clock.js';
import { DATA_PLANE } from '../data-plane-port.js';
import { CROSSED, type DataAddress, processBody, STEP_HEADER } from '../domain/messages.js';
import { keptReason, type Move, type Outcome } from '../domain/move.js';
import { isStale, unopened } from '../domain/process.js';
import { otherThan, type Role, type State } from '../domain/state-machine.js';
import { addressOwner, checkRequest, isPush } from '../domain/terms.js';
import { Agreement, HistoryRow, Transfer } from '../entities.js';
import { Ledger, newPid, type NewTransfer } from '../ledger.js';

type Request = Schemas['TransferRequestMessage'];
type TransferProcess = Schemas['TransferProcess'];

/** What the four messages that move a transfer can hold. */
export type MoveMessage = Pick<Schemas['TransferStartMessage'], '@id' | 'consumerPid' | 'providerPid' | 'dataAddress'> &
  Pick<Schemas['TransferTerminationMessage'], 'code' | 'reason'>;

/** The transfer that a path names, on the side that the path belongs to. */
export interface Addressed {
  readonly role: Role;
  readonly pid: string;
  readonly caller: Caller;
}

/** Handles what the other party sends. */
@Injectable()
export class Inbox {
  constructor(
    private readonly database: Database,
    private readonly ledger: Ledger,
    private readonly extensions: Extensions,
    private readonly outbound: Outbound,
    private readonly secrets: Secrets,
    private readonly clock: Clock,
  ) {}

  /** Nothing is sent about the new transfer until `replied` settles. */
  async request(caller: Caller, request: Request, replied: Promise<unknown>): Promise<TransferProcess> {
    const { agreementId, consumerPid, format, callbackAddress, dataAddress } = request;
    const requestDigest = this.secrets.mac('request', canonical({ agreementId, format, callbackAddress, dataAddress }));
    // These may resolve names, which a transaction must not wait for. They count only once the agreement is known.
    const callbackFault = await faultOf(this.outbound.checkCallerUrl('callbackAddress', callbackAddress));
    const pushFault = isPush(format) ? await this.pushFault(dataAddress) : undefined;
    const id = newPid();
    this.ledger.messages.hold(id, replied);

    return this.database.write(async (tx) => {
      const agreement = await tx.lock(Agreement, { id: agreementId });
      const earlier = await tx.find(Transfer, { consumerPid, counterpartyId: caller.id, role: 'provider' });
      if (earlier?.requestDigest === requestDigest) return processBody(earlier);
      if (earlier) throw invalid('consumerPid was used for a request with other content');
      if (agreement?.consumerId !== caller.id) {
        throw notFound(agreement ? 'the agreement is with another consumer' : 'there is no such agreement');
      }

      const terms = this.secrets.unseal(agreement.terms);
      const now = this.clock.now();
      checkRequest(request, terms, agreement.validUntil, now);
      const fault = callbackFault ?? (terms.dataset && pushFault);
      if (fault) throw fault;

      const address = isPush(format)
        ? dataAddress
        : terms.dataset && this.extensions.one(DATA_PLANE)!.pullAddress(id, 0);
      const transfer: NewTransfer = {
        ...unopened('provider'),
        id,
        consumerPid,
        providerPid: id,
        counterpartyId: caller.id,
        agreementId,
        format,
        peerAddress: this.secrets.seal(callbackAddress),
        dataAddress: address ? this.secrets.seal(address) : null,
        terms: agreement.terms,
        requestDigest,
        validUntil: agreement.validUntil,
        createdAt: now,
      };
      await this.ledger.create(tx, transfer, (process) => {
        process.open({ id: request['@id'] ?? '', to: 'REQUESTED', by: 'consumer', at: now, actor: caller.id });
        if (terms.start === 'auto') process.propose(this.ledger.draft({ to: 'STARTED' }));
      });
      return processBody(transfer);
    });
  }

  async read(addressed: Addressed): Promise<TransferProcess> {
    return processBody(admit(addressed, await this.database.find(Transfer, { id: addressed.pid })));
  }

  async receive(addressed: Addressed, to: State, message: MoveMessage): Promise<TransferProcess> {
    const move: Move = {
      id: message['@id'] ?? '',
      to,
      by: otherThan(addressed.role),
      at: this.clock.now(),
      actor: addressed.caller.id,
      // Only these two messages define the fields, so only theirs were validated.
      ...((to === 'SUSPENDED' || to === 'TERMINATED') && { code: message.code, reason: keptReason(message.reason) }),
    };
    const offered = to === 'STARTED' ? message.dataAddress : undefined;
    const pushFault = move.by === 'consumer' ? await this.pushFault(offered) : undefined;

    const { transfer, outcome } = await this.database.write(async (tx) => {
      const transfer = admit(addressed, await tx.lock(Transfer, { id: addressed.pid }));
      checkPids(transfer, message);
      const address = addressOwner(transfer.format) === move.by ? offered : undefined;
      if (address && pushFault && transfer.terms && this.secrets.unseal(transfer.terms).dataset) throw pushFault;
      const outcome =
        (await this.earlierOutcome(tx, transfer, move)) ?? (await this.apply(tx, transfer, move, message, address));
      return { transfer, outcome };
    });
    // Refused only now, so that the losing move stays in the history.
    if (outcome === 'superseded') {
      const headers = isStale(transfer, move) ? { [STEP_HEADER]: `${transfer.step} ${transfer.state}` } : undefined;
      throw new Refusal(400, `the move crossed one by the ${transfer.role}, which stands`, { code: CROSSED, headers });
    }
    return processBody(transfer);
  }

  private async earlierOutcome(tx: Transaction, { id }: Transfer, move: Move): Promise<Outcome | undefined> {
    if (move.id === '') return undefined;
    return (await tx.find(HistoryRow, { transferId: id, messageId: move.id }))?.outcome;
  }

  private apply(
    tx: Transaction,
    transfer: Transfer,
    move: Move,
    { providerPid }: MoveMessage,
    address?: DataAddress,
  ): Promise<Outcome> {
    return this.ledger.change(tx, transfer, (process) => {
      // A message can overtake the reply to the request, which would have given the pid.
      transfer.providerPid ??= providerPid;
      const outcome = process.receive(move);
      if (address && outcome !== 'superseded') transfer.dataAddress = this.secrets.seal(address);

      // An EDC consumer that resumes a pull waits for the address to be sent again.
      const resumedPull = outcome === 'applied' && transfer.resumed && !isPush(transfer.format);
      if (resumedPull && transfer.dataAddress) process.restate(this.ledger.draft({}));
      return outcome;
    });
  }

  private async pushFault(address: DataAddress | undefined): Promise<Refusal | undefined> {
    return address && faultOf(this.extensions.one(DATA_PLANE)?.checkPushAddress(address));
  }
}

/** The caller gets one and the same 404. The message is for the log. */
function admit({ role, caller }: Addressed, transfer: Transfer | undefined): Transfer {
  if (transfer?.role !== role) throw notFound('there is no such transfer');
  if (transfer.counterpartyId !== caller.id) throw notFound('the caller is not the other party to the transfer');
  return transfer;
}

function checkPids(transfer: Transfer, message: MoveMessage): void {
  for (const field of ['consumerPid', 'providerPid'] as const) {
    if ((transfer[field] ?? message[field]) !== message[field]) throw invalid(`${field} is not this transfer's`);
  }
}

function faultOf(check: Promise<void> | undefined): Promise<Refusal | undefined> {
  return Promise.resolve(check).then(
    () => undefined,
    (error: unknown) => {
      if (error instanceof Refusal) return error;
      throw error;
    },
  );
}
