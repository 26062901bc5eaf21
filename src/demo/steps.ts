import type { Schemas } from '#generated/index.js';
import type { Party } from './demo-nodes.js';
import { until } from './demo-nodes.js';

type Transfer = Schemas['Transfer'];

export const say = (who: string, what: string): void => console.log(`${who.padEnd(9)}${what}`);

export interface Requested {
  readonly path: string;
  readonly reaches: (state: Transfer['state']) => Promise<Transfer>;
  /** Waits for the consumer's answer to the first receipt. */
  readonly answered: () => Promise<Schemas['ReceiptOutcome']>;
}

export async function requestTransfer(consumer: Party, request: Schemas['NewTransfer']): Promise<Requested> {
  const { id } = (await consumer.operator<Transfer>(201, 'POST', '/management/transfers', request)).json;
  const path = `/management/transfers/${id}`;
  const read = async (): Promise<Transfer> => (await consumer.operator<Transfer>(200, 'GET', path)).json;
  const isAnswered = ({ confirmations }: Transfer): boolean =>
    (confirmations?.[0]?.outcome ?? 'unanswered') !== 'unanswered';
  return {
    path,
    reaches: (state) => until(read, (transfer) => transfer.state === state && transfer.pending.length === 0),
    answered: async () => (await until(read, isAnswered)).confirmations![0]!,
  };
}

/** What an auditor gets from each party itself. */
export async function keysOf(provider: Party, consumer: Party): Promise<{ key: Buffer; consumerKey: Buffer }> {
  return {
    key: (await provider.operator(200, 'GET', '/gazette/key')).bytes,
    consumerKey: (await consumer.operator(200, 'GET', '/.well-known/jwks.json')).bytes,
  };
}
