import { once } from 'node:events';
import { dataOf, type WaybillClient } from '../../client/index.js';
import type { Outcome } from '../../client/replies.js';
import type { Page } from '../../platform/contract/page.js';
import { quote } from '../../platform/refusal.js';
import { giveUp, tell } from '../get/progress.js';
import { withOperator } from '../node-client.js';
import { type Kind, kindNamed, KINDS } from './kinds.js';
import { fieldOf, rowsOf, tableOf } from './table.js';

export interface LookOptions {
  readonly json?: boolean;
  readonly node?: string;
}

export interface ListOptions extends LookOptions {
  readonly limit?: number;
}

type Item = Record<string, unknown>;

const PAGE = 1000;
const MOST_COLUMNS = 8;

export async function list(name: string | undefined, words: string[], options: ListOptions): Promise<void> {
  if (name === undefined) return listKinds(options);
  const kind = kindNamed(name);
  const [query, { json, limit = json ? Infinity : PAGE }] = [queryOf(kind, words), options];
  await withOperator(options.node, async (client) => {
    const rows: Item[] = [];
    let count = 0;
    for await (const item of itemsOf(client, kind, query, limit + 1)) {
      if (++count > limit) break;
      if (json) await write(`${count === 1 ? '[' : ','}\n${JSON.stringify(item)}`);
      else rows.push(item);
    }
    if (json) console.log(count === 0 ? '[]' : '\n]');
    else if (count === 0) tell('There are none.');
    else console.log(tableOfItems(kind, rows));
    if (count > limit && options.limit === undefined) tell(`These are the first ${limit}. Give --limit for more.`);
  });
}

export async function show(name: string, id: string, { json, node }: LookOptions): Promise<void> {
  const kind = kindNamed(name);
  const item = await withOperator(node, async (client) => {
    if (kind.isAddressable) return get<Item>(client, `${kind.list.path}/{id}`, { path: { id } });
    for await (const found of itemsOf(client, kind, {})) if (String(found.id ?? found.transferId) === id) return found;
    throw giveUp(`Nothing in ${kind.name} has the id ${quote(id)}.`);
  });
  console.log(json ? JSON.stringify(item, null, 2) : tableOf(rowsOf(item)));
}

function listKinds({ json }: LookOptions): void {
  const rows = KINDS.map(({ name, filters }) => [name, filters]);
  console.log(json ? JSON.stringify(KINDS.map(({ name }) => name)) : tableOf([['KIND', 'FILTERS'], ...rows]));
}

function queryOf({ name: kind, filters }: Kind, words: string[]): Record<string, string> {
  const pairs = words.map((word): [string, string] => {
    const [, name = '', value] = /^([^=]*)=(.*)$/s.exec(word) ?? [];
    if (filters.includes(name)) return [name, value!];
    const known = filters.length > 0 ? `Write NAME=value, with one of ${filters.join(', ')}` : 'It has none';
    throw giveUp(`${quote(word)} is no filter of ${kind}. ${known}. For one item, run: waybill show ${kind} ID`);
  });
  return Object.fromEntries(pairs);
}

async function* itemsOf(client: WaybillClient, { list }: Kind, filters: object, most = PAGE): AsyncIterable<Item> {
  const isPaged = list.parameters.some(({ name }) => name === 'cursor');
  for (let cursor: string | undefined; ;) {
    const query = { ...filters, ...(isPaged && { limit: Math.min(most, PAGE), cursor }) };
    const { items, next } = await get<Page<Item>>(client, list.path, { query });
    yield* items;
    if (!next) return;
    cursor = next;
  }
}

/** The path comes from the contract as the command runs, so the compiler cannot check it. */
async function get<T>(client: WaybillClient, path: string, params: object): Promise<T> {
  const read = client.GET as (path: string, init: object) => Promise<Outcome<unknown>>;
  return (await dataOf(read(path, { params }))) as T;
}

/** Without columns in the contract, it takes the first plain fields. Columns that are empty throughout are left out. */
function tableOfItems({ list }: Kind, items: Item[]): string {
  const plain = items.flatMap((item) => Object.keys(item).filter((name) => typeof item[name] !== 'object'));
  const columns = (list.columns ?? [...new Set(plain)].slice(0, MOST_COLUMNS))
    .map((name) => ({ name, values: items.map((item) => fieldOf(item, name.split('.'))) }))
    .filter(({ values }) => values.flat().some((value) => value !== undefined && value !== null));
  return tableOf([columns.map(({ name }) => name), ...items.map((_, row) => columns.map(({ values }) => values[row]))]);
}

async function write(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}
