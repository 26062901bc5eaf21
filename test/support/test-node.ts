import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { CertificateAuthority } from '../../src/platform/keys/certificate-authority.js';
import { DataFolder } from '../../src/platform/keys/data-folder.js';
import { SigningKeys } from '../../src/platform/keys/signing-keys.js';
import { openNode } from '../../src/waybill.js';
import { clientFor } from './client.js';
import { eventually, reservePort, scratchFolder } from './scratch.js';
import { databaseUrl, emptyDatabase, migratedDatabase, releaseDatabase } from './test-databases.js';

export const CLI = join(import.meta.dirname, '../../dist/cli/main.js');
export const NODE_ID = 'urn:unregistered:waybill::local';

/** All test nodes share one certificate authority, so they trust each other and the test's HTTPS servers. */
const authorityFolder = new DataFolder(scratchFolder());
export const authority = await CertificateAuthority.open(authorityFolder);

/** A real node on loopback, in this process or, with `spawned`, in one that can be killed. */
export class TestNode {
  logs = [];
  /** A command that a spawned node is run through, and that becomes it. */
  launcher = [];

  /**
   * `env` adds settings. `replicaOf` shares another node's keys, database and objects. With `migrated`, a database on a
   * server may have its tables already. With `ownAuthority`, no other node trusts its certificate.
   */
  static async create({
    env = {},
    clock,
    spawned = false,
    replicaOf,
    dataDir,
    migrated = false,
    ownAuthority = false,
  } = {}) {
    const node = Object.assign(new TestNode(), { clock, spawned, port: await reservePort() });
    node.dataDir = replicaOf?.dataDir ?? dataDir ?? scratchFolder();
    node.env = {
      WAYBILL_DATA_DIR: node.dataDir,
      WAYBILL_OUTBOUND_ALLOW: '127.0.0.1,localhost',
      WAYBILL_RETRY_MAX_DELAY_SECONDS: '0.2',
      WAYBILL_LEASE_SECONDS: '3',
      ...replicaOf?.env,
      WAYBILL_PORT: String(node.port),
      ...env,
    };
    if (!replicaOf && !ownAuthority) cpSync(authorityFolder.root, node.dataDir, { recursive: true });
    node.authority = ownAuthority ? await CertificateAuthority.open(new DataFolder(node.dataDir)) : authority;
    if (process.env.TEST_DATABASE_URL && !('WAYBILL_DATABASE_URL' in node.env)) {
      node.databaseName = await (migrated ? migratedDatabase() : emptyDatabase());
      node.env.WAYBILL_DATABASE_URL = databaseUrl(node.databaseName);
    }
    node.id = node.env.WAYBILL_ID ?? NODE_ID;
    node.url = `${node.env.WAYBILL_TLS === 'off' ? 'http' : 'https'}://localhost:${node.port}`;
    node.caFile = join(node.dataDir, 'ca.crt');
    node.keys = await SigningKeys.open(new DataFolder(node.dataDir));
    node.anonymous = node.client();
    node.operator = await node.as('operator', 'management');
    return node;
  }

  client(credentials = {}) {
    return clientFor(this.url, { ca: this.authority.certificate, ...credentials });
  }

  token(subject, ...scopes) {
    return this.keys.operatorToken(subject, scopes, 3600);
  }

  async as(subject, ...scopes) {
    return this.client({ token: await this.token(subject, ...scopes) });
  }

  async withCertificate(name) {
    return this.client(await authority.issueClient(name, 1));
  }

  /** A service inside a node that runs in this process. */
  get(service) {
    return this.running.get(service);
  }

  /**
   * Waits for a line of the log, from line `since` on, whose `field` is or matches `expected`. A request's line can come
   * after its reply, and the node's own work can log at any time, so neither the moment nor the place is certain.
   */
  logged(field, expected, since = 0) {
    const fits = (value) => (expected instanceof RegExp ? expected.test(value ?? '') : value === expected);
    return eventually(() => {
      const line = this.logs.slice(since).find((line) => fits(line[field]));
      if (line) return line;
      throw new Error(`no line has ${field} ${expected}. The last are ${JSON.stringify(this.logs.slice(-5))}`);
    });
  }

  async start(env = {}) {
    Object.assign(this.env, env);
    if (this.spawned) return this.spawn();
    const logTo = { write: (line) => this.logs.push(JSON.parse(line)) };
    this.running = await openNode({ variables: this.env, clock: this.clock, logTo });
    await this.running.listen();
    return this;
  }

  async spawn() {
    const [program, ...args] = [...this.launcher, process.execPath, CLI, 'serve'];
    const child = (this.child = spawn(program, args, {
      env: { PATH: process.env.PATH, ...this.env },
      stdio: ['ignore', 'pipe', 'inherit'],
    }));
    this.exited = once(child, 'close');
    await new Promise((resolve, reject) => {
      createInterface(child.stdout).on('line', (line) => {
        // A node that is killed can leave half a line.
        if (line.endsWith('}') && this.logs[this.logs.push(JSON.parse(line)) - 1].msg === 'listening') resolve();
      });
      this.exited.then(([code]) => reject(new Error(`the node exited with ${code}`)));
    });
    return this;
  }

  /** Resolves to the exit code of a spawned node. */
  async stop(signal = 'SIGTERM') {
    await this.running?.close();
    this.child?.kill(signal);
    return (await this.exited)?.[0];
  }

  kill() {
    return this.stop('SIGKILL');
  }

  async restart(env) {
    await this.stop();
    return this.start(env);
  }

  async dispose() {
    await this.kill();
    if (this.databaseName) await releaseDatabase(this.databaseName);
    // A start that failed may still be writing its first keys.
    await rm(this.dataDir, { recursive: true, force: true, maxRetries: 5 });
  }
}
