import { describe, expect, onTestFinished, test } from 'vitest';
import { startMariaDb } from '../../scripts/mariadb.js';
import { reservePort, scratchFolder } from '../support/scratch.js';
import { RELEASES, TODAY } from './releases.js';
import { recordReplies } from './replies.js';
import { startScene } from './scene.js';
import { deliveries } from './stored/deliveries.js';
import { measurements } from './stored/measurements.js';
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

const DATABASES = {
  SQLite: () => ({}),
  async MariaDB() {
    const server = await startMariaDb(scratchFolder(), await reservePort());
    onTestFinished(server.kill);
    return { WAYBILL_DATABASE_URL: server.url };
  },
};

describe.each(RELEASES)('what $name has stored', (release) => {
  test.each(Object.keys(DATABASES))("on %s opens in today's build", { timeout: 600_000 }, async (database) => {
    const scene = await startScene(release, await DATABASES[database]());
    const { plant, partner, link } = scene;
    const parts = [];
    for (const fill of STORED) parts.push(await fill(scene));
    link.down();
    for (const part of parts) await part.interrupt?.();
    const reads = await Promise.all(parts.map((part) => part.reads()));
    const expectSameReplies = await recordReplies(reads.flat());

    await plant.stop();
    await plant.start(TODAY);
    await expectSameReplies();
    await expect(plant.waybill('fsck')).resolves.toBeTruthy();

    await link.up();
    for (const part of parts) await part.resume();
    await Promise.all([plant.stop(), partner.stop()]);
    await expect(plant.waybill('fsck')).resolves.toBeTruthy();
  });
});
