import { getRate } from '../measure.js';
import { startNginxApi, startNginxProxy } from '../references.js';
import { report } from '../report.js';
import { startWaybill, stopAll } from '../rig.js';
import { compare, MANY_ROUNDS } from '../turns.js';
import { consumerOf } from './transfers.js';

const TARGET = '/shells/dXJuOnV1aWQ6MQ?level=deep';

export async function apiCalls() {
  const backend = await startNginxApi();
  const [node, nginx] = [await startWaybill(), await startNginxProxy(backend.port)];
  const tuned = await startNginxProxy(backend.port, { keepAlive: true });
  const dataset = { kind: 'http', url: `http://127.0.0.1:${backend.port}/api`, pass: { path: true, query: true } };
  const { providerPid, dataAddress } = await (await consumerOf(node, dataset)).request();
  const token = dataAddress.endpointProperties.find(({ name }) => name === 'authorization').value;
  const rateAt = (url) => () => getRate(url + TARGET, { authorization: `Bearer ${token}` });
  const rate = await compare(
    {
      ours: rateAt(`${node.url}/data/${providerPid}`),
      nginx: rateAt(`${nginx.url}/api`),
      tuned: rateAt(`${tuned.url}/api`),
    },
    MANY_ROUNDS,
  );
  await stopAll(node, nginx, tuned, backend);
  const [work, ours] = ['calls of an API, each on record', { ours: rate.ours, unit: 'a second' }];
  report(work, { ...ours, reference: 'nginx as a plain proxy', theirs: rate.nginx });
  report(work, { ...ours, reference: 'keeping its connections open', theirs: rate.tuned });
}
