import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { mapPage, type PageQuery } from '../../platform/contract/page.js';
import { Database } from '../../platform/database/database.js';
import { Extends } from '../../platform/extensions.js';
import { Metrics, type Sample } from '../../platform/observability/metrics.js';
import { TROUBLE_SOURCE, type TroubleSource } from '../../platform/observability/troubles.js';
import { quote } from '../../platform/refusal.js';
import { iso } from '../../platform/time/instant.js';
import { FileSource, FileVersion, SourceUse } from './source.table.js';

const SHOWN = 20;

const IN_USE = { unusedSince: null };

/** Tells the operator how the sources of files stand. */
@Injectable()
@Extends(TROUBLE_SOURCE)
export class SourceReports implements TroubleSource {
  constructor(
    private readonly database: Database,
    metrics: Metrics,
  ) {
    metrics.gauge('waybill_sources', 'Shared folders and prefixes.', ['state'], async (): Promise<Sample[]> => {
      const sources = await database.findAll(FileSource, IN_USE, { only: ['progress'] });
      const troubled = sources.filter(({ progress }) => progress.trouble).length;
      return [
        [{ state: 'readable' }, sources.length - troubled],
        [{ state: 'trouble' }, troubled],
      ];
    });
    metrics.gauge('waybill_source_files_unlisted', 'Files of sources that are not yet listed.', ['state'], async () => {
      const sources = await database.findAll(FileSource, IN_USE, { only: ['progress'] });
      return (['settling', 'reading', 'unsettled', 'faults'] as const).map((count): Sample => [
        { state: count === 'faults' ? 'faulty' : count },
        sources.reduce((sum, { progress }) => sum + progress[count], 0),
      ]);
    });
  }

  async list(query: PageQuery): Promise<Schemas['SourcePage']> {
    return mapPage(await this.database.page(FileSource, 'id', query, IN_USE), async (row) => {
      const { id, source, progress, report } = row;
      const [{ settling, reading, unsettled, faults, trouble }, { faultySince, ...shown }] = [progress, report];
      return {
        id,
        source,
        datasets: await this.usersOf(id, 'dataset'),
        agreements: await this.usersOf(id, 'agreement'),
        files: await this.database.count(FileVersion, { sourceId: id }),
        bytes: await this.database.sum(FileVersion, 'size', { sourceId: id }),
        ...{ settling, reading, unsettled, faults, ...shown },
        trouble: trouble?.detail,
      };
    });
  }

  async troubles(): Promise<Schemas['Trouble'][]> {
    const sources = await this.database.findAll(FileSource, IN_USE, { orderBy: 'id' });
    const troubles: Schemas['Trouble'][] = [];
    for (const source of sources.filter(({ progress }) => progress.trouble).slice(0, SHOWN)) {
      const { since, detail } = source.progress.trouble!;
      troubles.push(await this.troubleOf(source, 'source', since, detail));
    }
    for (const source of sources.filter(({ report }) => report.faultySince && report.leftOut[0]).slice(0, SHOWN)) {
      const [{ faults, unsettled }, { faultySince, leftOut }] = [source.progress, source.report];
      const others = faults + unsettled > 1 ? ` (and ${faults + unsettled - 1} more)` : '';
      const first = `${quote(leftOut[0]!.path)} is left out, since ${leftOut[0]!.reason}${others}`;
      troubles.push(await this.troubleOf(source, 'source-files', faultySince!, first));
    }
    return troubles;
  }

  private async troubleOf(row: FileSource, kind: string, since: number, what: string): Promise<Schemas['Trouble']> {
    const { id, source } = row;
    const [lane = id] = [...(await this.usersOf(id, 'dataset')), ...(await this.usersOf(id, 'agreement'))];
    const peer = 'path' in source ? source.path : 'url' in source ? source.url : source.kind;
    return { kind, lane, peer, failed: false, attempts: 0, since: iso(since), lastError: `${peer}: ${what}` };
  }

  private async usersOf(sourceId: string, kind: SourceUse['kind']): Promise<string[]> {
    const newest = { orderBy: 'serial', descending: true, limit: SHOWN } as const;
    return (await this.database.findAll(SourceUse, { sourceId, kind }, newest)).map(({ id }) => id);
  }
}
