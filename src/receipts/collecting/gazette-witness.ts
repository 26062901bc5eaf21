import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { fromProvider } from '../../data-plane/index.js';
import { PeerClient } from '../../dataspace/peer-client.js';
import { addressOfText } from '../../evidence/addresser.js';
import { BrokenLink } from '../../evidence/broken-link.js';
import { Fork, GazetteChain, type Sighting } from '../../evidence/gazette-chain.js';
import { GazetteReader } from '../../evidence/gazette-reader.js';
import { mapPage, type PageQuery } from '../../platform/contract/page.js';
import { atMost } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { iso } from '../../platform/time/instant.js';
import { Extends } from '../../platform/extensions.js';
import { Log } from '../../platform/observability/log.js';
import { Metrics } from '../../platform/observability/metrics.js';
import { type Courier, COURIER, SendFailure, type Parcel } from '../../platform/outbox/courier.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { Clock } from '../../platform/time/clock.js';
import { TransferPort, type TransferSummary } from '../../transfers/index.js';
import { NotaryFork, NotarySighting } from '../tables/notary-sighting.table.js';

/** A long way through the chain is saved at every so many gazettes. */
const SAVE_EVERY = 200;

interface GazetteCheck {
  /** Says where the provider is. */
  readonly transferId: string;
  readonly gazette: Sighting;
}

/** Checks that each gazette which a provider's proofs show is of one chain with those that this node has seen. */
@Injectable()
@Extends(COURIER)
export class GazetteWitness implements Courier<GazetteCheck, Fork | Sighting[]> {
  readonly kind = 'gazette-check';
  private readonly checks = this.outbox.queue<GazetteCheck>(this.kind);

  constructor(
    private readonly outbox: Outbox,
    private readonly database: Database,
    private readonly transfers: TransferPort,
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
    transfer: TransferSummary,
    { proof: { number }, proofId, signed }: GazetteReader,
  ): Promise<void> {
    const notaryId = transfer.counterpartyId;
    if (!Number.isSafeInteger(number)) return;
    if ((await tx.find(NotarySighting, { notaryId, number }))?.gazette.proof === signed.proof) return;
    if ((await this.checks.owing(tx, [proofId])).size > 0) return;
    const payload = { transferId: transfer.id, gazette: { number: number!, ...signed } };
    await this.checks.add(tx, [{ lane: notaryId, ref: proofId, payload }]);
  }

  retry(notaryId: string): Promise<number> {
    return this.checks.retry(notaryId);
  }

  async list(query: PageQuery): Promise<Schemas['ForkPage']> {
    return mapPage(await this.database.page(NotaryFork, 'serial', query), ({ serial, noticedAt, ...fork }) => ({
      ...fork,
      noticedAt: iso(noticedAt),
    }));
  }

  /** Resolves to the fork, or to the gazettes that extend what was seen. */
  async send({ lane: notaryId, messages: [{ payload }], signal }: Parcel<GazetteCheck>): Promise<Fork | Sighting[]> {
    const { gazette } = payload;
    const nearest =
      (await this.database.find(
        NotarySighting,
        { notaryId, number: atMost(gazette.number) },
        { orderBy: 'number', descending: true },
      )) ?? (await this.database.find(NotarySighting, { notaryId }, { orderBy: 'number' }));
    if (!nearest) return [gazette];
    const transfer = await this.transfers.get({ id: payload.transferId });
    const chain = new GazetteChain(async (path) => {
      const { ok, body } = await fromProvider(() => this.peer.read(transfer, path, signal), [400, 404]);
      return ok ? body : undefined;
    });
    const forward = nearest.number <= gazette.number;
    const [from, to] = forward ? [nearest.gazette, gazette] : [gazette, nearest.gazette];
    try {
      const between: Sighting[] = [];
      let reached = from;
      for await (reached of to.number - from.number > 1 ? chain.after(from, to.number - 1) : []) {
        if (between.push(reached) < SAVE_EVERY || !forward) continue;
        const checked = between.splice(0);
        await this.database.write((tx) => remember(tx, notaryId, checked));
      }
      await chain.checkStep(reached, to);
      return [gazette, ...between];
    } catch (error) {
      if (error instanceof Fork) return error;
      throw error instanceof BrokenLink ? new SendFailure(`the provider's ${error.message}`, 'long') : error;
    }
  }

  /** After a fork the node follows the branch that it saw last, so that one fork is reported once. */
  async sent(
    tx: Transaction,
    { lane: notaryId, messages }: Parcel<GazetteCheck>,
    found: Fork | Sighting[],
  ): Promise<void> {
    if (!(found instanceof Fork)) return remember(tx, notaryId, found);
    await tx.delete(NotarySighting, { notaryId });
    await remember(tx, notaryId, [messages[0].payload.gazette]);
    const { message: reason, gazettes } = found;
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

async function remember(tx: Transaction, notaryId: string, gazettes: Sighting[]): Promise<void> {
  const rows = new Map(gazettes.map((gazette) => [gazette.number, { notaryId, number: gazette.number, gazette }]));
  await tx.delete(NotarySighting, { notaryId, number: [...rows.keys()] });
  await tx.insert(NotarySighting, [...rows.values()]);
}
