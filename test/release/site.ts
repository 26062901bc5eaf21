import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Agent, fetch, FormData } from 'undici';
import { expect, onTestFinished } from 'vitest';
import { reservePort, scratchFolder } from '../support/scratch.js';

/** An installation, whose data, settings and address outlast the build that serves it. Only HTTP and the CLI reach it. */
export class Site {
  logs = [];

  static async create(build, settings = {}) {
    const [port, dataDir] = [settings.WAYBILL_PORT || (await reservePort()), scratchFolder()];
    const site = Object.assign(new Site(), { build, id: settings.WAYBILL_ID, url: `https://localhost:${port}` });
    site.env = {
      ...Object.fromEntries(Object.keys(process.env).flatMap((name) => (/^WAYBILL_/.test(name) ? [[name]] : []))),
      ...settings,
      WAYBILL_DATA_DIR: dataDir,
      WAYBILL_PORT: String(port),
    };
    onTestFinished(() => site.child?.kill('SIGKILL'));
    // The first certificate makes the CA, which others must know before they start.
    site.certificate = await site.issueCertificate('gateway-1');
    site.ca = readFileSync(join(dataDir, 'ca.crt'), 'utf8');
    site.anonymous = site.client({});
    site.operator = await site.as('operator', 'management');
    return site;
  }

  waybill(...args) {
    return this.build.waybill(args, this.env);
  }

  async issueCertificate(name) {
    const folder = scratchFolder();
    await this.waybill('cert', name, '--out', folder);
    return { cert: readFileSync(join(folder, `${name}.crt`)), key: readFileSync(join(folder, `${name}.key`)) };
  }

  async as(subject, ...scopes) {
    const grants = scopes.flatMap((scope) => ['--scope', scope]);
    return this.client({ token: await this.waybill('token', '--subject', subject, ...grants) });
  }

  /** A function that makes a request, and fails unless it gets `status`. */
  client({ token, ...certificate }) {
    // It keeps its connection, since 2804f1c can record a pull as broken if the operator hangs up right after the last byte.
    const dispatcher = new Agent({ connect: { ca: this.ca, ...certificate } });
    return async (status, method, path, body?, headers?) => {
      const json = body && !(body instanceof FormData);
      const response = await fetch(new URL(path, this.url), {
        dispatcher,
        method,
        body: json ? JSON.stringify(body) : body,
        headers: {
          ...(token && { authorization: `Bearer ${token}` }),
          ...(json && { 'content-type': 'application/json' }),
          ...headers,
        },
      });
      const bytes = Buffer.from(await response.arrayBuffer());
      expect(response.status, `${method} ${path} on ${this.build.name}: ${bytes.subarray(0, 500)}`).toBe(status);
      const isJson = /json/.test(response.headers.get('content-type')) && bytes.length > 0;
      return { bytes, json: isJson ? JSON.parse(bytes) : undefined, headers: Object.fromEntries(response.headers) };
    };
  }

  /** `settings` hold for this run only. */
  async start(build = this.build, settings = {}) {
    this.build = build;
    this.child = spawn(process.execPath, [build.cli(), 'serve'], {
      env: { PATH: process.env.PATH, ...this.env, ...settings },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    this.exited = once(this.child, 'close');
    const lines = createInterface(this.child.stdout).on('line', (line) => this.logs.push(line));
    await new Promise((resolve, reject) => {
      lines.on('line', (line) => line.includes('"msg":"listening"') && resolve());
      this.exited.then(([code]) => reject(new Error(`${build.name} exited with ${code}`)));
    });
    return this;
  }

  async stop() {
    this.child.kill('SIGTERM');
    expect((await this.exited)[0]).toBe(0);
    expect(this.logs.filter((line) => line.includes('"level":"error"'))).toEqual([]);
  }
}
