import { Injectable } from '@nestjs/common';
import type { Readable } from 'node:stream';
import { type Sealed, Secrets } from '../platform/keys/secrets.js';
import { type Answer, type OutboundRequest, TooLarge } from '../platform/outbound/outbound.js';
import { below } from '../platform/outbound/urls.js';
import { SendFailure } from '../platform/outbox/courier.js';
import type { Role } from './domain/state-machine.js';
import { HELD_ADDRESS } from './domain/wire.js';
import { HeldMessages } from './held/held-messages.js';
import { PartnerCalls } from './partners/partner-calls.js';
import { type Credential, OutboundAuthentication } from './partners/outbound-authentication.js';
import { DspProcess } from './processes/process.table.js';
import { ProtocolDiscovery } from './protocol-discovery.js';

const MAX_CATALOG_MIB = 8;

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
    private readonly calls: PartnerCalls,
    private readonly held: HeldMessages,
    private readonly authentication: OutboundAuthentication,
    private readonly secrets: Secrets,
    private readonly discovery: ProtocolDiscovery,
  ) {}

  /** A POST of the message if there is one, and otherwise a GET. */
  async call(party: Counterparty, path: string, signal?: AbortSignal, message?: object): Promise<PeerAnswer> {
    const body = message && JSON.stringify(message);
    if (this.secrets.unseal(party.peerAddress) === HELD_ADDRESS) {
      const credential = await this.authentication.for(party, signal);
      const answer = await this.held.offer(
        party.counterpartyId,
        { path, authorization: credential.value, body },
        signal,
      );
      return { ...answer, credential };
    }
    const isCatalog = /(^|\/)catalog\b/.test(path);
    try {
      return await this.send(party, path, {
        method: message ? 'POST' : 'GET',
        headers: { accept: 'application/json', 'content-type': message && 'application/json' },
        body,
        signal,
        ...(isCatalog && { maxBytes: MAX_CATALOG_MIB * 2 ** 20, needsBody: true }),
      });
    } catch (error) {
      if (!isCatalog || !((error as Error).cause instanceof TooLarge)) throw error;
      throw new SendFailure(`the answer is too large: the limit for a page is ${MAX_CATALOG_MIB} MiB`, 'never');
    }
  }

  async send(party: Counterparty, path: string, request: Omit<OutboundRequest, 'trust'>): Promise<PeerAnswer> {
    const credential = await this.authentication.for(party, request.signal);
    const answer = await this.calls.send(party.counterpartyId, this.url(party, path), {
      ...request,
      trust: trustOf(party),
      headers: { ...request.headers, [credential.header]: credential.value },
    });
    return { ...answer, credential };
  }

  /** Refuses a caller's `callbackAddress` that the node could never use. Only a consumer can have its messages held. */
  async checkCallback(callerId: string, role: Role, address: string): Promise<void> {
    if (address !== HELD_ADDRESS || role !== 'consumer') {
      await this.calls.checkUrl(callerId, 'callbackAddress', address);
    }
  }

  /** The party's address for version 2025-1. One that it gave itself is taken as it is. */
  async locate(party: Counterparty, signal?: AbortSignal): Promise<Sealed<string>> {
    if (party.peerGaveAddress) return party.peerAddress;
    const given = this.secrets.unseal(party.peerAddress);
    const base = await this.discovery.baseOf(party.counterpartyId, given, signal);
    return base === given ? party.peerAddress : this.secrets.seal(base);
  }

  /** A GET of what is public. */
  read(party: Counterparty, path: string, signal?: AbortSignal): Promise<Answer> {
    return this.calls.send(party.counterpartyId, this.url(party, path), { trust: trustOf(party), signal });
  }

  async download(party: Counterparty, path: string): Promise<Answer<Readable>> {
    const { header, value } = await this.authentication.for(party);
    return this.calls.stream(party.counterpartyId, this.url(party, path), {
      trust: trustOf(party),
      headers: { [header]: value },
    });
  }

  /** `path` lies below the party's address, or is a whole URL on its origin. */
  url({ peerAddress }: Counterparty, path: string): string {
    const base = this.secrets.unseal(peerAddress);
    return URL.canParse(path) && new URL(path).origin === new URL(base).origin ? path : below(base, path);
  }
}

export const trustOf = ({ peerGaveAddress }: Counterparty): OutboundRequest['trust'] =>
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
