import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { type Answer, Outbound } from '../../platform/outbound/outbound.js';
import { type PullRequest, PullRequests, shapeOf } from '../pull/pull-requests.js';
import { LandedFile, LandingIntent, OwedFile } from '../tables/landing.table.js';
import { Arrivals } from './arrivals.js';
import { begunBody, BODY_LANDED, isBodyDraft, landBody } from './body-round.js';
import { blaming, restOf } from './downloads.js';
import { isFeed } from './feeds/feed-replies.js';
import { FEED_TYPES, feedRequest, landMeasurements } from './feeds/feed-round.js';
import { pullPage } from './feeds/pages.js';
import { FileRound } from './files/file-round.js';
import { OwedFiles } from './files/owed-files.js';
import { Places } from './places/places.js';
import { readPosition } from './position.js';
import { listIn, ProviderLine } from './provider-line.js';
import type { Outcome, RoundParts } from './round-parts.js';
import { LandingFailure, type PageRequest, type PageResult, type RoundRequest, type RoundResult } from './round.js';
import { withControl } from './signals.js';
import { Lander } from './storing/lander.js';

/** How long a reply that is under way may still take once its round is to end. One that is dropped would be disputed. */
const GRACE_MS = 2000;

/** Fetches a pull transfer's data as its consumer, and lands it. `round.ts` describes the calls. */
@Injectable()
export class Landing {
  constructor(
    private readonly database: Database,
    private readonly places: Places,
    private readonly arrivals: Arrivals,
    private readonly requests: PullRequests,
    private readonly outbound: Outbound,
  ) {}

  /** Lands what is new in a folder or a bucket. Rejects with a `LandingFailure`, unless the node itself is at fault. */
  async round(given: RoundRequest): Promise<RoundResult> {
    const request = { ...given, waitSeconds: this.bearable(given.waitSeconds) };
    try {
      return await withControl(request.signal, ({ signal }) => this.run(request, signal), GRACE_MS);
    } catch (error) {
      if (error instanceof LandingFailure && error.kind === 'place') this.places.doubt(request.ownerId);
      request.signal.throwIfAborted();
      throw error;
    }
  }

  /** Pulls one page of measurements. A dataset of another shape is a failure of kind `provider`. */
  page<Parsed>(given: PageRequest<Parsed>): Promise<PageResult<Parsed>> {
    const [request, line] = [
      { ...given, waitSeconds: this.bearable(given.waitSeconds) },
      this.lineOf(given.transferId),
    ];
    const { database, arrivals } = this;
    return withControl(
      request.signal,
      ({ signal }) => pullPage({ database, arrivals, line, overdue: signal }, request),
      GRACE_MS,
    );
  }

  /** Deletes the records of what has landed for an owner. The files stay. Its drafts go with `Places.release`. */
  async forget(tx: Transaction, ownerId: string): Promise<void> {
    await tx.delete(LandingIntent, { ownerId });
    await tx.delete(LandedFile, { ownerId });
    await tx.delete(OwedFile, { ownerId });
  }

  private async run(request: RoundRequest, overdue: AbortSignal): Promise<RoundResult> {
    const [{ ownerId, transferId }, position] = [request, readPosition(request.position)];
    const place = await this.places.open(request.place, ownerId, position.mountDepth, overdue);
    const [lander, owed] = [
      new Lander(this.database, this.arrivals, request, place, position, overdue),
      new OwedFiles(this.database, ownerId),
    ];
    await lander.recover();
    await blaming(
      place,
      place.drafts.sweep(async (keys) => [...keys.filter(isBodyDraft), ...(await owed.withDrafts(keys))]),
    );
    await place.room();

    const outcome = await this.follow(
      { request, line: this.lineOf(transferId), arrivals: this.arrivals, lander, overdue },
      owed,
    );
    const { files, bytes } = lander;
    return {
      ...outcome,
      ...(outcome.shape === 'files' ? await owed.report() : { unlanded: [], unlandedCount: 0 }),
      position: lander.position === position ? request.position : JSON.stringify(lander.position),
      files,
      bytes,
      finished: lander.position.finished ?? false,
    };
  }

  /** The first request has no query, which a single body would refuse or pass to its backend. Its reply tells the shape. */
  private async follow(parts: RoundParts, owed: OwedFiles): Promise<Outcome> {
    const { request, line, lander, overdue } = parts;
    const { position, place } = lander;
    const isKnown = position.transferId === request.transferId;
    if (position.finished) return { shape: 'feed', current: true, waits: false };
    if (isKnown && position.shape === 'files') return FileRound.run(parts, owed);
    if (isKnown && position.shape === 'body' && position.fixed) return BODY_LANDED;

    const goesOn = position.shape === 'feed';
    const asked: PullRequest = goesOn ? feedRequest(position, request.waitSeconds) : { accept: FEED_TYPES };
    const begun = await begunBody(place, request.signal);
    const answer: Answer<Readable> = await line.askFirst({ ...asked, headers: restOf(begun) }, request.signal);
    try {
      if (shapeOf(answer) === 'files' && !goesOn) return await FileRound.run(parts, owed, await listIn(answer));
      if (shapeOf(answer) === 'files') {
        throw new LandingFailure('provider', 'the dataset is no longer one of measurements');
      }
      if (goesOn || isFeed(answer)) return await landMeasurements(parts, asked, answer);
      return await landBody(parts, { ...asked, signal: overdue }, answer, begun);
    } finally {
      answer.body.destroy();
    }
  }

  private lineOf(transferId: string): ProviderLine {
    return new ProviderLine(transferId, () => this.arrivals.openTransfer(transferId), this.requests);
  }

  /** A wait must end before the node gives up on the answer. */
  private bearable(waitSeconds: number): number {
    return Math.floor(Math.min(waitSeconds, 20, (this.outbound.timeoutMs * 0.7) / 1000));
  }
}
