import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { Secrets } from '../platform/keys/secrets.js';
import { type Answer, jsonOf, Outbound, type OutboundRequest } from '../platform/outbound/outbound.js';
import { below } from '../platform/outbound/urls.js';
import { DeliveryFailure } from '../platform/outbox/courier.js';
import { type Credential, OutboundAuthentication } from './partners/outbound-authentication.js';
import { DspProcess } from './processes/process.table.js';

export type Counterparty = Pick<DspProcess, 'role' | 'counterpartyId' | 'peerAddress'>;

export interface PeerAnswer extends Answer {
  readonly credential: Credential;
}

/** Calls the other party to a process, with the credential that it expects. */
@Injectable()
export class PeerClient {
  constructor(
    private readonly outbound: Outbound,
    private readonly authentication: OutboundAuthentication,
    private readonly secrets: Secrets,
  ) {}

  /** A POST of the message if there is one, and otherwise a GET. */
  async call(party: Counterparty, path: string, signal?: AbortSignal, message?: object): Promise<PeerAnswer> {
    const credential = await this.authentication.for(party.counterpartyId, signal);
    const answer = await this.outbound.send(this.url(party, path), {
      trust: trustOf(party),
      method: message ? 'POST' : 'GET',
      headers: {
        accept: 'application/json',
        'content-type': message && 'application/json',
        [credential.header]: credential.value,
      },
      body: message && JSON.stringify(message),
      signal,
    });
    return { ...answer, credential };
  }

  async download(party: Counterparty, path: string): Promise<Answer<Readable>> {
    const { header, value } = await this.authentication.for(party.counterpartyId);
    return this.outbound.stream(this.url(party, path), { trust: trustOf(party), headers: { [header]: value } });
  }

  private url({ peerAddress }: Counterparty, path: string): string {
    return below(this.secrets.unseal(peerAddress), path);
  }
}

/** The operator names a provider's address. A consumer names its own. */
const trustOf = ({ role }: Counterparty): OutboundRequest['trust'] => (role === 'consumer' ? 'operator' : 'caller');

/** A pid as a path segment. Colons are legal there, and some peers compare paths without decoding them. */
export function segment(pid: string): string {
  return encodeURIComponent(pid).replaceAll('%3A', ':');
}

/** Keeps the peer's own explanation, less any echo of the credential. */
export function failureOf(answer: PeerAnswer): DeliveryFailure {
  const { reason } = jsonOf(answer);
  const words = [reason ?? []].flat().map((item) => (typeof item === 'string' ? item : JSON.stringify(item)));
  const secret = answer.credential.value.replace(/^\w+ /, '');
  const failure = DeliveryFailure.of(answer, words.join('; ').replaceAll(secret, '***').slice(0, 500));
  const mayBeRevoked = [401, 403, 404].includes(answer.status) && answer.credential.discard?.();
  return mayBeRevoked ? new DeliveryFailure(failure.message, 'brief') : failure;
}
