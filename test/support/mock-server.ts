import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { reservePort } from './scratch.js';

/**
 * A loopback server that records each request. `answer` returns a status, or `{ status, body, headers }`, or nothing
 * for 200. It can be replaced at any time, and can take as long as it likes.
 */
export async function mockServer(answer = () => 200, { tls, listening = true, port } = {}) {
  port ??= await reservePort();
  const mock = { port, url: `${tls ? 'https' : 'http'}://127.0.0.1:${port}`, requests: [], answer };

  async function handle(request, response) {
    const bytes = await buffer(request).catch(() => undefined);
    if (!bytes) return;
    const json = /json/.test(request.headers['content-type']) && bytes.length > 0 ? JSON.parse(bytes) : undefined;
    const seen = {
      method: request.method,
      path: request.url,
      headers: request.headers,
      bytes,
      json,
      socket: request.socket,
    };
    mock.requests.push(seen);
    const answered = (await mock.answer(seen, response)) ?? 200;
    if (response.headersSent) return;
    const { status = 200, body, headers } = typeof answered === 'number' ? { status: answered } : answered;
    const raw = body === undefined || typeof body === 'string' || Buffer.isBuffer(body);
    response
      .writeHead(status, { ...(!raw && { 'content-type': 'application/json' }), ...headers })
      .end(raw ? body : JSON.stringify(body));
  }

  const server = tls ? createTlsServer(tls, handle) : createServer(handle);
  mock.up = () => once(server.listen(port, '127.0.0.1'), 'listening');
  mock.down = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  if (listening) await mock.up();
  onTestFinished(mock.down);
  return mock;
}

/** A promise that a test settles by hand, for holding an answer back. */
export function gate() {
  let open;
  const passed = new Promise((resolve) => (open = resolve));
  return { passed, open };
}
