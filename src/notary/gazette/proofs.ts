import { Injectable } from '@nestjs/common';
import { buffer } from 'node:stream/consumers';
import { CAR_TYPE, carOf } from '../../evidence/car.js';
import { Reply } from '../../platform/contract/reply.js';
import { above } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { iso } from '../../platform/time/instant.js';
import { found, Refusal } from '../../platform/refusal.js';
import type { Resource } from '../domain/notarisation-terms.js';
import { cacheControl, type Wanted } from '../downloads.js';
import { NotarisationSearch } from '../notarisation-search.js';
import { Gazette, GazetteBlock } from '../tables/gazette.table.js';
import { Notarisation } from '../tables/notarisation.table.js';
import { GazettePublisher } from './gazette-publisher.js';
import { PublishedGazettes } from './published-gazettes.js';

/** The path from a signed gazette down to one object, and nothing beside it. */
@Injectable()
export class Proofs {
  constructor(
    private readonly database: Database,
    private readonly notarisations: NotarisationSearch,
    private readonly gazettes: PublishedGazettes,
    private readonly publisher: GazettePublisher,
  ) {}

  async get({ caller, resource, docId }: Wanted): Promise<Reply<Buffer>> {
    return this.reply(found(await this.notarisations.find(caller, resource, docId), 'object'), resource);
  }

  async reply(notarisation: Notarisation, resource: Resource): Promise<Reply<Buffer>> {
    return new Reply((await this.build(notarisation)).car, {
      'content-type': CAR_TYPE,
      'content-disposition': `attachment; filename="${notarisation.docId}.car"`,
      'cache-control': cacheControl(resource),
    });
  }

  async of({ caller, resource, docId }: Wanted): Promise<{ car: Buffer; gazette: Gazette }> {
    return this.build(found(await this.notarisations.find(caller, resource, docId), 'object'));
  }

  /** Whether one of these is notarised, and has no proof yet. */
  async anyWaiting(docId: string[]): Promise<boolean> {
    const id = above((await this.gazettes.latest())?.lastId ?? 0);
    return (await this.database.find(Notarisation, { docId, id }, { index: 'notarisation_by_docId' })) !== undefined;
  }

  private async build({ detail }: Notarisation): Promise<{ car: Buffer; gazette: Gazette }> {
    const leaf = detail === null ? undefined : await this.gazettes.block(detail);
    if (!leaf) throw await this.notYet();

    const path: GazetteBlock[] = [];
    for (let cid = detail; cid !== null; cid = path[0]!.parent) path.unshift((await this.gazettes.block(cid))!.block);
    const signed = await this.gazettes.directory(leaf.gazette, 'proof.json', 'proof.sig');
    return { car: await buffer(carOf(leaf.gazette.id, [...signed, ...path])), gazette: leaf.gazette };
  }

  private async notYet(): Promise<Refusal> {
    const seconds = Math.max(1, Math.ceil(((await this.publisher.job.dueAt()) - Date.now()) / 1000));
    return new Refusal(
      409,
      `the object waits for the next gazette; come back after ${iso(Date.now() + seconds * 1000)}`,
      {
        code: 'not-gazetted',
        headers: { 'retry-after': String(seconds) },
      },
    );
  }
}
