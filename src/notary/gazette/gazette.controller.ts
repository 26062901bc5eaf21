import { Controller } from '@nestjs/common';
import { CAR_TYPE } from '../../evidence/car.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { mapPage } from '../../platform/contract/page.js';
import { Reply } from '../../platform/contract/reply.js';
import { iso } from '../../platform/time/instant.js';
import { Gazette } from '../tables/gazette.table.js';
import { AuthorityStamps } from '../timestamps/authority-stamps.js';
import { CalendarStamps } from '../timestamps/calendar-stamps.js';
import { GazettePublisher } from './gazette-publisher.js';
import { NotaryKey } from './notary-key.js';
import { PublishedGazettes } from './published-gazettes.js';

const attachment = (type: string, name: string): Record<string, string> => ({
  'content-type': type,
  'content-disposition': `attachment; filename="${name}"`,
});

@Controller()
export class GazetteController {
  constructor(
    private readonly gazettes: PublishedGazettes,
    private readonly publisher: GazettePublisher,
    private readonly stamps: CalendarStamps,
    private readonly authority: AuthorityStamps,
    private readonly key: NotaryKey,
  ) {}

  @Operation('publishGazette')
  async publish({ actor }: Call<'publishGazette'>): Promise<Result<'publishGazette'>> {
    return this.view(await this.publisher.publishFor(actor));
  }

  @Operation('overrideGazetteDate')
  async override({ actor, body }: Call<'overrideGazetteDate'>): Promise<Result<'overrideGazetteDate'>> {
    return this.view(await this.publisher.override(actor, body.reason));
  }

  @Operation('listGazettes')
  async list({ query }: Call<'listGazettes'>): Promise<Result<'listGazettes'>> {
    return mapPage(await this.gazettes.page(query), (gazette) => this.view(gazette));
  }

  @Operation('getNotaryKey')
  async getKey(): Promise<Result<'getNotaryKey'>> {
    await this.key.reload();
    return new Reply(this.key.armoured, { 'content-type': 'application/pgp-keys' });
  }

  @Operation('downloadGazette')
  async download({ path }: Call<'downloadGazette'>): Promise<Result<'downloadGazette'>> {
    return new Reply(this.gazettes.car(await this.gazettes.get(path.id)), attachment(CAR_TYPE, `${path.id}.car`));
  }

  @Operation('readGazetteFile')
  async readFile({ path: { id, file } }: Call<'readGazetteFile'>): Promise<Result<'readGazetteFile'>> {
    const gazette = await this.gazettes.get(id);
    const content = await (file === 'proof.json.ots'
      ? this.stamps.file(gazette)
      : file === 'proof.json.tsr'
        ? this.authority.file(gazette)
        : this.gazettes.file(gazette, file));
    return new Reply(content, attachment('application/octet-stream', file));
  }

  private async view(gazette: Gazette): Promise<Schemas['Gazette']> {
    const stampedAt = (await this.authority.find(gazette))?.stampedAt;
    return {
      id: gazette.id,
      number: gazette.number,
      signedAt: iso(gazette.signedAt),
      stamp: await this.stamps.status(gazette),
      timeStampedAt: stampedAt ? iso(stampedAt) : undefined,
      clockDoubt: gazette.clockDoubt ?? undefined,
      clockOverride: gazette.clockOverride ?? undefined,
    };
  }
}
