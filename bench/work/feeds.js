import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from 'node:tls';
import { startMariaDb } from '../../scripts/mariadb.js';
import { freePort } from '../../scripts/servers.js';
import { SECONDS, timed } from '../measure.js';
import { startInfluxDb, startMosquitto } from '../references.js';
import { report } from '../report.js';
import { authority, newFolder, startWaybill, stopAll, withEachBuild } from '../rig.js';
import { compare, MANY_ROUNDS, onEach } from '../turns.js';
import { influxRate, POINT } from './measurements.js';

const CONNECTIONS = 64;
/** What Mosquitto lets a client have unacknowledged by default. */
const IN_FLIGHT = 20;
const ANSWER_BYTES = 4;

const text = (value) => String.fromCharCode(0, value.length) + value;
const packet = (type, body) =>
  String.fromCharCode(type, ...(body.length < 128 ? [body.length] : [(body.length % 128) + 128, body.length >> 7])) +
  body;
const CONNECT = packet(0x10, `${text('MQTT')}\x04\xc2\0\0${text('')}${text('bench')}${text('bench')}`);

let published = 0;

/** The readings of `postMeasurements`, each in a PUBLISH at QoS 1. */
function nextMessage(prefix, packetId) {
  const n = published++;
  const timestamp = new Date((1700000000 + Math.floor(n / 100)) * 1000).toISOString().slice(0, 19).replace('T', ' ');
  const record = `{"sensorId":"sensor-${n % 100}","timestamp":"${timestamp}","measurementType":"temperature","value":${n % 40}.5,"unit":"celsius"}`;
  return packet(0x32, `${text(`${prefix}/sensor-${n % 100}`)}\0${String.fromCharCode(packetId)}${record}`);
}

/** Speaks MQTT 3.1.1 itself, to keep the sender as cheap as `wrk` is. It sends a window, and waits for all of its answers. */
async function publisher({ port }) {
  const socket = connect({ port, host: '127.0.0.1', ca: authority.certificate }).setNoDelay(true);
  let [left, answered] = [0, undefined];
  socket.on('data', ({ length }) => (left -= length) === 0 && answered());
  const exchange = (bytes, answers) => {
    left = answers * ANSWER_BYTES;
    socket.write(bytes, 'latin1');
    return new Promise((resolve) => (answered = resolve));
  };
  await exchange(CONNECT, 1);
  return {
    send: (prefix) =>
      exchange(Array.from({ length: IN_FLIGHT }, (_, index) => nextMessage(prefix, index + 1)).join(''), IN_FLIGHT),
    stop: () => socket.destroy(),
  };
}

/** Gives a node a feed with a topic of its own. */
async function withFeed(node, broker) {
  const prefix = `node-${node.port}`;
  await node.call('/management/feeds', { body: { id: 'bench', url: broker.url, topic: `${prefix}/#` } });
  const read = async () => (await node.call('/management/feeds/bench')).json();
  while ((await read()).state !== 'subscribed') await sleep(10);
  return { prefix, stored: async () => (await read()).counts.readings, stop: node.stop };
}

/** The clock runs from the first publication until the last reading is on disk. */
async function storedRate({ prefix, stored }, publishers) {
  const [before, first] = [await stored(), published];
  const ms = await timed(async () => {
    const until = performance.now() + SECONDS * 1000;
    await Promise.all(
      publishers.map(async ({ send }) => {
        while (performance.now() < until) await send(prefix);
      }),
    );
    while ((await stored()) - before < published - first) {
      if (performance.now() > until + 120_000) throw new Error('not every reading was stored');
      await sleep(25);
    }
  });
  if ((await stored()) - before !== published - first) throw new Error('a reading was stored twice');
  return ((published - first) / ms) * 1000;
}

export async function feeds() {
  const database = await startMariaDb(newFolder(), await freePort());
  await database.query('CREATE DATABASE waybill_before');
  const [broker, influx] = [await startMosquitto(), await startInfluxDb()];
  const start = (settings) =>
    withEachBuild(async (build) => withFeed(await startWaybill(settings(build), build), broker));
  const sqlite = await start(() => ({}));
  const mariadb = await start(({ cli }) => ({ WAYBILL_DATABASE_URL: database.url + (cli ? '_before' : '') }));
  const publishers = await Promise.all(Array.from({ length: CONNECTIONS }, () => publisher(broker)));
  const rate = await compare(
    {
      sqlite: onEach(sqlite, (feed) => storedRate(feed, publishers)),
      mariadb: onEach(mariadb, (feed) => storedRate(feed, publishers)),
      influx: () => influxRate(influx, POINT),
    },
    MANY_ROUNDS,
  );
  await stopAll(publishers, sqlite, mariadb, influx);
  await Promise.all([broker.stop(), database.kill()]);

  const influxDb = { unit: 'a second', reference: 'InfluxDB', theirs: rate.influx };
  report('single measurements from Mosquitto, SQLite', { ...rate.sqlite, ...influxDb });
  report('single measurements from Mosquitto, MariaDB', { ...rate.mariadb, ...influxDb });
}
