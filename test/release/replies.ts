import { createHash } from 'node:crypto';
import { parse } from 'csv-parse/sync';
import { expect } from 'vitest';

const HEADERS = ['content-type', 'content-disposition', 'content-range', 'etag', 'link'];

/**
 * Only their presence is compared. Two tell of the latest attempt to reach a peer that is away. `next` is a cursor, whose
 * text can differ in each reply: what counts is the page that it opens.
 */
const MOMENTARY = ['attempts', 'lastError', 'next'];

const settled = (name, value) => (MOMENTARY.includes(name) && value !== null ? typeof value : value);

/**
 * By their places, so that a table may gain columns at its end only. An empty `preciseTimestamp` means `timestamp` in UTC,
 * and may be spelt out as just that.
 */
function cellsOf(bytes) {
  const rows = parse(bytes);
  const [plain, precise] = ['timestamp', 'preciseTimestamp'].map((name) => rows[0].indexOf(name));
  return rows.map((row) => ({ ...row, ...(row[precise] === '' && { [precise]: `${row[plain].replace(' ', 'T')}Z` }) }));
}

async function ask([client, path, { status = 200, headers } = {}]) {
  const reply = await client(status, 'GET', path, undefined, headers);
  // An object or a receipt may be JSON too, but there each byte counts.
  const isDocument = reply.json && !reply.headers['content-disposition'];
  const isTable = reply.headers['content-type']?.startsWith('text/csv') && !reply.headers['content-disposition'];
  return {
    headers: Object.fromEntries(
      HEADERS.filter((name) => name in reply.headers).map((name) => [
        name,
        reply.headers[name].replace(/(?<=cursor=)[^&>]+/, ''),
      ]),
    ),
    body: isDocument
      ? JSON.parse(reply.bytes, settled)
      : isTable
        ? cellsOf(reply.bytes)
        : createHash('sha256').update(reply.bytes).digest('hex'),
  };
}

/**
 * Makes each read, which is `[client, path, { status, headers }]`. Returns a function that makes them again, and requires
 * each field and each item of the first replies, unchanged. Only further fields are allowed.
 */
export async function recordReplies(reads) {
  const recorded = [];
  for (const read of reads) recorded.push(await ask(read));
  return async () => {
    for (const [index, read] of reads.entries()) expect.soft(await ask(read), read[1]).toMatchObject(recorded[index]);
  };
}

/** A list, and each of its pages of two, by the cursors that the node gives now. */
export async function pagesOf(client, path) {
  const reads = [[client, path]];
  for (let next = `${path}?limit=2`; next;) {
    expect(reads.push([client, next])).toBeLessThan(100);
    const { json, headers } = await client(200, 'GET', next);
    next = json.next ? `${path}?limit=2&cursor=${json.next}` : /<(.+)>/.exec(headers.link ?? '')?.[1];
  }
  return reads;
}

/** A management list, its pages, and each of its items. */
export async function collection(operator, name) {
  const path = `/management/${name}`;
  const { items } = (await operator(200, 'GET', path)).json;
  expect(items).not.toEqual([]);
  return [
    ...(await pagesOf(operator, path)),
    ...items.map(({ id }) => [operator, `${path}/${encodeURIComponent(id)}`]),
  ];
}
