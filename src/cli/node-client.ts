import { existsSync, readFileSync } from 'node:fs';
import { connect } from 'node:tls';
import { createClient, type WaybillClient, WaybillError } from '../client/index.js';
import { printable } from '../evidence/verdict-text.js';
import { isSafeForSecrets } from '../joining/code.js';
import { OperatorError, parseUrl } from '../platform/config/environment.js';
import type { NodeSettings } from '../platform/config/node-settings.js';
import { codeOf, messageOf } from '../platform/refusal.js';
import { SigningKeys } from '../platform/keys/signing-keys.js';
import { localAuthoritiesOf, serverAuthoritiesOf } from '../platform/tls/authorities.js';
import { localUser } from './command-audit.js';
import { existingNode, localNode } from './local-node.js';

interface Credentials {
  /** These two apply to the token that the command makes where there is no `WAYBILL_TOKEN`. */
  readonly subject?: string;
  readonly scopes?: readonly string[];
}

/** Calls a running node as its operator. What goes wrong with a call becomes one readable line. */
export async function withOperator<T>(
  flag: string | undefined,
  work: (client: WaybillClient) => Promise<T>,
  credentials: Credentials = {},
): Promise<T> {
  const { env, settings, folder } = localNode();
  const given = env.read('WAYBILL_TOKEN', parseToken);
  const named = flag === undefined ? env.read('WAYBILL_NODE', parseAddress) : parseFlag(flag);
  if (given && named && !isSafeForSecrets(named)) {
    throw new OperatorError(printable(`${named} is not https, so WAYBILL_TOKEN would cross the network unencrypted.`));
  }
  const token = given ?? (await ownTokens(named, credentials));
  const own = existsSync(folder.path('ca.crt')) ? readFileSync(folder.path('ca.crt'), 'utf8') : '';
  const client = createClient({
    url: named ?? (await onLoopback(settings, own)) ?? settings.publicUrl,
    ca: serverAuthoritiesOf(env, localAuthoritiesOf(env, own)).join('\n'),
    token,
  });
  try {
    return await work(client);
  } catch (error) {
    const where = `at ${named ?? settings.publicUrl}`;
    if (error instanceof WaybillError) throw new OperatorError(printable(refusalIn(error, where, Boolean(given))));
    if (!(error instanceof TypeError && error.message === 'fetch failed')) throw error;
    if (codeOf(error.cause) === 'ERR_SSL_WRONG_VERSION_NUMBER') {
      throw new OperatorError(
        `The server ${where} does not speak TLS. If it is the node, give this command its settings too, or --node with http://.`,
      );
    }
    const how = `${where} (${messageOf(error.cause)})`;
    throw new OperatorError(
      /CERT|SIGNATURE/.test(codeOf(error.cause))
        ? `The node's certificate is not accepted ${how}. WAYBILL_OUTBOUND_CA names further authorities, such as its ca.crt, and --node another address.`
        : `The ${given && named ? '' : 'local '}node does not answer ${how}. Start it, restart it if its address has changed, or give --node.`,
    );
  } finally {
    await client.close();
  }
}

async function ownTokens(
  named: string | undefined,
  { subject = localUser(), scopes = ['management'] }: Credentials,
): Promise<() => Promise<string>> {
  if (named && !existsSync(localNode().folder.path('keys'))) {
    throw new OperatorError(
      printable(`To call ${named}, set WAYBILL_TOKEN, or WAYBILL_DATA_DIR to that node's data folder.`),
    );
  }
  const keys = await SigningKeys.open(existingNode().folder);
  return () => keys.operatorToken(subject, scopes, 600);
}

function refusalIn({ status, message, body }: WaybillError, where: string, hasToken: boolean): string {
  if (typeof body !== 'object') return `The server ${where} is no Waybill node, or a proxy answers for it: ${message}`;
  const reason = message.replace(/^HTTP \d+: /, '');
  if (status === 401) {
    return `The node ${where} does not accept ${hasToken ? 'WAYBILL_TOKEN' : `the keys in ${localNode().folder.root}`}: ${reason}`;
  }
  return reason;
}

function parseToken(text: string): string {
  const token = text.replace(/^Bearer +/i, '').replace(/\s/g, '');
  if (/[^!-~]/.test(token)) throw new Error('must be a token, as `waybill token` prints it');
  return token;
}

const parseAddress = (text: string): string => parseUrl(text, 'https', 'http').href.replace(/\/+$/, '');

function parseFlag(text: string): string {
  try {
    return parseAddress(text);
  } catch (error) {
    throw new OperatorError(`--node ${messageOf(error)}`);
  }
}

/** The public address often does not lead back from inside. The certificate shows that it is this node which listens here. */
function onLoopback({ tls, port, publicUrl }: NodeSettings, ca: string): Promise<string | undefined> {
  if (!tls || !ca || publicUrl === `https://localhost:${port}`) return Promise.resolve(undefined);
  return new Promise((resolve) => {
    const end = (url?: string): void => void (socket.destroy(), resolve(url));
    const socket = connect({ host: '127.0.0.1', port, ca, timeout: 2000 }, () => end(`https://127.0.0.1:${port}`));
    socket.on('error', () => end()).on('timeout', () => end());
  });
}
