import { CompactSign, exportJWK, generateKeyPair } from 'jose';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodePart, encodePart } from '../../src/evidence/bundle-format.js';
import { verify } from '../../src/evidence/index.js';
import { bundled, bundleOf, factsOf, keysOf, partsOf, pulledInPages, resealed } from '../support/bundles.js';
import { bothShow, collected, flipped, pairWithProxy, rotating } from '../support/confirming.js';
import { assertSchema } from '../support/contract.js';
import { publish, saved } from '../support/evidence.js';
import { describeWith } from '../support/needs.js';
import { agreed, useIf, when } from '../support/negotiating.js';
import { waybill } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { didNode, trusting } from '../support/participant.js';
import { plant } from '../support/plant.js';
import { addressOf, BODIES, BYTES, pulling } from '../support/sharing.js';
import { forgetting } from '../support/snapshots.js';
import { timeAuthority } from '../support/time-authority.js';

const OFTEN = { WAYBILL_RECEIPT_SECONDS: '0.05' };

/** Two members of a dataspace, with a time-stamping authority, and a way to run whole transfers between them. */
async function members() {
  const authority = await timeAuthority();
  const env = (did) => ({ WAYBILL_DCP_ISSUERS: trusting(did), WAYBILL_TSA_URL: authority.url, ...OFTEN });
  const provider = await didNode(env);
  const pair = { provider, consumer: await didNode(env(provider.id)) };
  for (const node of Object.values(pair)) {
    const { body } = await provider.operator.post('/management/issued-credentials', { subject: node.id }).expect(201);
    await node.operator.post('/management/credentials', { credential: body.credential }).expect(201);
  }
  const { submit } = await plant(provider);
  async function transfer(purpose) {
    const agreement = await agreed(pair, { consumers: 'members', policy: useIf(when('purpose', 'eq', purpose)) });
    const { asProvider, asConsumer, pages } = await pulledInPages(pair, await agreement.transfer(), submit, 2);
    await provider.operator.delete(agreement.path).expect(204);
    return { pages, bundles: [await bundleOf(provider, asProvider), await bundleOf(pair.consumer, asConsumer)] };
  }
  return { ...pair, transfer, trust: { ...(await keysOf(pair)), tsaCa: authority.root } };
}

