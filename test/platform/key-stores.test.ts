import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeWith } from '../support/needs.js';
import { prepareNode, run, startNode } from '../support/node.js';
import { scratchFolder } from '../support/scratch.js';

const PASSWORD = 'pässwört-€-鍵';
const LEGACY = ['-keypbe', 'PBE-SHA1-3DES', '-certpbe', 'PBE-SHA1-3DES', '-macalg', 'sha1'];

/** A key store and a trust store from OpenSSL, and the certificate in both. */
function storesWith(password, options) {
  const cwd = scratchFolder();
  const openssl = (words, ...more) => execFileSync('openssl', [...words.split(' '), ...more], { cwd, stdio: 'pipe' });
  writeFileSync(join(cwd, 'password'), password);
  openssl('req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=localhost');
  openssl('pkcs12 -export -in cert -inkey key -passout file:password -out key.p12', ...options);
  openssl('pkcs12 -export -in cert -nokeys -passout file:password -out trust.p12', ...options);
  const env = { WAYBILL_KEYSTORE: join(cwd, 'key.p12'), WAYBILL_TRUSTSTORE: join(cwd, 'trust.p12') };
  return { env, ca: openssl('x509 -in cert') };
}

async function expectServes({ env, ca }, password = PASSWORD) {
  const node = await startNode({ env: { ...env, WAYBILL_KEYSTORE_PASSWORD: password } });
  await node.client({ ca }).get('/echo').expect(200);
}

describeWith(['openssl'], 'a store whose password is not ASCII', () => {
  test.each([
    ['AES', []],
    ['3DES', LEGACY],
    ['RC2', ['-legacy']],
    ['AES for the key and 3DES for the certificate', ['-certpbe', 'PBE-SHA1-3DES']],
    ['AES and no MAC', ['-nomac']],
  ])('opens when it is encrypted with %s', (_, options) => expectServes(storesWith(PASSWORD, options)));

  test('opens when each byte of the password was taken for a character, as by OpenSSL 1.0', () =>
    expectServes(storesWith(Buffer.from(PASSWORD).toString('latin1'), LEGACY)));

  test('does not open with another password', async () => {
    const node = await prepareNode({ env: { ...storesWith(PASSWORD, []).env, WAYBILL_KEYSTORE_PASSWORD: 'pässwort' } });
    await expect(node.start()).rejects.toThrow(/STORE.*the password in WAYBILL_KEYSTORE_PASSWORD does not open it/);
  });
});

describeWith(['keytool'], "a store of Java's", () => {
  test.each([
    ['AES', []],
    ['its legacy ciphers', ['-J-Dkeystore.pkcs12.legacy']],
  ])('opens when it is encrypted with %s', async (_, options) => {
    const cwd = scratchFolder();
    const keytool = (words, password) =>
      run('keytool', [...words.split(' '), '-alias', 'a', '-keystore', 'key.p12', '-storepass', password, ...options], {
        cwd,
        env: { LC_ALL: 'C.UTF-8' },
      });
    const create = (password) => keytool('-genkeypair -keyalg EC -dname CN=localhost', password);
    // Older releases of Java take only ASCII.
    const password = (await create(PASSWORD)).code === 0 ? PASSWORD : (await create('changeit'), 'changeit');
    const { stdout: ca } = await keytool('-exportcert -rfc', password);
    await expectServes({ env: { WAYBILL_KEYSTORE: join(cwd, 'key.p12') }, ca }, password);
  });
});
