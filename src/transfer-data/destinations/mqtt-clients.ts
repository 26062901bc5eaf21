import { randomBytes } from 'node:crypto';
import { unescape } from 'node:querystring';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { IClientOptions, MqttClient } from 'mqtt';
import { invalid, messageOf } from '../../platform/domain/refusal.js';
import { Log } from '../../platform/observability/log.js';
import { unbracket } from '../../platform/outbound/address-policy.js';
import { Outbound } from '../../platform/outbound/outbound.js';
import { credentialsOf } from '../../platform/outbound/urls.js';
import { DeliveryFailure } from '../../platform/outbox/courier.js';

const DEFAULT_TOPIC = 'waybill/measurements';
const IDLE_MS = 600_000;
/** MQTT 5's reasons for refusing a publication for good: not authorised, bad topic, too large, bad payload. */
const FINAL_REASONS = [0x87, 0x90, 0x95, 0x99];

/** A broker's word that it lacks the version asked for, in the terms of 3.1.1 and of 5. */
const UNSUPPORTED_VERSION = [0x01, 0x84];
const VERSIONS: Record<string, 4 | 5> = { '3.1.1': 4, '5': 5 };

export const isMqtt = (url: string): boolean => new URL(url).protocol.startsWith('mqtt');

export const topicOf = ({ pathname }: URL): string => unescape(pathname.slice(1)) || DEFAULT_TOPIC;

/** The version that the operator insists on, if any. */
export function versionOf({ searchParams }: URL): 4 | 5 | undefined {
  const version = searchParams.get('version');
  if (version === null) return undefined;
  if (Object.hasOwn(VERSIONS, version)) return VERSIONS[version];
  throw invalid('url has a version that is neither 3.1.1 nor 5');
}

/** Connections to MQTT brokers. They never reconnect or resend by themselves: that is the outbox's work. */
@Injectable()
export class MqttClients implements OnApplicationShutdown {
  private readonly clients = new LRUCache<string, MqttClient>({
    ttl: IDLE_MS,
    ttlAutopurge: true,
    updateAgeOnGet: true,
    dispose: (client) => client.end(true),
  });

  constructor(
    private readonly outbound: Outbound,
    private readonly log: Log,
  ) {}

  /** Resolves once the broker has acknowledged the message, at QoS 1. */
  async publish(destinationId: string, url: string, text: string, signal: AbortSignal): Promise<void> {
    // A connection belongs to one destination, which sends one batch at a time, so dropping it disturbs no other.
    const key = `${destinationId} ${url}`;
    const client = await this.clientFor(key, url, signal);
    try {
      await this.outcome(client, signal, (done) => client.publish(topicOf(new URL(url)), text, { qos: 1 }, done));
    } catch (error) {
      this.clients.delete(key);
      const final = FINAL_REASONS.includes((error as { code: number }).code);
      throw new DeliveryFailure(messageOf(error), final ? 'never' : 'long');
    }
  }

  onApplicationShutdown(): void {
    this.clients.clear();
  }

  private async clientFor(key: string, url: string, signal: AbortSignal): Promise<MqttClient> {
    const known = this.clients.get(key);
    if (known?.connected) return known;
    try {
      const client = await this.negotiate(new URL(url), signal);
      this.clients.set(key, client);
      return client;
    } catch (error) {
      throw new DeliveryFailure(messageOf(error), 'long', { exposed: false });
    }
  }

  /** Only version 5 can say that a publication was refused, so nothing but the broker's own word gives it up. */
  private async negotiate(url: URL, signal: AbortSignal): Promise<MqttClient> {
    const insisted = versionOf(url);
    try {
      return await this.connect(url, insisted ?? 5, signal);
    } catch (error) {
      if (insisted || !UNSUPPORTED_VERSION.includes((error as { code: number }).code)) throw error;
      this.log.warn({ broker: url.host }, 'the broker lacks MQTT 5, and so may acknowledge what its access rules drop');
      return this.connect(url, 4, signal);
    }
  }

  private async connect(url: URL, protocolVersion: 4 | 5, signal: AbortSignal): Promise<MqttClient> {
    const secure = url.protocol === 'mqtts:';
    const options: IClientOptions = {
      protocol: secure ? 'mqtts' : 'mqtt',
      host: unbracket(url.hostname),
      port: Number(url.port || (secure ? 8883 : 1883)),
      ...credentialsOf(url),
      ca: this.outbound.authorities,
      clientId: `waybill${randomBytes(8).toString('hex')}`,
      protocolVersion,
      reconnectPeriod: 0,
    };
    // Loaded on first use: most nodes have no broker.
    const client = (await import('mqtt')).default.connect(options).on('error', () => undefined);
    await this.outcome(client, signal, (done) => client.once('connect', () => done())).catch((error: unknown) => {
      client.end(true);
      throw error;
    });
    return client;
  }

  /** The client never calls back when its connection ends, so that and the time limit are watched here. */
  private outcome(
    client: MqttClient,
    signal: AbortSignal,
    begin: (done: (error?: Error | null) => void) => void,
  ): Promise<void> {
    return new Promise((resolve, reject) => {
      const done = (error?: Error | null): void => {
        clearTimeout(timer);
        client.off('error', done).off('close', closed);
        signal.removeEventListener('abort', closed);
        if (error) reject(error);
        else resolve();
      };
      const closed = (): void => done(new Error('the connection to the broker closed'));
      const timer = setTimeout(() => done(new Error('the broker did not answer in time')), this.outbound.timeoutMs);
      client.on('error', done).on('close', closed);
      signal.addEventListener('abort', closed);
      begin(done);
    });
  }
}
