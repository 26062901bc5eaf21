import { buffer } from 'node:stream/consumers';
import { Injectable } from '@nestjs/common';
import { CAR_TYPE, carOf } from '../../evidence/car.js';
import { Reply } from '../../platform/contract/reply.js';
import { iso } from '../../platform/domain/instant.js';
import { found, Refusal } from '../../platform/domain/refusal.js';
import { cacheControl, type Wanted } from '../downloads.js';
import { NotarisationSearch } from '../notarisation-search.js';
import { GazetteBlock } from '../tables/gazette.table.js';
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
    const { detail } = found(await this.notarisations.find(caller, resource, docId), 'object');
    const leaf = detail === null ? undefined : await this.gazettes.block(detail);
    if (!leaf) throw await this.notYet();

    const path: GazetteBlock[] = [];
    for (let cid = detail; cid !== null; cid = path[0]!.parent) path.unshift((await this.gazettes.block(cid))!.block);
    const signed = await this.gazettes.directory(leaf.gazette, 'proof.json', 'proof.sig');
    return new Reply(await buffer(carOf(leaf.gazette.id, [...signed, ...path])), {
      'content-type': CAR_TYPE,
      'content-disposition': `attachment; filename="${docId}.car"`,
      'cache-control': cacheControl(resource),
    });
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
