import { Controller } from '@nestjs/common';
import { NodeSettings } from '../config/node-settings.js';
import type { Call } from '../contract/operation.js';
import { Operation, type Result } from '../contract/operation.js';
import { Reply } from '../contract/reply.js';
import { iso } from '../time/instant.js';
import { Extensions } from '../extensions.js';
import { VERSION } from '../package.js';
import { TlsIdentity } from '../tls/tls-identity.js';
import { Metrics } from './metrics.js';
import { Readiness } from './readiness.js';
import { TROUBLE_SOURCE } from './troubles.js';

@Controller()
export class NodeController {
  constructor(
    private readonly readiness: Readiness,
    private readonly metrics: Metrics,
    private readonly extensions: Extensions,
    private readonly identity: TlsIdentity,
    private readonly settings: NodeSettings,
  ) {
    metrics.gauge('waybill_certificate_expiry_seconds', 'Time until the TLS certificate expires.', [], () =>
      Promise.resolve(settings.tls ? [[{}, (Date.parse(identity.certificate.validTo) - Date.now()) / 1000]] : []),
    );
  }

  @Operation('describeNode')
  describe({ caller }: Call<'describeNode'>): Result<'describeNode'> {
    return {
      id: this.settings.id,
      url: this.settings.publicUrl,
      version: VERSION,
      certificateValidUntil: iso(Date.parse(this.identity.certificate.validTo)),
      caller: caller.id,
      scopes: [...caller.scopes],
    };
  }

  @Operation('listTroubles')
  async listTroubles(): Promise<Result<'listTroubles'>> {
    const lists = await Promise.all(this.extensions.all(TROUBLE_SOURCE).map((source) => source.troubles()));
    return { items: lists.flat() };
  }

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
