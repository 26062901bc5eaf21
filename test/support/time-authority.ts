import { execFile, execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { mockServer } from './mock-server.js';
import { scratchFolder } from './scratch.js';

const KEYS = { ec: 'ec -pkeyopt ec_paramgen_curve:P-256', rsa: 'rsa:2048' };

const CONFIG = `[tsa]
default_tsa = own
[own]
serial = serial
signer_cert = tsa.pem
signer_key = tsa.key
certs = between.pem
signer_digest = sha256
default_policy = 1.2.3.4.1
digests = sha256
ess_cert_id_alg = sha256
`;

/** `openssl ts` behind HTTP, with a root, an intermediate and a signing certificate of its own. */
export async function timeAuthority(keyType = 'ec') {
  const cwd = scratchFolder();
  const certify = (name, issuer, ...extensions) =>
    execFileSync(
      'openssl',
      [
        ...`req -x509 -config /dev/null -nodes -newkey ${KEYS[keyType]} -keyout ${name}.key -out ${name}.pem`.split(
          ' ',
        ),
        ...['-subj', `/O=Clocks/CN=${name}`, ...(issuer ? ['-CA', `${issuer}.pem`, '-CAkey', `${issuer}.key`] : [])],
        ...extensions.flatMap((extension) => ['-addext', extension]),
      ],
      { cwd, stdio: 'pipe' },
    );
  const authority = ['basicConstraints=critical,CA:TRUE', 'keyUsage=keyCertSign'];
  certify('root', undefined, ...authority);
  certify('between', 'root', ...authority);
  certify('tsa', 'between', 'extendedKeyUsage=critical,timeStamping');
  writeFileSync(join(cwd, 'config'), CONFIG);

  let count = 0;
  async function stamp({ bytes }) {
    const query = `query-${++count}`;
    writeFileSync(join(cwd, query), bytes);
    const args = ['ts', '-reply', '-config', 'config', '-queryfile', query];
    const { stdout } = await promisify(execFile)('openssl', args, { cwd, encoding: 'buffer' });
    return { body: stdout, headers: { 'content-type': 'application/timestamp-reply' } };
  }
  const rootFile = join(cwd, 'root.pem');
  return Object.assign(await mockServer(stamp), {
    stamp,
    certify,
    folder: cwd,
    rootFile,
    root: readFileSync(rootFile),
  });
}
