import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../scripts/programs.js';
import { reservePort, scratchFolder } from '../support/scratch.js';
import { assemble } from './assembly.js';

const LIGHT = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xmx512m'];
/** The AWS SDK would otherwise ask a metadata service for what a test does not give. */
const NO_METADATA = '-Daws.disableEc2Metadata=true';
const MAIN = 'org.eclipse.edc.boot.system.runtime.BaseRuntime';
const START_TIMEOUT_MS = 90_000;

/** Gives each of EDC's web contexts a port. `paths` has their paths by name, and `default` is the unnamed one. */
export async function webContexts(paths, { tls } = {}) {
  const [urls, settings] = [{}, {}];
  for (const [name, path] of Object.entries(paths)) {
    const [port, prefix] = [await reservePort(), name === 'default' ? 'web.http' : `web.http.${name}`];
    Object.assign(settings, { [`${prefix}.port`]: port, [`${prefix}.path`]: path || '/' });
    urls[name] = `${tls ? 'https://localhost' : 'http://127.0.0.1'}:${port}${path}`;
  }
  return { urls, settings };
}

async function trustOptions(folder, caFiles) {
  if (caFiles.length === 0) return [];
  const store = join(folder, 'trust.p12');
  const into = ['-keystore', store, '-storepass', 'public'];
  for (const file of caFiles) {
    await run('keytool', ['-importcert', '-noprompt', '-alias', file, '-file', file, ...into]);
  }
  return [`-Djavax.net.ssl.trustStore=${store}`, '-Djavax.net.ssl.trustStorePassword=public'];
}

async function tlsSettings(folder, { key, cert }) {
  const [pem, store] = [join(folder, 'server.pem'), join(folder, 'server.p12')];
  writeFileSync(pem, key + cert);
  await run('openssl', ['pkcs12', '-export', '-in', pem, '-out', store, '-passout', 'pass:public']);
  return {
    'edc.web.https.keystore.path': store,
    'edc.web.https.keystore.password': 'public',
    'edc.web.https.keymanager.password': 'public',
    'edc.hostname': 'localhost',
    'edc.iam.did.web.use.https': true,
  };
}

/**
 * Resolves once the runtime is ready. Its log is at debug level, since only that says why a token was refused, and its JVM is
 * kept light. `asDeployed` leaves both at their defaults. With `tls`, a key and a certificate, it speaks only HTTPS.
 */
export async function startRuntime(name, settings, { caFiles = [], asDeployed = false, tls } = {}) {
  const [classpath, folder] = [await assemble(name), scratchFolder()];
  const file = join(folder, 'edc.properties');
  const all = {
    'edc.hostname': '127.0.0.1',
    'edc.iam.did.web.use.https': false,
    ...(tls && (await tlsSettings(folder, tls))),
    ...settings,
  };
  const lines = Object.entries(all).map((entry) => entry.join('='));
  writeFileSync(file, lines.join('\n'));

  const [jvm, level] = asDeployed ? [[], 'INFO'] : [LIGHT, 'DEBUG'];
  const options = [
    ...jvm,
    NO_METADATA,
    ...(await trustOptions(folder, caFiles)),
    `-Dedc.fs.config=${file}`,
    '-cp',
    classpath,
  ];
  const began = performance.now();
  const child = spawn('java', [...options, MAIN, `--log-level=${level}`, '--no-color'], { cwd: folder });
  process.once('exit', () => child.kill('SIGKILL'));
  const closed = once(child, 'close');
  let log = '';
  const ready = new Promise((resolve) => {
    for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (log += text));
    child.stdout.on('data', function watch() {
      if (!/Runtime \S+ ready/.test(log)) return;
      child.stdout.off('data', watch);
      resolve(true);
    });
  });
  const timer = setTimeout(() => child.kill('SIGKILL'), START_TIMEOUT_MS);
  const started = await Promise.race([ready, closed.then(() => false)]).finally(() => clearTimeout(timer));
  if (!started) throw new Error(`EDC's ${name} did not start:\n${log}`);

  return {
    pid: child.pid,
    readyMs: performance.now() - began,
    log: () => log,
    async stop() {
      child.kill('SIGKILL');
      await closed;
    },
  };
}
