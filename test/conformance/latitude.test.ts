import { describe, expect, test } from 'vitest';
import { businessOf } from '../../src/conformance/notary/identity.js';
import { CannotRun } from '../../src/conformance/verdicts.js';
import { mockServer } from '../support/mock-server.js';
import { ALICE } from '../support/samples.js';
import { reservePort } from '../support/scratch.js';
import { startingWith } from './breakages.js';
import { on, onReply, proxyTo, refield, restatus } from './proxy.js';
import { exceptions, useSubject } from './subject.js';

const { node, check, checkOne } = useSubject({ pending: false });

const through = async (id, breakage, changes) => checkOne(id, { url: await proxyTo(node, breakage), ...changes });
const skip = (reason) => expect.stringMatching(new RegExp(`^skip: .*${reason}`));

describe('what cannot be set up is skipped, with the reason', () => {
  const bare = { idleAgreement: undefined, otherToken: undefined, callbackCertificate: undefined };

  test('a provider that starts at once has no transfer that stays requested', async () => {
    expect(exceptions(await check('transfers', bare))).toEqual({
      'transfers.other-party': skip('--other-token'),
      'transfers.callback-https': skip('--callback-cert'),
      'transfers.terminate-requested': skip('--idle-agreement'),
      'transfers.invalid-requested': skip('--idle-agreement'),
    });
  });

  test('a provider that never starts is still checked in the states that it reaches', async () => {
    const others = exceptions(await check('transfers', { agreement: 'manual', idleAgreement: undefined, wait: 0.2 }));
    expect(new Set(Object.values(others).map((text) => text.slice(0, 22)))).toEqual(
      new Set(['skip: no start reached']),
    );
    expect(others).toHaveProperty(['transfers.suspend']);
    for (const id of ['terminate-requested', 'invalid-requested', 'invalid-terminated']) {
      expect(others).not.toHaveProperty([`transfers.${id}`]);
    }
  });

  test('a provider that ends a transfer itself is not blamed for the move that it then refuses', async () => {
    const ending = on(/suspension$/, async ({ json }, forward) => {
      await node.operator.post(`/management/transfers/${json.providerPid}/termination`, {}).expect(200);
      await expect
        .poll(async () => (await node.operator.get(`/management/transfers/${json.providerPid}`)).body.state, {
          timeout: 30_000,
        })
        .toBe('TERMINATED');
      return forward();
    });
    expect(await through('transfers.suspend', ending)).toMatchObject({
      verdict: 'skip',
      detail: expect.stringMatching(/moved the transfer itself/),
    });
  });

  test('a measurement that is delivered at once cannot be cancelled', async () => {
    expect(exceptions(await check('transfer-data', { improperCertificate: undefined }))).toEqual({
      'transfer-data.cancel': skip('already completed'),
      'transfer-data.improper-certificate': skip('--improper-cert'),
    });
  });

  test('a certificate that TLS refuses can get no 401', async () => {
    const closing = on(/^POST /, ({ headers, socket }) =>
      headers.authorization ? undefined : socket.destroy() && { status: 500 },
    );
    expect(await through('transfer-data.improper-certificate', closing)).toMatchObject({ verdict: 'skip' });
    expect(await through('transfer-data.no-credential', closing)).toMatchObject({ verdict: 'pass' });
  });

  test('a token whose identity is no business can be on no list', async () => {
    const token = await node.token('gateway', 'notary:public', 'notary:private');
    const ids = ['read-private', 'private-unlisted', 'additive', 'search-private', 'filter-all'];
    const expected = Object.fromEntries(ids.map((id) => [`notary.${id}`, skip('no business URN')]));
    expect(exceptions(await check('notary', { token }))).toEqual(expected);
  });

  test.each(['public', 'private'])('a token may be limited to /%s/', async (resource) => {
    const others = exceptions(await check('notary', { token: await node.token(ALICE, `notary:${resource}`) }));
    expect(Object.values(others).filter((text) => !text.startsWith('skip: the notary declined'))).toEqual([]);
    expect(Object.keys(others).filter((id) => /post-\w+$/.test(id))).toHaveLength(1);
    expect(others).not.toHaveProperty([`notary.post-${resource}`]);
  });
});

