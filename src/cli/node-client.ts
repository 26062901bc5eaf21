import { readFileSync } from 'node:fs';
import { createClient, type WaybillClient, WaybillError } from '../client/index.js';
import { printable } from '../evidence/verdict-text.js';
import { OperatorError } from '../platform/config/environment.js';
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
  const local = localAuthoritiesOf(env, readFileSync(folder.path('ca.crt'), 'utf8'));
  const client = createClient({
    url: url ?? settings.publicUrl,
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
