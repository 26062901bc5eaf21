import type { Server, TLSSocket } from 'node:tls';
import { RateLimit } from '../limits/rate-limit.js';
import { codeOf, messageOf } from '../refusal.js';
import { Log } from '../observability/log.js';

const PER_SECOND = 0.2;
const BURST = 10;

const ADVICE: Record<string, string> = {
  ERR_SSL_UNSUPPORTED_PROTOCOL: 'the client has no TLS version that the node takes; see WAYBILL_TLS_MIN_VERSION',
  ERR_SSL_HTTP_REQUEST: 'the client speaks plain HTTP',
  ERR_SSL_NO_SHARED_CIPHER:
    "the client has no cipher that suits the node's certificate; it may need one with an RSA key",
  ERR_SSL_TLSV1_ALERT_UNKNOWN_CA: "the client does not trust the node's certificate",
};

/** A device that cannot shake hands shows in no request, so each failure is logged, as far as a flood of them allows. */
export function logFailedHandshakes(server: Server, log: Log): void {
  const limit = new RateLimit(PER_SECOND, BURST);
  let unlogged = 0;
  // First, since the server's own listener destroys the socket, and its address with it.
  server.prependListener('tlsClientError', (error: Error & { reason?: string }, socket: TLSSocket) => {
    const code = codeOf(error);
    // That is all that a check of the port does.
    if (code === 'ECONNRESET') return log.debug({}, 'a client hung up before or during the TLS handshake');
    if (!limit.take(performance.now())) return void unlogged++;
    const cause = error.reason ?? messageOf(error);
    log.warn(
      { address: socket.remoteAddress, code, cause, advice: ADVICE[code], unlogged: unlogged || undefined },
      'a TLS handshake failed',
    );
    unlogged = 0;
  });
}
