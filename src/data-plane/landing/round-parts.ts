import type { Arrivals } from './arrivals.js';
import type { ProviderLine } from './provider-line.js';
import type { RoundRequest, RoundResult } from './round.js';
import type { Lander } from './storing/lander.js';

/** What a round of any shape works with. */
export interface RoundParts {
  readonly request: RoundRequest;
  readonly line: ProviderLine;
  readonly arrivals: Arrivals;
  readonly lander: Lander;
  /** Fires a moment after the request's signal. A small reply that the provider has recorded can still land by then. */
  readonly overdue: AbortSignal;
}

export type Outcome = Pick<RoundResult, 'shape' | 'current' | 'waits'>;
