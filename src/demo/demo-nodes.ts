import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Agent, request } from 'undici';
import { SCOPES } from '../platform/auth/caller.js';
import { consoleLink } from '../platform/http/console-link.js';
import { CertificateAuthority } from '../platform/keys/certificate-authority.js';
import type { KeyAndCertificate } from '../platform/tls/certificates.js';
import { DataFolder } from '../platform/keys/data-folder.js';
import { SigningKeys } from '../platform/keys/signing-keys.js';
import type { WaybillNode } from '../platform/node.js';
import { openNode } from '../waybill.js';

const PATIENCE_MS = 20_000;

export interface Answer<Json> {
  readonly bytes: Buffer;
  readonly json: Json;
}

/** Makes a request, and throws unless it gets `status`. */
export type Actor = <Json = unknown>(
  status: number,
  method: string,
  path: string,
  body?: object,
) => Promise<Answer<Json>>;

export interface Party {
  readonly id: string;
  readonly url: string;
  readonly operator: Actor;
  /** The folder below which it may share and land files. */
  readonly files: string;
  /** It signs in. */
  readonly console: string;
  bearer(authorization: string): Actor;
  sensor(name: string): Promise<Actor>;
}

/** Real nodes in a temporary folder, which is gone when the demo ends, however it ends. */
export class DemoNodes {
  readonly folder = new DataFolder(mkdtempSync(join(tmpdir(), 'waybill-demo-')));
  private readonly nodes: WaybillNode[] = [];
  private readonly agents: Agent[] = [];

  /** `prepare` runs before each node starts, and gives further settings for it. */
  constructor(private readonly prepare?: (name: string, dataDir: string) => Promise<Record<string, string>>) {
    process.once('exit', () => rmSync(this.folder.root, { recursive: true, force: true }));
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130));
  }

  /** Starts a node for each name. They trust each other's certificate authorities. */
  async cast(...names: string[]): Promise<Party[]> {
    const authorities = await Promise.all(
      names.map((name) => CertificateAuthority.open(new DataFolder(this.folder.path(name)))),
    );
    const ca = authorities.map(({ certificate }) => certificate).join('');
    await this.folder.replace('authorities.pem', ca);

    const parties: Party[] = [];
    for (const name of names) {
      const [id, files] = [`urn:unregistered:demo::${name}`, this.folder.path(`${name}-files`)];
      const variables = {
        WAYBILL_ID: id,
        WAYBILL_DATA_DIR: this.folder.path(name),
        WAYBILL_FOLDERS: JSON.stringify([files]),
        WAYBILL_PORT: '0',
        WAYBILL_OUTBOUND_ALLOW: 'localhost',
        WAYBILL_OUTBOUND_CA: this.folder.path('authorities.pem'),
        WAYBILL_LOG_LEVEL: 'error',
        ...(await this.prepare?.(name, this.folder.path(name))),
      };
      const node = await openNode({ variables });
      this.nodes.push(node);
      const url = await node.listen();
      const token = await node.get(SigningKeys).operatorToken('operator', SCOPES, 86_400);
      parties.push({
        id,
        url,
        files,
        console: consoleLink(url, token),
        operator: this.actor(url, ca, `Bearer ${token}`),
        bearer: (authorization) => this.actor(url, ca, authorization),
        sensor: async (system) => this.actor(url, ca, await node.get(CertificateAuthority).issueClient(system, 1)),
      });
    }
    return parties;
  }

  private actor(origin: string, ca: string, credential: string | KeyAndCertificate): Actor {
    const dispatcher = new Agent({ connect: { ca, ...(typeof credential === 'object' && credential) } });
    this.agents.push(dispatcher);
    const authorization = typeof credential === 'string' ? credential : undefined;
    return async <Json>(status: number, method: string, path: string, body?: object): Promise<Answer<Json>> => {
      const headers = { authorization, 'content-type': body && 'application/json' };
      const response = await request(new URL(path, origin), {
        dispatcher,
        method,
        headers,
        body: JSON.stringify(body),
      });
      const bytes = Buffer.from(await response.body.arrayBuffer());
      if (response.statusCode !== status) {
        throw new Error(`${method} ${path} got ${response.statusCode}: ${bytes.toString()}`);
      }
      return {
        bytes,
        json: (String(response.headers['content-type']).includes('json') && JSON.parse(bytes.toString())) as Json,
      };
    };
  }

  async close(): Promise<void> {
    await Promise.all([...this.agents.splice(0), ...this.nodes].map((part) => part.close()));
  }
}

/** A loopback address at which nothing listens. */
export async function deadAddress(): Promise<string> {
  const server = createServer();
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return `http://127.0.0.1:${port}`;
}

export async function until<T>(read: () => Promise<T>, holds: (value: T) => boolean): Promise<T> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(10)) {
    const value = await read();
    if (holds(value)) return value;
  }
  throw new Error('the demo waited in vain for its next step');
}