describeWith(['openssl'], "a transfer's bundle", () => {
  test('tells an auditor the whole story from either side, after the keys have rotated and both nodes are gone', async () => {
    const { provider, consumer, transfer, trust } = await members();
    const { pages, bundles } = await transfer('audit');
    await rotating(consumer);
    const did = (await consumer.anonymous.get('/.well-known/did.json')).text;
    await Promise.all([provider.stop(), consumer.stop()]);

    for (const [index, by] of ['provider', 'consumer'].entries()) {
      assertSchema('data-plane', 'EvidenceBundle', JSON.parse(bundles[index]));
      // As PowerShell saves what an editor has laid out anew.
      const evidence = Buffer.from(
        `\ufeff${JSON.stringify(JSON.parse(bundles[index]), null, 4).replaceAll('\n', '\r\n')}`,
        'utf16le',
      );
      const files = saved({ ...trust, did, evidence, file: pages[1] });
      const args = ['verify', files.file, '--evidence', files.evidence, '--key', files.key, '--tsa-ca', files.tsaCa];
      const { code, stdout } = await waybill([
        ...args,
        '--consumer-key',
        index ? files.did : files.consumerKey,
        '--json',
      ]);
      const verdict = JSON.parse(stdout);
      expect([code, verdict.outcome, verdict.summary]).toEqual([
        0,
        'confirmed',
        expect.stringMatching('and the consumer that it received it'),
      ]);
      for (const [heading, ...texts] of [
        ['from', provider.id],
        ['to', consumer.id],
        ['terms', 'May use if purpose is audit.'],
        ['dated by', expect.stringMatching('^O=Clocks, CN=tsa')],
        ['signed by', expect.stringMatching('which you gave')],
        ['recorded', expect.stringMatching('notarised the answer at .*, stamped ')],
        [
          'credential',
          ...['provider', 'consumer'].map(
            (party) => `unchecked: the bundle claims for the ${party} MembershipCredential from ${provider.id}`,
          ),
        ],
        ['chain', '3 receipts, 0 disputed, 0 unanswered'],
        ['bundled by', `the ${by}`],
      ]) {
        expect(factsOf(verdict, heading), heading).toEqual(texts);
      }
      expect(
        JSON.parse(Object.entries(partsOf(bundles[index])).find(([name]) => /^outcomes.*json/.test(name))[1]).keySource,
      ).toBe('did');
    }
  });

  test("fails for each part that is changed, removed, or swapped with another transfer's", async () => {
    const { transfer, trust, consumer } = await members();
    const [ours, theirs] = [await transfer('audit'), await transfer('repair')];
    const check = (evidence) => verify({ ...trust, file: ours.pages[0], evidence });
    const kindOf = (name) => name.replace(/Qm\w+/, '');
    const seeds = fc.sample(fc.nat(), { seed: 18, numRuns: 400, unbiased: true });

    for (const side of [0, 1]) {
      const [parts, others] = [partsOf(ours.bundles[side]), partsOf(theirs.bundles[side])];
      expect(await check(bundled(parts))).toMatchObject({ holds: true });
      expect(new Set(Object.keys(parts).map(kindOf)).size).toBe(12);
      for (const [name, text] of Object.entries(parts)) {
        const { [name]: removed, ...rest } = parts;
        const bytes = decodePart(name, text);
        // An OpenPGP signature's armour and header can vary, so the change goes into the signature itself.
        const at = name === 'SHA256SUMS.asc' ? text.search(/\n=.{4}\n/) - 12 : seeds.pop() % (bytes.length - 1);
        const kin = Object.keys(others).filter((other) => kindOf(other) === kindOf(name) && others[other] !== text);
        const swapped = kin[seeds.pop() % kin.length];
        const damaged = {
          removed: rest,
          changed: { ...rest, [name]: encodePart(name, flipped(bytes, at)) },
          ...(swapped && {
            swapped: { ...rest, [name]: others[swapped] },
            replaced: { ...rest, [swapped]: others[swapped] },
          }),
        };
        for (const [how, changed] of Object.entries(damaged)) {
          expect((await check(bundled(changed))).holds, `${name} ${how}`).toBe(false);
        }
        // The parties' signatures hold by themselves: not even the consumer can swap a part under a new seal.
        if (swapped && !/^(SHA256SUMS|credentials|consumer)/.test(name)) {
          const forged = await resealed(damaged.swapped, (seal) => consumer.keys.signStatement(seal));
          expect((await check(forged)).holds, `${name} swapped and sealed`).toBe(false);
        }
      }
    }
  });
});

test('a receipt that is missing from the chain is named, also if the rest is sealed anew', async () => {
  const pair = await startPair({ provider: { env: OFTEN } });
  const { asConsumer } = await pair.request({ dataset: { kind: 'measurements' } });
  const { pages } = await pulledInPages(pair, asConsumer, (await plant(pair.provider)).submit, 2);
  const [{ receipts }, parts, trust] = [
    await asConsumer.view(),
    partsOf(await bundleOf(pair.consumer, asConsumer)),
    await keysOf(pair),
  ];
  const without = (id) => Object.fromEntries(Object.entries(parts).filter(([name]) => !name.includes(id)));
  const check = (evidence) => verify({ ...trust, file: pages[0], evidence });
  const sign = (seal) => pair.consumer.keys.signStatement(seal);

  expect((await check(await resealed(without(receipts[1]), sign))).summary).toMatch(
    `receipt 2 (${receipts[1]}) is missing`,
  );
  expect((await check(bundled(without(receipts[2])))).summary).toMatch(`receipts/${receipts[2]}.json is missing`);
  expect((await check(await resealed(without(receipts[2]), sign))).unproven).toContainEqual(
    expect.stringMatching('no final receipt'),
  );
});

