import { readFile } from 'node:fs/promises';
import { dataOf, type WaybillClient, WaybillError } from '../../client/index.js';
import { describeGap } from '../../evidence/gaps.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { inWords, type Period } from '../period.js';
import { giveUp, tell } from './progress.js';
import { removePages, savePages } from './save-pages.js';
import { saveStream } from './save-stream.js';
import { writeWhole } from './whole-files.js';

/** A body with no measurement is no longer than this. */
const EMPTY_BYTES = 4096;

/**
 * Saves one delivery as it came, so that the file verifies. Resolves to what was saved, in words. Where no catalog says whether
 * the dataset is `paged`, the first reply does.
 */
export function download(
  client: WaybillClient,
  id: string,
  paged: boolean | undefined,
  out: string,
  period: Period,
): Promise<string> {
  const [folder, isCsv] = [`${out}.pages`, /\.csv$/i.test(out)];
  return writeWhole(out, async (draft) => {
    const save = async (
      query: Period & { all?: true },
      accept?: string,
    ): Promise<{ size: number; headers: Headers }> => {
      const call = client.GET('/management/transfers/{id}/data', {
        params: { path: { id }, query },
        headers: { accept },
        parseAs: 'stream',
      });
      const { headers, ok, status } = (await call).response;
      if (!ok && headers.get('waybill-shape') === 'api') {
        throw giveUp(`The dataset is an API, and the partner's backend answers a GET of its root with HTTP ${status}.`);
      }
      const body = await dataOf(call);
      const size = await saveStream(body, headers, draft);
      await removePages(folder, 0);
      return { size, headers };
    };
    if (!paged && !period.from && !period.to) {
      const { size, headers } = await save({});
      const shape = headers.get('waybill-shape');
      if (paged === false || shape === 'api' || !(shape || headers.has('link'))) return `${size} bytes`;
    }
    try {
      const { size, headers } = await save({ ...period, all: true }, isCsv ? 'text/csv' : undefined);
      for (const gap of JSON.parse(headers.get('waybill-gaps') ?? '[]') as Schemas['Gaps']) {
        tell(`There is a gap: ${describeGap(gap)}.`);
      }
      const isEmpty = size < EMPTY_BYTES && /^(\{"items":\[\]|.*\r\n$)/.test(await readFile(draft, 'utf8'));
      return `${isEmpty ? 'no measurements' : `${size} bytes of measurements`}${inWords(period)} as ${isCsv ? 'CSV' : 'JSON'}`;
    } catch (error) {
      if (!(error instanceof WaybillError && error.status === 400 && /\ball\b/.test(error.message))) throw error;
      if (isCsv) throw giveUp("The partner's release of Waybill sends no CSV. Give --out a name that ends in .json.");
      return savePages(client, id, draft, folder, period);
    }
  });
}
