import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import { SECONDS, timed } from '../measure.js';
import { report } from '../report.js';
import { CALLER, stopAll, tls, withEachBuild } from '../rig.js';
import { compare, MANY_ROUNDS, onEach, REQUEST_BY_REQUEST } from '../turns.js';

const CONTEXT = ['https://w3id.org/dspace/2025/1/context.jsonld'];

/** A consumer that does as little as a consumer can, so that the provider is what is measured. */
export async function consumerOf(node, dataset, format = 'HttpData-PULL') {
  const waiting = new Map();
  const server = createServer(tls, (request, response) => {
    // The provider may ask where an open transfer stands, which this consumer does not keep.
    if (request.method === 'GET') return void response.writeHead(501).end();
    let text = '';
    request
      .on('data', (chunk) => (text += chunk))
      .on('end', () => {
        response.end();
        const message = JSON.parse(text);
        waiting.get(message.consumerPid)(message);
        waiting.delete(message.consumerPid);
      });
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const [agreementId, callbackAddress] = [randomUUID(), `https://127.0.0.1:${server.address().port}`];
  await node.call('/management/agreements', {
    body: { id: agreementId, consumerId: CALLER, formats: [format], dataset },
  });

  /** The provider's next message about a transfer. */
  const next = (consumerPid) => new Promise((resolve) => waiting.set(consumerPid, resolve));

  return {
    next,
    /** Resolves to the start message. */
    async request(fields) {
      const consumerPid = randomUUID();
      const started = next(consumerPid);
      await node.call('/transfers/request', {
        body: {
          '@context': CONTEXT,
          '@type': 'TransferRequestMessage',
          consumerPid,
          agreementId,
          format,
          callbackAddress,
          ...fields,
        },
      });
      return started;
    },
    complete: ({ consumerPid, providerPid }) =>
      node.call(`/transfers/${providerPid}/completion`, {
        body: { '@context': CONTEXT, '@type': 'TransferCompletionMessage', consumerPid, providerPid },
      }),
  };
}

const timedWhenIdle = (work) => sleep(5).then(() => timed(work));

/** The clock runs until the last receipt is notarised. */
async function wholeTransferRate(node, consumer) {
  const receipts = async () => Number(/^waybill_gazette_waiting (\d+)/m.exec((await node.call('/metrics')).bytes)[1]);
  const before = await receipts();
  let count = 0;
  const ms = await timed(async () => {
    const end = performance.now() + SECONDS * 1000;
    await Promise.all(
      Array.from({ length: 64 }, async () => {
        for (; performance.now() < end; count++) await consumer.complete(await consumer.request());
      }),
    );
    while ((await receipts()) < before + count) {
      if (performance.now() > end + 120_000) throw new Error('receipts are missing');
      await sleep(25);
    }
  });
  return (count / ms) * 1000;
}

export async function transfers() {
  const nodes = await withEachBuild();
  for (const node of Object.values(nodes)) node.consumer = await consumerOf(node, { kind: 'measurements' });
  const body = { sensorId: 's', timestamp: '2025-10-20 14:23:45', measurementType: 't', value: 1, unit: 'u' };
  const rate = await compare(
    onEach(nodes, (node) => wholeTransferRate(node, node.consumer)),
    MANY_ROUNDS,
  );
  const time = await compare(
    {
      start: onEach(nodes, ({ consumer }) => timedWhenIdle(consumer.request)),
      post: () => timedWhenIdle(() => nodes.ours.call('/transfer', { body })),
    },
    REQUEST_BY_REQUEST,
  );
  await stopAll(nodes);
  report('transfer request until the start message', {
    ...time.start,
    unit: 'ms',
    reference: 'one `POST /transfer`',
    theirs: time.post,
  });
  report("a provider's part of whole transfers, 64 at once", { ...rate, unit: 'a second' });
}
