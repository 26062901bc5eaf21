import { startMariaDb } from '../../scripts/mariadb.js';
import { freePort } from '../../scripts/servers.js';
import { compare, measurementRate, postRate, report, SECONDS, timed } from '../measure.js';
import { startIdleServer, startInfluxDb } from '../references.js';
import { newFolder, startWaybill } from '../rig.js';

const POINT = `string.format('temperature,sensor=sensor-%d,unit=celsius value=%d.5 %d', n % 100, n % 40, 1700000000 + math.floor(n / 100))`;

let packs = 0;

/** A hundred sensors, each sending its last thousand seconds, eight at a time. */
async function packRecordRate(node) {
  const [first, end] = [packs, performance.now() + SECONDS * 1000];
  const rest = Array.from({ length: 999 }, (_, t) => ({ n: 'temperature', t: t + 1, v: (t % 40) + 0.5 }));
  const send = async () => {
    while (performance.now() < end) {
      const base = { bn: `sensor-${packs % 100}/`, bt: 1.7e9 + 1000 * Math.floor(packs++ / 100), bu: 'Cel' };
      await node.call('/transfer', { body: [{ ...base, n: 'temperature', v: 0.5 }, ...rest] });
    }
  };
  const ms = await timed(() => Promise.all(Array.from({ length: 8 }, send)));
  return ((packs - first) * 1e6) / ms;
}

export async function measurements() {
  const database = await startMariaDb(newFolder(), await freePort());
  const servers = [
    await startWaybill(),
    await startWaybill({ WAYBILL_DATABASE_URL: database.url }),
    await startWaybill(),
    await startIdleServer('bare'),
    await startIdleServer('nest'),
    await startInfluxDb(),
  ];
  const [sqlite, mariadb, forPacks, bare, nest, influx] = servers;
  const rate = await compare({
    sqlite: () => measurementRate(sqlite),
    bare: () => measurementRate(bare),
    nest: () => measurementRate(nest),
    mariadb: () => measurementRate(mariadb),
    influx: () => postRate(`${influx.url}/write?db=bench&precision=s`, influx.headers, POINT),
    packs: () => packRecordRate(forPacks),
  }).finally(async () => {
    await Promise.all(servers.map(({ stop }) => stop()));
    await database.kill();
  });

  const unit = 'a second';
  report('single measurements, SQLite', {
    ours: rate.sqlite,
    unit,
    reference: 'bare `node:https`',
    theirs: rate.bare,
    atLeast: 0.5,
  });
  report('single measurements, SQLite', {
    ours: rate.sqlite,
    unit,
    reference: 'a Nest route that stores nothing',
    theirs: rate.nest,
  });
  report('single measurements, SQLite', {
    ours: rate.sqlite,
    unit,
    reference: 'InfluxDB',
    theirs: rate.influx,
    atLeast: 0.8,
  });
  report('single measurements, MariaDB', {
    ours: rate.mariadb,
    unit,
    reference: 'InfluxDB',
    theirs: rate.influx,
    atLeast: 0.6,
  });
  report('records in SenML packs of 1,000', {
    ours: rate.packs,
    unit,
    reference: 'single measurements',
    theirs: rate.sqlite,
    atLeast: 5,
  });
}
