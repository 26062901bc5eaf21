import { Injectable } from '@nestjs/common';
import { newPid } from '../../dataspace/processes/process-store.js';
import { type Actor, audit } from '../../platform/audit/audit.js';
import type { Schemas } from '../../platform/contract/documents.js';
import type { Call } from '../../platform/contract/operation.js';
import { mapPage } from '../../platform/contract/page.js';
import { Database } from '../../platform/database/database.js';
import { DAY, iso } from '../../platform/time/instant.js';
import { found, invalid } from '../../platform/refusal.js';
import { DcpSettings } from '../dcp-settings.js';
import { jwtTypeOf, VC11, writeCredential } from '../domain/credential.js';
import { isDidWeb } from '../domain/did-web.js';
import { LEEWAY_MS } from '../domain/rules.js';
import { OwnDid } from '../own-did.js';
import { IssuedCredential } from './issued-credential.table.js';
import { OwnStatusLists } from './own-status-lists.js';

/** Issues credentials from the node's own DID, for a dataspace that has no other issuer. */
@Injectable()
export class IssuedCredentials {
  constructor(
    private readonly database: Database,
    private readonly own: OwnDid,
    private readonly lists: OwnStatusLists,
    private readonly settings: DcpSettings,
  ) {}

  async issue(actor: Actor, input: Schemas['NewIssuedCredential']): Promise<Schemas['IssuedCredential']> {
    const { subject, type = 'MembershipCredential', days = 365, profile = VC11, claims = {} } = input;
    this.settings.checkOwnWallet(409);
    if (!isDidWeb(subject)) {
      throw invalid('subject must be a did:web, with any port written as in did:web:example.com%3A8443');
    }
    if ('id' in claims) throw invalid('claims cannot have an id, which is the subject');
    if (type === 'VerifiableCredential') throw invalid('type must be more than VerifiableCredential');

    const issuedAt = Math.floor(Date.now() / 1000) * 1000;
    const row = await this.database.write(async (tx) => {
      const statusIndex = await this.lists.freeIndex(tx);
      const created = {
        id: newPid(),
        subject,
        type,
        profile,
        statusIndex,
        issuedAt,
        validUntil: issuedAt + days * DAY,
        revokedAt: null,
      };
      await tx.insert(IssuedCredential, [created]);
      await audit(tx, actor, `issued-credentials/${created.id}`, { after: view(created) });
      return created;
    });
    const written = writeCredential({
      profile,
      id: row.id,
      issuer: this.own.did,
      type,
      // EDC fails on a subject that has nothing but its id.
      subject: { id: subject, memberOf: this.own.did, ...claims },
      // EDC allows a credential no leeway.
      period: { from: issuedAt - LEEWAY_MS, until: row.validUntil },
      status: this.lists.entryFor(profile, row.statusIndex),
    });
    return { ...view(row), credential: await this.own.sign(written.claims, jwtTypeOf(profile)) };
  }

  async list({
    cursor,
    limit,
    ...filter
  }: Call<'listIssuedCredentials'>['query']): Promise<Schemas['IssuedCredentialPage']> {
    return mapPage(await this.database.page(IssuedCredential, 'id', { cursor, limit }, filter), view);
  }

  revoke(actor: Actor, id: string): Promise<Schemas['IssuedCredential']> {
    return this.database.write(async (tx) => {
      const row = found(await tx.lock(IssuedCredential, { id }), 'issued credential');
      const revokedAt = row.revokedAt ?? Date.now();
      await tx.update(IssuedCredential, { id }, { revokedAt });
      const after = view({ ...row, revokedAt });
      await audit(tx, actor, `issued-credentials/${id}`, { before: view(row), after });
      return after;
    });
  }
}

function view({
  statusIndex,
  issuedAt,
  validUntil,
  revokedAt,
  ...rest
}: IssuedCredential): Schemas['IssuedCredential'] {
  return {
    ...rest,
    issuedAt: iso(issuedAt),
    validUntil: iso(validUntil),
    revokedAt: revokedAt === null ? undefined : iso(revokedAt),
  };
}
