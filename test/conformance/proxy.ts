import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { buffer } from 'node:stream/consumers';
import { Agent, request } from 'undici';
import { expect, onTestFinished } from 'vitest';
import { authority } from '../support/node.js';
import { serverCertificate } from './subject.js';

function parse(bytes) {
  try {
    return JSON.parse(bytes);
  } catch {
    return undefined;
  }
}

const endToEnd = ({ host, connection, 'content-length': length, 'transfer-encoding': coding, ...headers }) => headers;

/** A message's `json` wins over its `bytes`. */
const bodyOf = ({ json, bytes }) => (json === undefined ? bytes : JSON.stringify(json));

/**
 * Stands in front of a node, and resolves to its own URL. `tamper` gets each request, and a function that forwards it
 * with any changes. It returns the reply, or nothing to let the request through. `tls` is false for plain HTTP.
 */
export async function proxyTo(node, { tamper = () => undefined, tls = {} } = {}) {
  const dispatcher = new Agent({ connect: { ca: authority.certificate } });
  const faults = [];

  async function forward({ origin = node.url, path, method, headers, ...content }) {
    const reply = await request(origin + path, { dispatcher, method, headers, body: bodyOf(content) });
    const bytes = Buffer.from(await reply.body.arrayBuffer());
    return { status: reply.statusCode, headers: endToEnd(reply.headers), bytes, json: parse(bytes) };
  }

  async function handle(incoming, response) {
    const bytes = await buffer(incoming);
    const { method, url: path, headers, socket } = incoming;
    const seen = { method, path, socket, headers: endToEnd(headers), bytes, json: parse(bytes) };
    const reply = (await tamper(seen, (changes) => forward({ ...seen, ...changes }))) ?? (await forward(seen));
    if (reply.headers?.link) reply.headers.link = reply.headers.link.replaceAll(node.url, url());
    response.writeHead(reply.status, reply.headers).end(bodyOf(reply));
  }

  const server = tls ? createTlsServer({ ...serverCertificate, ...tls }) : createServer();
  const url = () => `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}`;
  server.on('request', (incoming, response) =>
    handle(incoming, response).catch((fault) => faults.push(fault) && response.destroy()),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(async () => {
    server.close().closeAllConnections();
    await dispatcher.destroy();
    // A proxy that crashed would fail any check, for the wrong reason.
    expect(faults).toEqual([]);
  });
  return url();
}

/** Tampers with requests whose method and path, as in `GET /echo`, match. */
export const on = (pattern, tamper) => ({
  tamper: (seen, forward) => (pattern.test(`${seen.method} ${seen.path}`) ? tamper(seen, forward) : undefined),
});

/** Merges what `change` returns into the node's reply. */
export const onReply = (pattern, change) =>
  on(pattern, async (seen, forward) => {
    const reply = await forward();
    return { ...reply, ...change(reply, seen) };
  });

export const restatus = (pattern, from, to) => onReply(pattern, ({ status }) => status === from && { status: to });

/** Merges fields into the JSON of a successful reply. */
export const refield = (pattern, fields) =>
  onReply(pattern, ({ status, json }) => status < 300 && { json: { ...json, ...fields } });

export const retype = (pattern) => onReply(pattern, () => ({ headers: { 'content-type': 'text/plain' } }));

/** Answers 200 where the node refuses with a reason that matches. */
export const lenient = (pattern, reason) =>
  onReply(pattern, ({ status, bytes }) => status >= 400 && reason.test(bytes) && { status: 200 });
