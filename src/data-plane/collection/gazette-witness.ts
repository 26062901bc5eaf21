import type { Schemas } from '#generated/index.js';
import { Injectable } from '@nestjs/common';
import { PeerClient } from '../../dataspace/peer-client.js';
import { addressOfText } from '../../evidence/addresser.js';
import { BrokenLink } from '../../evidence/broken-link.js';
import type { Sighting } from '../../evidence/gazette-chain.js';
import { Fork, GazetteChain } from '../../evidence/gazette-chain.js';
import { GazetteReader } from '../../evidence/gazette-reader.js';
import type { PageQuery } from '../../platform/contract/page.js';
import { mapPage } from '../../platform/contract/page.js';
import { Database } from '../../platform/database/database.js';
import { Transaction } from '../../platform/database/transaction.js';
import { iso } from '../../platform/domain/instant.js';
import { Extends } from '../../platform/extensions.js';
import { Log } from '../../platform/observability/log.js';
import { Metrics } from '../../platform/observability/metrics.js';
import type { Courier, Parcel } from '../../platform/outbox/courier.js';
import { COURIER, DeliveryFailure } from '../../platform/outbox/courier.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { Clock } from '../../platform/time/clock.js';
import { Transfer } from '../../transfers/index.js';
import { fromProvider } from '../provider-answers.js';
import { NotaryFork, NotarySighting } from '../tables/notary-sighting.table.js';

/** A long way through the chain is saved at every so many gazettes. */
const SAVE_EVERY = 200;

interface Errand {
  /** Says where the provider is. */
  readonly transferId: string;
  readonly gazette: Sighting;
}

/** Checks that each gazette which a provider's proofs show is of one chain with the latest that this node has seen. */
@Injectable()
@Extends(COURIER)
export class GazetteWitness implements Courier<Errand, Fork | undefined> {
  readonly kind = 'gazette-check';
  private readonly errands = this.outbox.queue<Errand>(this.kind);

  constructor(
    private readonly outbox: Outbox,
    private readonly database: Database,
    private readonly peer: PeerClient,
    private readonly clock: Clock,
    private readonly log: Log,
    metrics: Metrics,
  ) {
    metrics.gauge('waybill_notary_forks', "Forks that were seen in providers' chains of gazettes.", [], async () => [
      [{}, await database.count(NotaryFork)],
    ]);
  }

  /** A gazette that does not sign its number has no place to be held to. */
  async note(
    tx: Transaction,
    transfer: Transfer,
    { proof: { number }, proofId, signed }: GazetteReader,
  ): Promise<void> {
    const notaryId = transfer.counterpartyId;
    if (!Number.isSafeInteger(number) || (await this.errands.owing(tx, [proofId])).size > 0) return;
    if ((await tx.find(NotarySighting, { notaryId }))?.gazette.proof === signed.proof) return;
    const payload = { transferId: transfer.id, gazette: { number: number!, ...signed } };
    await this.errands.add(tx, [{ lane: notaryId, ref: proofId, payload }]);
  }

  retry(notaryId: string): Promise<number> {
    return this.errands.retry(notaryId);
  }

  async list(query: PageQuery): Promise<Schemas['ForkPage']> {
    return mapPage(await this.database.page(NotaryFork, 'serial', query), ({ serial, noticedAt, ...fork }) => ({
      ...fork,
      noticedAt: iso(noticedAt),
    }));
  }

  async send({ lane: notaryId, messages: [{ payload }], signal }: Parcel<Errand>): Promise<Fork | undefined> {
    const seen = (await this.database.find(NotarySighting, { notaryId }))?.gazette;
    if (!seen) return undefined;
    const transfer = (await this.database.find(Transfer, { id: payload.transferId }))!;
    const chain = new GazetteChain(async (path) => {
      const { ok, body } = await fromProvider(() => this.peer.read(transfer, path, signal), [400, 404]);
      return ok ? body : undefined;
    });
    const forward = seen.number <= payload.gazette.number;
    const [from, to] = forward ? [seen, payload.gazette] : [payload.gazette, seen];
    try {
      let reached = from;
      for await (reached of to.number - from.number > 1 ? chain.after(from, to.number - 1) : []) {
        if (forward && reached.number % SAVE_EVERY === 0) {
          await this.database.write((tx) => remember(tx, notaryId, reached));
        }
      }
      await chain.checkStep(reached, to);
      return undefined;
    } catch (error) {
      if (error instanceof Fork) return error;
      throw error instanceof BrokenLink ? new DeliveryFailure(`the provider's ${error.message}`, 'long') : error;
    }
  }

  /** After a fork the node follows the branch that it saw last, so that one fork is reported once. */
  async delivered(
    tx: Transaction,
    { lane: notaryId, messages }: Parcel<Errand>,
    fork: Fork | undefined,
  ): Promise<void> {
    const { gazette } = messages[0].payload;
    const seen = await tx.find(NotarySighting, { notaryId });
    if (fork || gazette.number > (seen?.gazette.number ?? -Infinity)) await remember(tx, notaryId, gazette);
    if (!fork) return;
    const { message: reason, gazettes } = fork;
    const id = addressOfText(
      gazettes
        .map(({ proof }) => proof)
        .sort()
        .join(''),
    );
    if (await tx.find(NotaryFork, { id })) return;
    await tx.insert(NotaryFork, [{ id, notaryId, noticedAt: this.clock.now(), reason, gazettes: [...gazettes] }]);
    tx.afterCommit(() => this.log.warn({ notaryId, reason }, "a provider's chain of gazettes has forked"));
  }
}

async function remember(tx: Transaction, notaryId: string, gazette: Sighting): Promise<void> {
  await tx.delete(NotarySighting, { notaryId });
  await tx.insert(NotarySighting, [{ notaryId, gazette }]);
}
