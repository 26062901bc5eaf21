import type { IPublishPacket, MqttClient } from 'mqtt';
import type { Schemas } from '../../platform/contract/documents.js';
import { Alarm } from '../../platform/jobs/alarm.js';
import type { Clock } from '../../platform/time/clock.js';
import { iso } from '../../platform/time/instant.js';
import { rowsOf } from '../domain/expansion.js';
import type { Reading } from '../domain/measurement.js';
import type { MessageReader } from './messages/message-reader.js';
import { markOf, WINDOW } from './stored-packets.js';

/** Half the window, so that the broker sends one batch while the other is committed. */
const BATCH_ROWS = WINDOW / 2;
/** QoS 0 has no window, and a message can have many readings. Past this, the connection is not read. */
const WAITING_ROWS = 2 * WINDOW;
const SHOWN_BYTES = 1024;
const PUBACK = 0x4002;

/** Given to MQTT.js, it makes that go on to the next packet without acknowledging this one. */
const NOT_YET = new Error('acknowledged after the commit');

/** A message that was read, and is not stored yet. */
export interface Arrival {
  readonly at: number;
  /** These two are missing at QoS 0. */
  readonly packetId: number | undefined;
  readonly mark: number | undefined;
  /** The broker says that it may have sent this packet before. */
  readonly isResent: boolean;
  readonly readings: Reading[];
  /** Those of `readings` that may be stored already, and can be told by their time. */
  readonly doubtful: Reading[] | undefined;
  readonly unreadable: Schemas['UnreadableMessage'] | undefined;
  readonly rows: number;
}

/**
 * The messages of one connection, from their arrival until they are acknowledged. MQTT.js would acknowledge one before it
 * reads the next, which rules out a shared commit, so the acknowledgements are written here.
 */
export class Inbox {
  private readonly waiting: Arrival[] = [];
  private readonly alarm = new Alarm();
  private rows = 0;
  private isClosed = false;
  private client: MqttClient | undefined;
  private readOn: (() => void) | undefined;

  constructor(
    private readonly reader: MessageReader,
    private readonly clock: Clock,
  ) {}

  listenTo(client: MqttClient): void {
    this.client = client;
    client.handleMessage = (packet, done): void => {
      if (this.isClosed) return done(NOT_YET);
      const arrival = this.read(packet);
      if (this.waiting.push(arrival) === 1) this.alarm.ring();
      this.rows += arrival.rows;
      if (this.rows < WAITING_ROWS) done(NOT_YET);
      else this.readOn = (): void => done(NOT_YET);
    };
  }

  /** Takes no more messages. Those that it has are still given out. */
  close(): void {
    this.isClosed = true;
    this.alarm.ring();
  }

  /** Whatever has arrived, up to a limit. It is empty only once the inbox is closed. */
  async nextBatch(): Promise<Arrival[]> {
    while (this.waiting.length === 0 && !this.isClosed) await this.alarm.wait();
    // MQTT.js gives out the packets of one read over many ticks.
    await new Promise(setImmediate);
    let [count, rows] = [0, 0];
    while (count < this.waiting.length && rows < BATCH_ROWS) rows += this.waiting[count++]!.rows;
    this.rows -= rows;
    const [batch, readOn] = [this.waiting.splice(0, count), this.readOn];
    if (readOn && this.rows < WAITING_ROWS) {
      this.readOn = undefined;
      readOn();
    }
    return batch;
  }

  /** In the order of arrival, as MQTT demands, and in the short form that 3.1.1 and 5 share. */
  acknowledge(batch: Arrival[]): void {
    const packets = Buffer.allocUnsafe(4 * batch.length);
    let end = 0;
    for (const { packetId } of batch) {
      if (packetId !== undefined) end = packets.writeUInt16BE(packetId, packets.writeUInt16BE(PUBACK, end));
    }
    if (end > 0 && this.client?.stream.writable) this.client.stream.write(packets.subarray(0, end));
  }

  private read({ topic, payload: given, qos, messageId, dup, retain }: IPublishPacket): Arrival {
    const [at, payload] = [this.clock.now(), given as Buffer];
    const { readings, bytes, fault } = this.reader.read(topic, payload, at);
    const doubtful = dup || retain ? this.reader.withOwnTime(readings, topic, payload, at) : undefined;
    const packetId = qos === 1 ? messageId : undefined;
    return {
      at,
      packetId,
      mark: packetId === undefined ? undefined : markOf(packetId, topic, payload),
      isResent: dup,
      // A retained message can be of any age, so the time of its arrival says nothing.
      readings: retain ? doubtful! : readings,
      doubtful,
      unreadable:
        fault === undefined
          ? undefined
          : {
              at: iso(at),
              topic,
              reason: fault,
              bytes: payload.length,
              payload: payload.toString('utf8', 0, SHOWN_BYTES),
            },
      rows: Math.max(1, rowsOf(readings.length, bytes + topic.length)),
    };
  }
}
