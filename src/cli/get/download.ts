import { Presets, SingleBar } from 'cli-progress';
import { createWriteStream } from 'node:fs';
import { appendFile, mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { dataOf, type WaybillClient } from '../../client/index.js';
import { nonEmpty } from '../../dataspace/domain/wire.js';
import { counted } from '../../evidence/counted.js';
import { describeGap } from '../../evidence/gaps.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { limitOf } from '../../platform/contract/page.js';
import { checkNamed } from '../../platform/contract/schemas.js';
import { messageOf } from '../../platform/refusal.js';
import { giveUp, tell } from './progress.js';
import { writeWhole } from './whole-files.js';

const PAGE = 1000;
const DATA = '/management/transfers/{id}/data';

/** Resolves to what was saved, in words. Where no catalog says whether it is `paged`, the first reply does. */
export function download(client: WaybillClient, id: string, paged: boolean | undefined, out: string): Promise<string> {
  const folder = `${out}.pages`;
  return writeWhole(out, async (draft) => {
    if (paged) return savePages(client, id, draft, folder);
    const { size, continues } = await saveBody(client, id, draft);
    if (paged === undefined && continues) return savePages(client, id, draft, folder, await readFile(draft));
    await removePages(folder, 0);
    return `${size} bytes`;
  });
}

async function saveBody(
  client: WaybillClient,
  id: string,
  file: string,
): Promise<{ size: number; continues: boolean }> {
  const call = client.GET(DATA, { params: { path: { id } }, parseAs: 'stream' });
  const [body, { headers }] = [await dataOf(call), (await call).response];
  const total = Number(headers.get('content-length'));
  // The bar goes to standard error, and only if that is a terminal.
  const bar = new SingleBar(
    { format: total ? '{bar} {percentage}% of {total} bytes' : '{value} bytes', clearOnComplete: true },
    Presets.shades_classic,
  );
  let size = 0;
  bar.start(total || Infinity, 0);
  try {
    const source = body ? Readable.fromWeb(body) : Readable.from([]);
    await pipeline(
      source.on('data', ({ length }: Buffer) => bar.update((size += length))),
      createWriteStream(file, { flush: true }),
    );
  } catch (error) {
    throw error instanceof TypeError
      ? giveUp(`The download broke off after ${size} bytes, and nothing was saved.`)
      : error;
  } finally {
    bar.stop();
  }
  return { size, continues: headers.has('link') };
}

/** Pages that an earlier download has left would be taken for parts of this one. */
async function removePages(folder: string, after: number): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    if (/^\d{6,}\.json$/.test(name) && parseInt(name) > after) await rm(join(folder, name));
  }
}

/**
 * One page is saved as it came. Several are joined into one, and kept beside it, since a receipt lists each page.
 * `first` is a page that has been fetched already, with no limit given.
 */
async function savePages(
  client: WaybillClient,
  id: string,
  file: string,
  folder: string,
  first?: Buffer,
): Promise<string> {
  const gaps: Schemas['Gap'][] = [];
  const bar = new SingleBar({ format: '{value} measurements', clearOnComplete: true });
  bar.start(Infinity, 0);
  try {
    for (let [number, count, cursor] = [1, 0, undefined as string | undefined]; ; number++) {
      const fetched = number === 1 ? first : undefined;
      const bytes =
        fetched ?? (await client.download(DATA, { params: { path: { id }, query: { limit: PAGE, cursor } } }));
      const page = pageIn(bytes);
      const last = page.next === null || page.items.length < (fetched ? limitOf({}) : PAGE);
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
      return `${count} measurements (the ${number} pages that receipts list are in ${folder})`;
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
