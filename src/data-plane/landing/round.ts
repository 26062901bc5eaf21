import type { Schemas } from '#generated/index.js';
import type { Transaction } from '../../platform/database/transaction.js';

export type Place = Schemas['Place'];

/** One call of `Landing.round`. An owner runs one round at a time, on any replica. */
export interface RoundRequest {
  /** Whose records these are, such as a subscription's id. After a change of place or dataset, `forget` them and start from null. */
  readonly ownerId: string;
  /** A started pull transfer of which this node is the consumer. It may differ from round to round. */
  readonly transferId: string;
  /** Names a body that has no name of its own, and files of measurements. */
  readonly datasetId: string;
  /** With its secrets. */
  readonly place: Place;
  /** What `commit` was last given, or null at first. It is ASCII of up to 4,000 characters. */
  readonly position: string | null;
  /** How long the provider may wait for news, from 0 to 20. */
  readonly waitSeconds: number;
  /** Ends the round, which then rejects with the signal's reason. Nothing is lost. */
  readonly signal: AbortSignal;
  /**
   * Runs inside each transaction that completes deliveries or moves the position, so perhaps many times in a round, and
   * again if the transaction is retried. The transfer is not locked in it. Store the position here. If it throws, as for a
   * lease that was lost, nothing commits and the round rejects with that error.
   */
  readonly commit: (tx: Transaction, progress: Progress) => Promise<void>;
}

export interface Progress {
  readonly position: string;
  /** What this transaction adds. Both are 0 where only the position moves. */
  readonly files: number;
  readonly bytes: number;
}

export interface RoundResult {
  /** A `body` is fetched by every round, so the caller sets its schedule. */
  readonly shape: 'files' | 'feed' | 'body';
  readonly position: string | null;
  /** What the whole round landed. A body that has not changed counts for nothing. */
  readonly files: number;
  readonly bytes: number;
  /** All that the provider has is here, but for `unlanded`. Otherwise run the next round at once. */
  readonly current: boolean;
  /** Nothing more can come: the feed's period is over. */
  readonly finished: boolean;
  /** The provider honours `waitSeconds`, so the next round can follow at once. Otherwise pause before it. */
  readonly waits: boolean;
  /** The first 100 of the files that are refused or failing, also from earlier rounds. Later rounds try them again. */
  readonly unlanded: Schemas['UnlandedFile'][];
  readonly unlandedCount: number;
}

/**
 * - `place`: the folder or bucket is missing, full or forbidden.
 * - `provider`: it cannot be reached, or gives an error or nonsense.
 * - `stopped`: this node's record of the transfer lets no data move.
 * - `token`: the provider answers 401, 403 or 404. The node asks it for the transfer's state; if that stays started, a new
 *   transfer gives a new token.
 */
export type FailureKind = 'place' | 'provider' | 'stopped' | 'token';

/** Why a round could not go on. Its message is for the operator, and holds no secret. A later round may succeed. */
export class LandingFailure extends Error {
  /** Set if the provider has asked for a pause. */
  readonly retryAfterSeconds: number | undefined;

  constructor(
    readonly kind: FailureKind,
    message: string,
    { cause, retryAfterSeconds }: { cause?: unknown; retryAfterSeconds?: number } = {},
  ) {
    super(message, { cause });
    this.retryAfterSeconds = retryAfterSeconds;
  }
}

/** One call of `Landing.page`, for a caller that stores measurements itself. */
export interface PageRequest<Parsed> extends Pick<RoundRequest, 'transferId' | 'waitSeconds' | 'signal'> {
  /** What `commit` was last given, or null at first. It is not interchangeable with the position of a round. */
  readonly position: string | null;
  /** The `Accept` header. */
  readonly accept: string;
  readonly limit: number;
  /** Runs before the transaction. If it throws, the delivery is recorded as broken and the call rejects with that error. */
  readonly parse: (page: { bytes: Buffer; mediaType: string }) => Parsed | Promise<Parsed>;
  /** Runs inside the transaction that completes the delivery. `parsed` is undefined where only the position moves. */
  readonly commit: (tx: Transaction, page: { parsed: Parsed | undefined; position: string }) => Promise<void>;
}

export interface PageResult<Parsed> extends Pick<RoundResult, 'position' | 'finished' | 'waits'> {
  /** Undefined if nothing came within `waitSeconds`. A page with fewer records than `limit` may still have a successor. */
  readonly parsed: Parsed | undefined;
}
