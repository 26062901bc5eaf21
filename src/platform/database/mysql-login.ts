import type { Socket } from 'node:net';
import type { DataSource } from 'typeorm';
import { codeOf } from '../refusal.js';
import type { MysqlSecurity } from './mysql-options.js';

const HEADER_BYTES = 4;
/** From the end of the server's version: its terminator, the connection's id, half the nonce and a filler. */
const CAPABILITIES_AT = 1 + 4 + 8 + 1;
const CLIENT_SSL = 0x800;

export const LOGIN_NEEDS_TLS =
  "the database user has caching_sha2_password, which needs TLS or the server's RSA key for the first login after each " +
  'start of the server. Turn TLS on, or add server-public-key-path or get-server-public-key=true to the URL';

/**
 * Turns TLS off for one connection if its server's greeting offers none. mysql2 can only demand TLS or never use it, so this
 * must listen before it does. Each connection decides anew, since an address may come to lead to another server.
 */
export function followGreeting(socket: Socket, config: { ssl: unknown }): void {
  let greeting = Buffer.alloc(0);
  socket.on('data', function read(chunk: Buffer) {
    greeting = Buffer.concat([greeting, chunk]);
    if (greeting.length < HEADER_BYTES || greeting.length < HEADER_BYTES + greeting.readUIntLE(0, 3)) return;
    socket.off('data', read);
    const at = greeting.indexOf(0, HEADER_BYTES) + CAPABILITIES_AT;
    if (at + 2 <= greeting.length && !(greeting.readUInt16LE(at) & CLIENT_SSL)) config.ssl = false;
  });
}

/** Gives the remedy in a URL's terms, where the driver names options of its own or none. */
export function explainLogin(error: unknown, { tlsIsOptional }: MysqlSecurity): never {
  if (codeOf(error) === 'PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED') (error as Error).message = LOGIN_NEEDS_TLS;
  if (codeOf(error) === 'HANDSHAKE_SSL_ERROR' && tlsIsOptional) {
    (error as Error).message += ' (the server offers TLS; ssl-mode=DISABLED connects without)';
  }
  throw error;
}

/** Whether the login works only for as long as the server has the password in its cache. */
export async function restsOnCache(source: DataSource, { rsa }: MysqlSecurity): Promise<boolean> {
  if (rsa.serverPublicKey !== undefined || rsa.allowPublicKeyRetrieval) return false;
  const [cipher] = await source.query<{ Value: string }[]>("SHOW SESSION STATUS LIKE 'Ssl_cipher'");
  if (cipher?.Value) return false;
  // A proxy may not know the statement.
  const user = await source.query<unknown>('SHOW CREATE USER CURRENT_USER()').catch(() => []);
  return JSON.stringify(user).includes('caching_sha2_password');
}
