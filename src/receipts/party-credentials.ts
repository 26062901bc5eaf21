import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { MemberRecords } from '../credentials/index.js';
import { addressOfText } from '../evidence/addresser.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import { Database } from '../platform/database/database.js';
import { Secrets } from '../platform/keys/secrets.js';
import type { TransferSummary } from '../transfers/index.js';
import { CredentialSet } from './tables/credential-set.table.js';

/** Remembers the credentials that a transfer's parties had when a receipt was written or copied. */
@Injectable()
export class PartyCredentials {
  constructor(
    private readonly database: Database,
    private readonly members: MemberRecords,
    private readonly secrets: Secrets,
    private readonly settings: NodeSettings,
  ) {}

  /** Stores them as they stand, and gives the address to find them by. Null where neither party has any. */
  async snapshot({ role, counterpartyId }: TransferSummary): Promise<string | null> {
    const own = await this.members.credentialsOf(this.settings.id);
    const other = await this.members.credentialsOf(counterpartyId);
    if (own.length + other.length === 0) return null;
    const set = role === 'provider' ? { provider: own, consumer: other } : { provider: other, consumer: own };
    const docId = addressOfText(JSON.stringify(set));
    if (await this.database.find(CredentialSet, { docId })) return docId;
    await this.database.write(async (tx) => {
      if (!(await tx.find(CredentialSet, { docId }))) {
        await tx.insert(CredentialSet, [{ docId, content: this.secrets.seal(set) }]);
      }
    });
    return docId;
  }

  async read(docId: string | null): Promise<Schemas['PartyCredentials']> {
    const set = docId === null ? undefined : await this.database.find(CredentialSet, { docId });
    return set ? this.secrets.unseal(set.content) : { provider: [], consumer: [] };
  }
}
