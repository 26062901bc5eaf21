import { unescape } from 'node:querystring';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { MqttClient } from 'mqtt';
import { codeOf, messageOf } from '../../platform/refusal.js';
import { Log } from '../../platform/observability/log.js';
import { Outbound } from '../../platform/outbound/outbound.js';
import { fingerprintOf } from '../../platform/outbound/peer-tls.js';
import { SendFailure } from '../../platform/outbox/courier.js';
import { BrokerClosed, type ConnectOptions, connectToBroker, newClientId, outcomeOf } from '../broker-connection.js';
import type { Target } from '../target.js';

const DEFAULT_TOPIC = 'waybill/measurements';
const IDLE_MS = 600_000;
/** MQTT 5's reasons for refusing a publication for good: not authorised, bad topic, too large, bad payload. */
const FINAL_REASONS = [0x87, 0x90, 0x95, 0x99];
const ABOUT_THE_PAYLOAD = [0x95, 0x99];
/** Its reasons that do not say whose fault it is: unspecified, and specific to the implementation. */
const VAGUE_REASONS = [0x80, 0x83];
/** The most that a publication has besides its topic and payload. */
const PACKET_OVERHEAD = 10;

export const isMqtt = (url: string): boolean => new URL(url).protocol.startsWith('mqtt');

export const topicOf = ({ pathname }: URL): string => unescape(pathname.slice(1)) || DEFAULT_TOPIC;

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
      await outcomeOf(client, this.outbound.timeoutMs, signal, (done) =>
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

  private async open(key: string, target: Target, signal: AbortSignal): Promise<MqttClient> {
    const options: ConnectOptions = {
      clientId: newClientId(),
      prepare: (client) =>
        client.once('connect', ({ properties }) => this.packetLimits.set(client, properties?.maximumPacketSize)),
      onDowngrade: () =>
        this.log.warn(
          { broker: new URL(target.url).host },
          'the broker lacks MQTT 5, and so may acknowledge what its access rules drop',
        ),
    };
    try {
      const client = await connectToBroker(this.outbound, target, options, signal);
      this.clients.set(key, client);
      return client;
    } catch (error) {
      throw new SendFailure(messageOf(error), 'long', { exposed: false });
    }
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
