import { Injectable } from '@nestjs/common';
import type { Readable } from 'node:stream';
import { type Sealed, Secrets } from '../platform/keys/secrets.js';
import { type Answer, Outbound, type OutboundRequest } from '../platform/outbound/outbound.js';
import { below } from '../platform/outbound/urls.js';
import { SendFailure } from '../platform/outbox/courier.js';
import { type Credential, OutboundAuthentication } from './partners/outbound-authentication.js';
import { DspProcess } from './processes/process.table.js';
import { ProtocolDiscovery } from './protocol-discovery.js';

const MAX_CATALOG_BYTES = 8 * 2 ** 20;

export type Counterparty = Pick<DspProcess, 'counterpartyId' | 'peerAddress' | 'peerGaveAddress'> & {
  readonly createdAt?: number;
};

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
    private readonly discovery: ProtocolDiscovery,
  ) {}

  /** A POST of the message if there is one, and otherwise a GET. */
  call(party: Counterparty, path: string, signal?: AbortSignal, message?: object): Promise<PeerAnswer> {
    return this.send(party, path, {
      method: message ? 'POST' : 'GET',
      headers: { accept: 'application/json', 'content-type': message && 'application/json' },
      body: message && JSON.stringify(message),
      signal,
      maxBytes: /(^|\/)catalog\b/.test(path) ? MAX_CATALOG_BYTES : undefined,
    });
  }

  async send(party: Counterparty, path: string, request: Omit<OutboundRequest, 'trust'>): Promise<PeerAnswer> {
    const credential = await this.authentication.for(party, request.signal);
    const answer = await this.outbound.send(this.url(party, path), {
      ...request,
      trust: trustOf(party),
      headers: { ...request.headers, [credential.header]: credential.value },
    });
    return { ...answer, credential };
  }

  /** The party's address for version 2025-1. One that it gave itself is taken as it is. */
  async locate(party: Counterparty, signal?: AbortSignal): Promise<Sealed<string>> {
    if (party.peerGaveAddress) return party.peerAddress;
    const given = this.secrets.unseal(party.peerAddress);
    const base = await this.discovery.baseOf(given, signal);
    return base === given ? party.peerAddress : this.secrets.seal(base);
  }

  /** A GET of what is public. */
  read(party: Counterparty, path: string, signal?: AbortSignal): Promise<Answer> {
    return this.outbound.send(this.url(party, path), { trust: trustOf(party), signal });
  }

  async download(party: Counterparty, path: string): Promise<Answer<Readable>> {
    const { header, value } = await this.authentication.for(party);
    return this.outbound.stream(this.url(party, path), { trust: trustOf(party), headers: { [header]: value } });
  }

  /** `path` lies below the party's address, or is a whole URL on its origin. */
  url({ peerAddress }: Counterparty, path: string): string {
    const base = this.secrets.unseal(peerAddress);
    return URL.canParse(path) && new URL(path).origin === new URL(base).origin ? path : below(base, path);
  }
}

const trustOf = ({ peerGaveAddress }: Counterparty): OutboundRequest['trust'] =>
  peerGaveAddress ? 'caller' : 'operator';

/** A pid as a path segment. Colons are legal there, and some peers compare paths without decoding them. */
export function segment(pid: string): string {
  return encodeURIComponent(pid).replaceAll('%3A', ':');
}

export function failureOf(answer: PeerAnswer): SendFailure {
  const failure = SendFailure.of(answer);
  const mayBeRevoked = [401, 403, 404].includes(answer.status) && answer.credential.discard?.();
  return mayBeRevoked ? new SendFailure(failure.message, 'brief') : failure;
}
