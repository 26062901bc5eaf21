import { once } from 'node:events';
import { createServer, request as httpRequest } from 'node:http';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { Environment } from '../../src/platform/config/environment.js';
import { AddressPolicy } from '../../src/platform/outbound/address-policy.js';
import { checkForProxy } from '../../src/platform/outbound/guarded-lookup.js';
import { ProxySettings } from '../../src/platform/outbound/proxy-settings.js';
import { mockServer } from '../support/mock-server.js';
import { authority, startNode } from '../support/node.js';
import { plant } from '../support/plant.js';
import { reservePort } from '../support/scratch.js';

/** A forward proxy on loopback. It reaches loopback alone, whatever host it is asked for. */
async function startProxy() {
  const [port, seen, sockets] = [await reservePort(), [], new Set()];
  const note = ({ method, url, headers }) => seen.push([method, url, headers['proxy-authorization']]);
  const server = createServer((request, response) => {
    note(request);
    const { port, pathname: path } = new URL(request.url);
    const onward = httpRequest({ host: '127.0.0.1', port, path, method: request.method, headers: request.headers });
    request.pipe(onward.on('response', (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers))));
  });
  server.on('connect', (request, client) => {
    note(request);
    const peer = connect(request.url.split(':').at(-1), '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
    for (const socket of [client, peer]) sockets.add(socket.on('error', () => undefined));
    client.pipe(peer).pipe(client);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close().closeAllConnections();
    for (const socket of sockets) socket.destroy();
  });
  return { url: `http://user:p%40ss@127.0.0.1:${port}`, seen };
}

test('with the setting, HTTPS and HTTP go through the proxy, but for the hosts that NO_PROXY names', async () => {
  const proxy = await startProxy();
  const [secure, plain, near] = [
    await mockServer(undefined, { tls: await authority.server('https://localhost') }),
    await mockServer(),
    await mockServer(),
  ];
  const node = await startNode({
    env: { HTTPS_PROXY: proxy.url, http_proxy: proxy.url, NO_PROXY: `.example.com, 127.0.0.1:${near.port}` },
  });
  const { submit, reaches, addDestination } = await plant(node);
  for (const { url } of [secure, plain, near]) await addDestination({ url });
  await reaches(await submit(), 'completed');
  expect(proxy.seen).toEqual([]);

  await node.restart({ WAYBILL_OUTBOUND_PROXY: 'on' });
  await reaches(await submit(), 'completed');
  const login = `Basic ${btoa('user:p@ss')}`;
  expect(proxy.seen.sort()).toEqual([
    ['CONNECT', `127.0.0.1:${secure.port}`, login],
    ['POST', `${plain.url}/`, login],
  ]);
  expect(secure.requests[1].headers['proxy-authorization']).toBeUndefined();
});

test.each([
  ['example.com', 'https://a.Example.com./x', false],
  ['*.example.com', 'https://example.com', false],
  ['example.com', 'https://notexample.com', true],
  ['example.com:443', 'https://example.com', false],
  ['example.com:443', 'https://example.com:8443', true],
  ['10.0.0.0/8,::1', 'https://10.1.2.3', false],
  ['10.0.0.0/8,::1', 'https://[::1]', false],
  ['*', 'https://anywhere.example', false],
])('with NO_PROXY=%s, a call to %s goes through the proxy: %s', (NO_PROXY, url, proxied) => {
  const settings = new ProxySettings(
    new Environment({ WAYBILL_OUTBOUND_PROXY: 'on', HTTPS_PROXY: 'proxy.example:3128', NO_PROXY }),
  );
  expect(settings.for(new URL(url))?.href).toBe(proxied ? 'http://proxy.example:3128/' : undefined);
});

test('the setting without a proxy is refused', () => {
  expect(() => new ProxySettings(new Environment({ WAYBILL_OUTBOUND_PROXY: 'on' }))).toThrow(
    'needs HTTPS_PROXY or HTTP_PROXY',
  );
});

test("through a proxy, a caller's name must have only allowed addresses, and one that cannot be looked up needs HTTPS", async () => {
  const check = (protocol, ...addresses) =>
    checkForProxy(
      new AddressPolicy([]),
      async () => (addresses.length ? addresses.map((address) => ({ address })) : Promise.reject(new Error('unknown'))),
      protocol,
      'peer.example',
    );
  await check('https:', '93.184.216.34');
  await check('https:');
  await expect(check('https:', '93.184.216.34', '10.0.0.1')).rejects.toThrow('must lead to a public address');
  await expect(check('http:')).rejects.toThrow('must be an https URL');
});
