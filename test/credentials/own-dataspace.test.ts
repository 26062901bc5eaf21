import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { operatorSide } from '../support/dsp-peer.js';
import { agreed, offering } from '../support/negotiating.js';
import { waybill } from '../support/node.js';
import { didNode, trusting } from '../support/participant.js';
import { scratchFolder } from '../support/scratch.js';
import { addressOf, BODIES, BYTES, receiptsOf } from '../support/sharing.js';

/** Real nodes over TLS, of which the first issues the credentials. None has registered another. */
async function dataspace(profile) {
  const env = (did) => ({ WAYBILL_DCP_ISSUERS: trusting(did), WAYBILL_DCP_CACHE_SECONDS: '0' });
  const provider = await didNode(env);
  const consumer = await didNode(env(provider.id));
  async function admit(node) {
    const { body } = await provider.operator
      .post('/management/issued-credentials', { subject: node.id, profile })
      .expect(201);
    await node.operator.post('/management/credentials', { credential: body.credential }).expect(201);
    return body;
  }
  const catalog = () => consumer.operator.get(`/management/catalog?connectorAddress=${provider.url}`);
  return { provider, consumer, admit, catalog };
}

test('with a few commands, a stranger goes from the catalog to a file and its receipt, until it is revoked', async () => {
  const { provider, consumer, catalog } = await dataspace();
  const [file, out] = [join(scratchFolder(), 'membership.jwt'), join(scratchFolder(), 'data')];
  await offering(provider, { consumers: 'members' }, { id: 'picture', source: await BODIES.object(provider) });
  expect((await waybill(['credential', 'issue', provider.id], provider.env)).stderr).toMatch(/This node holds it now/);
  expect((await catalog().expect(502)).body.detail).toMatch(/HTTP 401: the caller shows no credential for/);

  // As PowerShell's `>` saves it.
  const { stdout } = await waybill(['credential', 'issue', consumer.id], provider.env);
  writeFileSync(file, `\ufeff${stdout.replace('\n', '\r\n')}`, 'utf16le');
  expect((await waybill(['credential', 'import', file], consumer.env)).stdout).toMatch(
    /^Stored: MembershipCredential from .*, valid /,
  );

  const got = await waybill(['get', 'picture', '--from', provider.url, '--out', out, '--yes'], consumer.env);
  expect(got).toMatchObject({ code: 0 });
  expect(readFileSync(out).equals(BYTES)).toBe(true);
  const [receipt] = await receiptsOf(consumer, operatorSide(consumer, /transfer (\S+)/.exec(got.stdout)[1]));
  expect(JSON.stringify(receipt)).toContain(addressOf(BYTES));

  expect((await waybill(['credential', 'revoke', consumer.id], provider.env)).stdout).toMatch(
    /^Revoked the MembershipCredential/,
  );
  await catalog().expect(502);
  expect((await waybill(['credential', 'list'], consumer.env)).stdout).toMatch(/credential-revoked/);
});

test.each(['vc11-sl2021/jwt', 'vc20-bssl/jwt'])(
  'members with %s stay members when either rotates its key',
  async (profile) => {
    const pair = await dataspace(profile);
    const { provider, consumer, admit, catalog } = pair;
    const [own] = [await admit(provider), await admit(consumer)];
    await catalog().expect(200);
    for (const node of [provider, consumer]) {
      await node.keys.rotate({ revoke: false });
      // Reading the document makes the node look at its keys now, and not in a second.
      await node.anonymous.get('/.well-known/did.json');
    }
    const { transfer } = await agreed(pair, { consumers: 'members' });
    const side = await transfer();
    await side.reaches('STARTED');

    await provider.operator.post(`/management/issued-credentials/${own.id}/revocation`).expect(200);
    const { providerPid } = await side.view();
    await operatorSide(provider, providerPid).command('suspension').expect(200);
    await side.until(({ history }) => expect(history.at(-1).code).toBe('credential-missing'));
    await operatorSide(provider, providerPid).until(({ history }) =>
      expect(JSON.stringify(history)).toMatch(/HTTP 404: the caller shows no credential/),
    );
  },
);

test('partners that exchange key sets need no credentials, whether one or both of them take part in DCP', async () => {
  const pair = await dataspace();
  const { provider, consumer, catalog } = pair;
  const register = (node, other) =>
    node.operator
      .post('/management/partners', { id: other.id, jwksUri: `${other.url}/.well-known/jwks.json` })
      .expect(201);
  await register(provider, consumer);
  await catalog().expect(200);
  await register(consumer, provider);
  await (await (await agreed(pair)).transfer()).reaches('STARTED');
});