describe('every reading of a specification passes', () => {
  test('transferData may answer 201 throughout', async () => {
    for (const id of ['transfer-data.echo', 'transfer-data.record']) {
      expect(await through(id, restatus(/^GET /, 200, 201))).toMatchObject({ verdict: 'pass' });
    }
  });

  test('a transfer error may have no body', async () => {
    const silent = onReply(/./, ({ status }) => status >= 400 && { json: undefined, bytes: '' });
    expect(await through('transfers.error-body', silent)).toMatchObject({ verdict: 'pass' });
  });

  test('a provider may escape the pid in a callback, and call back before it answers', async () => {
    const escaping = startingWith(({ path }) => ({ path: path.replaceAll(':', '%3A') }));
    expect(await through('transfers.callback-path', escaping)).toMatchObject({ verdict: 'pass' });
  });

  const SEARCH = /^GET \/public\/\?/;
  test.each([
    ['wrap its list', onReply(SEARCH, ({ json }) => ({ json: { results: json.map((DOC_ID) => ({ DOC_ID })) } }))],
    ['need the slash after its filter', on(SEARCH, ({ path }) => (path.endsWith('/') ? undefined : { status: 404 }))],
    ['be paged', on(/^GET \/public\/\?(?!.*limit)/, ({ path }, forward) => forward({ path: `${path}&limit=2` }))],
  ])('a search may %s', async (_, variant) => {
    expect(await through('notary.search-public', variant)).toMatchObject({ verdict: 'pass' });
  });

  test("a business is read from a token's ausdigital-idp/1 claim before its subject", () => {
    const tokenOf = (claims) => `e30.${Buffer.from(JSON.stringify(claims)).toString('base64url')}.x`;
    expect(businessOf(tokenOf({ sub: ALICE, 'urn:unregistered': [{ foo: '1234' }] }))).toBe(
      'urn:unregistered:foo::1234',
    );
    expect(businessOf(`JWT ${tokenOf({ sub: ALICE, aud: ['a'] })}`)).toBe(ALICE);
    expect(businessOf('opaque')).toBeUndefined();
  });
});

describe('options', () => {
  test('a push format is requested with the given address', async () => {
    const push = { format: 'HttpData-PUSH' };
    await expect(checkOne('transfers.request', push)).rejects.toThrow(/dataAddress is required/);
    const dataAddress = { '@type': 'DataAddress', endpointType: 'HttpData', endpoint: (await mockServer()).url };
    expect(await checkOne('transfers.complete', { ...push, dataAddress })).toMatchObject({ verdict: 'pass' });
  });

  test('the provider is given the advertised callback URL', async () => {
    const port = await reservePort();
    const changes = { listen: { host: '127.0.0.1', port }, callbackUrl: `https://localhost:${port}/behind/` };
    const spoiling = startingWith(({ json }) => ({ json: { ...json, providerPid: 'another' } }));
    expect((await through('transfers.start-message', spoiling, changes)).detail).toMatch(/POST \/behind\/\w/);
  });

  test.each(['transfers', 'transfer-data', 'notary'])('%s cannot run with a token that is refused', async (suite) => {
    await expect(check(suite, { token: 'not-a-token' })).rejects.toThrow(CannotRun);
  });
});

describe('a server cannot hold the runner', () => {
  test('a reply that is too large fails its check', async () => {
    const flood = on(/^POST /, () => ({ status: 201, bytes: Buffer.alloc(9 * 2 ** 20) }));
    expect((await through('transfer-data.created', flood)).detail).toMatch(/more than \d+ bytes/);
  });

  test('a reply that never ends is given up', async () => {
    const { url } = await mockServer((_, response) => response.writeHead(200).write('Got'));
    await expect(check('transfer-data', { url, timeout: 0.2 })).rejects.toThrow(/no whole reply within 0.2 s/);
  });

  test('a search whose pages never end is given up', async () => {
    const endless = on(/^GET /, () => ({ status: 200, json: [], headers: { link: '</public/?page=1>; rel="next"' } }));
    expect((await through('notary.search-public', endless)).detail).toMatch(/more than \d+ pages/);
  });

  test('a redirect is not followed', async () => {
    const elsewhere = await mockServer();
    const { url } = await mockServer(() => ({ status: 307, headers: { location: elsewhere.url } }));
    expect(await checkOne('transfer-data.echo', { url })).toMatchObject({ verdict: 'fail' });
    expect(elsewhere.requests).toEqual([]);
  });

  test('a pid stays one segment of a path', async () => {
    const { detail } = await through('transfers.read', refield(/request$/, { providerPid: '../echo?\ud800' }));
    expect(detail).toContain('GET /transfers/..%2Fecho%3F');
  });
});
