import { randomBytes } from 'node:crypto';
import type { IClientOptions, IDisconnectPacket, MqttClient } from 'mqtt';
import { unbracket } from '../platform/outbound/address-policy.js';
import type { Outbound } from '../platform/outbound/outbound.js';
import { credentialsOf } from '../platform/outbound/urls.js';
import { invalid } from '../platform/refusal.js';
import type { Target } from './target.js';

export const MQTT = ['mqtts', 'mqtt'];

/** A broker's word that it lacks the version asked for, in the terms of 3.1.1 and of 5. */
const UNSUPPORTED_VERSION = [0x01, 0x84];
const VERSIONS: Record<string, 4 | 5> = { '3.1.1': 4, '5': 5 };

/** The version that the operator insists on, if any. */
export function versionOf({ searchParams }: URL): 4 | 5 | undefined {
  const version = searchParams.get('version');
  if (version === null) return undefined;
  if (Object.hasOwn(VERSIONS, version)) return VERSIONS[version];
  throw invalid('url has a version that is neither 3.1.1 nor 5');
}

/** Of 23 letters and digits, which every broker must take. */
export const newClientId = (): string => `waybill${randomBytes(8).toString('hex')}`;

export class BrokerClosed extends Error {}

export interface ConnectOptions extends Pick<IClientOptions, 'clientId' | 'clean' | 'keepalive' | 'properties'> {
  /** Runs before anything is received. A resumed session's messages come with the broker's first answer. */
  readonly prepare?: (client: MqttClient) => void;
  /** Is told that the broker lacks MQTT 5. */
  readonly onDowngrade?: () => void;
}

/**
 * Opens a connection that never reconnects or resends by itself. Only version 5 can say why something was refused, so
 * nothing but the broker's own word gives it up.
 */
export async function connectToBroker(
  outbound: Outbound,
  target: Target,
  { prepare, onDowngrade, ...options }: ConnectOptions,
  signal: AbortSignal,
): Promise<MqttClient> {
  const url = new URL(target.url);
  const secure = url.protocol === 'mqtts:';

  async function connect(protocolVersion: 4 | 5): Promise<MqttClient> {
    // Loaded on first use: most nodes have no broker.
    const { default: mqtt } = await import('mqtt');
    const client = mqtt.connect({
      protocol: secure ? 'mqtts' : 'mqtt',
      host: unbracket(url.hostname),
      port: Number(url.port || (secure ? 8883 : 1883)),
      ...credentialsOf(url),
      ...outbound.tlsOptions(target.tls),
      ...options,
      protocolVersion,
      reconnectPeriod: 0,
      // Its own log costs time for each packet even when it is off, and shows the password when DEBUG turns it on.
      log: () => undefined,
    });
    client.on('error', () => undefined);
    prepare?.(client);
    try {
      await outcomeOf(client, outbound.timeoutMs, signal, (done) => client.once('connect', () => done()));
      return client;
    } catch (error) {
      client.end(true);
      throw error;
    }
  }

  const insisted = versionOf(url);
  try {
    return await connect(insisted ?? 5);
  } catch (error) {
    if (insisted || !UNSUPPORTED_VERSION.includes((error as { code: number }).code)) throw error;
    onDowngrade?.();
    return connect(4);
  }
}

/** The client never calls back when its connection ends, so that and the time limit, if any, are watched here. */
export function outcomeOf(
  client: MqttClient,
  timeoutMs: number | undefined,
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
    const timer = timeoutMs && setTimeout(() => done(new Error('the broker did not answer in time')), timeoutMs);
    client.on('error', done).on('close', closed).on('disconnect', dismissed);
    signal.addEventListener('abort', stopped);
    if (signal.aborted) stopped();
    else begin(done);
  });
}
