import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { startMariaDb } from '../../scripts/mariadb.js';
import { freePort } from '../../scripts/servers.js';
import { measurementRate, postMeasurements, postRate, timed } from '../measure.js';
import { startIdleServer, startInfluxDb } from '../references.js';
import { report } from '../report.js';
import { newFolder, startWaybill, stopAll, withEachBuild } from '../rig.js';
import { compare, MANY_ROUNDS, onEach } from '../turns.js';

const unit = 'a second';
export const POINT = `string.format('temperature,sensor=sensor-%d,unit=celsius value=%d.5 %d', n % 100, n % 40, 1700000000 + math.floor(n / 100))`;

export const influxRate = ({ url, headers }, ...load) =>
  postRate(`${url}/write?db=bench&precision=s`, headers, ...load);

export async function measurements() {
  const database = await startMariaDb(newFolder(), await freePort());
  await database.query('CREATE DATABASE waybill_before');
  const sqlite = await withEachBuild();
  const mariadb = await withEachBuild((build) =>
    startWaybill({ WAYBILL_DATABASE_URL: database.url + (build.cli ? '_before' : '') }, build),
  );
  const [bare, influx] = [await startIdleServer('bare'), await startInfluxDb()];
  const rate = await compare(
    {
      sqlite: onEach(sqlite, measurementRate),
      influx: () => influxRate(influx, POINT),
      mariadb: onEach(mariadb, measurementRate),
      bare: () => measurementRate(bare),
    },
    MANY_ROUNDS,
  );
  await stopAll(sqlite, mariadb, bare, influx);
  await database.kill();

  const influxDb = { unit, reference: 'InfluxDB', theirs: rate.influx };
  report('single measurements, SQLite', { ...rate.sqlite, ...influxDb });
  report('single measurements, MariaDB', { ...rate.mariadb, ...influxDb });
  report('single measurements, SQLite', { ...rate.sqlite, unit, reference: 'bare `node:https`', theirs: rate.bare });
}

/** A hundred sensors, each sending its last thousand seconds. Most of each body is made once, to keep the sender cheap. */
const SENML_PACKS = [
  `string.format('[{"bn":"sensor-%d/","bt":%d,"bu":"Cel","n":"temperature","v":0.5}', n % 100, 1000000000 + 1000 * math.floor(n / 100)) .. rest`,
  {
    connections: 8,
    prelude: `rest = '' for t = 1, 999 do rest = rest .. string.format(',{"n":"temperature","t":%d,"v":%d.5}', t, t % 40) end rest = rest .. ']'`,
  },
];
const INFLUX_BATCHES = [
  `table.concat(pieces, string.format('sensor-%d,unit=celsius value=0.5 %d', n % 100, 1000000 + math.floor(n / 100)))`,
  {
    connections: 8,
    prelude: `pieces = {'temperature,sensor='} for t = 0, 998 do pieces[t + 2] = string.format('%03d\\ntemperature,sensor=', t) end pieces[1001] = '999'`,
  },
];

export async function packs() {
  const [nodes, influx] = [await withEachBuild(), await startInfluxDb()];
  const packRate = ({ url, headers }) =>
    postRate(`${url}/transfer`, { ...headers, 'content-type': 'application/senml+json' }, ...SENML_PACKS);
  const rate = await compare(
    {
      nodes: onEach(nodes, async (node) => 1000 * (await packRate(node))),
      influx: async () => 1000 * (await influxRate(influx, ...INFLUX_BATCHES)),
    },
    MANY_ROUNDS,
  );
  await stopAll(nodes, influx);
  report('records in packs of 1,000', {
    ...rate.nodes,
    unit,
    reference: 'InfluxDB',
    theirs: rate.influx,
  });
}

/** The clock runs until nothing is pending. */
async function deliveredRate(node) {
  let count;
  const ms = await timed(async () => {
    ({ count } = await postMeasurements(node));
    while ((await node.call('/transfer?status=pending&limit=1')).json().items.length > 0) await sleep(10);
  });
  if ((await node.call('/transfer?status=failed&limit=1')).json().items.length > 0) {
    throw new Error('a delivery failed');
  }
  return (count / ms) * 1000;
}

export async function forwarded() {
  const sink = createServer((request, response) => request.resume().on('end', () => response.end()));
  await once(sink.listen(0, '127.0.0.1'), 'listening');
  const [nodes, plain] = [await withEachBuild(), await startWaybill()];
  const body = { url: `http://127.0.0.1:${sink.address().port}` };
  for (const node of Object.values(nodes)) await node.call('/management/destinations', { body });
  const rate = await compare({ nodes: onEach(nodes, deliveredRate), plain: () => deliveredRate(plain) }, MANY_ROUNDS);
  await stopAll(nodes, plain);
  sink.close();
  report('measurements forwarded to one destination', {
    ...rate.nodes,
    unit,
    reference: 'intake with none',
    theirs: rate.plain,
  });
}
