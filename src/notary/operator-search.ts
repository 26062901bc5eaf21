import type { Schemas } from '#generated/index.js';
import { Injectable } from '@nestjs/common';
import type { Call } from '../platform/contract/operation.js';
import { mapPage } from '../platform/contract/page.js';
import { Reply } from '../platform/contract/reply.js';
import { containing } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import { iso } from '../platform/time/instant.js';
import { found } from '../platform/refusal.js';
import { ACCESS_CODES } from './domain/notarisation-terms.js';
import { Proofs } from './gazette/proofs.js';
import { Notarisation } from './tables/notarisation.table.js';

/** The operator's view of the notary. It shows every notarisation, but gives no object's bytes. */
@Injectable()
export class OperatorSearch {
  constructor(
    private readonly database: Database,
    private readonly proofs: Proofs,
  ) {}

  async list({ search, ...query }: Call<'listNotarisations'>['query']): Promise<Schemas['NotarisationPage']> {
    const text = search?.trim();
    const match = !text ? {} : /^Qm\w{44}$/.test(text) ? { docId: text } : { fileName: containing(text) };
    return mapPage(await this.database.page(Notarisation, 'id', { ...query, order: 'newest' }, match), view);
  }

  async proof(id: number): Promise<Reply<Buffer>> {
    return this.proofs.reply(found(await this.database.find(Notarisation, { id }), 'notarisation'), 'private');
  }
}

function view({
  id,
  docId,
  fileName,
  size,
  submitter,
  submittedAt,
  durability,
  acCode,
  detail,
}: Notarisation): Schemas['Notarisation'] {
  return {
    id,
    docId,
    fileName: fileName ?? undefined,
    size,
    submitter,
    submittedAt: iso(submittedAt),
    durability: iso(durability),
    isPublic: ACCESS_CODES[acCode].resource === 'public',
    gazetted: detail !== null,
  };
}
