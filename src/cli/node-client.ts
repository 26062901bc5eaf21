import { readFileSync } from 'node:fs';
import { connect } from 'node:tls';
import { createClient, type WaybillClient, WaybillError } from '../client/index.js';
import { printable } from '../evidence/verdict-text.js';
import { OperatorError } from '../platform/config/environment.js';
import type { NodeSettings } from '../platform/config/node-settings.js';
import { codeOf, messageOf } from '../platform/refusal.js';
import { SigningKeys } from '../platform/keys/signing-keys.js';
import { localAuthoritiesOf, serverAuthoritiesOf } from '../platform/tls/authorities.js';
import { existingNode } from './local-node.js';

/** Calls the running local node as its operator. What goes wrong with a call becomes one readable line. */
export async function withOperator<T>(
  url: string | undefined,
  subject: string,
  work: (client: WaybillClient) => Promise<T>,
  scopes = ['management'],
): Promise<T> {
  const { env, settings, folder } = existingNode();
  const keys = await SigningKeys.open(folder);
  const own = readFileSync(folder.path('ca.crt'), 'utf8');
  const local = localAuthoritiesOf(env, own);
  const client = createClient({
    url: url ?? (await onLoopback(settings, own)) ?? settings.publicUrl,
    ca: serverAuthoritiesOf(env, local).join('\n'),
    token: () => keys.operatorToken(subject, scopes, 600),
  });
  try {
    return await work(client);
  } catch (error) {
    if (error instanceof WaybillError) throw new OperatorError(printable(error.message.replace(/^HTTP \d+: /, '')));
    if (!(error instanceof TypeError && error.message === 'fetch failed')) throw error;
    const where = `at ${url ?? settings.publicUrl} (${messageOf(error.cause)})`;
    throw new OperatorError(
      /CERT|SIGNATURE/.test(codeOf(error.cause))
        ? `The node's certificate is not accepted ${where}. WAYBILL_OUTBOUND_CA names further authorities, and --node another address.`
        : `The local node does not answer ${where}. Start it, or give --node.`,
    );
  } finally {
    await client.close();
  }
}

/** The public address often does not lead back from inside. The certificate shows that it is this node which listens here. */
function onLoopback({ tls, port, publicUrl }: NodeSettings, ca: string): Promise<string | undefined> {
  if (!tls || publicUrl === `https://localhost:${port}`) return Promise.resolve(undefined);
  return new Promise((resolve) => {
    const end = (url?: string): void => void (socket.destroy(), resolve(url));
    const socket = connect({ host: '127.0.0.1', port, ca, timeout: 2000 }, () => end(`https://127.0.0.1:${port}`));
    socket.on('error', () => end()).on('timeout', () => end());
  });
}
