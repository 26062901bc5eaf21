import { Injectable } from '@nestjs/common';
import type { Schemas } from '../../platform/contract/documents.js';
import { Clock } from '../../platform/time/clock.js';
import { ConsumerTransfers, TransferPort, type TransferStanding } from '../../transfers/index.js';
import { ABOUT_THE_AGREEMENT, firstPullFormat, isCurrent, USUAL_FORMAT } from '../domain/choices.js';
import { awaiting, failure, isOperators, needsOperator, type Obstacle, reasonOf } from '../domain/status.js';
import { SubscriptionSettings } from '../subscription-settings.js';
import type { Changes } from '../subscription-store.js';
import type { Shape } from '../subscription.table.js';
import { FRESH_MS, WITHOUT_AGREEMENT } from './agreeing.js';
import { Openings } from './openings.js';
import { notOffered, ProviderLookups } from './provider-lookups.js';
import type { Turn } from './turn.js';

const SPENT_KEPT = 50;
/** An agreement that the provider has deleted looks outdated too, until its transfer is terminated. */
const OUTDATED_FOR_MS = 1500;
/** The new address comes in a message of its own. */
const RENEWAL_MS = 5000;
const OUT_OF_STEP = 'the two sides are out of step, as after a restore';

const shapeOf = ({ files, paged }: Schemas['PartnerDataset']): Shape => (files ? 'files' : paged ? 'feed' : 'body');

/** Keeps one pull transfer going for a subscription. */
@Injectable()
export class Transferring {
  constructor(
    private readonly port: TransferPort,
    private readonly transfers: ConsumerTransfers,
    private readonly provider: ProviderLookups,
    private readonly openings: Openings,
    private readonly settings: SubscriptionSettings,
    private readonly clock: Clock,
  ) {}

  /** The catalog is read first, so nothing is requested from a provider that is away. */
  async open(turn: Turn): Promise<void> {
    this.openings.demandTurn(turn);
    const [{ row }, dataset] = [turn, await this.provider.dataset(turn, FRESH_MS)];
    const format = dataset
      ? dataset.formats.length > 0
        ? firstPullFormat(dataset)
        : USUAL_FORMAT
      : row.progress.format;
    if (!dataset && !format) throw notOffered(turn);
    if (!format) throw failure('unsuitable', `the dataset has no pull format, only ${dataset!.formats.join(', ')}`);
    const { url, given } = await this.provider.address(turn);
    const request = { agreementId: row.agreementId!, format, connectorAddress: given ? undefined : url };
    await turn.write(async (tx) => ({
      transferId: await this.transfers.request(tx, request),
      progress: { ...this.openings.oneMore(turn), format },
    }));
  }

  /** Resolves to true if data can be pulled. Otherwise it takes one step towards that, or throws an obstacle. */
  async isFlowing(turn: Turn, id: string): Promise<boolean> {
    if (!(await this.transfers.exists(id))) return turn.note({ transferId: null }).then(() => false);
    const { flowing, unanswered } = await this.port.get({ id });
    if (flowing && !unanswered) return this.servesTheDataset(turn, id);
    const standing = await this.transfers.standing(id);
    if (standing.intended === 'COMPLETED' || standing.intended === 'TERMINATED') await this.leave(turn, standing);
    else await this.wait(turn, id, standing);
    return false;
  }

  /** The provider has refused a pull. It may have forgotten the transfer, or the token may have expired. */
  async mend(turn: Turn, id: string, refusal: string): Promise<void> {
    const [theirs, standing] = [await this.provider.ask(turn, this.transfers, id), await this.transfers.standing(id)];
    const sinceRenewal = performance.now() - (turn.seen.renewedAt ?? -Infinity);
    if (standing.intended !== 'STARTED') return;
    if (theirs === 'forgotten' || theirs === 'REQUESTED') return this.abandon(turn, id);
    if (theirs === 'COMPLETED' || theirs === 'TERMINATED' || sinceRenewal < RENEWAL_MS) {
      throw failure('refused', refusal);
    }

    if (theirs !== 'SUSPENDED' && (turn.seen.renewedAt !== undefined || !standing.hasRoom)) {
      turn.seen.renewedAt = undefined;
      return this.end(turn, id, 'token-refused', refusal);
    }
    turn.seen.renewedAt = performance.now();
    // A suspension that this node has missed is only taken note of. Resuming it has its own rules.
    const [moves, why] =
      theirs === 'SUSPENDED'
        ? [['SUSPENDED' as const], 'the provider was found suspended']
        : [['SUSPENDED' as const, 'STARTED' as const], 'to renew the token'];
    await turn.write((tx) => this.transfers.move(tx, id, standing, moves, why).then(() => ({})));
  }

  end(turn: Turn, id: string, code: string, reason: string, changes: Changes = {}): Promise<void> {
    return turn.write(async (tx) => {
      await this.transfers.end(tx, id, code, reason);
      return { ...changes, transferId: null };
    });
  }

