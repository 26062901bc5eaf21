import { createHash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Clock } from '../../platform/clock.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { type Job, type Run, Scheduler } from '../../platform/jobs/scheduler.js';
import { Metrics } from '../../platform/observability/metrics.js';
import { comparable } from '../domain/business-id.js';
import { Gazette, GazetteBlock, Notarisation, NOTARISATION_COUNTER } from '../entities.js';
import { NotarySettings } from '../notary-settings.js';
import { Stamps } from '../timestamps/stamps.js';
import { Draft, type Listed, type Written } from './draft.js';
import { Gazettes } from './gazettes.js';
import { NotaryKey } from './notary-key.js';

/** Notarisations are read a thousand at a time, since each can have a long list, and grouped sixteen reads at a time. */
const READ = 1024;
const GROUP = 16 * READ;
const BLOCKS_PER_WRITE = 64;

/**
 * Signs and publishes what was notarised since the last gazette. Ids commit in order, so a gazette is a range of them,
 * and a notarisation that commits meanwhile has an id beyond the range. Only the last write makes a gazette exist.
 */
@Injectable()
export class Publisher {
  readonly job: Job<Gazette | undefined>;

  constructor(
    private readonly database: Database,
    private readonly gazettes: Gazettes,
    private readonly stamps: Stamps,
    private readonly key: NotaryKey,
    private readonly node: NodeSettings,
    private readonly clock: Clock,
    settings: NotarySettings,
    scheduler: Scheduler,
    metrics: Metrics,
  ) {
    this.job = scheduler.every('gazette', settings.gazetteIntervalMs, (run) => this.publish(run));
    metrics.gauge('waybill_gazette_age_seconds', 'Time since the last gazette was signed.', [], async () => {
      const latest = await gazettes.latest();
      return latest ? [[{}, (clock.now() - latest.signedAt) / 1000]] : [];
    });
    metrics.gauge('waybill_gazette_waiting', 'Notarisations that wait for a gazette.', [], async () => [
      [{}, (await database.counter(NOTARISATION_COUNTER)) - ((await gazettes.latest())?.lastId ?? 0)],
    ]);
  }

  /** The schedule publishes nothing when there is nothing new. */
  private async publish(run: Run): Promise<Gazette | undefined> {
    const previous = await this.gazettes.latest();
    const [number, after] = [(previous?.number ?? 0) + 1, previous?.lastId ?? 0];
    const lastId = await this.database.counter(NOTARISATION_COUNTER);
    if (run.scheduled && lastId === after) return undefined;
    // What an interrupted attempt left.
    await run.write((tx) => tx.delete(GazetteBlock, { gazette: number }));

    const signedAt = this.clock.now();
    const draft = new Draft(signedAt);
    const flush = async (): Promise<void> => {
      while (draft.written.length > 0) {
        const written = draft.written.splice(0, BLOCKS_PER_WRITE);
        await run.write((tx) => store(tx, number, written, draft.shortestDurability));
      }
    };
    for (let from = after; from < lastId; from += GROUP) {
      draft.add(await this.read(from, Math.min(from + GROUP, lastId)));
      await flush();
    }
    // The chain. A header cannot be empty, so a first gazette with nothing else lists the key.
    if (previous) draft.addPublic(previous.proofId);
    else if (draft.isEmpty) draft.addPublic(draft.addFile(this.key.armoured));

    const gazette = { number, signedAt, lastId, ...(await draft.finish(comparable(this.node.id), this.key)) };
    await flush();
    await run.write(async (tx) => {
      await tx.insert(Gazette, [gazette]);
      await this.stamps.request(tx, gazette);
    });
    return gazette;
  }

  private async read(after: number, upTo: number): Promise<Listed[]> {
    const listed: Listed[] = [];
    for (let from = after; from < upTo; from += READ) {
      const rows = await this.database.select(Notarisation, 'WHERE id > ? AND id <= ? ORDER BY id', [
        from,
        Math.min(from + READ, upTo),
      ]);
      for (const { id, docId, durability, acCode, byNotary, restrictList } of rows) {
        listed.push({
          id,
          docId,
          durability,
          acCode,
          byNotary,
          audience: createHash('sha256').update(JSON.stringify(restrictList)).digest('base64'),
        });
      }
      await nextTurn();
    }
    return listed;
  }
}

/** Stores blocks, points what they list back at them, and lengthens each obligation to what the gazette promises. */
async function store(tx: Transaction, gazette: number, written: Written[], shortest: number): Promise<void> {
  await tx.insert(
    GazetteBlock,
    written.map(({ block, isPublic }) => ({
      cid: block.cid.toString(),
      gazette,
      isPublic,
      parent: null,
      bytes: Buffer.from(block.bytes),
    })),
  );
  for (const { block, notarisationIds, details } of written) {
    const cid = block.cid.toString();
    await tx.update(GazetteBlock, { cid: details }, { parent: cid });
    const lengthen =
      'UPDATE notarisation SET detail = ?, durability = CASE WHEN durability < ? THEN ? ELSE durability END';
    await tx.execute(lengthen, [cid, shortest, shortest], { id: notarisationIds });
  }
}
