import { dataOf, type WaybillClient, WaybillError } from '../../client/index.js';
import { looksLikeCode, readCode } from '../../joining/code.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { giveUp, say, tell } from '../get/progress.js';
import { withOperator } from '../node-client.js';

type Join = Schemas['Join'];

/** What a command takes in place of a dataset and its partner's address. An email may have broken it into several words. */
export function codeAmong(words: string[], { from, dataset }: { from?: string; dataset?: string }): string | undefined {
  const text = words.join(' ');
  if (from === undefined && looksLikeCode(text)) {
    readCode(text);
    return text;
  }
  if (words.length > 1) throw giveUp("Give one dataset, or an invitation's code without --from.");
  if (from === undefined) {
    throw giveUp("Give the partner's address with --from, or an invitation's code, which begins with waybill1.");
  }
  if (dataset !== undefined) throw giveUp('--dataset goes with a code.');
  return undefined;
}

export const refusalCodeOf = (error: unknown): string | undefined =>
  error instanceof WaybillError ? (error.body as Partial<Schemas['Problem']>).code : undefined;

export const joinBy = (client: WaybillClient, code: string): Promise<Join> =>
  dataOf(client.POST('/management/joins', { body: { code } }));

const waitingWords = ({ partnerId, fingerprint }: Join): string =>
  `The operator of ${partnerId} must first approve this node's id. Give them the fingerprint ${fingerprint}.`;

export function joinCommand(words: string[], { node }: { node?: string }): Promise<void> {
  const code = words.join(' ');
  readCode(code);
  return withOperator(node, async (client) => {
    const join = await joinBy(client, code);
    const { partnerId, address, fingerprint, datasets, collects } = join;
    const lines = [
      join.state === 'waiting'
        ? waitingWords(join)
        : `Joined ${partnerId} at ${address}. The fingerprint is ${fingerprint}.`,
      ...(collects ? ['It cannot call this node, which collects its messages instead.'] : []),
      ...datasets.map((id) => `To get its dataset, run: waybill subscribe ${id} --from ${address} --into PLACE`),
    ];
    lines.forEach(say);
  });
}

/** The dataset that a join is for, and whom to ask for it. */
export async function datasetOf(
  client: WaybillClient,
  join: Join,
  chosen: string | undefined,
): Promise<{ datasetId: string; from: string; provider: string }> {
  if (join.state === 'waiting') throw giveUp(`${waitingWords(join)} Then run this again.`);
  const { partnerId: provider, address: from, fingerprint } = join;
  tell(`Joined ${provider} at ${from}. The fingerprint is ${fingerprint}.`);
  const offered = async (): Promise<string[]> => {
    const query = { connectorAddress: from, providerId: provider };
    return (await dataOf(client.GET('/management/catalog', { params: { query } }))).items.map(({ id }) => id);
  };
  const [datasetId, ...others] = chosen === undefined ? (join.datasets[0] ? join.datasets : await offered()) : [chosen];
  if (datasetId === undefined) throw giveUp('It offers this node no dataset yet. Run this again when it does.');
  if (others.length > 0) throw giveUp(`Choose one with --dataset: ${[datasetId, ...others].join(', ')}`);
  return { datasetId, from, provider };
}
