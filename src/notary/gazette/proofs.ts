import { Injectable } from '@nestjs/common';
import { buffer } from 'node:stream/consumers';
import { CAR_TYPE, carOf } from '../../evidence/car.js';
import { Reply } from '../../platform/contract/reply.js';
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
