import { setTimeout as sleep } from 'node:timers/promises';
import { dataAddress } from '../support/dsp-peer.js';
import { ALICE, measurement, notarise } from '../support/samples.js';

/** Mixed work against whichever replica answers, and `more` beside it. It remembers everything that was acknowledged. */
export async function startLoad({
  replicas,
  partner,
  connectorAddress,
  partnerAddress,
  wanted,
  sinkUrl,
  random,
  more,
}) {
  const acknowledged = { measurements: [], objects: new Map(), moves: [], transfers: [], negotiations: [], fetches: 0 };
  const clients = await Promise.all(
    replicas.map((replica) => replica.as(ALICE, 'measurements', 'notary:public', 'management')),
  );
  const partnersSensor = await partner.as(ALICE, 'measurements');
  const pick = (list) => list[Math.floor(random() * list.length)];
  let running = true;
  let count = 0;
  const refusals = {};

  /** A node that is dead, or whose database or disk is, acknowledges nothing. Any other failure is the test's. */
  async function attempt(request, status) {
    const reply = await request.then(
      (answered) => answered,
      (error) => (/^(ECONN|EPIPE)/.test(error.code ?? error.message) ? undefined : Promise.reject(error)),
    );
    if (reply && ![status, 400, 503, 507].includes(reply.status)) throw new Error(`${reply.status}: ${reply.text}`);
    if (reply?.status >= 500) refusals[reply.status] = (refusals[reply.status] ?? 0) + 1;
    return reply?.status === status ? reply.body : undefined;
  }

  const kinds = {
    async measure() {
      const value = ++count;
      const reply = await attempt(pick(clients).post('/transfer', measurement({ value })), 201);
      if (reply) acknowledged.measurements.push({ transferId: reply.transferId, value });
    },
    async pack() {
      const values = Array.from({ length: 500 }, () => ++count);
      const reply = await attempt(
        pick(clients).post(
          '/transfer',
          values.map((value) => measurement({ value })),
        ),
        201,
      );
      acknowledged.measurements.push(
        ...(reply ?? []).map(({ transferId }, index) => ({ transferId, value: values[index] })),
      );
      await sleep(1000);
    },
    async measureAtPartner() {
      const pack = Array.from({ length: 1 + (count % 20) }, () => measurement({ value: ++count }));
      await partnersSensor.post('/transfer', pack).expect(201);
      await sleep(100);
    },
    async notarise() {
      // Some contents recur, so that stored copies are replaced too. Half are too large to be kept in the database.
      const content = `object ${random() < 0.3 ? count % 7 : ++count}`.padEnd(random() < 0.5 ? 0 : 5000);
      const reply = await attempt(notarise(pick(clients), content, { NETWORK: replicas[0].id }), 200);
      if (reply) acknowledged.objects.set(reply.DOC_ID, content);
      await sleep(60);
    },
    async request() {
      // A push goes to a server of the test's, or to the partner's own node.
      const push = random() < 0.4 && {
        format: 'HttpData-PUSH',
        agreementId: 'push',
        dataAddress: random() < 0.5 ? dataAddress(sinkUrl) : undefined,
      };
      const body = {
        agreementId: 'pull',
        format: 'HttpData-PULL',
        providerId: replicas[0].id,
        connectorAddress,
        ...push,
      };
      acknowledged.transfers.push((await partner.operator.post('/management/transfers', body).expect(201)).body.id);
      await sleep(400);
    },
    async fetch() {
      // On a slow machine, none of the newest may have started.
      const id = pick(acknowledged.transfers.slice(random() < 0.8 ? -8 : 0));
      // It may not be started, and may break off.
      const reply = id && (await partner.operator.get(`/management/transfers/${id}/data`).catch(() => undefined));
      if (reply?.status === 200) acknowledged.fetches++;
      await sleep(100);
    },
    async move() {
      // Some are left alone, or on a slow machine each would be ended before anything was fetched.
      const id = pick(acknowledged.transfers.filter((_, index) => index % 5 > 0).slice(-8));
      const { providerPid } = id ? (await partner.operator.get(`/management/transfers/${id}`)).body : {};
      const [client, pid, role] =
        random() < 0.5 ? [pick(clients), providerPid, 'provider'] : [partner.operator, id, 'consumer'];
      const move = pick(['start', 'start', 'suspension', 'suspension', 'suspension', 'completion', 'termination']);
      const code = `move ${++count}`;
      if (pid && (await attempt(client.post(`/management/transfers/${pid}/${move}`, { code }), 200))) {
        acknowledged.moves.push({ role, pid, code });
      }
      await sleep(40);
    },
    async negotiate() {
      // A node refuses a caller that has 100 open, so this waits for the one that began 50 before.
      const earlier = acknowledged.negotiations.at(-50)?.consumerPid;
      const { body } = await partner.operator.get(`/management/negotiations?consumerPid=${earlier}`);
      if (earlier && !['FINALIZED', 'TERMINATED'].includes(body.items[0]?.state)) return sleep(100);
      // The nodes that are killed take both roles.
      const [consumer, client, provider] =
        random() < 0.5
          ? ['partner', partner.operator, { providerId: replicas[0].id, connectorAddress }]
          : ['replicas', pick(clients), { providerId: partner.id, connectorAddress: partnerAddress }];
      const reply = await attempt(client.post('/management/negotiations', { ...provider, ...wanted }), 201);
      if (reply) acknowledged.negotiations.push({ consumer, consumerPid: reply.id });
      await sleep(100);
    },
  };

  const workers = [kinds.measure, ...Object.values(kinds), ...more].map(async (work) => {
    while (running) await work().then(() => sleep(15));
  });
  const finished = Promise.all(workers);
  finished.catch(() => (running = false));
  return {
    refusals: (status) => refusals[status] ?? 0,
    /** Throws what has ended the load, if anything has. */
    check: () => running || finished,
    counts: () => ({
      measurements: acknowledged.measurements.length,
      objects: acknowledged.objects.size,
      transfers: acknowledged.transfers.length,
      moves: acknowledged.moves.length,
      fetches: acknowledged.fetches,
      negotiationsAsProvider: acknowledged.negotiations.filter(({ consumer }) => consumer === 'partner').length,
      negotiationsAsConsumer: acknowledged.negotiations.filter(({ consumer }) => consumer === 'replicas').length,
    }),
    async stop() {
      running = false;
      await finished;
      return acknowledged;
    },
  };
}
