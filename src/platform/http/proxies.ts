import { Injectable } from '@nestjs/common';
import { Environment } from '../config/environment.js';
import { inRanges, parseRange } from '../outbound/address-policy.js';

/** The proxies that end TLS in front of the node. Only they are believed about a caller's address and certificate. */
@Injectable()
export class Proxies {
  readonly certificateHeader = (this.env.text('WAYBILL_CLIENT_CERT_HEADER') ?? 'client-cert').toLowerCase();
  private readonly ranges = this.env.list('WAYBILL_TRUSTED_PROXIES', parseRange);

  constructor(private readonly env: Environment) {}

  get any(): boolean {
    return this.ranges.length > 0;
  }

  includes(address: string | undefined): boolean {
    return this.any && address !== undefined && inRanges(address, this.ranges);
  }
}
