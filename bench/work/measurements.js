import { startMariaDb } from '../../scripts/mariadb.js';
import { compare, measurementRate, postRate, report } from '../measure.js';
import { startBareServer, startInfluxDb } from '../references.js';
import { freePort, newFolder, startWaybill } from '../rig.js';

const POINT = `string.format('temperature,sensor=sensor-%d,unit=celsius value=%d.5 %d', n % 100, n % 40, 1700000000 + math.floor(n / 100))`;

const PACK = `(function()
  local records = { string.format('{"bn":"sensor-%d/","bt":%d,"bu":"Cel","n":"temperature","v":0.5}', n % 100, 1700000000 + n * 10) }
  tail = tail or (function() local t = {} for i = 1, 999 do t[i] = string.format('{"n":"temperature","t":%d,"v":%d.5}', i, i % 40) end return table.concat(t, ",") end)()
  return "[" .. records[1] .. "," .. tail .. "]"
end)()`;

export async function measurements() {
  const database = await startMariaDb(newFolder(), await freePort());
  const servers = [
    await startWaybill(),
    await startWaybill({ WAYBILL_DATABASE_URL: database.url }),
    await startWaybill(),
    await startBareServer(),
    await startInfluxDb(),
  ];
  const [sqlite, mariadb, forPacks, bare, influx] = servers;
  const rate = await compare({
    sqlite: () => measurementRate(sqlite),
    bare: () => measurementRate(bare),
    mariadb: () => measurementRate(mariadb),
    influx: () => postRate(`${influx.url}/write?db=bench&precision=s`, influx.headers, POINT),
    packs: async () =>
      1000 *
      (await postRate(
        `${forPacks.url}/transfer`,
        { ...forPacks.headers, 'content-type': 'application/senml+json' },
        PACK,
        8,
      )),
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
