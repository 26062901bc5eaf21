import { Webhook } from 'standardwebhooks';
import type { Schemas } from '#generated/index.js';
import { WebhookError } from './errors.js';

export type WebhookEvent = Schemas['NegotiationEvent' | 'TransferEvent' | 'SubscriptionEvent'];

type HeaderFields = Headers | Readonly<Record<string, string | string[] | undefined>>;

/** The event, if the node signed exactly this body within five minutes of now. Otherwise it throws a `WebhookError`. */
export function verifyWebhook(body: string | Uint8Array, headers: HeaderFields, secret: string): WebhookEvent {
  if (typeof body !== 'string' && !(body instanceof Uint8Array)) {
    throw new TypeError('body must be the text or bytes as they arrived, and not parsed JSON');
  }
  if (!/^(whsec_)?[A-Za-z0-9+/]{32,}={0,2}\s*$/.test(secret)) {
    throw new TypeError("secret must be the webhook's whsec_…");
  }
  const fields = Symbol.iterator in headers ? [...headers] : Object.entries(headers);
  const texts = Object.fromEntries(fields.map(([name, value]) => [name, [value].flat().join(' ')]));
  try {
    return new Webhook(secret).verify(Buffer.from(body), texts) as WebhookEvent;
  } catch (cause) {
    throw new WebhookError(`The webhook is not accepted: ${(cause as Error).message}`, { cause });
  }
}
