import { Injectable } from '@nestjs/common';
import { isObject, listOfAny } from '../evidence/policy-rules.js';
import { quote } from '../platform/refusal.js';
import { FetchCache } from '../platform/outbound/fetch-cache.js';
import { jsonOf, Outbound } from '../platform/outbound/outbound.js';
import { below } from '../platform/outbound/urls.js';
import { SendFailure } from '../platform/outbox/courier.js';

const KEEP_MS = 300_000;

interface Found {
  readonly base: string;
  /** False if the connector was down, so that it is asked again next time. */
  readonly answered: boolean;
}

/** Finds where a connector speaks the protocol's version 2025-1. */
@Injectable()
export class ProtocolDiscovery {
  private readonly found = new FetchCache<Found>({ maxSize: 1000, keepMs: ({ answered }) => (answered ? KEEP_MS : 0) });

  constructor(private readonly outbound: Outbound) {}

  /** The address itself, if it lists no versions. A proxy may pass on the protocol's paths alone, so no answer is no fault. */
  async baseOf(address: string, signal?: AbortSignal): Promise<string> {
    try {
      return (await this.found.get(address, () => this.ask(address), signal)).base;
    } catch (error) {
      if (error === signal?.reason) return address;
      throw error;
    }
  }

  private async ask(address: string): Promise<Found> {
    const answer = await this.outbound
      .send(below(address, '.well-known/dspace-version'), {
        trust: 'operator',
        headers: { accept: 'application/json' },
      })
      .catch(() => undefined);
    if (!answer) return { base: address, answered: false };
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
    return { base: isBase ? address : below(address, path), answered: answer.status < 500 };
  }
}
