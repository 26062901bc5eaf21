import { describe, expect, onTestFinished, test } from 'vitest';
import { startMariaDb } from '../../scripts/mariadb.js';
import { reservePort, scratchFolder } from '../support/scratch.js';
import { DATASPACE_RELEASES, RELEASES, TODAY } from './releases.js';
import { recordReplies } from './replies.js';
import { startScene } from './scene.js';
import { confirmations } from './stored/confirmations.js';
import { credentials } from './stored/credentials.js';
import { deliveries } from './stored/deliveries.js';
import { inboxes } from './stored/inboxes.js';
import { measurements } from './stored/measurements.js';
import { negotiations } from './stored/negotiations.js';
import { objects } from './stored/objects.js';
import { partners } from './stored/partners.js';
import { transfers } from './stored/transfers.js';

/**
 * Each stores one kind of thing with the release, and returns:
 * - `interrupt`, if it has work to leave unfinished once the partner is cut off;
 * - `reads`, which lists the requests whose replies must not change;
 * - `resume`, which requires today's build to carry on from there.
 */
const STORED = [objects, measurements, transfers, deliveries, partners];

/** Credentials come last, since they end by revoking the partner's. */
const STORED_BY_MEMBERS = [negotiations, inboxes, confirmations, credentials];

const DATABASES = {
  SQLite: () => ({}),
  async MariaDB() {
    const server = await startMariaDb(scratchFolder(), await reservePort());
    onTestFinished(server.kill);
    return { WAYBILL_DATABASE_URL: server.url };
  },
};

async function expectUpgraded(scene, stored) {
  const { plant, partner, link } = scene;
  const parts = [];
  for (const fill of stored) parts.push(await fill(scene));
  link.down();
  for (const part of parts) await part.interrupt?.();
  // The link is only the plant's way out. A running partner would still reach the plant, and confirm receipts between the reads.
  await partner.stop();
  const reads = await Promise.all(parts.map((part) => part.reads()));
  const expectSameReplies = await recordReplies(reads.flat());

  await plant.stop();
  await plant.start(TODAY);
  await expectSameReplies();
  await expect(plant.waybill('fsck')).resolves.toBeTruthy();

  await partner.start();
  await link.up();
  for (const part of parts) await part.resume();
  await Promise.all([plant.stop(), partner.stop()]);
  await expect(plant.waybill('fsck')).resolves.toBeTruthy();
}

describe.each(Object.keys(DATABASES))("on %s, today's build opens", { timeout: 600_000 }, (database) => {
  test.each(RELEASES)('what $name has stored with a registered partner', async (release) => {
    await expectUpgraded(await startScene(release, { plantSettings: await DATABASES[database]() }), STORED);
  });

  test.each(DATASPACE_RELEASES)('what $name has stored as a member of a dataspace', async (release) => {
    const scene = await startScene(release, { plantSettings: await DATABASES[database](), members: true });
    await expectUpgraded(scene, STORED_BY_MEMBERS);
  });
});
