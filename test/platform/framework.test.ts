import { Module } from '@nestjs/common';
import { APP_GUARD, APP_INTERCEPTOR } from '@nestjs/core';
import { of } from 'rxjs';
import supertest from 'supertest';
import { expect, test } from 'vitest';
import { AUTHENTICATOR, SCOPES } from '../../src/platform/auth/caller.js';
import { DOCUMENTS } from '../../src/platform/contract/documents.js';
import { Extends } from '../../src/platform/extensions.js';
import { WaybillNode } from '../../src/platform/node.js';
import { FEATURES } from '../../src/waybill.js';
import { prepareNode } from '../support/node.js';

/** Read from the documents themselves, so that one which the server's own list leaves out is called too. */
const operations = [...DOCUMENTS.values()].flatMap(({ paths }) =>
  Object.entries(paths).flatMap(([path, item]) =>
    Object.entries(item).flatMap(([method, { operationId: id }]) =>
      id ? { id, method, url: path.replace(/\{\w+\}/g, '1') } : [],
    ),
  ),
);
const ids = operations.map(({ id }) => id);

/** Each of these credentials is good for one transfer or one exchange of credentials, so the test has its own. */
const authenticators = ['transferToken', 'verifierToken', 'issuerToken'].map((scheme) => {
  class Anyone {
    scheme = scheme;
    credential = 'nothing';
    authenticate = () => ({ id: 'anyone', scopes: [], claims: {} });
  }
  Extends(AUTHENTICATOR)(Anyone);
  return Anyone;
});

/** A node with one more module, which registers a global guard and a global interceptor as any Nest module does. */
async function watchedNode({ admits, env }) {
  const [guarded, intercepted] = [[], []];
  const idIn = (context) => context.switchToHttp().getRequest().operation.id;
  const guard = {
    canActivate(context) {
      guarded.push(idIn(context));
      return admits;
    },
  };
  const interceptor = {
    intercept(context) {
      intercepted.push(idIn(context));
      context.switchToHttp().getResponse().status(299);
      return of(undefined);
    },
  };
  class Watching {}
  Module({
    providers: [
      { provide: APP_GUARD, useValue: guard },
      { provide: APP_INTERCEPTOR, useValue: interceptor },
      ...authenticators,
    ],
  })(Watching);

  const node = await prepareNode({ migrated: true, env: { WAYBILL_TLS: 'off', ...env } });
  node.running = await WaybillNode.open([{ module: Watching, schema: { entities: [], migrations: [] } }, ...FEATURES], {
    variables: node.env,
    logTo: { write: (line) => node.logs.push(JSON.parse(line)) },
  });
  await node.running.listen();
  const token = await node.token('operator', ...SCOPES);
  const call = ({ method, url }) => supertest(node.url)[method](url).auth(token, { type: 'bearer' });
  return { node, call, guarded, intercepted };
}

test('a global guard and a global interceptor run for every operation of every document', async () => {
  const { call, guarded, intercepted } = await watchedNode({ admits: true });
  for (const operation of operations) expect((await call(operation)).status, operation.id).toBe(299);
  expect(ids).toContain('submitTransfer');
  expect(guarded).toEqual(ids);
  expect(intercepted).toEqual(ids);
});

test('a global guard that denies everything stops every operation', async () => {
  const { node, call, guarded, intercepted } = await watchedNode({ admits: false });
  for (const operation of operations) {
    // DSP has its own statuses for a refused caller: 401 in the catalog, and 404 for a process.
    expect([401, 403, 404], operation.id).toContain((await call(operation).set('x-request-id', operation.id)).status);
    expect((await node.logged('requestId', operation.id)).refusal).toBe('Forbidden resource');
  }
  expect(guarded).toEqual(ids);
  expect(intercepted).toEqual([]);
});

test("a global guard also stops a DID's document at the path that the DID names", async () => {
  const { call, guarded } = await watchedNode({ admits: false, env: { WAYBILL_ID: 'did:web:localhost:plant' } });
  await call({ method: 'get', url: '/plant/did.json' }).expect(403);
  expect(guarded).toEqual(['getDidDocument']);
});
