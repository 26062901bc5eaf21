import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import { under } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { Lifecycle } from '../../platform/lifecycle.js';
import { ClockWatch } from '../../platform/time/clock-watch.js';
import { DcpSettings } from '../dcp-settings.js';
import { isDidWeb } from '../domain/did-web.js';
import type { IdToken } from '../domain/id-token.js';
import { broken } from '../domain/rules.js';
import { UsedToken } from './used-token.table.js';

const SWEEP_MS = 60_000;
/** A replica whose clock is behind must still find the row. */
const MARGIN_MS = 300_000;
const REFUND_WAIT_MS = 1000;

/** Lets each token be used once, on all replicas together. */
@Injectable()
export class UsedTokens {
  /** Those given back while the database could not be told. */
  private readonly refunded = new LRUCache<string, true>({ max: 10_000 });

  constructor(
    private readonly database: Database,
    private readonly watch: ClockWatch,
    settings: DcpSettings,
    lifecycle: Lifecycle,
  ) {
    if (isDidWeb(settings.did)) lifecycle.repeat('forgetting used tokens', SWEEP_MS, () => this.sweep());
  }

  /** A request that gets 503 uses nothing up: EDC sends it again with the same token, and takes a 4xx as final. */
  async use({ did, jti, expiresAt }: IdToken, request: FastifyRequest): Promise<void> {
    const id = createHash('sha256').update(`${did} ${jti}`).digest('base64url');
    const wasRefunded = this.refunded.delete(id);
    const isNew = await this.database
      .write(async (tx) => {
        if (await tx.find(UsedToken, { id })) return false;
        await tx.insert(UsedToken, [{ id, expiresAt }]);
        return true;
      })
      .catch((error: unknown) => {
        if (wasRefunded) this.refunded.set(id, true);
        throw error;
      });
    if (!isNew && !wasRefunded) throw broken('token-replayed', "the token's jti has been used before");
    request.refund = () => Promise.race([this.refund(id), sleep(REFUND_WAIT_MS, undefined, { ref: false })]);
  }

  private async refund(id: string): Promise<void> {
    this.refunded.set(id, true);
    await this.database.write(async (tx) => {
      // If it is gone, the token has been used again meanwhile.
      if (this.refunded.has(id)) await tx.delete(UsedToken, { id });
    });
    this.refunded.delete(id);
  }

  private async sweep(): Promise<void> {
    const expired = { expiresAt: under(this.watch.trusted() - MARGIN_MS) };
    if (await this.database.find(UsedToken, expired)) await this.database.write((tx) => tx.delete(UsedToken, expired));
  }
}
