import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { termsInWords } from '../../src/evidence/policy-words.js';
import { PEER } from '../support/dsp-peer.js';
import { agreed, negotiationWith, USE, useIf, when } from '../support/negotiating.js';
import { useNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { CONTEXT } from '../support/samples.js';

const node = useNode();
const ODRL = 'http://www.w3.org/ns/odrl/2/';
const [STRANGER, FOREIGN] = ['did:web:stranger.example', 'https://stranger.example/terms'];
const POLICY = { ...USE, prohibition: [{ action: 'distribute' }] };
const permitting = (fields) => ({ permission: [{ action: 'use', ...fields }] });

describe.each([
  ['a prefixed assignee', { 'odrl:assignee': STRANGER }, STRANGER],
  ['an assigner by its IRI', { [`${ODRL}assigner`]: { '@id': STRANGER } }, STRANGER],
  ['a prefixed target', { 'odrl:target': 'everything' }, 'everything'],
  ['a profile', { profile: FOREIGN }, FOREIGN],
  ['a prefixed profile', { 'odrl:profile': [FOREIGN] }, FOREIGN],
  ['a second timestamp', { 'odrl:timestamp': '1999-01-01' }, '1999'],
  ['a prefixed keyword', { 'edc:@id': FOREIGN }, FOREIGN],
  ['a context that is written out', { '@context': [{ use: 'odrl:sell' }] }, 'odrl:sell'],
  ['a rule in another namespace', { prohibition: undefined, 'edc:prohibition': POLICY.prohibition }, 'edc:prohibition'],
  ['an action in another namespace', { prohibition: [{ action: 'cx-policy:distribute' }] }, 'cx-policy:distribute'],
  ['a rule of another type', { prohibition: [{ '@type': 'Permission', action: 'distribute' }] }, 'Permission'],
  ['a rule that is defined elsewhere too', permitting({ '@id': FOREIGN }), FOREIGN],
  ['an assignee in a rule', permitting({ 'odrl:assignee': STRANGER }), STRANGER],
])('terms with %s', (_, addition, shown) => {
  test('are left to the operator by a provider, and shown', async () => {
    const asked = { ...POLICY, ...addition };
    const { view } = await negotiationWith(node, 'provider', { approval: 'auto', policy: POLICY, asked });
    const { terms, ...negotiation } = await view();
    expect(negotiation).toMatchObject({ state: 'REQUESTED', waiting: true });
    expect(terms.join()).toContain(shown);
  });

  test('are neither accepted nor verified by a consumer that did not ask for them', async () => {
    const offered = await negotiationWith(node, 'consumer', { approval: 'auto', policy: POLICY });
    await offered.reaches('REQUESTED');
    await offered.send('OFFERED', { offer: { ...offered.offer, ...addition } }).expect(200);
    expect(await offered.view()).toMatchObject({ state: 'OFFERED', waiting: true });

    const { send, reaches, agreement } = await negotiationWith(node, 'consumer', { approval: 'auto', policy: POLICY });
    await reaches('REQUESTED');
    await send('AGREED', { agreement: { ...agreement, ...addition } }).expect(200);
    expect((await reaches('TERMINATED')).history.at(-1).code).toBe('agreement-differs');
  });

  test('are shown in the words for a stored agreement', () => {
    const agreement = { '@id': 'id', target: 'report', assigner: 'one', assignee: 'two', ...POLICY };
    expect(termsInWords(agreement)).toEqual(['May use.', 'May not distribute.']);
    expect(termsInWords({ ...agreement, ...addition }).join()).toContain(shown);
  });
});

test.each([{ 'odrl:assignee': STRANGER }, { 'odrl:target': 'everything' }, permitting({ target: 'everything' })])(
  'not even the operator agrees to the further party or target of %j',
  async (addition) => {
    const { command } = await negotiationWith(node, 'provider', { asked: { ...USE, ...addition } });
    expect((await command('agreement').expect(400)).body.detail).toMatch(/further (assignee|target)/);
  },
);

test('a request that leaves out the published profile waits for the operator', async () => {
  const policy = { ...USE, profile: FOREIGN };
  const { view } = await negotiationWith(node, 'provider', { approval: 'auto', policy, asked: USE });
  expect(await view()).toMatchObject({ state: 'REQUESTED', waiting: true });
});

test('an agreement has the spelling of a request that means the same, and nothing else of it', async () => {
  const { client, first, peer } = await negotiationWith(node, 'provider', { approval: 'auto', asked: POLICY });
  const permission = [{ '@type': 'odrl:Permission', action: `${ODRL}use` }];
  const offer = { ...first.offer, permission, prohibition: [], 'odrl:assignee': PEER, '@context': [FOREIGN], note: [] };
  await client.post('/negotiations/request', { ...first, consumerPid: randomUUID(), offer }).expect(201);
  await expect.poll(() => peer.received('ContractAgreementMessage')).toHaveLength(1);
  const [{ agreement, '@context': contexts }] = peer.received('ContractAgreementMessage');
  const { '@id': id, timestamp, ...rest } = agreement;
  expect(contexts).toEqual(CONTEXT);
  expect(rest).toEqual({ '@type': 'Agreement', target: offer.target, assigner: node.id, assignee: PEER, permission });
});

test("a context that could define the policy's own terms must be the one that was proposed", async () => {
  const policy = { ...useIf(when('region', 'eq', 'EU')), '@context': ['https://example.org/terms'] };
  const asked = { ...policy, '@context': [FOREIGN] };
  const { view } = await negotiationWith(node, 'provider', { approval: 'auto', policy, asked });
  expect(await view()).toMatchObject({ state: 'REQUESTED', waiting: true });

  const { send, reaches } = await negotiationWith(node, 'consumer', { approval: 'auto', policy });
  await reaches('REQUESTED');
  await send('AGREED', { '@context': [...CONTEXT, FOREIGN] }).expect(200);
  await reaches('TERMINATED');

  await agreed(await startPair(), { policy: { ...policy, profile: FOREIGN } });
});

test('"no use for marketing before 2099" lets a transfer start', async () => {
  const constraint = [when('purpose', 'eq', 'marketing'), when('dateTime', 'lt', '2099-01-01T00:00:00Z')];
  const { transfer } = await agreed(await startPair(), {
    policy: { ...USE, prohibition: [{ action: 'use', constraint }] },
  });
  await (await transfer()).reaches('STARTED');
});
