import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import type { Call } from '../../platform/contract/operation.js';
import { Reply } from '../../platform/contract/reply.js';
import { Database } from '../../platform/database/database.js';
import { invalid, Refusal } from '../../platform/refusal.js';
import { TransferPort } from '../../transfers/index.js';
import { ProviderPulls } from '../pull/provider-pulls.js';
import { TransferTokens } from './transfer-tokens.js';

const refuse = (why: string): Refusal => new Refusal(401, why, { code: 'invalid_grant' });

/** Gives a transfer's consumer new tokens. */
@Injectable()
export class ProviderRefreshes {
  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly pulls: ProviderPulls,
    private readonly tokens: TransferTokens,
  ) {}

  /** A refresh token stays good until a later one is used, since the reply that replaces it can be lost. */
  async grant({ caller, path, query, bytes }: Call<'refreshToken'>): Promise<Reply<Schemas['RefreshedTokens']>> {
    const id = path.providerPid;
    const given = { ...query, ...Object.fromEntries(new URLSearchParams(bytes?.toString())) };
    if (given.grant_type !== 'refresh_token') throw invalid('grant_type must be refresh_token');
    if (!given.refresh_token) throw invalid('refresh_token is required, in the form or the query');
    const generation = this.tokens.generationOf(id, given.refresh_token);
    if (!generation) throw refuse("the refresh token is not this transfer's");
    if (caller.credentials && !this.tokens.isTokenOf(id, String(caller.claims.token).replace(/^bearer +/i, ''))) {
      throw refuse("the claim `token` is not this transfer's token");
    }
    if ((await this.transfers.get({ id })).counterpartyId !== caller.id) {
      throw refuse("the caller is not this transfer's consumer");
    }

    const { step, uses } = generation;
    await this.pulls.admit({ id, scopes: [], claims: { step } });
    await this.database.write(async (tx) => {
      const transfer = await this.transfers.lock(tx, id);
      const [lastStep, lastUses] = transfer.refresh?.used ?? [0, 0];
      if ((step - lastStep || uses - lastUses) < 0) throw refuse('a later refresh token has been used');
      await transfer.refreshed({ refresh: { used: [step, uses] } });
    });
    const { token, expiresIn } = this.tokens.issue(id, step);
    return new Reply(
      {
        access_token: token,
        refresh_token: this.tokens.refreshToken(id, { step, uses: uses + 1 }),
        token_type: 'bearer',
        expires_in: expiresIn,
        expires: expiresIn,
      },
      { 'cache-control': 'no-store' },
    );
  }
}
