import { Injectable } from '@nestjs/common';
import { fromProvider } from '../../data-plane/index.js';
import { PeerClient } from '../../dataspace/peer-client.js';
import { checkStamp } from '../../evidence/dating.js';
import { GazetteReader } from '../../evidence/gazette-reader.js';
import type { Match } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { messageOf } from '../../platform/refusal.js';
import { Extends } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { Log } from '../../platform/observability/log.js';
import { describeErrorReply } from '../../platform/outbound/error-replies.js';
import type { Answer } from '../../platform/outbound/outbound.js';
import { type Courier, COURIER, type Parcel } from '../../platform/outbox/courier.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { TransferPort, type TransferSummary } from '../../transfers/index.js';
import { EvidenceCopy } from '../tables/evidence-copy.table.js';
import { GazetteWitness } from './gazette-witness.js';
import { type Poll, Polling } from './polling.js';

const LONGEST_PAUSE_MS = 30_000;
/** Copies in one turn. */
const STEP = 100;

/**
 * Fetches the proof of each copy once the provider has gazetted it, and then that gazette's time stamp. A provider has one
 * lane, which asks about the oldest copy only, so waiting costs the same however many wait.
 */
@Injectable()
@Extends(COURIER)
export class ProofCollector implements Courier<Poll, boolean> {
  readonly kind = 'proof-poll';
  readonly patience = { maxWaitMs: LONGEST_PAUSE_MS };
  private readonly polling = new Polling(this.outbox.queue(this.kind), LONGEST_PAUSE_MS);

  constructor(
    private readonly outbox: Outbox,
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly peer: PeerClient,
    private readonly witness: GazetteWitness,
    private readonly secrets: Secrets,
    private readonly log: Log,
  ) {}

  async expect(tx: Transaction, transfer: TransferSummary, docId: string): Promise<void> {
    const copy = { transferId: transfer.id, docId, source: this.sourceOf(transfer), copiedAt: Date.now() };
    // A provider that was restored twice can come back to a record that it had lost.
    await tx.delete(EvidenceCopy, { transferId: transfer.id, docId });
    await tx.insert(EvidenceCopy, [{ ...copy, awaits: 'proof', gazette: null, proof: null, stamp: null }]);
    await this.polling.prompt(tx, copy.source, transfer.counterpartyId, 250);
  }

  /** Takes up again what was given up on for a transfer's provider, and counts it. */
  async retry(transfer: TransferSummary): Promise<number> {
    return (
      (await this.polling.queue.retry(this.sourceOf(transfer))) + (await this.witness.retry(transfer.counterpartyId))
    );
  }

  /** Resolves to whether there is more to do at once. */
  async collect(which: Pick<Match<EvidenceCopy>, 'source' | 'transferId'>, signal?: AbortSignal): Promise<boolean> {
    const index = `evidence_copy_by_${which.source ? 'source' : 'transferId'}_awaits`;
    let count = 0;
    for (const awaits of ['proof', 'stamp'] as const) {
      for (; count < STEP; count++) {
        const copy = await this.database.find(EvidenceCopy, { ...which, awaits }, { orderBy: 'serial', index });
        if (!copy) break;
        const transfer = await this.transfers.get({ id: copy.transferId });
        const got =
          awaits === 'proof' ? this.fetchProof(transfer, copy, signal) : this.fetchStamp(transfer, copy, signal);
        if (!(await got)) break;
      }
    }
    return count === STEP;
  }

  /**
   * What the provider once refused, or gave damaged, it may have now, as after a repair. Resolves to whether it gives `stamps`:
   * one that does not is asked for one only.
   */
  async askAgain(transfer: TransferSummary, docId: string[], stamps: boolean, signal: AbortSignal): Promise<boolean> {
    // With `awaits` in the query, a planner would go through all of the transfer's copies.
    const givenUp = async (): Promise<EvidenceCopy[]> =>
      (await this.database.findAll(EvidenceCopy, { transferId: transfer.id, docId })).filter(({ awaits }) => !awaits);
    for (const copy of await givenUp()) {
      if (!copy.proof) await this.fetchProof(transfer, copy, signal);
    }
    for (let last: number | undefined; stamps;) {
      const [newest] = (await givenUp())
        .filter(({ proof, stamp }) => proof && !stamp)
        .sort((a, b) => b.serial - a.serial);
      if (!newest) return true;
      if (newest.serial === last) break;
      last = newest.serial;
      await this.fetchStamp(transfer, newest, signal);
    }
    return false;
  }

  send({ lane: source, signal }: Parcel<Poll>): Promise<boolean> {
    return this.collect({ source }, signal);
  }

  async sent(tx: Transaction, parcel: Parcel<Poll>, more: boolean): Promise<void> {
    if (await tx.find(EvidenceCopy, { source: parcel.lane, awaits: ['proof', 'stamp'] })) {
      await this.polling.again(tx, parcel, { withinMs: more ? 0 : Infinity });
    }
  }

  private async fetchProof(
    transfer: TransferSummary,
    { serial, docId, awaits, source }: EvidenceCopy,
    signal?: AbortSignal,
  ): Promise<boolean> {
    const answer = await fromProvider(() => this.peer.send(transfer, `private/${docId}/proof`, { signal }), [404, 409]);
    if (answer.status === 409) return false;
    const gazette = await gazetteOf(answer, docId).catch((error: unknown) => {
      this.log.warn({ transferId: transfer.id, docId, why: messageOf(error) }, 'the provider gives no proof');
    });
    await this.database.write(async (tx) => {
      const changes = gazette
        ? ({ awaits: 'stamp', gazette: gazette.id, proof: answer.body } as const)
        : { awaits: null };
      if ((await tx.update(EvidenceCopy, { serial, awaits, proof: null }, changes)) === 0 || !gazette) return;
      await this.witness.note(tx, transfer, gazette);
      if (awaits === null) await this.polling.prompt(tx, source, transfer.counterpartyId, 250);
    });
    return true;
  }

  private async fetchStamp(transfer: TransferSummary, copy: EvidenceCopy, signal?: AbortSignal): Promise<boolean> {
    const { source, awaits, gazette, proof } = copy;
    const path = `gazette/${gazette}/proof.json.tsr`;
    const { ok, status, body } = await fromProvider(() => this.peer.read(transfer, path, signal), [400, 404, 409]);
    if (status === 409) return false;
    let stamp = ok ? body : null;
    try {
      if (stamp) await checkStamp(stamp, (await GazetteReader.ofCar(proof!)).signed);
    } catch (error) {
      this.log.warn(
        { transferId: transfer.id, gazette, why: messageOf(error) },
        "the provider's time stamp is not valid",
      );
      stamp = null;
    }
    if (awaits === null && !stamp) return true;
    const alike = awaits ? { source, awaits, gazette } : { transferId: transfer.id, gazette };
    await this.database.write((tx) => tx.update(EvidenceCopy, alike, { awaits: null, stamp }));
    return true;
  }

  /** An address that is no longer in use must not hold up the provider's other transfers. */
  private sourceOf({ counterpartyId, peerAddress }: TransferSummary): string {
    return this.secrets.mac('provider', `${counterpartyId} ${this.secrets.unseal(peerAddress)}`);
  }
}

/** Whose key has signed it is for an auditor to judge. */
async function gazetteOf(answer: Answer, docId: string): Promise<GazetteReader> {
  if (!answer.ok) throw new Error(describeErrorReply(answer));
  const gazette = await GazetteReader.ofCar(answer.body);
  if (!(await gazette.lists(docId))) throw new Error('the proof is of something else');
  return gazette;
}
