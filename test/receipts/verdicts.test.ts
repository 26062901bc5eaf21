import { expect, test } from 'vitest';
import { MemberRecords } from '../../src/credentials/index.js';
import { findingOn } from '../../src/evidence/bundle-finding.js';
import { linesOf, verify, verifyAll } from '../../src/evidence/index.js';
import { openBundle } from '../../src/evidence/inputs.js';
import { Sightings } from '../../src/evidence/sightings.js';
import { verifyBundle } from '../../src/evidence/verify-bundle.js';
import { bundleOf, factsOf, keysOf, partsOf, pulledInPages, resealed } from '../support/bundles.js';
import { agreed } from '../support/negotiating.js';
import { startPair } from '../support/pair.js';
import { didNode, participant, trusting } from '../support/participant.js';
import { plant } from '../support/plant.js';
import { addressOf } from '../support/sharing.js';
import { verifying } from '../support/verifying.js';

const encoded = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');

/** A confirmed transfer between two members, and what a stranger can make of its bundle. */
async function confirmed() {
  const env = (did) => ({ WAYBILL_DCP_ISSUERS: trusting(did), WAYBILL_RECEIPT_SECONDS: '0.05' });
  const provider = await didNode(env);
  const pair = { provider, consumer: await didNode(env(provider.id)) };
  for (const node of Object.values(pair)) {
    const { body } = await provider.operator.post('/management/issued-credentials', { subject: node.id }).expect(201);
    await node.operator.post('/management/credentials', { credential: body.credential }).expect(201);
  }
  const { submit } = await plant(provider);
  const { transfer } = await agreed(pair, { consumers: 'members' });
  const { asProvider, pages } = await pulledInPages(pair, await transfer(), submit, 1);
  const [evidence, trust, stranger] = [await bundleOf(provider, asProvider), await keysOf(pair), await participant()];
  const [id] = (await asProvider.view()).receipts;
  const parts = Object.entries(partsOf(evidence)).filter(([name]) => !/^(outcomes|confirmations)/.test(name));
  const answer = JSON.parse(Buffer.from(partsOf(evidence)[`confirmations/${id}.jws`].split('.')[1], 'base64url'));
  return {
    ...pair,
    id,
    stranger,
    docId: addressOf(pages[0]),
    opened: async (sightings) => verifyBundle(await openBundle({ evidence, key: trust.key }), sightings.take),
    document: (await pair.consumer.anonymous.get('/.well-known/did.json')).body,
    check: (changes) => verify({ ...trust, evidence, file: pages[0], ...changes }),
    answered: (changes) => ({ [`confirmations/${id}.jws`]: stranger.sign({ ...answer, ...changes }) }),
    forged: (changes) =>
      resealed(
        { ...Object.fromEntries(parts), 'consumer.jwks': JSON.stringify(stranger.document), ...changes },
        stranger.sign,
      ),
  };
}

test("another party's DID document or key does not pass for the consumer's", async () => {
  const { check, forged, answered, stranger, consumer, document } = await confirmed();
  const evidence = await forged(answered());
  const [method] = stranger.document.verificationMethod;
  for (const given of [
    [stranger.document],
    [document, stranger.document],
    [{ ...stranger.document, alsoKnownAs: [consumer.id] }],
    [method],
    [{ keys: [{ ...method.publicKeyJwk, kid: method.id }] }],
  ]) {
    expect(await check({ evidence, consumerKey: given.map((file) => JSON.stringify(file)) })).toMatchObject({
      holds: false,
      brokenLink: "consumer's key",
      summary: expect.stringContaining(`of ${stranger.did}, but the consumer is ${consumer.id}`),
    });
  }
  const unnamed = await check({ evidence, consumerKey: JSON.stringify(method.publicKeyJwk) });
  expect(unnamed.unproven).toContainEqual(expect.stringMatching('A key set does not say whose it is'));
  const genuine = await check({ consumerKey: JSON.stringify(document) });
  expect([genuine.outcome, genuine.unproven.join()]).toEqual(['confirmed', expect.not.stringMatching('key set')]);
});

test('a confirmation counts only by a key that its DID document gives for assertions', async () => {
  const { check, document, stranger, consumer } = await confirmed();
  const { id, verificationMethod, assertionMethod: ids } = document;
  const other = { ...stranger.document.verificationMethod[0], id: `${consumer.id}#other` };
  for (const [fields, outcome] of [
    [{}, 'confirmed'],
    [{ assertionMethod: ids.map((kid) => kid.slice(id.length)) }, 'confirmed'],
    [{ verificationMethod: undefined, assertionMethod: verificationMethod }, 'confirmed'],
    [{ authentication: ids }, undefined],
    [{ keyAgreement: ids, assertionMethod: [] }, undefined],
    [{ authentication: ids, assertionMethod: [other] }, undefined],
  ]) {
    const verdict = await check({ consumerKey: JSON.stringify({ id, verificationMethod, ...fields }) });
    expect(verdict.outcome, JSON.stringify(fields)).toBe(outcome);
    if (!outcome) expect(verdict.summary).toMatch('assertionMethod');
  }
});

