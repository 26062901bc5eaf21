import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Extends } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { Outbound } from '../../platform/outbound/outbound.js';
import { acknowledged, COURIER, type Courier, SendFailure, type Parcel } from '../../platform/outbox/courier.js';
import { isNumeric } from '../domain/measurement.js';
import { JSON_TYPE, renderBatch, SENML } from '../output-formats.js';
import { Destination } from '../tables/destination.table.js';
import { Measurement } from '../tables/measurement.table.js';
import { isMqtt, MqttClients } from './mqtt-clients.js';
import { idsOf, MEASUREMENT_MESSAGE, DestinationBacklog } from './destination-backlog.js';

/** Sends a destination's backlog, a batch at a time. */
@Injectable()
@Extends(COURIER)
export class DestinationCourier implements Courier<null, void> {
  readonly kind = MEASUREMENT_MESSAGE;
  readonly mayReorder = true;

  constructor(
    private readonly database: Database,
    private readonly pending: DestinationBacklog,
    private readonly outbound: Outbound,
    private readonly mqtt: MqttClients,
    private readonly secrets: Secrets,
  ) {}

  async parcelSize(tx: Transaction, id: string): Promise<number> {
    return (await tx.find(Destination, { id }))?.batchSize ?? 100;
  }

  async send({ lane, messages, signal }: Parcel<null>): Promise<void> {
    const destination = await this.database.find(Destination, { id: lane });
    if (!destination) throw new SendFailure('the destination was removed', 'never', { exposed: false });
    const { url, headers, tls } = this.secrets.unseal(destination.target);
    const measurements = await this.database.findAll(Measurement, { id: idsOf(messages) }, { orderBy: 'id' });
    // They were queued before the destination's format was changed.
    if (destination.format !== 'senml' && !measurements.every(isNumeric)) {
      throw new SendFailure('a record of text or data needs the format senml', 'never', {
        exposed: false,
        divisible: true,
      });
    }
    const { type, text } = renderBatch(measurements, destination.format === 'senml' ? SENML : JSON_TYPE);

    if (isMqtt(url)) return this.mqtt.publish(lane, { url, tls }, text, signal);
    const request = {
      trust: 'operator',
      method: 'POST',
      headers: { 'content-type': type, ...headers },
      body: text,
      tls,
      secretPath: true,
      signal,
    } as const;
    acknowledged(await this.outbound.send(url, request));
  }

  sent(tx: Transaction, { messages }: Parcel<null>): Promise<void> {
    return this.pending.updateStatuses(tx, messages, { delivered: true });
  }

  async failed(tx: Transaction, { lane, messages }: Parcel<null>): Promise<void> {
    // Nobody could retry or clear the messages of a destination that is gone.
    if (await tx.find(Destination, { id: lane })) return this.pending.updateStatuses(tx, messages, { failed: true });
    await this.pending.queue.withdraw(tx, messages);
    await this.pending.dropped(tx, messages);
  }
}
