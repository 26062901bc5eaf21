import { expect, test } from 'vitest';
import { readScope } from '../../src/credentials/domain/scopes.js';
import { OwnTokens } from '../../src/credentials/tokens/own-tokens.js';
import { mockServer } from '../support/mock-server.js';
import { CATALOG_REQUEST } from '../support/negotiating.js';
import { didNode, trusting } from '../support/participant.js';
import { eventually } from '../support/scratch.js';
import { prepareDcpTck } from './kit.js';

const TYPES = ['MembershipCredential', 'SensitiveDataCredential'];

/** The TCK resolves DIDs over plain HTTP only. */
const nodeFor = (tck) =>
  didNode(
    { WAYBILL_DCP_ISSUERS: trusting(tck.issuerDid, TYPES), WAYBILL_DID_HTTP: 'on', WAYBILL_DCP_CACHE_SECONDS: '0' },
    { plain: true },
  );

/** The TCK plays a role by itself if a setting for it is missing, so the node must be seen to have had the requests. */
const requestsTo = (node, operation) => node.logs.filter(({ msg }) => msg === `POST ${operation}`);

test('as verifier, the node passes all 20 cases, each refusal for its own rule', { timeout: 600_000 }, async () => {
  const tck = await prepareDcpTck();
  const node = await nodeFor(tck);
  // The TCK's body is no message of DSP 2025-1, yet it wants a verdict on the token alone.
  const relay = await mockServer(
    async ({ headers: { authorization } }) =>
      (await node.anonymous.post('/catalog/request', CATALOG_REQUEST).set({ authorization })).status,
  );
  const { passed, skipped, failed } = await tck.run(['presentation.verifier'], {
    'did.verifier': node.id,
    'vpp.trigger.endpoint': relay.url,
  });
  expect({ failed, skipped }).toEqual({ failed: {}, skipped: [] });
  expect(passed).toHaveLength(20);

  const rules = requestsTo(node, 'requestCatalog').map(({ refusal = 'accepted' }) => refusal.split(':')[0]);
  expect([...new Set(rules)].sort()).toEqual([
    'accepted',
    'credential-dates',
    'credential-missing',
    'credential-schema',
    'credential-subject',
    'status-list',
    'token-audience',
    'token-dates',
    'token-grant',
    'token-malformed',
    'token-replayed',
    'token-subject',
    'wallet-refused',
  ]);
});

test(
  'as holder, the node passes 39 cases, and gives what was granted where this release wants a refusal',
  { timeout: 600_000 },
  async () => {
    const tck = await prepareDcpTck();
    const node = await nodeFor(tck);
    const request = { issuer: tck.issuerDid, credentials: TYPES };
    const { id: holderPid } = (await node.operator.post('/management/credential-requests', request).expect(201)).body;
    // The TCK's issuer is there only while a case runs. So the request is left to fail, and the failure is forgotten.
    await node.restart({ WAYBILL_RETRY_FOR_SECONDS: '0.001' });
    const path = `/management/credential-requests/${holderPid}`;
    await eventually(async () => expect((await node.operator.get(path)).body.state).toBe('failed'));
    await node.restart();
    // The TCK gets its grants from a token service. The node has no need of one, so this lends it its tokens.
    const sts = await mockServer(async ({ bytes }) => {
      const form = new URLSearchParams(String(bytes));
      const scopes = form.get('bearer_access_scope').split(' ').map(readScope);
      return { body: { access_token: await node.get(OwnTokens).granting(form.get('audience'), undefined, scopes) } };
    });
    const { passed, skipped, failed } = await tck.run(['presentation.cs', 'issuance.cs'], {
      'did.holder': node.id,
      'credentials.correlation.id': holderPid,
      'sts.url': sts.url,
      'sts.client.id': 'tck',
      'sts.client.secret': 'unused',
    });
    expect(failed).toEqual({ cs_05_04_01_02_invalidScopeEscalationRequest: expect.stringContaining('200') });
    expect(skipped).toEqual([
      'cs_05_04_01_01_invalidPresentationEscalationRequest',
      'cs_05_04_01_01_presentationRequest',
      'cs_05_04_01_02_lessTypesThanAuthorizedByTypeRequest',
    ]);
    expect(passed).toHaveLength(39);
    for (const operation of ['queryPresentations', 'deliverCredentials', 'offerCredentials']) {
      expect(requestsTo(node, operation).length).toBeGreaterThan(10);
    }
  },
);
