import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { Secrets } from '../../platform/keys/secrets.js';
import { type Answer, Outbound, type OutboundRequest } from '../../platform/outbound/outbound.js';
import { below } from '../../platform/outbound/urls.js';
import type { Transfer } from '../entities.js';
import { type Credential, Credentials } from '../partners/credentials.js';

export interface PeerAnswer extends Answer {
  readonly credential: Credential;
}

/** Calls the other party to a transfer, with the credential that it expects. */
@Injectable()
export class Peer {
  constructor(
    private readonly outbound: Outbound,
    private readonly credentials: Credentials,
    private readonly secrets: Secrets,
  ) {}

  /** A POST of the message if there is one, and otherwise a GET. */
  async call(transfer: Transfer, path: string, signal?: AbortSignal, message?: object): Promise<PeerAnswer> {
    const credential = await this.credentials.for(transfer.counterpartyId, signal);
    const answer = await this.outbound.send(this.url(transfer, path), {
      trust: trustOf(transfer),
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

  async download(transfer: Transfer, path: string): Promise<Answer<Readable>> {
    const { header, value } = await this.credentials.for(transfer.counterpartyId);
    return this.outbound.stream(this.url(transfer, path), { trust: trustOf(transfer), headers: { [header]: value } });
  }

  private url({ peerAddress }: Transfer, path: string): string {
    return below(this.secrets.unseal(peerAddress), path);
  }
}

/** The operator names a provider's address. A consumer names its own. */
const trustOf = ({ role }: Transfer): OutboundRequest['trust'] => (role === 'consumer' ? 'operator' : 'caller');

/** A pid as a path segment. Colons are legal there, and some peers compare paths without decoding them. */
export function segment(pid: string): string {
  return encodeURIComponent(pid).replaceAll('%3A', ':');
}
