import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { listOfAny } from '../evidence/policy-rules.js';
import { isObject } from '../platform/json/fields.js';
import { quote } from '../platform/refusal.js';
import { jsonOf } from '../platform/outbound/outbound.js';
import { below } from '../platform/outbound/urls.js';
import { SendFailure } from '../platform/outbox/courier.js';
import { PartnerCalls } from './partners/partner-calls.js';

/** Finds where a connector speaks the protocol's version 2025-1. */
@Injectable()
export class ProtocolDiscovery {
  private readonly found = new LRUCache<string, string>({ max: 1000, ttl: 300_000 });

  constructor(private readonly calls: PartnerCalls) {}

  /** The address itself, if it lists no versions. A proxy may pass on the protocol's paths alone, so no answer is no fault. */
  async baseOf(partnerId: string, address: string, signal?: AbortSignal): Promise<string> {
    const known = this.found.get(`${partnerId} ${address}`);
    if (known) return known;
    const answer = await this.calls
      .send(partnerId, below(address, '.well-known/dspace-version'), {
        trust: 'operator',
        headers: { accept: 'application/json' },
        signal,
      })
      .catch(() => undefined);
    if (!answer) return address;
    const versions = answer.ok ? listOfAny(jsonOf(answer).protocolVersions).filter(isObject) : [];
    const { path } =
      versions.find(({ version, binding = 'HTTPS' }) => version === '2025-1' && binding === 'HTTPS') ?? {};
    if (versions.length > 0 && typeof path !== 'string') {
      const listed = quote(versions.map(({ version }) => String(version)).join(', '));
      throw new SendFailure(`it does not speak version 2025-1 of the protocol, but ${listed}`, 'never', {
        exposed: false,
      });
    }
    // Some connectors list their versions below each version's own path too.
    const isBase = typeof path !== 'string' || address.replace(/\/+$/, '').endsWith(path.replace(/\/+$/, ''));
    const base = isBase ? address : below(address, path);
    if (answer.status < 500) this.found.set(`${partnerId} ${address}`, base);
    return base;
  }
}
