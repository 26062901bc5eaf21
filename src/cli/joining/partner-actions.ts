import { dataOf, type WaybillClient } from '../../client/index.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { allPages, at } from '../calls.js';
import { giveUp, say } from '../get/progress.js';
import { withOperator } from '../node-client.js';

interface Options {
  readonly node?: string;
}

const TRUST = {
  accepted: '',
  reached: ', by its own word',
  claimed: ', by its own word, where this node did not reach it',
};

const operate = ({ node }: Options, work: (client: WaybillClient) => Promise<void>): Promise<void> =>
  withOperator(node, work);

export const list = (options: Options): Promise<void> =>
  operate(options, async (client) => {
    const all = await allPages((query) => dataOf(client.GET('/management/partners', { params: { query } })));
    if (all.length === 0) say('There are no partners.');
    all.forEach(describe);
  });

export const check = (id: string, options: Options): Promise<void> =>
  operate(options, async (client) => {
    const { ok, findings } = await dataOf(client.POST('/management/partners/{id}/check', at(id)));
    for (const { about, outcome, detail } of findings) say(`${about.padEnd(12)}${outcome.padEnd(10)}${detail}`);
    process.exitCode = ok ? 0 : 1;
  });

export const accept = (id: string, options: Options): Promise<void> =>
  operate(options, async (client) => {
    const { address } = await dataOf(client.GET('/management/partners/{id}', at(id)));
    if (address === undefined) throw giveUp(`${id} has given no address.`);
    describe(await dataOf(client.PATCH('/management/partners/{id}', { ...at(id), body: { address } })));
  });

export const key = (id: string, options: Options): Promise<void> =>
  operate(options, async (client) => {
    const { notaryKeys } = await dataOf(client.GET('/management/partners/{id}/keys', at(id)));
    for (const line of notaryKeys.at(-1)!.trimEnd().split(/\r?\n/)) say(line);
  });

export const remove = (id: string, options: Options): Promise<void> =>
  operate(options, async (client) => {
    await dataOf(client.DELETE('/management/partners/{id}', at(id)));
    say(`Removed the partner ${id}. Its transfers have ended, and what was delivered stays delivered.`);
  });

function describe({ id, address, addressTrust = 'accepted', jwksUri, fingerprint }: Schemas['Partner']): void {
  say(id);
  if (address) say(`  at ${address}${TRUST[addressTrust]}`);
  else if (fingerprint) say('  cannot be called, and collects its messages');
  if (jwksUri) say(`  has its keys at ${jwksUri}`);
  if (fingerprint) say(`  has the fingerprint ${fingerprint}`);
}
