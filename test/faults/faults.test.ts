import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';

import { openCar, publish } from '../support/evidence.js';
import { invitation, join, RECEIVER, stranger } from '../support/joining.js';
import { mockServer } from '../support/mock-server.js';
import { offering } from '../support/negotiating.js';
import { prepareNode, waybill } from '../support/node.js';
import { createBucket } from '../support/s3.js';
import { ALICE, docIdOf, notarise } from '../support/samples.js';
import { eventually } from '../support/scratch.js';
import { SUBSCRIBING } from '../support/subscribing.js';
import { tcpRelay } from '../support/tcp-relay.js';
import { brokerFeed } from './broker-feed.js';
import { faultsOf } from './faults.js';
import { databasePair, fillableDisk } from './infrastructure.js';
import { startLoad } from './load.js';
import { everything, FAULTS, SEED, seeded, SETTLE_MS } from './run.js';
import { subscribedToAll } from './subscriptions.js';

test.each(['two replicas on MariaDB and S3', 'one node on SQLite'])(
  `nothing is lost by %s in ${FAULTS} faults`,
  { timeout: 600_000 + FAULTS * 20_000 },
  async (setUp) => {
    const database = setUp.includes('MariaDB') ? await databasePair() : undefined;
    const store = database && (await tcpRelay(process.env.TEST_S3_URL));
    const disk = database ? undefined : fillableDisk();
    const shared = database
      ? { WAYBILL_DATABASE_URL: database.url, ...(await createBucket()).env, AWS_ENDPOINT_URL: store.url }
      : { WAYBILL_DATABASE_URL: '' };
    const first = await prepareNode({
      spawned: true,
      dataDir: disk && `${disk.folder}/node`,
      env: {
        WAYBILL_ID: 'urn:test:faults::provider',
        WAYBILL_GAZETTE_SECONDS: '2',
        WAYBILL_DATABASE_TIMEOUT_SECONDS: '3',
        ...SUBSCRIBING,
        ...shared,
      },
    });
    const replicas = database ? [first, await prepareNode({ spawned: true, replicaOf: first })] : [first];
    const partner = await prepareNode({ env: { WAYBILL_ID: 'partner', WAYBILL_DATABASE_URL: '', ...SUBSCRIBING } });

    const [toProvider, toPartner] = [await tcpRelay(...replicas.map(({ url }) => url)), await tcpRelay(partner.url)];
    await Promise.all([
      partner.start({ WAYBILL_PUBLIC_URL: toPartner.url }),
      ...replicas.map((replica) => replica.start({ WAYBILL_PUBLIC_URL: toProvider.url })),
    ]);
    const [destination, sink] = [await mockServer(), await mockServer()];
    const poster = await first.as(ALICE, 'notary:public', 'measurements');
    const dataset = { kind: 'object', docId: await docIdOf(notarise(poster, 'shared', { NETWORK: first.id })) };
    for (const [node, resource, body] of [
      [first, 'partners', { id: partner.id, jwksUri: `${toPartner.url}.well-known/jwks.json` }],
      [partner, 'partners', { id: first.id, jwksUri: `${toProvider.url}.well-known/jwks.json` }],
      [first, 'destinations', { url: destination.url }],
      ...['pull', 'push'].map((id) => [
        first,
        'agreements',
        { id, consumerId: partner.id, formats: [`HttpData-${id.toUpperCase()}`], dataset },
      ]),
    ]) {
      await node.operator.post(`/management/${resource}`, body).expect(201);
    }
    const wanted = { datasetId: 'readings', offerId: 'for-partners' };
    for (const node of [first, partner]) {
      await offering(node, { id: wanted.offerId }, { id: wanted.datasetId, source: { kind: 'measurements' } });
    }

    const receiver = await stranger({ ...RECEIVER, WAYBILL_DATABASE_URL: '' }, { spawned: true });
    await join(receiver, (await invitation(first)).code).expect(201);

    const standing = [
      await subscribedToAll({ provider: first, consumer: partner }, SEED, { connectorAddress: toProvider.url }),
      await subscribedToAll({ provider: partner, consumer: first }, SEED + 1, { connectorAddress: toPartner.url }),
      await subscribedToAll({ provider: first, consumer: receiver }, SEED + 2),
    ];

    const feed = await brokerFeed(first);

    const random = seeded(SEED);
    const load = await startLoad({
      replicas,
      partner,
      connectorAddress: toProvider.url,
      partnerAddress: toPartner.url,
      wanted,
      sinkUrl: sink.url,
      random: seeded(SEED + 1),
      more: [...standing.map(({ change }) => change), feed.publish],
    });
    const faults = faultsOf({
      replicas,
      receiver,
      links: [toProvider, toPartner, feed.link],
      database,
      store,
      disk,
      load,
      random,
    });
    const [kinds, suffered] = [Object.keys(faults), {}];
    for (let fault = 0; fault < FAULTS; fault++) {
      await sleep(300 + random() * 1200);
      // Each kind comes once before chance decides.
      const kind = kinds[fault] ?? kinds[Math.floor(random() * kinds.length)];
      await faults[kind]();
      suffered[kind] = (suffered[kind] ?? 0) + 1;
      await load.check();
    }
    // One replica stays dead, and the other must take over its deliveries.
    if (replicas.length > 1) await replicas.pop().kill();
    // On a slow machine, some kind of work may not have got through between the faults.
    await eventually(() => {
      for (const [kind, count] of Object.entries(load.counts())) expect(count, kind).toBeGreaterThan(0);
    }, SETTLE_MS);
    const acknowledged = await load.stop();
    const [survivor] = replicas;
    const fed = await feed.arrivesAt(survivor);

    // In each direction, and at the receiver that cannot be called, the folder has arrived and verifies, and each measurement has arrived once and in order.
    const [ofSubscriptions, landed] = [[], { files: 0, measurements: 0 }];
    for (const { mirror, measurements, remove } of standing) {
      await mirror.arrives();
      expect(mirror.aside()).toEqual([]);
      const { sent, received } = await measurements();
      expect(received).toEqual(sent);
      expect(sent.length).toBeGreaterThan(0);
      await mirror.verifies();
      ofSubscriptions.push(...(await remove()));
      landed.files += mirror.sightings.length;
      landed.measurements += received.length;
    }
    const transfersOf = async ({ operator }) =>
      (await everything(operator, '/management/transfers')).filter(
        ({ consumerPid }) => !ofSubscriptions.includes(consumerPid),
      );

    // Every owed message has arrived.
    await eventually(async () => {
      for (const node of [survivor, partner]) {
        expect(
          (await node.operator.get('/metrics')).text.match(/^waybill_outbox_(pending|failed)\S+ [^0].*/gm),
        ).toBeNull();
      }
    }, SETTLE_MS);

    // Every acknowledged measurement is there under an id of its own, and has reached the destination in order.
    const stored = new Map(
      (await everything(survivor.operator, '/management/measurements')).map((record) => [record.transferId, record]),
    );
    expect(new Set(acknowledged.measurements.map(({ transferId }) => transferId)).size).toBe(
      acknowledged.measurements.length,
    );
    for (const record of acknowledged.measurements) {
      expect(stored.get(record.transferId)).toMatchObject({ ...record, status: 'completed' });
    }
    const arrivals = destination.requests.flatMap(({ json }) => json.map(({ transferId }) => transferId));
    expect([...new Set(arrivals)]).toEqual([...stored.keys()].sort((a, b) => a - b));

    // Every message that the broker took is there once and in order, and the feed has counted just those.
    feed.expectEachOnceInOrder([...stored.values()]);
    expect(fed).toMatchObject({ readings: fed.messages - fed.skipped, unreadable: 0 });

    // Every acknowledged move is in its side's history, both sides agree, and each ended transfer has one final receipt.
    const sides = { provider: await transfersOf(survivor), consumer: await transfersOf(partner) };
    expect(sides.provider.map(({ consumerPid }) => consumerPid).sort()).toEqual(acknowledged.transfers.sort());
    for (const { role, pid, code } of acknowledged.moves) {
      expect(sides[role].find(({ id }) => id === pid).history.map((entry) => entry.code)).toContain(code);
    }
    for (const { id, consumerPid, state, receipts } of sides.provider) {
      expect(sides.consumer.find((transfer) => transfer.id === consumerPid).state, id).toBe(state);
      const read = async (docId) =>
        JSON.parse((await survivor.operator.get(`/management/transfers/${id}/receipts/${docId}`).expect(200)).text);
      expect((await Promise.all(receipts.map(read))).filter(({ final }) => final)).toHaveLength(
        ['COMPLETED', 'TERMINATED'].includes(state) ? 1 : 0,
      );
    }

    // Each receipt has one outcome, the same on both sides. Only data that went past the partner's node is unanswered.
    const outcomes = await eventually(async () => {
      const [provided, consumed] = await Promise.all([survivor, partner].map(transfersOf));
      const tally = { confirmed: 0, disputed: 0, unanswered: 0 };
      for (const { consumerPid, format, receipts, confirmations } of provided) {
        expect(confirmations.map(({ receipt }) => receipt)).toEqual(receipts);
        expect(consumed.find(({ id }) => id === consumerPid).confirmations, consumerPid).toEqual(confirmations);
        for (const { outcome } of confirmations) tally[outcome]++;
        if (!confirmations.some(({ outcome }) => outcome === 'unanswered')) continue;
        const { items } = (await partner.operator.get(`/management/transfers/${consumerPid}/deliveries`)).body;
        expect(items, `${format} ${consumerPid}`).toEqual([]);
      }
      return tally;
    }, SETTLE_MS);
    expect(outcomes.confirmed).toBeGreaterThan(0);

    // Every acknowledged negotiation is there once on each side and is finalised, and both hold the same agreement.
    const negotiations = await eventually(async () => {
      const lists = await Promise.all(
        [survivor, partner].map(({ operator }) => everything(operator, '/management/negotiations')),
      );
      expect(lists.flat().filter(({ state }) => state !== 'FINALIZED')).toEqual([]);
      return lists;
    }, SETTLE_MS);
    for (const { consumerPid } of acknowledged.negotiations) {
      const [ours, theirs] = await Promise.all(
        [survivor, partner].map(async ({ operator }, side) => {
          const found = negotiations[side].filter((negotiation) => negotiation.consumerPid === consumerPid);
          expect(found, consumerPid).toHaveLength(1);
          const { body } = await operator.get(`/management/agreements/${found[0].agreementId}`).expect(200);
          expect(body, consumerPid).toMatchObject({ negotiationId: found[0].id, docId: expect.any(String) });
          return { id: body.id, docId: body.docId, policy: body.policy };
        }),
      );
      expect(ours, consumerPid).toEqual(theirs);
    }

    // Every acknowledged object is there and gazetted, and fsck is clean.
    await publish(survivor);
    const gazetted = new Set();
    const gazettes = await everything(survivor.anonymous, '/gazette/');
    for (const { id } of gazettes) {
      for (const { object } of openCar((await survivor.anonymous.get(`/gazette/${id}`)).bytes).rows) {
        gazetted.add(object);
      }
    }
    for (const [docId, content] of acknowledged.objects) {
      expect([(await survivor.anonymous.get(`/public/${docId}/`)).text, gazetted.has(docId)]).toEqual([content, true]);
    }
    expect(await waybill(['fsck'], survivor.env)).toMatchObject({ code: 0 });

    const counts = { ...load.counts(), gazettes: gazettes.length, repeats: arrivals.length - stored.size };
    const refused = load.refusals(503) + load.refusals(507);
    process.stdout.write(`${setUp}: ${JSON.stringify({ suffered, ...counts, refused, outcomes, landed, fed })}\n`);
  },
);
