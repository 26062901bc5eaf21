import { Injectable } from '@nestjs/common';
import { Webhook as Signer } from 'standardwebhooks';
import { Database } from '../../platform/database/database.js';
import { Extends } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { Outbound } from '../../platform/outbound/outbound.js';
import { acknowledged, COURIER, type Courier, type Parcel } from '../../platform/outbox/courier.js';
import { Webhook } from './webhook.table.js';
import { WEBHOOK_EVENT, type WebhookEvent } from './webhooks.js';

@Injectable()
@Extends(COURIER)
export class WebhookCourier implements Courier<WebhookEvent, void> {
  readonly kind = WEBHOOK_EVENT;
  readonly mayReorder = true;

  constructor(
    private readonly database: Database,
    private readonly outbound: Outbound,
    private readonly secrets: Secrets,
  ) {}

  async send({ lane, messages: [{ ref, payload }], signal }: Parcel<WebhookEvent>): Promise<void> {
    const webhook = await this.database.find(Webhook, { id: lane });
    if (!webhook) return;
    const { url, secret } = this.secrets.unseal(webhook.target);
    const body = JSON.stringify(payload);
    const now = new Date();
    const headers = {
      'content-type': 'application/json',
      'webhook-id': ref,
      'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
      'webhook-signature': new Signer(secret).sign(ref, now, body),
    };
    acknowledged(
      await this.outbound.send(url, { trust: 'operator', method: 'POST', headers, body, signal, secretPath: true }),
    );
  }
}
