import { expect, test } from 'vitest';
import { permissionAt } from '../../src/dataspace/domain/policy-evaluation.js';
import { termsInWords } from '../../src/evidence/policy-words.js';
import { runSql } from '../support/sql.js';
import { agreed, CATALOG_REQUEST, negotiationWith, offering, USE, useIf, when } from '../support/negotiating.js';
import { clockAt, useNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { verifying } from '../support/verifying.js';

const node = useNode();
const CX = 'https://w3id.org/catenax/2025/9/policy/';
const OLD_CX = 'https://w3id.org/catenax/policy/';
const [NOW, DAY] = [Date.parse('2030-01-10T15:00:00Z'), 86_400_000];
const obliging = (...constraint) => ({ ...USE, obligation: [{ action: 'use', constraint }] });
const evaluate = (policy, waive = []) => permissionAt({ policy, agreedAt: NOW, waive }, NOW);
const PAST = when('DataProvisioningEndDate', 'eq', '2023-05-01T00:00:00Z');
const FRAMEWORK = when('FrameworkAgreement', 'eq', 'DataExchangeGovernance:1.0');
const LEGAL = {
  '@context': [`${CX}odrl.jsonld`, `${CX}context.jsonld`],
  '@type': 'Set',
  ...useIf({
    and: [
      FRAMEWORK,
      when('Membership', 'eq', 'active'),
      when('UsagePurpose', 'isAnyOf', ['cx.pcf.base:1']),
      when('DataUsageEndDefinition', 'eq', 'cx.dataUsageEnd.unlimited:1'),
      when('WarrantyDurationMonths', 'eq', 12),
    ],
  }),
  prohibition: [{ action: 'use', constraint: [when('UsageRestriction', 'isAllOf', ['cx.thirdParty.forbidden:1'])] }],
};

test.each(['', 'cx-policy:', CX, OLD_CX])('an operand that begins with "%s" is understood', (start) => {
  for (const place of [useIf, obliging]) {
    for (const kind of ['DataProvisioning', 'DataUsage']) {
      const until = evaluate(place({ and: [when(`${start}${kind}EndDate`, 'eq', '2031-01-01T02:00:00+02:00')] }));
      expect(until).toMatchObject({ verdict: 'yes', end: Date.parse('2031') + 1 });
      const days = evaluate(place(when(`${start}${kind}EndDurationDays`, 'eq', 3)));
      expect(days).toMatchObject({ verdict: 'yes', end: Date.parse('2030-01-10') + 3 * DAY });
    }
  }
  expect(evaluate(useIf(when(`${start}Liability`, 'eq', 'cx.grossNegligence:1'))).verdict).toBe('yes');
});

test.each([
  ['no', obliging(PAST)],
  ['no', obliging({ and: [PAST, when('spatial', 'eq', 'EU')] })],
  ['no', obliging(when('dateTime', 'lt', '2023-05-01T00:00:00Z'))],
  ['no', { permission: [{ action: 'use', duty: [{ action: 'use', constraint: [PAST] }] }] }],
  ['no', { '@context': [{ cx: OLD_CX }], ...obliging({ ...PAST, leftOperand: 'cx:DataProvisioningEndDate' }) }],
  ['yes', obliging(when('spatial', 'eq', 'EU'))],
  ['yes', { ...USE, obligation: [{ action: 'delete', constraint: [when('dateTime', 'gt', '2099-01-01T00:00:00Z')] }] }],
  ['unknown', obliging({ ...PAST, rightOperand: 'next spring' })],
  ['unknown', useIf(when('BusinessPartnerNumber', 'isAnyOf', ['BPNL000000000001']))],
  ['unknown', useIf(when('https://example.org/Liability', 'eq', 'none'))],
])('the verdict is %s for %j', (verdict, policy) => {
  expect(evaluate(policy).verdict).toBe(verdict);
});

test("Catena-X's ends are put in words", () => {
  const ends = [
    when('DataUsageEndDate', 'eq', '2030-01-01T00:00:00Z'),
    when(`${CX}DataUsageEndDurationDays`, 'eq', '30'),
  ];
  expect(ends.flatMap((end) => termsInWords(useIf(end)))).toEqual([
    'May use until 2030-01-01T00:00:00Z, its DataUsageEndDate.',
    'May use for 30 days from the day of the agreement, its DataUsageEndDurationDays.',
  ]);
});

test("a policy of Catena-X's legal terms starts its transfers, and an end in an obligation stops them", async () => {
  const clock = clockAt(new Date().toISOString());
  const pair = await startPair({ provider: { clock }, consumer: { clock } });
  const { obligation } = obliging({ ...PAST, rightOperand: new Date(clock.now() + 20_000).toISOString() });
  const { transfer, request, datasetId } = await agreed(pair, { policy: { ...LEGAL, obligation } });
  const side = await transfer();
  await side.reaches('STARTED');
  clock.advance(21_000);
  await side.reaches('TERMINATED');
  expect((await request().expect(400)).body.detail).toMatch(/ended at/);
  await (await pair.provider.as(pair.consumer.id)).get(`/catalog/datasets/${datasetId}`).expect(404);
});

test('an agreement of an earlier release waits where it did, keeps its waivers, and ends when its text says', async () => {
  const pair = await startPair();
  const [waiting, ended, waived] = [await agreed(pair), await agreed(pair), await agreed(pair)];
  const running = await ended.transfer();
  await running.reaches('STARTED');
  const stored = [
    [waiting, useIf(when('cx-policy:Liability', 'eq', 'x'), FRAMEWORK, when('dateTime', 'lt', '2099-01-01T00:00:00Z'))],
    [ended, obliging(PAST)],
    [waived, useIf(PAST), [PAST.leftOperand]],
  ];
  for (const [{ agreementId, path }, policy, waive = []] of stored) {
    const { docId, negotiationId } = (await pair.provider.operator.get(path)).body;
    const negotiated = JSON.stringify({ negotiationId, docId, agreedAt: Date.now(), policy, waive });
    await runSql(pair.provider, `UPDATE agreement SET negotiated = '${negotiated}' WHERE id = '${agreementId}'`);
  }
  await runSql(pair.provider, "DELETE FROM migrations WHERE name LIKE 'CatenaX%'");
  await pair.provider.restart();

  const read = async ({ path }) => (await pair.provider.operator.get(path).expect(200)).body;
  expect(await read(waiting)).toMatchObject({ inForce: true, unevaluated: ['Liability'], policy: stored[0][1] });
  expect(await read(ended)).toMatchObject({ inForce: false, validUntil: '2023-05-01T00:00:00.001Z' });
  expect(await read(waived)).toMatchObject({ inForce: true, unevaluated: [] });
  await running.reaches('TERMINATED');
});

test('an offer for members needs the credential that its FrameworkAgreement names, if an issuer is trusted for it', async () => {
  const type = 'DataExchangeGovernanceCredential';
  const { node, issuer, member } = await verifying({}, { types: ['MembershipCredential', type] });
  await offering(node, { consumers: 'members', policy: LEGAL }, { id: 'governed' });
  const [signatory, other] = [await member(), await member()];
  signatory.credentials.push(issuer.issue(signatory.did, { type }));
  await signatory.client().get('/catalog/datasets/governed').expect(200);
  await other.client().get('/catalog/datasets/governed').expect(404);
});

const ODRL = 'http://www.w3.org/ns/odrl/2/';
const EDC = 'https://w3id.org/edc/v0.0.1/ns/';
const ODRL_CONTEXT = 'http://www.w3.org/ns/odrl.jsonld';

test.each([
  [{ '@context': ODRL_CONTEXT, '@type': 'Set', '@id': 'p', permission: [], prohibition: [], obligation: [] }, USE],
  [{ '@type': 'odrl:Set', 'odrl:permission': { 'odrl:action': { 'odrl:type': 'use' }, 'odrl:duty': [] } }, USE],
  [
    {
      '@context': [ODRL_CONTEXT, { '@vocab': EDC }],
      permission: {
        '@type': 'Permission',
        action: { '@id': 'use' },
        constraint: { '@type': 'AtomicConstraint', ...when('site', { '@id': 'odrl:eq' }, 'north') },
      },
    },
    useIf(when(`${EDC}site`, 'eq', 'north')),
  ],
  [
    {
      '@context': { o: ODRL, 'cx-policy': OLD_CX },
      'o:permission': {
        action: 'use',
        constraint: { 'o:or': when({ '@id': 'cx-policy:Membership' }, 'o:eq', 'active') },
      },
    },
    useIf({ or: [when(`${OLD_CX}Membership`, 'eq', 'active')] }),
  ],
  [
    {
      ...useIf(when('dateTime', 'odrl:lt', '2099-01-01T00:00:00Z'), when('purpose', 'eq', 'repair')),
      prohibition: [{ action: 'distribute' }],
    },
    {
      ...useIf(when('odrl:dateTime', 'lt', '2099-01-01T00:00:00Z'), when('odrl:purpose', 'eq', 'repair')),
      prohibition: [{ action: 'odrl:distribute' }],
    },
  ],
  [
    useIf(
      FRAMEWORK,
      when('cx-policy:DataUsageEndDurationDays', 'eq', 30),
      when('DataUsageEndDate', 'eq', '2099-01-01 10:00'),
    ),
    useIf(
      { ...FRAMEWORK, leftOperand: `${CX}FrameworkAgreement` },
      when(`${CX}DataUsageEndDurationDays`, 'eq', '30'),
      when(`${CX}DataUsageEndDate`, 'eq', '2099-01-01T10:00:00Z'),
    ),
  ],
])(
  '%j is published in terms that need no further context, and can be sent back as it is read',
  async (policy, sent) => {
    const { client, datasetId, offerId, peer } = await negotiationWith(node, 'provider', {
      approval: 'auto',
      policy,
      asked: sent,
    });
    const { body } = await client.get(`/catalog/datasets/${datasetId}`).expect(200);
    expect(body['@context']).toEqual(CATALOG_REQUEST['@context']);
    expect(body.hasPolicy).toEqual([{ '@id': offerId, '@type': 'Offer', ...sent }]);
    await expect.poll(() => peer.received('ContractAgreementMessage')[0]?.agreement).toMatchObject(sent);

    const path = `/management/datasets/${datasetId}`;
    const read = (await node.operator.get(path).expect(200)).body;
    await node.operator.patch(path, read).expect(200, read);
  },
);

test.each([
  ['[{"@value":"b"},{"@value":"a"}]', 'AGREED'],
  ['[{@value={valueType=STRING, chars=a, string=a}}, {@value={valueType=STRING, chars=b, string=b}}]', 'AGREED'],
  ['[{"@value":"a"},{"@value":"b"},{"@value":"c"}]', 'REQUESTED'],
  ['[{"@value":"a"},{"@value":"b","more":"c"}]', 'REQUESTED'],
])('a request with the list that EDC prints as %s becomes %s', async (printed, state) => {
  const [policy, asked] = [['a', 'b'], printed].map((list) => useIf(when('UsagePurpose', 'isAnyOf', list)));
  const { reaches } = await negotiationWith(node, 'provider', { approval: 'auto', policy, asked });
  expect((await reaches(state)).waiting).toBe(state === 'REQUESTED');
});

test("a provider's own offer is written in the same way", async () => {
  const policy = useIf(when('purpose', 'eq', 'repair'));
  const { peer, bringTo } = await negotiationWith(node, 'provider', { policy });
  await bringTo('OFFERED');
  expect(peer.received('ContractOfferMessage')[0].offer).toMatchObject(useIf(when('odrl:purpose', 'eq', 'repair')));
});

test.each([
  [useIf(when('DataUsageEndDate', 'eq', 'soon')), /constraint\[0\]\.rightOperand "soon" is not a date/],
  [useIf(when('DataUsageEndDate', 'gt', '2099-01-01T00:00:00Z')), /operator must be eq/],
  [useIf(when('DataUsageEndDurationDays', 'eq', 1.5)), /whole number of days/],
  [useIf(when('DataUsageEndDurationDays', 'eq', 0)), /at least 1/],
  [useIf(when('UsageRestrictions', 'eq', 'x')), /did you mean UsageRestriction/],
  [{ ...USE, '@context': { use: 'odrl:sell' } }, /@context defines "use"/],
  [{ ...USE, '@type': 'Agreement' }, /offers\[0\]\.policy\.@type is not known/],
  [{ ...USE, target: 'another' }, /policy\.target is not known/],
  [{ permission: { '@type': 'Prohibition', action: 'use' } }, /policy\.permission\[0\]\.@type/],
  [{ permission: 'use' }, /permission\[0\] must be an object/],
  [{}, /policy\.permission is required/],
])('%j is refused with its cause', async (policy, detail) => {
  const body = {
    id: 'refused',
    formats: ['HttpData-PULL'],
    offers: [{ id: 'refused', consumers: 'partners', policy }],
  };
  expect((await node.operator.post('/management/datasets', body).expect(400)).body.detail).toMatch(detail);
});