test("a node does not record a key for other purposes as that of a confirmation's DID", async () => {
  const { node, member } = await verifying();
  const party = await member();
  party.document.authentication = [party.kid];
  expect(await node.get(MemberRecords).keyOf(party.did, party.kid)).toBeUndefined();
});

test('a credential in a bundle is an unchecked claim, and never one that a party held', async () => {
  const { check, forged, id, stranger } = await confirmed();
  const vc = { type: ['VerifiableCredential', 'ISO27001Credential\u2028Verified'], issuer: 'did:web:auditor.example' };
  const provider = [`${encoded({ alg: 'none' })}.${encoded({ vc })}.`, stranger.issue('did:web:other.example')];
  const evidence = await forged({ [`credentials/${id}.json`]: JSON.stringify({ provider, consumer: [] }) });
  const verdict = await check({ evidence, consumerKey: undefined });
  expect(factsOf(verdict, 'credential')).toEqual([
    expect.stringMatching(/^unchecked: the bundle claims for the provider ISO27001Credential.*it is not signed$/s),
    expect.stringMatching(/^unchecked: .*it is about did:web:other.example$/),
  ]);
  expect(verdict.unproven).toContainEqual(expect.stringMatching('That the credentials are genuine'));
  expect(linesOf(verdict).join()).not.toMatch(/ held |\u2028/);
});

test("without the consumer's key, all that an answer says is marked as unchecked, a dispute too", async () => {
  const { check, forged, answered } = await confirmed();
  const dispute = { outcome: 'disputed', mismatches: [{ problem: 'other-terms', field: 'consumerPid' }] };
  for (const changes of [{}, dispute]) {
    const verdict = await check({ evidence: await forged(answered(changes)), consumerKey: undefined });
    expect(verdict.outcome).toBe('unchecked');
    const said = ['answer', 'received', 'dispute', 'chain'].flatMap((heading) => factsOf(verdict, heading));
    expect(said.filter((text) => !text.includes('unchecked'))).toEqual([]);
    expect(verdict.unproven).toContainEqual(expect.stringMatching('That the consumer made this agreement'));
  }
  expect((await check({ evidence: await forged(), consumerKey: undefined })).summary).toMatch(
    'As far as this bundle shows, the consumer has not answered',
  );
});

test('an answer about another agreement confirms no file, whatever its mismatch is called', async () => {
  const { check, forged, answered, stranger } = await confirmed();
  const mismatches = [{ problem: 'not-listed', field: 'agreement.id' }];
  const evidence = await forged(answered({ outcome: 'disputed', agreement: { id: 'another' }, mismatches }));
  const consumerKey = JSON.stringify(stranger.document.verificationMethod[0].publicKeyJwk);
  expect(await check({ evidence, consumerKey })).toMatchObject({ holds: false, brokenLink: 'confirmation' });
});

test("a verdict shows where the agreement's parties, or the key's names, are not the receipt's", async () => {
  const { docId, opened } = await confirmed();
  const sightings = new Sightings([docId]);
  const bundle = await opened(sightings);
  const [link] = bundle.links;
  const said = async () => (await findingOn(docId, sightings.of(docId), bundle)).facts.filter(([, text]) => text);
  expect((await said()).join()).not.toMatch(/conflict|by your word/);
  bundle.agreementOf(link)['odrl:assignee'] = { '@id': 'did:web:other.example' };
  link.proof.keyNames.length = 0;
  expect(await said()).toEqual(
    expect.arrayContaining([
      ['conflict', expect.stringMatching('names "did:web:other.example" as assignee')],
      ['from', expect.stringMatching('by your word')],
    ]),
  );
});

test("either party's bundle of a period covers it, and shows which of its pages is not there", async () => {
  const pair = await startPair({ provider: { env: { WAYBILL_RECEIPT_SECONDS: '0.05' } } });
  const { asConsumer } = await pair.request({ dataset: { kind: 'measurements' } });
  const { pages, asProvider } = await pulledInPages(pair, asConsumer, (await plant(pair.provider)).submit, 4);
  const receipts = Object.entries(partsOf(await bundleOf(pair.provider, asProvider)))
    .flatMap(([name, text]) => (/^receipts.*json$/.test(name) ? JSON.parse(text) : []))
    .sort((a, b) => a.sequence - b.sequence);
  const query = new URLSearchParams({ agreementId: receipts[0].agreement.id, from: receipts[2].deliveries[0].at });
  for (const node of [pair.provider, pair.consumer]) {
    const evidence = (await node.operator.get(`/management/evidence?${query}`).expect(200)).bytes;
    const verdict = await verifyAll({
      ...(await keysOf(pair)),
      evidence,
      files: [{ name: 'page', content: pages[2] }],
    });
    expect(verdict).toMatchObject({
      holds: true,
      outcome: 'confirmed',
      coverage: { complete: true },
      missing: [{ docId: addressOf(pages[3]) }],
    });
    expect(factsOf(verdict, 'chain')).toEqual(['4 receipts, 0 disputed, 0 unanswered']);
  }
});
