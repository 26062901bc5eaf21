import { readFileSync } from 'node:fs';
import { quote } from '../refusal.js';
import { splitPem } from '../tls/certificates.js';

const MODES = ['DISABLED', 'PREFERRED', 'REQUIRED', 'VERIFY_CA', 'VERIFY_IDENTITY'];
const OPTIONS = [
  'ssl-mode',
  'ssl',
  'ssl-ca',
  'ssl-cert',
  'ssl-key',
  'server-public-key-path',
  'get-server-public-key',
  'charset',
];

interface MysqlTls {
  readonly ca?: string[];
  readonly cert?: string;
  readonly key?: string;
  readonly rejectUnauthorized: boolean;
  readonly verifyIdentity: boolean;
}

/** How a connection and its password are protected. */
export interface MysqlSecurity {
  readonly tls: MysqlTls | undefined;
  /** A server that offers no TLS is spoken to without. */
  readonly tlsIsOptional: boolean;
  /** Without TLS, `caching_sha2_password` has the password encrypted to the server's RSA key. */
  readonly rsa: { readonly serverPublicKey: string | undefined; readonly allowPublicKeyRetrieval: boolean };
}

type Options = Map<string, string>;

/** Drivers spell one option as `ssl-mode`, `ssl_mode`, `sslMode` and `sslmode`. */
const plain = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[-_]/g, '')
    .replace(/^(usessl|tls)$/, 'ssl');

/** What a database URL's query asks for. Each option in it is honoured or refused. `authorities` are those of the setting. */
export function securityOf({ searchParams }: URL, authorities: string[] | undefined): MysqlSecurity {
  const options = new Map([...searchParams].map(([name, value]) => [plain(name), value]));
  const unknown = [...searchParams.keys()].find((name) => !OPTIONS.map(plain).includes(plain(name)));
  if (unknown !== undefined) {
    throw new Error(`it has the option ${quote(unknown)}; the options are ${OPTIONS.join(', ')}`);
  }
  if (!/^utf8(mb4)?$/i.test(options.get('charset') ?? 'utf8mb4')) throw new Error('its charset must be utf8mb4');

  const [caFile, cert, key, serverPublicKey] = ['sslca', 'sslcert', 'sslkey', 'serverpublickeypath'].map((name) =>
    options.has(name) ? readFileSync(options.get(name)!, 'utf8') : undefined,
  );
  if (!cert !== !key) throw new Error('its ssl-cert and ssl-key must be given together');
  const ca = caFile === undefined ? authorities : [...splitPem(caFile), ...(authorities ?? [])];

  const mode = modeOf(options) ?? ((ca ?? cert) ? 'VERIFY_IDENTITY' : 'PREFERRED');
  if (mode === 'DISABLED' && (ca ?? cert)) throw new Error('it turns TLS off, although a CA or a certificate is given');
  if (mode === 'PREFERRED' && (ca ?? cert)) {
    throw new Error('its ssl-mode PREFERRED makes TLS optional, although a CA or a certificate is given');
  }
  // A CA that is given is one to check against.
  const verified = mode.startsWith('VERIFY') || ca !== undefined;
  const tls = { ca, cert, key, rejectUnauthorized: verified, verifyIdentity: verified && mode !== 'VERIFY_CA' };
  return {
    tls: mode === 'DISABLED' ? undefined : tls,
    tlsIsOptional: mode === 'PREFERRED',
    rsa: { serverPublicKey, allowPublicKeyRetrieval: flagOf(options, 'get-server-public-key') ?? false },
  };
}

function flagOf(options: Options, name: string): boolean | undefined {
  const flag = options.get(plain(name));
  if (flag === undefined) return undefined;
  if (!/^(true|false|1|0)$/i.test(flag)) throw new Error(`its ${name} must be true or false`);
  return /^(true|1)$/i.test(flag);
}

function modeOf(options: Options): string | undefined {
  const [given, flag] = [options.get('sslmode'), flagOf(options, 'ssl')];
  const byFlag = flag === undefined ? undefined : flag ? 'VERIFY_IDENTITY' : 'DISABLED';
  const mode = given === undefined ? byFlag : MODES.find((name) => plain(name) === plain(given));
  if (given !== undefined && !mode) throw new Error(`its ssl-mode must be one of ${MODES.join(', ')}`);
  if (byFlag && (mode === 'PREFERRED' || flag === (mode === 'DISABLED'))) {
    throw new Error('its ssl and ssl-mode contradict each other');
  }
  return mode;
}
