import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { MultipartBody } from '../../src/notary/upload/multipart-body.js';
import { eventually } from '../support/scratch.js';

const server = createServer();
beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => server.close().closeAllConnections());

const head = (name) => `--edge\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n`;

// The first holds what nearly is a boundary.
const PARTS = { object: 'one\r\n--edg\r\n\r\n-\r', parameters: '{}' };
const BODY = `${head('object')}${PARTS.object}\r\n${head('parameters')}${PARTS.parameters}\r\n--edge--`;

/** Each piece is a chunk of its own, so the server is given the body in just these pieces. */
async function send(pieces) {
  const headers = { 'content-type': 'multipart/form-data; boundary=edge', 'transfer-encoding': 'chunked' };
  const client = request({ host: '127.0.0.1', port: server.address().port, method: 'POST', headers });
  for (const piece of pieces) client.write(piece);
  client.on('error', () => undefined).end();
  const [incoming] = await once(server, 'request');
  return { incoming, body: new MultipartBody(incoming, Infinity, 60_000) };
}

async function read(pieces) {
  const { incoming, body } = await send(pieces);
  const parts = {};
  try {
    for await (const { name, content } of body) parts[name] = String(await buffer(content));
    return parts;
  } finally {
    body.close();
    incoming.destroy();
  }
}

test('a body gives the same parts wherever it is cut into pieces, with or without a preamble and an epilogue', async () => {
  const bodies = fc.constantFrom(BODY, `${BODY}\r\n`, `preamble\r\n${BODY}\r\nepilogue\r\n`);
  await fc.assert(
    fc.asyncProperty(bodies, fc.uniqueArray(fc.nat(BODY.length + 20), { maxLength: 12 }), async (body, cuts) => {
      const starts = [0, ...cuts.sort((a, b) => a - b)];
      expect(await read(starts.map((start, index) => body.slice(start, starts[index + 1])))).toEqual(PARTS);
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(await read([...BODY])).toEqual(PARTS);
});

test('a body that stops anywhere before its end is refused', async () => {
  for (let length = 0; length < BODY.length; length++) {
    await expect(read([BODY.slice(0, length)]), `${length} bytes`).rejects.toMatchObject({ status: 400 });
  }
});

test('a body is taken off the connection no faster than its part is read', async () => {
  const size = 2 ** 25;
  const { incoming, body } = await send([head('object'), Buffer.alloc(size), '\r\n--edge--']);
  for await (const { content } of body) {
    await eventually(() => expect(incoming.socket.isPaused()).toBe(true));
    expect(incoming.socket.bytesRead).toBeLessThan(2 ** 21);
    expect((await buffer(content)).length).toBe(size);
  }
  expect.hasAssertions();
});
