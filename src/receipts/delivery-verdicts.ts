import { Injectable } from '@nestjs/common';
import { keptKeys } from '../dataspace/partners/kept-keys.js';
import type { Schemas } from '../platform/contract/documents.js';
import { Database } from '../platform/database/database.js';
import { SigningKeys } from '../platform/keys/signing-keys.js';
import { quote, Refusal } from '../platform/refusal.js';

/** Verifies a caller's copy of a bundle, with the keys that this node trusts as its consumer. */
@Injectable()
export class DeliveryVerdicts {
  constructor(
    private readonly database: Database,
    private readonly keys: SigningKeys,
  ) {}

  async on({ docId, providerId, evidence, key }: Schemas['DeliveryQuestion']): Promise<Schemas['DeliveryVerdict']> {
    key ??= (await keptKeys(this.database, providerId)).notaryKeys.at(-1);
    if (key === undefined) {
      const why = `this node has not joined ${quote(providerId)} by a code, so its notary's key must be given`;
      throw new Refusal(409, why, { code: 'no-key' });
    }
    const consumerKey = JSON.stringify({ keys: [...this.keys.publicKeys(), ...this.keys.revokedKeys()] });
    // Its libraries would slow every start.
    const { verifyAddress } = await import('../evidence/verdict.js');
    const {
      holds,
      summary,
      brokenLink,
      facts,
      unproven = [],
    } = await verifyAddress(docId, providerId, { evidence, key, consumerKey });
    return { holds, summary, brokenLink, facts, unproven };
  }
}
