import { cpSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { fileBlock } from '../dist/evidence/blocks.js';
import { newKey } from '../dist/notary/stores/object-store.js';
import { CALLER, newFolder, startWaybill } from './rig.js';

export const START = Date.parse('2025-01-01T00:00:00Z');

export const docIdOf = (index) => fileBlock(Buffer.from(String(index))).cid.toString();

/** The columns that every release has. Those that came later allow NULL. */
const COLUMNS = {
  measurement: 'id owner sensorId measurementType unit value takenAt metadata senml acceptedAt status delivered shared',
  notary_object: 'docId size storeKey',
  notarisation:
    'id docId size submitter submittedAt acCode network durability restrictList fileName mediaType byNotary detail',
  notary_listing: 'reader submittedAt notarisationId docId',
};

/** A build's data folder with a measurement and a notarisation for each second, without the objects' bytes. */
export async function filledFolder(rows, build) {
  const folder = newFolder();
  await (await startWaybill({ WAYBILL_DATA_DIR: folder }, build)).stop();
  const database = new Database(join(folder, 'waybill.sqlite'));
  database.pragma('cache_size = -1000000');
  const [measurement, object, notarisation, listing] = Object.entries(COLUMNS).map(([table, list]) => {
    const names = list.split(' ');
    return database.prepare(`INSERT INTO ${table} (${names}) VALUES (${names.map(() => '?')})`);
  });
  const terms = ['3', 'urn:unregistered:waybill::local', Date.parse('2090-01-01'), JSON.stringify([CALLER])];
  database.transaction(() => {
    for (let id = 1; id <= rows; id++) {
      const [at, docId, sensor] = [START + id * 1000, docIdOf(id), `sensor-${id % 100}`];
      measurement.run(id, CALLER, sensor, sensor, 'unknown', String(id), at / 1000, null, null, at, 'completed', 0, 0);
      object.run(docId, 1, newKey());
      notarisation.run(id, docId, 1, CALLER, at, ...terms, null, 'text/plain', 0, null);
      listing.run(`private ${CALLER}`, at, id, docId);
    }
    for (const name of ['measurement', 'notarisation']) {
      database.prepare('REPLACE INTO counter VALUES (?, ?)').run(name, rows);
    }
  })();
  database.close();
  return folder;
}

export function copyOf(folder) {
  const copy = newFolder();
  cpSync(folder, copy, { recursive: true });
  return copy;
}
