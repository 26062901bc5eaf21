import { Controller } from '@nestjs/common';
import { Operation, type Result } from '../contract/operation.js';
import { Reply } from '../contract/reply.js';
import { Metrics } from './metrics.js';
import { Readiness } from './readiness.js';

@Controller()
export class NodeController {
  constructor(
    private readonly readiness: Readiness,
    private readonly metrics: Metrics,
  ) {}

  @Operation('checkLiveness')
  checkLiveness(): Result<'checkLiveness'> {
    return { status: 'ok' };
  }

  @Operation('checkReadiness')
  async checkReadiness(): Promise<Result<'checkReadiness'>> {
    await this.readiness.check();
    return { status: 'ok' };
  }

  @Operation('getMetrics')
  async getMetrics(): Promise<Result<'getMetrics'>> {
    return new Reply(await this.metrics.render(), { 'content-type': this.metrics.contentType });
  }
}
