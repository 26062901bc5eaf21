import { randomBytes } from 'node:crypto';
import { unescape } from 'node:querystring';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { IClientOptions, IDisconnectPacket, MqttClient } from 'mqtt';
import { codeOf, invalid, messageOf } from '../../platform/refusal.js';
import { Log } from '../../platform/observability/log.js';
import { unbracket } from '../../platform/outbound/address-policy.js';
import { Outbound } from '../../platform/outbound/outbound.js';
import { fingerprintOf } from '../../platform/outbound/peer-tls.js';
import { credentialsOf } from '../../platform/outbound/urls.js';
import { SendFailure } from '../../platform/outbox/courier.js';
import type { Target } from '../tables/destination.table.js';

const DEFAULT_TOPIC = 'waybill/measurements';
const IDLE_MS = 600_000;
/** MQTT 5's reasons for refusing a publication for good: not authorised, bad topic, too large, bad payload. */
const FINAL_REASONS = [0x87, 0x90, 0x95, 0x99];
const ABOUT_THE_PAYLOAD = [0x95, 0x99];
/** Its reasons that do not say whose fault it is: unspecified, and specific to the implementation. */
const VAGUE_REASONS = [0x80, 0x83];
/** The most that a publication has besides its topic and payload. */
const PACKET_OVERHEAD = 10;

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

class BrokerClosed extends Error {}

/** Connections to MQTT brokers. They never reconnect or resend by themselves: that is the outbox's work. */
@Injectable()
export class MqttClients implements OnApplicationShutdown {
  private readonly clients = new LRUCache<string, MqttClient>({
    ttl: IDLE_MS,
    ttlAutopurge: true,
    updateAgeOnGet: true,
    dispose: (client) => client.end(true),
  });

  private readonly packetLimits = new WeakMap<MqttClient, number | undefined>();

  constructor(
    private readonly outbound: Outbound,
    private readonly log: Log,
  ) {}

  /** Resolves once the broker has acknowledged the message, at QoS 1. */
  async publish(destinationId: string, target: Target, text: string, signal: AbortSignal): Promise<void> {
    // A connection belongs to one destination, which sends one batch at a time, so dropping it disturbs no other.
    const key = `${destinationId} ${target.url} ${target.tls ? fingerprintOf(target.tls) : ''}`;
    const known = this.clients.get(key);
    const client = known?.connected ? known : await this.open(key, target, signal);
    const topic = topicOf(new URL(target.url));

    const [size, limit = Infinity] = [Buffer.byteLength(topic + text) + PACKET_OVERHEAD, this.packetLimits.get(client)];
    if (size > limit) {
      throw new SendFailure(`the broker takes packets of up to ${limit} bytes, and this one has ${size}`, 'never', {
        exposed: false,
        divisible: true,
      });
    }
    try {
      // When the client closes a connection, it fails the publication first, and only then says why.
      await this.outcome(client, signal, (done) =>
        client.publish(topic, text, { qos: 1 }, (error) => (error ? setImmediate(done, error) : done())),
      );
    } catch (error) {
      this.clients.delete(key);
      throw failureOf(error, client !== known);
    }
  }

  onApplicationShutdown(): void {
    this.clients.clear();
  }

  private async open(key: string, { url, tls }: Target, signal: AbortSignal): Promise<MqttClient> {
    try {
      const client = await this.negotiate(new URL(url), tls, signal);
      this.clients.set(key, client);
      return client;
    } catch (error) {
      throw new SendFailure(messageOf(error), 'long', { exposed: false });
    }
  }

  /** Only version 5 can say that a publication was refused, so nothing but the broker's own word gives it up. */
  private async negotiate(url: URL, tls: Target['tls'], signal: AbortSignal): Promise<MqttClient> {
    const insisted = versionOf(url);
    try {
      return await this.connect(url, tls, insisted ?? 5, signal);
    } catch (error) {
      if (insisted || !UNSUPPORTED_VERSION.includes((error as { code: number }).code)) throw error;
      this.log.warn({ broker: url.host }, 'the broker lacks MQTT 5, and so may acknowledge what its access rules drop');
      return this.connect(url, tls, 4, signal);
    }
  }

  private async connect(
    url: URL,
    tls: Target['tls'],
    protocolVersion: 4 | 5,
    signal: AbortSignal,
  ): Promise<MqttClient> {
    const secure = url.protocol === 'mqtts:';
    const options: IClientOptions = {
      protocol: secure ? 'mqtts' : 'mqtt',
      host: unbracket(url.hostname),
      port: Number(url.port || (secure ? 8883 : 1883)),
      ...credentialsOf(url),
      ...this.outbound.tlsOptions(tls),
      clientId: `waybill${randomBytes(8).toString('hex')}`,
      protocolVersion,
      reconnectPeriod: 0,
    };
    // Loaded on first use: most nodes have no broker.
    const client = (await import('mqtt')).default.connect(options).on('error', () => undefined);
    client.once('connect', ({ properties }) => this.packetLimits.set(client, properties?.maximumPacketSize));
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
        client.off('error', done).off('close', closed).off('disconnect', dismissed);
        signal.removeEventListener('abort', stopped);
        if (error) reject(error);
        else resolve();
      };
      const closed = (): void => done(new BrokerClosed('the broker closed the connection'));
      const stopped = (): void => done(new Error('the send was cut off'));
      const dismissed = ({ reasonCode: code = 0 }: IDisconnectPacket): void =>
        done(Object.assign(new Error(`the broker disconnected, with the reason 0x${code.toString(16)}`), { code }));
      const timer = setTimeout(() => done(new Error('the broker did not answer in time')), this.outbound.timeoutMs);
      client.on('error', done).on('close', closed).on('disconnect', dismissed);
      signal.addEventListener('abort', stopped);
      begin(done);
    });
  }
}

function failureOf(error: unknown, onNewConnection: boolean): SendFailure {
  // Mosquitto answers a payload past its `message_size_limit` with a reason that MQTT does not allow there.
  if (messageOf(error).includes('Invalid puback reason code')) {
    return new SendFailure('the broker refused it, most likely as too large', 'never', { divisible: true });
  }
  const { code } = error as { code: number };
  if (FINAL_REASONS.includes(code)) {
    return new SendFailure(messageOf(error), 'never', { divisible: ABOUT_THE_PAYLOAD.includes(code) });
  }
  // A 3.1.1 broker has no other way to refuse a packet. But a connection that is not new may have ended for any reason.
  const hungUp = error instanceof BrokerClosed || ['ECONNRESET', 'EPIPE'].includes(codeOf(error));
  return new SendFailure(messageOf(error), hungUp && onNewConnection ? 'brief' : 'long', {
    divisible: hungUp,
    ambiguous: VAGUE_REASONS.includes(code),
  });
}
