import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Database } from '../../platform/database/database.js';
import { isHeld } from '../../platform/jobs/lease.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { Log } from '../../platform/observability/log.js';
import { SendFailure } from '../../platform/outbox/courier.js';
import { messageOf, Refusal } from '../../platform/refusal.js';
import { type LockedTransfer, TransferPort, type TransferSummary } from '../../transfers/index.js';
import { refreshOf, type Tokens, withTokens } from '../domain/refresh.js';
import { RefreshRequests } from './refresh-requests.js';

/** The part of a token's life after which it is refreshed, so that none expires on its way. */
const DUE_AFTER = 0.8;
const REFRESH_MS = 10_000;
const LOOK_MS = 50;
const TRIES = 2;
const LAPSED = 1;

/** Keeps the tokens of this node's pulls fresh. A provider may take each refresh token once, so one replica refreshes at a time. */
@Injectable()
export class ConsumerRefreshes {
  private readonly underWay = new Map<string, Promise<TransferSummary>>();
  /** The transfers whose early refresh has just failed. */
  private readonly failing = new LRUCache<string, true>({ max: 10_000, ttl: REFRESH_MS });

  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly requests: RefreshRequests,
    private readonly secrets: Secrets,
    private readonly log: Log,
  ) {}

  /** The transfer with a new token, if its own is near its end. If none can be had, the old one may still do. */
  async ifDue(transfer: TransferSummary): Promise<TransferSummary> {
    const { id, dataAddress, refresh } = transfer;
    const { expiresIn = Infinity } = refreshOf(this.secrets.unseal(dataAddress!)) ?? {};
    if (Date.now() - (refresh?.givenAt ?? Infinity) < expiresIn * 1000 * DUE_AFTER || this.failing.has(id)) {
      return transfer;
    }
    return this.shared(transfer).catch((error: unknown) => {
      this.failing.set(id, true);
      this.log.warn({ transferId: id, error: messageOf(error) }, 'a token could not be refreshed');
      return transfer;
    });
  }

  /** The transfer with another token, or undefined if its address has no way to get one. */
  async afterRefusal(transfer: TransferSummary): Promise<TransferSummary | undefined> {
    return refreshOf(this.secrets.unseal(transfer.dataAddress!)) && this.shared(transfer);
  }

  private shared(transfer: TransferSummary): Promise<TransferSummary> {
    const key = transfer.dataAddress!;
    if (!this.underWay.has(key)) {
      this.underWay.set(
        key,
        this.renew(transfer).finally(() => this.underWay.delete(key)),
      );
    }
    return this.underWay.get(key)!;
  }

  private async renew(seen: TransferSummary): Promise<TransferSummary> {
    const claimed = await this.claim(seen);
    if (claimed.dataAddress !== seen.dataAddress) return claimed;
    const [address, signal] = [this.secrets.unseal(seen.dataAddress!), AbortSignal.timeout(REFRESH_MS)];
    let mayBeSpent = claimed.refresh?.leaseUntil !== undefined;
    let outcome: Tokens | SendFailure;
    for (let tries = 1; ; tries++) {
      outcome = await this.requests.send(seen, address, signal).catch((error: unknown) => SendFailure.from(error));
      if (!(outcome instanceof SendFailure) || outcome.retry !== 'long' || outcome.details.exposed === false) break;
      mayBeSpent = true;
      if (tries === TRIES) break;
    }

    const result = outcome;
    const restarted = await this.unlessReplaced(seen, async (transfer) => {
      if (!(result instanceof SendFailure)) {
        const dataAddress = this.secrets.seal(withTokens(address, result));
        return void (await transfer.refreshed({ dataAddress, refresh: { givenAt: Date.now() } }));
      }
      // Tractus-X forgets a refresh token once it has answered it. Only a new start then brings another.
      const isSpent = mayBeSpent && result.retry === 'never';
      const leaseUntil = mayBeSpent && !isSpent ? LAPSED : undefined;
      await transfer.refreshed({ refresh: { ...transfer.refresh, leaseUntil } });
      return isSpent && transfer.restart('token-lost', 'the reply with a new token was lost');
    });
    const after = await this.awaitReplacement(seen, restarted ? REFRESH_MS : 0);
    if (after.dataAddress !== seen.dataAddress) return after;
    throw new Refusal(502, `the provider's token could not be refreshed: ${messageOf(result)}`, {
      code: 'refresh-failed',
    });
  }

  /** Takes the lease, unless the address is replaced meanwhile. It gives the transfer as it was just before. */
  private async claim(seen: TransferSummary): Promise<TransferSummary> {
    for (; ; await sleep(LOOK_MS)) {
      const claimed = await this.database.write(async (tx) => {
        const transfer = await this.transfers.lock(tx, seen.id);
        if (transfer.dataAddress !== seen.dataAddress) return transfer;
        if (isHeld(transfer.refresh?.leaseUntil ?? 0, REFRESH_MS)) return undefined;
        await transfer.refreshed({ refresh: { ...transfer.refresh, leaseUntil: Date.now() + REFRESH_MS + 1000 } });
        return transfer;
      });
      if (claimed) return claimed;
    }
  }

  private unlessReplaced<T>(
    seen: TransferSummary,
    work: (transfer: LockedTransfer) => Promise<T>,
  ): Promise<T | undefined> {
    return this.database.write(async (tx) => {
      const transfer = await this.transfers.lock(tx, seen.id);
      return transfer.dataAddress === seen.dataAddress ? work(transfer) : undefined;
    });
  }

  private async awaitReplacement({ id, dataAddress }: TransferSummary, ms: number): Promise<TransferSummary> {
    for (const deadline = performance.now() + ms; ; await sleep(LOOK_MS)) {
      const transfer = await this.transfers.get({ id });
      if (transfer.dataAddress !== dataAddress || transfer.ended || performance.now() >= deadline) return transfer;
    }
  }
}