test('keys inside a bundle are not trusted by themselves', async () => {
  const [pair, strangers] = [await startPair(), await startPair()];
  const transfer = await pulling(pair, { dataset: await BODIES.http() });
  await transfer.client.get(transfer.path).expect(200);
  await transfer.asConsumer.command('completion').expect(200);
  const [{ receipt: id }] = await bothShow(transfer, 'unanswered');
  await publish(pair.provider);
  const [parts, trust] = [partsOf(await bundleOf(pair.provider, transfer.asProvider)), await keysOf(pair)];
  const check = (evidence, changes) => verify({ ...trust, file: BYTES, evidence, ...changes });
  expect(await check(bundled(parts))).toMatchObject({
    holds: true,
    outcome: 'unanswered',
    summary: expect.stringMatching('has not answered'),
  });
  expect(await check(bundled(parts), await keysOf(strangers))).toMatchObject({ holds: false, brokenLink: 'key' });

  const { privateKey, publicKey } = await generateKeyPair('ES256');
  const sign = (payload) =>
    new CompactSign(Buffer.from(JSON.stringify(payload))).setProtectedHeader({ alg: 'ES256' }).sign(privateKey);
  const { issuedAt, providerId, consumerId, providerPid, consumerPid, agreement } = JSON.parse(
    parts[`receipts/${id}.json`],
  );
  const confirmation = await sign({
    ...{ type: 'waybill-confirmation/1', meaning: 'received, not accepted', outcome: 'confirmed', receipt: id },
    ...{ issuedAt, providerId, consumerId, providerPid, consumerPid, agreement: { id: agreement.id } },
    deliveries: [{ at: issuedAt, complete: true, docId: addressOf(BYTES), size: BYTES.length }],
  });
  const keys = JSON.stringify({ keys: [await exportJWK(publicKey)] });
  const forged = await resealed({ ...parts, [`confirmations/${id}.jws`]: confirmation, 'consumer.jwks': keys }, sign);
  expect(await check(forged)).toMatchObject({ holds: false, brokenLink: 'seal' });
  const unchecked = await check(forged, { consumerKey: undefined });
  expect([unchecked.outcome, factsOf(unchecked, 'signed by')]).toEqual([
    'unchecked',
    [expect.stringMatching('nobody vouches')],
  ]);
  expect(unchecked.summary).not.toMatch('received');
});

test('a dispute fails the file that was sent and the one that came, and no other', async () => {
  const pair = await pairWithProxy();
  const { submit } = await plant(pair.provider);
  const transfer = await pulling(pair, { dataset: { kind: 'measurements' } });
  const sound = (await transfer.fetch().expect(200)).bytes;
  await submit({ value: 4 });
  let sent;
  pair.way.alter = (path, reply) =>
    path.startsWith('/data/')
      ? { ...reply, body: String((sent = reply.body)).replace('"value":4', '"value":5') }
      : reply;
  const came = (await transfer.fetch().expect(200)).bytes;
  await transfer.asConsumer.command('completion').expect(200);
  await bothShow(transfer, 'disputed');
  await publish(pair.provider);
  const given = { ...(await keysOf(pair)), evidence: await bundleOf(pair.consumer, transfer.asConsumer) };
  for (const [file, holds, summary] of [
    [sound, true, 'Another delivery is disputed'],
    [sent, false, '^Disputed: the provider states that it sent'],
    [came, false, '^Disputed: the consumer states that it received this file, but no receipt'],
  ]) {
    const verdict = await verify({ ...given, file });
    expect(verdict).toMatchObject({ holds, outcome: 'disputed', summary: expect.stringMatching(summary) });
    expect(factsOf(verdict, 'dispute')[0]).toMatch(`delivery 2 (${addressOf(sent)})`);
  }
  expect(await verify({ ...given, file: Buffer.from('other') })).toMatchObject({ brokenLink: 'file' });
});

