import { SingleBar } from 'cli-progress';
import { appendFile, mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { WaybillClient } from '../../client/index.js';
import { nonEmpty } from '../../dataspace/domain/wire.js';
import { counted } from '../../evidence/counted.js';
import { describeGap } from '../../evidence/gaps.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { checkNamed } from '../../platform/contract/schemas.js';
import { messageOf } from '../../platform/refusal.js';
import type { Period } from '../period.js';
import { giveUp, tell } from './progress.js';

const PAGE = 1000;

/** Pages that an earlier download has left would be taken for parts of this one. */
export async function removePages(folder: string, after: number): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    if (/^\d{6,}\.json$/.test(name) && parseInt(name) > after) await rm(join(folder, name));
  }
}

/** For a provider of release 0.1.0, which sends only pages. Several are joined, and kept beside the file, since a receipt lists each. */
export async function savePages(
  client: WaybillClient,
  id: string,
  file: string,
  folder: string,
  period: Period,
): Promise<string> {
  const gaps: Schemas['Gap'][] = [];
  const bar = new SingleBar({ format: '{value} measurements', clearOnComplete: true });
  bar.start(Infinity, 0);
  try {
    for (let [number, count, cursor] = [1, 0, undefined as string | undefined]; ; number++) {
      const query = { ...period, limit: PAGE, cursor };
      const bytes = await client.download('/management/transfers/{id}/data', { params: { path: { id }, query } });
      const page = pageIn(bytes);
      const last = page.next === null || page.items.length < PAGE;
      if (last) await removePages(folder, number === 1 ? 0 : number);
      for (const gap of page.gaps ?? []) tell(`There is a gap: ${describeGap(gap)}.`);
      gaps.push(...(page.gaps ?? []));
      bar.update((count += page.items.length));
      if (last && number === 1) {
        return await writeFile(file, bytes, { flush: true }).then(() => counted(count, 'measurement'));
      }

      await mkdir(folder, { recursive: true });
      await writeFile(join(folder, `${String(number).padStart(6, '0')}.json`), bytes);
      // As text, since parsing would lose the sign of a negative zero.
      const items = /^\{"items":\[(.*)\],"next":/s.exec(bytes.toString())![1]!;
      await (number === 1 ? writeFile(file, `{"items":[${items}`) : appendFile(file, items && `,${items}`));
      cursor = page.next ?? undefined;
      if (!last) continue;
      await appendFile(file, `],${JSON.stringify({ next: page.next, gaps: nonEmpty(gaps) }).slice(1)}`, {
        flush: true,
      });
      return `${count} measurements (the partner's release signs only for pages, so verify the ${number} in ${folder})`;
    }
  } finally {
    bar.stop();
  }
}

const checkPage = checkNamed('data-plane', 'TransferRecordPage');

function pageIn(bytes: Buffer): Schemas['TransferRecordPage'] {
  try {
    if (!/^\{"items":\[.*\],"next":/s.test(bytes.toString())) throw new Error('it does not begin with its items');
    return checkPage(JSON.parse(bytes.toString()), 'it');
  } catch (error) {
    throw giveUp(`The partner did not send a page of measurements: ${messageOf(error)}`);
  }
}
