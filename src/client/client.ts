import createFetchClient, { type Client, type ClientPathsWithMethod, type MaybeOptionalInit } from 'openapi-fetch';
import { Agent } from 'undici';
import type { Paths } from '#generated/index.js';
import { serialiseBody } from './bodies.js';
import { dataOf, type Outcome } from './replies.js';

export interface ClientOptions {
  /** The node's public URL. */
  readonly url: string;
  /** A function is asked before each request, so that it can renew the token. */
  readonly token?: string | (() => string | Promise<string>);
  /** The authorities to trust instead of the public ones, in PEM. They need not be roots. */
  readonly ca?: string | Buffer;
  /** A client certificate, in PEM. */
  readonly cert?: string | Buffer;
  /** The key of `cert`, in PEM. */
  readonly key?: string | Buffer;
}

type GetPath = ClientPathsWithMethod<Client<Paths>, 'get'>;
type GetInit<Path extends GetPath> = MaybeOptionalInit<Paths[Path], 'get'>;

export interface WaybillClient extends Client<Paths> {
  /** The exact bytes of a reply, whatever its media type. A refusal throws a `WaybillError`. */
  download<Path extends GetPath>(
    path: Path,
    ...init: undefined extends GetInit<Path> ? [GetInit<Path>?] : [GetInit<Path>]
  ): Promise<Buffer>;
  /** Waits for the requests in flight, and closes the connections. */
  close(): Promise<void>;
}

export function createClient({ url, token, ca, cert, key }: ClientOptions): WaybillClient {
  if (!cert !== !key) throw new TypeError('cert and key must be given together');
  const dispatcher = new Agent({ connect: { ca, cert, key, allowPartialTrustChain: true } });
  const client = createFetchClient<Paths>({
    baseUrl: url,
    // The certificate would be presented wherever a redirect led, and no operation answers with one.
    redirect: 'error',
    requestInitExt: { dispatcher },
    bodySerializer: serialiseBody,
    querySerializer: { array: { style: 'form', explode: false } },
  });
  client.use({
    async onRequest({ request: { headers } }) {
      if (!token || headers.has('authorization')) return;
      headers.set('authorization', `Bearer ${typeof token === 'string' ? token : await token()}`);
    },
  });

  // The compiler cannot match a path to its options while the path is generic.
  const get = client.GET as (path: string, init: object) => Promise<Outcome<ArrayBuffer | undefined>>;
  return {
    ...client,
    async download(path, ...[init]) {
      const bytes = await dataOf(get(path, { ...init, parseAs: 'arrayBuffer' }));
      return bytes ? Buffer.from(bytes) : Buffer.alloc(0);
    },
    close: () => dispatcher.close(),
  };
}
