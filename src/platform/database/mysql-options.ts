import { readFileSync } from 'node:fs';
import { quote } from '../domain/refusal.js';
import { splitPem } from '../tls/certificates.js';

const MODES = ['DISABLED', 'REQUIRED', 'VERIFY_CA', 'VERIFY_IDENTITY'];
const OPTIONS = ['ssl-mode', 'ssl', 'ssl-ca', 'ssl-cert', 'ssl-key', 'charset'];

export interface MysqlTls {
  readonly ca?: string[];
  readonly cert?: string;
  readonly key?: string;
  readonly rejectUnauthorized: boolean;
  readonly verifyIdentity: boolean;
}

/** Drivers spell one option as `ssl-mode`, `ssl_mode`, `sslMode` and `sslmode`. */
const plain = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[-_]/g, '')
    .replace(/^(usessl|tls)$/, 'ssl');

/** What a database URL's query asks of TLS. Each option in it is honoured or refused. `authorities` are those of the setting. */
export function tlsOf({ searchParams }: URL, authorities: string[] | undefined): MysqlTls | undefined {
  const options = new Map([...searchParams].map(([name, value]) => [plain(name), value]));
  const unknown = [...searchParams.keys()].find((name) => !OPTIONS.map(plain).includes(plain(name)));
  if (unknown !== undefined) {
    throw new Error(`it has the option ${quote(unknown)}; the options are ${OPTIONS.join(', ')}`);
  }
  if (!/^utf8(mb4)?$/i.test(options.get('charset') ?? 'utf8mb4')) throw new Error('its charset must be utf8mb4');

  const [caFile, cert, key] = ['sslca', 'sslcert', 'sslkey'].map((name) =>
    options.has(name) ? readFileSync(options.get(name)!, 'utf8') : undefined,
  );
  if (!cert !== !key) throw new Error('its ssl-cert and ssl-key must be given together');
  const ca = caFile === undefined ? authorities : [...splitPem(caFile), ...(authorities ?? [])];

  const mode = modeOf(options) ?? ((ca ?? cert) ? 'VERIFY_IDENTITY' : 'DISABLED');
  if (mode === 'DISABLED' && (ca ?? cert)) throw new Error('it turns TLS off, although a CA or a certificate is given');
  if (mode === 'DISABLED') return undefined;
  // A CA that is given is one to check against.
  const verified = mode !== 'REQUIRED' || ca !== undefined;
  return { ca, cert, key, rejectUnauthorized: verified, verifyIdentity: verified && mode !== 'VERIFY_CA' };
}

function modeOf(options: Map<string, string>): string | undefined {
  const [given, flag] = [options.get('sslmode'), options.get('ssl')];
  if (flag !== undefined && !/^(true|false|1|0)$/i.test(flag)) throw new Error('its ssl must be true or false');
  const byFlag = flag && (/^(true|1)$/i.test(flag) ? 'VERIFY_IDENTITY' : 'DISABLED');
  const mode = given === undefined ? byFlag : MODES.find((name) => plain(name) === plain(given));
  if (given !== undefined && !mode) throw new Error(`its ssl-mode must be one of ${MODES.join(', ')}`);
  if (byFlag && (byFlag === 'DISABLED') !== (mode === 'DISABLED')) {
    throw new Error('its ssl and ssl-mode contradict each other');
  }
  return mode;
}