  /** Only once a transfer has started does the provider surely hold its agreement, and can say what that serves. */
  private async servesTheDataset(turn: Turn, id: string): Promise<boolean> {
    const { seen, row } = turn;
    const dataset = await this.provider.dataset(turn, seen.started === id && !seen.outdatedAt ? undefined : 0);
    seen.started = id;
    if (!dataset || isCurrent(dataset, row.agreementId!)) {
      seen.outdatedAt = undefined;
      const shape = dataset ? shapeOf(dataset) : row.progress.shape;
      if (shape !== row.progress.shape) await turn.note({ position: null, progress: { shape } });
      return true;
    }
    const reason = "the dataset's source has changed";
    if (performance.now() - (seen.outdatedAt ??= performance.now()) < OUTDATED_FOR_MS) {
      throw awaiting('negotiating', reason);
    }
    const theirs = await this.provider.ask(turn, this.transfers, id);
    seen.outdatedAt = undefined;
    if (theirs === 'SUSPENDED') {
      await this.mend(turn, id, reason);
    } else if (theirs !== 'STARTED') {
      await this.abandon(turn, id);
    } else {
      // Files are listed from the beginning in each new transfer anyway.
      const position = row.progress.shape === 'feed' ? null : row.position;
      await this.end(turn, id, 'source-changed', reason, { ...WITHOUT_AGREEMENT, position });
    }
    return false;
  }

  private async leave(turn: Turn, { cause, before, acknowledged, hold }: TransferStanding): Promise<void> {
    const [{ agreementId, progress }, why] = [turn.row, reasonOf(cause)];
    turn.seen.renewedAt = undefined;
    if (isOperators(cause) || hold === 'operator' || (before?.state === 'SUSPENDED' && isOperators(before))) {
      throw await turn.halt('stopped-here', "this node's operator has stopped the transfer", { transferId: null });
    }
    const setback = acknowledged ? `the ${cause.by} ended the transfer: ${why}` : `the transfer was refused: ${why}`;
    if (acknowledged || cause.code !== 'refused' || !ABOUT_THE_AGREEMENT.test(why)) {
      return turn.note({ transferId: null, progress: { setback } });
    }
    const spent = [...(progress.spent ?? []), agreementId!].slice(-SPENT_KEPT);
    turn.seen.catalog = undefined;
    await turn.note({ ...WITHOUT_AGREEMENT, transferId: null, progress: { setback, spent, caughtUp: undefined } });
  }

  private async wait(turn: Turn, id: string, standing: TransferStanding): Promise<void> {
    const { state, intended, cause, hold, undelivered } = standing;
    if (hold === 'operator' || (intended === 'SUSPENDED' && isOperators(cause))) {
      throw needsOperator(
        'stopped-here',
        "this node's operator has suspended the transfer; resume the subscription to go on",
      );
    }
    if (hold) throw needsOperator('suspended', `${reasonOf(cause)}; resume the subscription once that is mended`);
    const waitedMs = this.clock.now() - Date.parse(cause.at);
    const overdue = waitedMs > this.settings.checkMs;
    if (undelivered) throw awaiting('unreachable', `the transfer does not reach the provider: ${undelivered}`, overdue);
    const stray = cause.outcome !== 'pending' && (await this.provider.strayState(turn, this.transfers, id, standing));
    // The provider may not know yet that its suspension has arrived. It can refuse a start, but not a new transfer.
    if (stray === 'STARTED' && state === 'SUSPENDED' && standing.hasRoom) return this.resume(turn, id, standing);
    if (stray) return this.abandon(turn, id);
    if (state !== 'SUSPENDED') {
      throw awaiting('starting', 'the provider has yet to start the transfer', overdue);
    }
    if (cause.outcome === 'pending') throw awaiting('suspended', 'the provider has been asked to resume the transfer');
    if (!this.mayAskToResume(standing, waitedMs)) throw suspension(standing);
    // A request that could not be delivered would end the transfer, and the next one would get round a hold.
    await this.provider.dataset(turn, FRESH_MS);
    await this.resume(turn, id, standing);
  }

  private resume(turn: Turn, id: string, standing: TransferStanding): Promise<void> {
    return turn.write((tx) => this.transfers.move(tx, id, standing, ['STARTED']).then(() => ({})));
  }

  /** After a while, then ever more rarely, and not again once the provider has said that it holds the suspension. */
  private mayAskToResume(standing: TransferStanding, waitedMs: number): boolean {
    const tries = standing.later.filter(({ outcome }) => outcome === 'superseded').length;
    return !isHeld(standing) && waitedMs > this.settings.resumeAfterMs * 2 ** tries;
  }

  private abandon(turn: Turn, id: string): Promise<void> {
    return turn.write((tx) => this.transfers.abandon(tx, id, 'out-of-step', OUT_OF_STEP).then(() => ({})));
  }
}

const isHeld = ({ later }: TransferStanding): boolean => later.some(({ code }) => code === 'held');

function suspension(standing: TransferStanding): Obstacle {
  const held = isHeld(standing) ? ', and only the provider can resume it' : '';
  return awaiting('suspended', `the transfer is suspended${held}: ${reasonOf(standing.cause)}`, true);
}
