import { Injectable } from '@nestjs/common';
import { Delivery, Landing, LandingFailure, type Place, type RoundResult } from '../../data-plane/index.js';
import { counted } from '../../evidence/counted.js';
import { describeGap } from '../../evidence/gaps.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { above } from '../../platform/database/condition.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { messageOf, Refusal } from '../../platform/refusal.js';
import { Clock } from '../../platform/time/clock.js';
import { iso } from '../../platform/time/instant.js';
import { Intake, type PartnerPage, readPartnerPage, SENML } from '../../transfer-data/index.js';
import type { Progress } from '../subscription.table.js';
import type { Turn } from './turn.js';

const PAGE = 1000;
const LOSSES_KEPT = 20;

type Loss = Omit<Schemas['SubscriptionLoss'], 'at'>;

export type Outcome = Pick<RoundResult, 'current' | 'finished' | 'waits'> & Pick<Progress, 'unlanded'>;

/** Lands what is new. The subscription's position commits with the deliveries that it stands for. */
@Injectable()
export class Rounds {
  constructor(
    private readonly landing: Landing,
    private readonly intake: Intake,
    private readonly clock: Clock,
  ) {}

  run(turn: Turn, transferId: string, waitSeconds: number): Promise<Outcome> {
    const { into } = turn.order;
    return into.kind === 'measurements'
      ? this.intoMeasurements(turn, transferId, waitSeconds)
      : this.intoPlace(turn, transferId, waitSeconds, into);
  }

  private async intoPlace(turn: Turn, transferId: string, waitSeconds: number, place: Place): Promise<Outcome> {
    const { ownerId, datasetId, position } = turn.row;
    const result = await this.landing.round({
      ...{ ownerId, transferId, datasetId, place, position, waitSeconds, signal: turn.signal },
      commit: async (tx, { position, files }) => {
        const progress = await this.lossesOf(tx, turn, transferId);
        const finding = files > 0 ? ({ state: 'catching-up' } as const) : undefined;
        await turn.recordIn(tx, files, this.clock.now(), { position, progress, finding });
      },
    });
    const { unlandedCount: count, unlanded: files } = result;
    return { ...result, unlanded: count > 0 ? { count, files } : undefined };
  }

  private async intoMeasurements(turn: Turn, transferId: string, waitSeconds: number): Promise<Outcome> {
    const limit = turn.seen.pageSize ?? PAGE;
    const { parsed, finished, waits } = await this.landing.page<PartnerPage>({
      ...{ transferId, waitSeconds, signal: turn.signal, position: turn.row.position, accept: SENML, limit },
      parse: ({ bytes }) => {
        try {
          return readPartnerPage(bytes);
        } catch (error) {
          if (error instanceof Refusal && error.status === 413) turn.seen.pageSize = Math.ceil(limit / 10);
          throw new LandingFailure('provider', `the provider did not send measurements: ${messageOf(error)}`);
        }
      },
      commit: async (tx, { parsed: page, position }) => {
        const stored = page?.readings.length ? await this.intake.receive(tx, turn.row.providerId, page.readings) : 0;
        const progress = await this.lossesOf(tx, turn, transferId, refusalsIn(page));
        await turn.recordIn(tx, stored, this.clock.now(), { position, progress });
      },
    });
    return { current: !parsed || parsed.readings.length + parsed.refused.length < limit, finished, waits };
  }

  /** Adds the gaps that the latest deliveries have told of. */
  private async lossesOf(tx: Transaction, { row }: Turn, transferId: string, refusals: Loss[] = []): Promise<Progress> {
    const [{ shape, seenDelivery = 0, losses = [] }, now] = [row.progress, this.clock.now()];
    if (shape !== 'feed') return {};
    const deliveries = await tx.findAll(
      Delivery,
      { transferId, serial: above(seenDelivery) },
      { index: 'delivery_by_transferId', orderBy: 'serial', only: ['serial', 'details'] },
    );
    const gaps = new Set(deliveries.flatMap(({ details }) => details?.gaps ?? []).map(describeGap));
    const lost = [...[...gaps].map((gap): Loss => ({ code: 'gap', reason: `there is a gap: ${gap}` })), ...refusals];
    return {
      seenDelivery: deliveries.at(-1)?.serial ?? seenDelivery,
      losses: [...losses, ...lost.map((loss) => ({ ...loss, at: iso(now) }))].slice(-LOSSES_KEPT),
    };
  }
}

function refusalsIn({ refused = [] }: Partial<PartnerPage> = {}): Loss[] {
  if (refused.length === 0) return [];
  const named = refused.slice(0, 5).map(({ id, reason }) => `${id ?? 'one'} (${reason})`);
  const reason = `${counted(refused.length, 'record')} of the provider's cannot be stored: ${named.join(', ')}`;
  return [{ code: 'record-refused', reason }];
}
