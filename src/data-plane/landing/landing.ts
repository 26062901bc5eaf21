import { Injectable } from '@nestjs/common';
import type { Transaction } from '../../platform/database/transaction.js';
import { LandingFailure, type PageRequest, type PageResult, type RoundRequest, type RoundResult } from './round.js';

/** Fetches a pull transfer's data as its consumer, and lands it. `round.ts` describes the calls. */
@Injectable()
export class Landing {
  /** Lands what is new in a folder or a bucket. Rejects with a `LandingFailure`, unless the node itself is at fault. */
  round(request: RoundRequest): Promise<RoundResult> {
    return Promise.reject(new LandingFailure('place', `nothing can land in a place of kind ${request.place.kind} yet`));
  }

  /** Pulls one page of measurements. A dataset of another shape is a failure of kind `provider`. */
  page<Parsed>(request: PageRequest<Parsed>): Promise<PageResult<Parsed>> {
    return Promise.reject(new LandingFailure('provider', `no page of ${request.transferId} can be pulled yet`));
  }

  /** Deletes the records of what has landed for an owner. The files stay. Its drafts go with `Places.release`. */
  forget(_tx: Transaction, _ownerId: string): Promise<void> {
    return Promise.resolve();
  }
}
