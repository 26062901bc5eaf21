import { Injectable } from '@nestjs/common';
import { createHash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { comparable } from '../../evidence/party-id.js';
import { AuditTrail } from '../../platform/audit/audit-trail.js';
import { type Actor, audit, auditHead } from '../../platform/audit/audit.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { above, atMost } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { type Job, type Run, Scheduler } from '../../platform/jobs/scheduler.js';
import { Lifecycle } from '../../platform/lifecycle.js';
import { Log } from '../../platform/observability/log.js';
import { Metrics } from '../../platform/observability/metrics.js';
import { ClockWatch } from '../../platform/time/clock-watch.js';
import { Clock } from '../../platform/time/clock.js';
import { NotarySettings } from '../notary-settings.js';
import { Gazette, GazetteBlock } from '../tables/gazette.table.js';
import { markGazetted, Notarisation, NOTARISATION_COUNTER } from '../tables/notarisation.table.js';
import { AuthorityStamps } from '../timestamps/authority-stamps.js';
import { CalendarStamps } from '../timestamps/calendar-stamps.js';
import { GazetteBuilder, type Listed, type Written } from './gazette-builder.js';
import { GazetteDates } from './gazette-dates.js';
import { NotaryKey } from './notary-key.js';
import { PublishedGazettes } from './published-gazettes.js';

/** Notarisations are grouped so many at a time. They are read and written in small steps, since requests wait for each. */
const GROUP = 16_384;
const READ = 512;
const BLOCKS_PER_WRITE = 8;

/**
 * Signs and publishes what was notarised since the last gazette. Ids commit in order, so a gazette is a range of them,
 * and a notarisation that commits meanwhile has an id beyond the range. Only the last write makes a gazette exist.
 */
@Injectable()
export class GazettePublisher {
  readonly job: Job<Gazette | undefined>;

  constructor(
    private readonly database: Database,
    private readonly gazettes: PublishedGazettes,
    private readonly stamps: CalendarStamps,
    private readonly authority: AuthorityStamps,
    private readonly key: NotaryKey,
    private readonly node: NodeSettings,
    private readonly dates: GazetteDates,
    private readonly watch: ClockWatch,
    private readonly log: Log,
    private readonly trail: AuditTrail,
    clock: Clock,
    settings: NotarySettings,
    scheduler: Scheduler,
    metrics: Metrics,
    lifecycle: Lifecycle,
  ) {
    lifecycle.run(() => this.checkName());
    this.job = scheduler.every('gazette', settings.gazetteIntervalMs, (run) => this.publish(run));
    metrics.gauge('waybill_gazette_age_seconds', 'Time since the last gazette was signed.', [], async () => {
      const latest = await gazettes.latest();
      return latest ? [[{}, (clock.now() - latest.signedAt) / 1000]] : [];
    });
    metrics.gauge('waybill_gazette_waiting', 'Notarisations that wait for a gazette.', [], async () => [
      [{}, (await database.counter(NOTARISATION_COUNTER)) - ((await gazettes.latest())?.lastId ?? 0)],
    ]);
  }

  async publishFor(actor: Actor, override?: string): Promise<Gazette> {
    return (await this.job.runNow((run) => this.publish(run, actor, override)))!;
  }

  /** The operator's word that the clock is right, whatever was signed before. */
  async override(actor: Actor, reason: string): Promise<Gazette> {
    await this.watch.confirm(actor);
    const gazette = await this.publishFor(actor, reason);
    this.log.warn(
      { operator: actor.id, reason, gazette: gazette.number },
      "the operator has overridden the check of a gazette's date",
    );
    return gazette;
  }

  /** One run of `job`. The schedule publishes nothing when there is nothing new. */
  async publish(run: Run, actor?: Actor, override?: string): Promise<Gazette | undefined> {
    const previous = await this.gazettes.latest();
    const [number, after] = [(previous?.number ?? 0) + 1, previous?.lastId ?? 0];
    const lastId = await this.database.counter(NOTARISATION_COUNTER);
    await this.trail.takeNotes();
    const head = await auditHead(this.database);
    const isNew = lastId !== after || head !== (previous?.auditHead ?? undefined);
    if (run.scheduled && (!isNew || this.dates.worthWaiting)) return undefined;
    const dating = await this.dates.next(previous, override);
    // What an interrupted attempt left.
    await run.write((tx) => tx.delete(GazetteBlock, { gazette: number }));

    const builder = new GazetteBuilder(dating.signedAt);
    const flush = async (): Promise<void> => {
      while (builder.written.length > 0) {
        const written = builder.written.splice(0, BLOCKS_PER_WRITE);
        await run.write((tx) => store(tx, number, written, builder.shortestDurability));
      }
    };
    for (let from = after; from < lastId; from += GROUP) {
      await builder.add(await this.read(from, Math.min(from + GROUP, lastId)));
      await flush();
    }
    // The chain. A header cannot be empty, so a first gazette with nothing else lists the key.
    if (previous) await builder.addPublic(previous.proofId);
    else if (builder.isEmpty) await builder.addPublic(builder.addFile(this.key.armoured));

    await this.checkName();
    const statements = {
      number,
      previous: previous?.proofId ?? null,
      clock_doubt: dating.clockDoubt ?? undefined,
      clock_override: override,
      audit_head: head,
    };
    const gazette = {
      number,
      lastId,
      auditHead: head ?? null,
      ...dating,
      ...(await builder.finish(comparable(this.node.id), this.key, statements)),
    };
    await flush();
    await run.write(async (tx) => {
      await tx.insert(Gazette, [gazette]);
      await this.stamps.request(tx, gazette);
      await this.authority.request(tx, gazette);
      if (actor) await audit(tx, actor, `gazette/${number}`, { after: { id: gazette.id, number, reason: override } });
    });
    return gazette;
  }

  /** It signs all the same, since `waybill rotate id` makes good what was signed before it. */
  private async checkName(): Promise<void> {
    const objection = (await this.key.reload()).objectionTo(this.node.id);
    if (objection) this.log.warn({ objection }, "the notary's key is another id's");
  }

  private async read(after: number, upTo: number): Promise<Listed[]> {
    const listed: Listed[] = [];
    for (let from = after; from < upTo; from += READ) {
      const rows = await this.database.findAll(
        Notarisation,
        { id: [above(from), atMost(Math.min(from + READ, upTo))] },
        { orderBy: 'id' },
      );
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
    await markGazetted(tx, notarisationIds, cid, shortest);
  }
}