test('a provider that will not hurry is waited for, and a consumer has a bundle when its provider is gone', async () => {
  const pair = await startPair({ provider: { env: { ...OFTEN, WAYBILL_DAILY_EVIDENCE: '0' } } });
  const transfer = await pulling(pair, { dataset: await BODIES.http() });
  const ask = () => pair.consumer.operator.get(`${transfer.asConsumer.path}/evidence`);
  expect((await ask().expect(409)).body.code).toBe('not-delivered');
  await transfer.fetch().expect(200);
  await bothShow(transfer, 'confirmed');
  expect((await ask().expect(409)).body).toMatchObject({
    code: 'not-gazetted',
    detail: expect.stringMatching('does not hurry'),
  });
  await publish(pair.provider);
  expect((await ask().expect(200)).headers['waybill-incomplete']).toBeUndefined();
  await transfer.asConsumer.command('completion').expect(200);
  await bothShow(transfer, 'confirmed', 'confirmed');
  await ask().expect(409);

  const trust = await keysOf(pair);
  await pair.provider.stop();
  await rotating(pair.consumer);
  const { bytes } = await ask()
    .expect(200)
    .expect('waybill-incomplete', /cannot be reached/);
  const verdict = await verify({ ...trust, file: BYTES, evidence: bytes });
  expect(verdict).toMatchObject({
    outcome: 'confirmed',
    unproven: expect.arrayContaining([expect.stringMatching('no final receipt')]),
  });
});

test('a consumer keeps the receipt that a restored provider has lost, and the bundle shows the conflict', async () => {
  const pair = await startPair({ provider: { env: OFTEN } });
  const transfer = await pulling(pair, { dataset: await BODIES.http() });
  await forgetting(pair.provider, async () => {
    await transfer.fetch().expect(200);
    await bothShow(transfer, 'confirmed');
    await publish(pair.provider);
    await collected(pair.consumer);
  });
  await transfer.asConsumer.command('completion').expect(200);
  await transfer.asProvider.until(({ confirmations }) =>
    expect(confirmations).toMatchObject([{ outcome: 'confirmed' }]),
  );
  await publish(pair.provider);
  const verdict = await verify({
    ...(await keysOf(pair)),
    file: BYTES,
    evidence: await bundleOf(pair.consumer, transfer.asConsumer),
  });
  expect([verdict.outcome, ...factsOf(verdict, 'conflict')]).toEqual([
    'confirmed',
    expect.stringMatching('two receipts 1'),
    expect.stringMatching('two gazettes 1'),
  ]);
});

describeWith(['openssl'], 'what a provider once refused or damaged is asked for again, for the bundle', () => {
  test.each([
    ['a proof that was not found', /proof$/, () => ({ status: 404 })],
    ['a damaged proof', /proof$/, (reply) => ({ ...reply, body: reply.body.subarray(0, 100) })],
    ['a stamp that was not found', /tsr$/, () => ({ status: 404 })],
    ['a damaged stamp', /tsr$/, (reply) => ({ ...reply, body: reply.body.subarray(0, 100) })],
  ])('%s', async (_, path, spoil) => {
    const authority = await timeAuthority();
    const pair = await pairWithProxy({ provider: { env: { ...OFTEN, WAYBILL_TSA_URL: authority.url } } });
    pair.way.alter = (asked, reply) => (path.test(asked) && reply.status === 200 ? spoil(reply) : reply);
    const { asConsumer } = await pair.request({ dataset: { kind: 'measurements' } });
    const { pages } = await pulledInPages(pair, asConsumer, (await plant(pair.provider)).submit, 2);

    pair.way.alter = undefined;
    const evidence = await bundleOf(pair.consumer, asConsumer);
    const verdict = await verify({ ...(await keysOf(pair)), tsaCa: authority.root, file: pages[0], evidence });
    expect(verdict).toMatchObject({ holds: true, outcome: 'confirmed' });
    expect(factsOf(verdict, 'dated by')).toEqual([expect.stringMatching('^O=Clocks, CN=tsa')]);
  });
});
