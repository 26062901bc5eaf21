import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../contract/operation.js';
import { Lifecycle } from '../lifecycle.js';
import { Metrics } from '../observability/metrics.js';
import { ClockWatch } from './clock-watch.js';

/** Well within the difference that is tolerated, so that a crash or a confirmation leaves none. */
const SAVE_MS = 20_000;

@Controller()
export class ClockController {
  constructor(
    private readonly watch: ClockWatch,
    lifecycle: Lifecycle,
    metrics: Metrics,
  ) {
    lifecycle.repeat('saving the time', SAVE_MS, () => watch.save());
    metrics.gauge('waybill_clock_in_doubt', 'Whether the clock has jumped, and is not yet believed.', [], () =>
      Promise.resolve([[{}, watch.doubt ? 1 : 0]]),
    );
  }

  @Operation('getClock')
  get(): Result<'getClock'> {
    return this.watch.status();
  }

  @Operation('confirmClock')
  async confirm({ actor }: Call<'confirmClock'>): Promise<Result<'confirmClock'>> {
    await this.watch.confirm(actor);
    return this.watch.status();
  }
}
