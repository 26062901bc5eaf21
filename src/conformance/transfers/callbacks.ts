import { unescape } from 'node:querystring';
import type { Check } from '../check.js';
import { expectJsonType } from '../reply.js';
import { ensure, Skip } from '../verdicts.js';
import type { Consumer } from './consumer.js';
import { startMessage } from './messages.js';

async function expectResolved(consumer: Consumer, ending: string): Promise<void> {
  const transfer = consumer.draft();
  await consumer.opened(transfer, { callbackAddress: transfer.callbackAddress + ending });
  const { method, path, summary } = await consumer.startOf(transfer);
  // What comes before the key is not compared, since a proxy in front of the listener may rewrite it.
  const expected = `/${transfer.key}/transfers/${transfer.consumerPid}/start`;
  ensure(method === 'POST' && unescape(path).endsWith(expected), `expected POST …${expected}, but ${summary}`);
}

export const callbacks: Check<Consumer>[] = [
  {
    id: 'transfers.callback-path',
    rule: 'The start is posted to its path under callbackAddress',
    run: (consumer) => expectResolved(consumer, ''),
  },
  {
    id: 'transfers.callback-slash',
    rule: 'A trailing slash on callbackAddress does not change that path',
    run: (consumer) => expectResolved(consumer, '/'),
  },
  {
    id: 'transfers.callback-https',
    rule: 'An https callbackAddress is called over TLS',
    async run(consumer) {
      const { listener } = consumer;
      if (!/^https:/i.test(listener.url)) {
        throw new Skip('needs --callback-cert and --callback-key, or an https --callback-url');
      }
      await consumer.startOf(await consumer.opened()).catch((error: unknown) => {
        ensure(!listener.heardPlainHttp, `the provider spoke plain HTTP to ${listener.url}`);
        throw error;
      });
    },
  },
  {
    id: 'transfers.start-message',
    rule: 'The start is a TransferStartMessage in application/json, with both pids',
    async run(consumer) {
      const transfer = await consumer.opened();
      const start = await consumer.startOf(transfer);
      transfer.expectPids(startMessage(start), start);
      expectJsonType(start);
    },
  },
  {
    id: 'transfers.started',
    rule: 'An acknowledged start leaves the transfer STARTED',
    async run(consumer) {
      const transfer = await consumer.opened();
      await consumer.startOf(transfer);
      await transfer.expectState('STARTED');
    },
  },
];
