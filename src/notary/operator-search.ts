import type { Schemas } from '#generated/index.js';
import { Injectable } from '@nestjs/common';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Actor, audit } from '../platform/audit/audit.js';
import type { Call } from '../platform/contract/operation.js';
import {
  decodeCursor,
  encodeCursor,
  limitOf,
  mapPage,
  type Page,
  type PageQuery,
  toPage,
} from '../platform/contract/page.js';
import type { Bytes, Reply } from '../platform/contract/reply.js';
import { atLeast, under } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import { Clock } from '../platform/time/clock.js';
import { iso } from '../platform/time/instant.js';
import { found } from '../platform/refusal.js';
import { ACCESS_CODES } from './domain/notarisation-terms.js';
import { Downloads } from './downloads.js';
import { Proofs } from './gazette/proofs.js';
import { PublishedGazettes } from './gazette/published-gazettes.js';
import { Notarisation } from './tables/notarisation.table.js';
import { AuthorityStamps } from './timestamps/authority-stamps.js';
import { CalendarStamps } from './timestamps/calendar-stamps.js';

const READ_AT_ONCE = 2000;

const folded = (text: string): string => text.toLowerCase().toUpperCase().normalize('NFKD').replace(/\p{M}/gu, '');

/** The operator's view of the notary. It shows every notarisation, whoever that lists. */
@Injectable()
export class OperatorSearch {
  constructor(
    private readonly database: Database,
    private readonly proofs: Proofs,
    private readonly downloads: Downloads,
    private readonly gazettes: PublishedGazettes,
    private readonly authority: AuthorityStamps,
    private readonly calendars: CalendarStamps,
    private readonly clock: Clock,
  ) {}

  async list({ search, ...query }: Call<'listNotarisations'>['query']): Promise<Schemas['NotarisationPage']> {
    // The console shows the end of an address after an ellipsis.
    const text = search?.trim().replace(/^…/, '');
    const page =
      text && !/^Qm\w{44}$/.test(text)
        ? await this.pageWith(text, query)
        : await this.database.page(Notarisation, 'id', { ...query, order: 'newest' }, text ? { docId: text } : {});
    return mapPage(page, (notarisation) => this.view(notarisation));
  }

  async proof(id: number): Promise<Reply<Buffer>> {
    return this.proofs.reply(found(await this.database.find(Notarisation, { id }), 'notarisation'), 'private');
  }

  /** No byte is handed over before the entry in the audit trail is on disk. */
  async object(actor: Actor, id: number): Promise<Reply<Bytes>> {
    const inForce = { id, durability: atLeast(this.clock.now()) };
    const notarisation = found(await this.database.find(Notarisation, inForce), 'notarisation in force');
    await this.database.write((tx) =>
      audit(tx, actor, `notarisations/${id}`, { after: { docId: notarisation.docId } }),
    );
    return this.downloads.whole(notarisation);
  }

  /** Names are compared here, since SQLite knows the case of ASCII letters only. */
  private async pageWith(text: string, query: PageQuery): Promise<Page<Notarisation>> {
    const [wanted, ids] = [folded(text), [] as number[]];
    let [before] = decodeCursor<[number]>(query, 'number') ?? [Number.MAX_SAFE_INTEGER];
    while (ids.length <= limitOf(query)) {
      const rows = await this.database.findAll(
        Notarisation,
        { id: under(before) },
        { orderBy: 'id', descending: true, limit: READ_AT_ONCE, only: ['id', 'docId', 'fileName'] },
      );
      if (rows.length === 0) break;
      for (const { id, docId, fileName } of rows) {
        if (folded(fileName ?? '').includes(wanted) || (text.length >= 6 && docId.includes(text))) ids.push(id);
        before = id;
      }
      await nextTurn();
    }
    const id = ids.slice(0, limitOf(query) + 1);
    const rows = await this.database.findAll(Notarisation, { id }, { orderBy: 'id', descending: true });
    return toPage(rows, query, (last) => encodeCursor([last.id]));
  }

  private async view(notarisation: Notarisation): Promise<Schemas['Notarisation']> {
    const { id, docId, fileName, size, submitter, submittedAt, durability, acCode, restrictList, detail } =
      notarisation;
    return {
      id,
      docId,
      fileName: fileName ?? undefined,
      size,
      submitter,
      submittedAt: iso(submittedAt),
      durability: iso(durability),
      isPublic: ACCESS_CODES[acCode].resource === 'public',
      restrictList,
      gazetted: detail !== null,
      ...(detail !== null && (await this.gazetteOf(detail))),
    };
  }

  private async gazetteOf(detail: string): Promise<Pick<Schemas['Notarisation'], 'gazetteId' | 'stamps'>> {
    const gazette = (await this.gazettes.block(detail))?.gazette;
    if (!gazette) return {};
    const stamps = [
      ...((await this.authority.find(gazette))?.reply ? ['proof.json.tsr'] : []),
      ...((await this.calendars.status(gazette)) === 'none' ? [] : ['proof.json.ots']),
    ];
    return { gazetteId: gazette.id, stamps };
  }
}
