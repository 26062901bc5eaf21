import { X509Certificate } from 'node:crypto';
import type { Socket } from 'node:net';
import { TLSSocket } from 'node:tls';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import { Refusal } from '../refusal.js';
import { Extends, ExtensionPoint, Extensions } from '../extensions.js';
import { Proxies } from '../http/proxies.js';
import { commonNameOf } from '../tls/certificates.js';
import { TlsIdentity } from '../tls/tls-identity.js';
import { AUTHENTICATOR, type Authenticator, type Caller, MAX_ID_LENGTH } from './caller.js';
import { certificateId } from './credential-ids.js';

const CLIENT_AUTHENTICATION = '1.3.6.1.5.5.7.3.2';

/** Turns a trusted common name and `dnQualifier` into a caller's id. It may refuse them. */
export const CERTIFICATE_NAMING = new ExtensionPoint<{
  idOf(commonName: string, qualifier: string | undefined): string;
}>();

interface Presented {
  readonly name: string;
  readonly qualifier: string | undefined;
  readonly validTo: number;
  readonly credentialId: string;
}

const refuse = (why: string): Refusal => new Refusal(401, `the client certificate ${why}`);

/** The handshake accepts any certificate, so that a bad one can be answered with a 401 that says what is wrong. */
@Injectable()
@Extends(AUTHENTICATOR)
export class CertificateAuthenticator implements Authenticator {
  readonly scheme = 'clientCertificate';
  readonly credential = 'a client certificate';

  private readonly authorities = this.identity.clientAuthorities.map((pem) => new X509Certificate(pem));
  private readonly bySocket = new WeakMap<Socket, Presented | undefined>();
  private readonly byHeader = new LRUCache<string, Presented>({ max: 2000, ttl: 60_000 });

  constructor(
    private readonly identity: TlsIdentity,
    private readonly proxies: Proxies,
    private readonly extensions: Extensions,
  ) {}

  authenticate(request: FastifyRequest): Caller | undefined {
    const { socket } = request.raw;
    // A proxy's own certificate must not become the identity of everyone behind it.
    const presented = this.proxies.includes(socket.remoteAddress) ? this.forwarded(request) : this.direct(socket);
    if (!presented) return undefined;
    if (presented.validTo < Date.now()) throw refuse('has expired');
    return {
      id: this.extensions.one(CERTIFICATE_NAMING)?.idOf(presented.name, presented.qualifier) ?? presented.name,
      scopes: [],
      claims: {},
      credentialId: presented.credentialId,
    };
  }

  private direct(socket: Socket): Presented | undefined {
    if (!(socket instanceof TLSSocket)) return undefined;
    if (!this.bySocket.has(socket)) {
      const { raw } = socket.getPeerCertificate() ?? {};
      if (raw && !socket.authorized) {
        const reason = String(socket.authorizationError);
        throw refuse(reason === 'CERT_HAS_EXPIRED' ? 'has expired' : `is not trusted (${reason})`);
      }
      this.bySocket.set(socket, raw && describe(new X509Certificate(raw)));
    }
    return this.bySocket.get(socket);
  }

  private forwarded(request: FastifyRequest): Presented | undefined {
    const header = request.headers[this.proxies.certificateHeader];
    if (typeof header !== 'string' || header === '') return undefined;
    const known = this.byHeader.get(header);
    if (known) return known;

    const certificate = parseForwarded(header);
    const vouches = (issuer: X509Certificate): boolean =>
      issuer.ca && inDate(issuer) && certificate.checkIssued(issuer) && certificate.verify(issuer.publicKey);
    if (!this.authorities.some(vouches)) throw refuse('is not trusted');
    if (!inDate(certificate)) throw refuse('has expired, or is not valid yet');
    if (certificate.keyUsage?.includes(CLIENT_AUTHENTICATION) === false) throw refuse('is not meant for clients');
    const presented = describe(certificate);
    this.byHeader.set(header, presented);
    return presented;
  }
}

/** RFC 9440 writes Base64 between colons, and nginx writes URL-escaped PEM. */
function parseForwarded(header: string): X509Certificate {
  try {
    const text = decodeURIComponent(header);
    return new X509Certificate(text.startsWith('-----') ? text : Buffer.from(text, 'base64'));
  } catch {
    throw refuse('that the proxy forwarded cannot be read');
  }
}

function inDate({ validFrom, validTo }: X509Certificate): boolean {
  return Date.parse(validFrom) <= Date.now() && Date.now() <= Date.parse(validTo);
}

function describe(certificate: X509Certificate): Presented {
  const name = commonNameOf(certificate);
  if (!name || name.length > MAX_ID_LENGTH) throw refuse(`needs one common name of up to ${MAX_ID_LENGTH} characters`);
  const qualifier = /^dnQualifier=(.*)$/m.exec(certificate.subject)?.[1];
  return { name, qualifier, credentialId: certificateId(certificate), validTo: Date.parse(certificate.validTo) };
}
