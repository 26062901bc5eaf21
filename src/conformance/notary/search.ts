import type { Call, Client } from '../client.js';
import { expectStatus, jsonOf, type Reply } from '../reply.js';
import { ensure, Skip } from '../verdicts.js';
import { isoSeconds, type Notarised, type Resource } from './business.js';

const MAX_PAGES = 50;

export type Filter = Partial<Record<'restrict_list' | 'submitted_after' | 'submitted_before', string>>;

export const minutesFrom = ({ at }: Notarised, minutes: number): string => isoSeconds(at + minutes * 60_000);

/** The slash that the specification puts after a filter can be read as part of the URL or not, so both are tried. */
export async function search(
  client: Client,
  resource: Resource,
  filter: Filter,
  token?: Call['token'],
): Promise<Reply> {
  const path = `/${resource}/?${new URLSearchParams(filter).toString()}`;
  const reply = await client.send('GET', path, { token });
  return [400, 404].includes(reply.status) ? client.send('GET', `${path}/`, { token }) : reply;
}

/** Whether a search lists the object. It asks for recent objects only, since an archive can be of any size. */
export async function finds(
  client: Client,
  object: Notarised,
  filter: Filter = {},
  token?: Call['token'],
): Promise<boolean> {
  let reply = await search(client, object.resource, { submitted_after: minutesFrom(object, -5), ...filter }, token);
  for (let page = 1; page <= MAX_PAGES; page++) {
    if (lists(expectStatus(reply, 200), object.docId)) return true;
    // Only the link's query is used, so that the token goes to no other place.
    const next = /<[^>?]*(\?[^>]*)>[^,]*rel="?next/.exec(String(reply.headers.link))?.[1];
    if (!next) return false;
    reply = await client.send('GET', `/${object.resource}/${next}`, { token });
  }
  throw new Skip(`the search has more than ${MAX_PAGES} pages`);
}

/** No shape is given for the list, so it may be wrapped in an object, and so may its items. */
function lists(reply: Reply, docId: string): boolean {
  const valuesOf = (value: unknown): unknown[] => (typeof value === 'object' ? Object.values(value ?? {}) : [value]);
  const body = jsonOf(reply);
  const found = [body, ...valuesOf(body)].filter((value) => Array.isArray(value));
  ensure(found.length > 0, `the body holds no JSON list: ${reply.summary}`);
  return found.flat().flatMap(valuesOf).includes(docId);
}
