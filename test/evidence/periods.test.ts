import { expect, test } from 'vitest';
import { addressOfText } from '../../src/evidence/addresser.js';
import { linesOf, verify } from '../../src/evidence/index.js';
import { factsOf } from '../support/bundles.js';
import { delivery, evidenceMaker, hour } from '../support/made-bundles.js';

const { trust, chain, receipt, bundle } = await evidenceMaker();
const hours = await chain([1, 2, 3, 4, 5, 6].map((at) => [delivery(`hour ${at}`, at)]));
const only = (...numbers) => numbers.map((number) => hours[number - 1]);
const period = { from: hour(2.25), to: hour(5) };
const check = async (receipts, scope?, file = 'hour 3', others?) =>
  verify({ ...trust, file: Buffer.from(file), evidence: await bundle(receipts, scope, others) });

test('a period is covered by the receipts from the last before it to the first after it', async () => {
  const verdict = await check(only(2, 3, 4, 5), { period });
  expect(verdict).toMatchObject({
    holds: true,
    summary: expect.stringMatching(/No receipt in the period is left out\.$/),
  });
  expect(verdict.coverage).toEqual({ period, complete: true, leftOut: [] });
  expect(verdict.unproven.join()).toMatch('no other transfer in the period. Only the provider');
  expect(verdict.unproven.join()).not.toMatch('final receipt');
});

test.each([
  [
    'an uncovered start',
    [3, 4, 5],
    `does not cover the start of the period: it leaves out receipts 1 to 2, before ${hour(3)}`,
  ],
  ['a hole', [2, 3, 5], `leaves out receipt 4, between ${hour(3)} and ${hour(5)}`],
])('%s is said, and a genuine file still verifies', async (_, numbers, said) => {
  const verdict = await check(only(...numbers), { period });
  expect(verdict).toMatchObject({ holds: true, coverage: { complete: false, leftOut: [{ transfer: 'p-one' }] } });
  expect(verdict.summary).toMatch(said);
  expect(verdict.summary).not.toMatch('No receipt');
});

test('a bundle that stops within its period says up to when it reaches, unless the transfer ended there', async () => {
  for (const asked of [period, { from: period.from }]) {
    expect(await check(only(2, 3), { period: asked })).toMatchObject({
      summary: expect.stringMatching(`is left out, up to ${hour(3)}`),
      coverage: { complete: false, reaches: hour(3) },
    });
  }
  const final = await receipt(hours[2], 3.5, [], { final: true });
  expect((await check([...only(2, 3), final], { period })).coverage.complete).toBe(true);
});

test("a restored provider's branch is no hole", async () => {
  const branch = await receipt(hours[0], 2.5, []);
  const verdict = await check([branch, ...only(2, 3, 4, 5)], { period });
  expect([verdict.coverage.complete, ...factsOf(verdict, 'conflict')]).toEqual([
    true,
    expect.stringMatching('two receipts 2'),
  ]);
});

test('a scope excuses only what it declares', async () => {
  const other = await receipt(undefined, 3, [], { pid: 'two' });
  const foreign = await receipt(undefined, 3, [], { pid: 'two', agreement: { id: 'another', formats: [] } });
  for (const [receipts, scope, said] of [
    [only(2, 3), undefined, 'chain: receipt 1 .* is missing'],
    [only(2, 3), { period, omitted: [] }, 'chain: receipt 1 .* is missing'],
    [only(2, 3), { period, receipts: 3 }, 'chain: the bundle has 2 receipts, and its scope says 3'],
    [only(2, 3), { period, agreementId: 'another' }, 'scope: it is of the agreement another'],
    [only(2, 3), { period: { from: period.to, to: period.from } }, 'scope: .*period'],
    [[...only(2, 3), other], {}, 'of another transfer'],
    [[...only(2, 3), foreign], { period }, 'of another agreement'],
    [[...only(2, 3), await receipt(hours[2], 4, [], { pid: 'two' })], { period }, 'does not follow'],
  ]) {
    expect(await check(receipts, scope)).toMatchObject({ holds: false, summary: expect.stringMatching(said) });
  }
});

test('a transfer whose first receipts are gone verifies, and says what is left out', async () => {
  expect(await check(only(3, 4), {})).toMatchObject({
    holds: true,
    summary: expect.stringMatching('The bundle leaves out receipts 1 to 2'),
  });
});

test('of several transfers, only those that name the text in the bundle get its terms', async () => {
  const text = JSON.stringify({ permission: [{ action: 'use' }] });
  const agreement = (docId) => ({ id: 'agreement', docId, formats: [] });
  const receipts = [
    await receipt(undefined, 3, [delivery('a', 3)], { pid: 'a', agreement: agreement(addressOfText(text)) }),
    await receipt(undefined, 4, [delivery('b', 4)], { pid: 'b', agreement: agreement(addressOfText('other')) }),
  ];
  const [a, b] = await Promise.all(
    ['a', 'b'].map((file) => check(receipts, { period }, file, { 'agreement.json': text })),
  );
  expect([factsOf(a, 'terms'), factsOf(b, 'terms'), factsOf(b, 'conflict')]).toEqual([['May use.'], [], []]);
  expect([b.holds, b.coverage.reaches, ...factsOf(b, 'chain')]).toEqual([
    true,
    hour(3),
    expect.stringMatching('of 2 transfers'),
  ]);
  expect(await check(receipts, { period }, 'a', { 'agreement.json': '{}' })).toMatchObject({ brokenLink: 'agreement' });
});

test('only the bundle of a whole transfer calls an unlisted file a broken link', async () => {
  const said = async (receipts, scope?) => {
    const { holds, brokenLink, summary } = await check(receipts, scope, 'hour 9');
    expect([holds, brokenLink]).toEqual([false, 'file']);
    return summary;
  };
  expect(await said(only(1, 2))).toBe(
    `Not verified: this bundle does not list the file. The bundle reaches up to ${hour(2)}, so a later bundle, or the other party's, may list it.`,
  );
  expect(await said(only(2, 3, 4, 5), { period })).toMatch(
    `covers the period from ${period.from} to just before ${period.to}, so a later`,
  );
  expect(await said([hours[0], await receipt(hours[0], 2, [], { final: true })])).toMatch(
    'The broken link is the file',
  );
});

test('a verdict begins with who sent what and why it is disputed, and ends with the hashes', async () => {
  const sent = delivery('lost', 1, { path: 'reports/may.pdf' });
  const answer = {
    outcome: 'disputed',
    deliveries: [],
    mismatches: [{ problem: 'not-received', delivery: 1, docId: sent.docId }],
  };
  const [lead, references] = linesOf(await check(await chain([[sent]], { answer }), undefined, 'lost'))
    .join('\n')
    .split('References:');
  expect(lead).toMatch(
    /^Disputed.*\n +file +reports.may.pdf\n +from .*\n +to .*\n +sent .*\n +agreement .*\n +dispute /,
  );
  expect(lead).toMatch(`no record that reports/may.pdf, sent at ${sent.at}, arrived whole`);
  expect(lead).not.toMatch(/Qm\w{44}|[0-9a-f]{40}|p-one|received, not accepted/);
  expect(references).toMatch(sent.docId);
});

test.each([
  [
    { from: hour(0), to: hour(1) },
    { first: true, drained: true, last: true },
    `measurements from ${hour(0)} to just before ${hour(1)}.`,
  ],
  [{}, { first: true, drained: true, last: false }, 'It is the dataset as it stood when it was sent.'],
  [{}, { first: false, drained: true, last: false }, 'It is one page of the dataset.'],
  [{ from: hour(0) }, { first: true, last: false }, 'It answers a filter, and is not the whole dataset.'],
])('measurements asked for by %j, with %j, are called what they are', async (query, page, said) => {
  const agreement = { id: 'agreement', formats: [], dataset: { kind: 'measurements' } };
  const receipts = await chain([[delivery('rows', 1, { query, page: { count: 2, ...page } })]], { agreement });
  const verdict = await check(receipts, undefined, 'rows');
  expect(verdict.summary.slice(-said.length)).toBe(said);
  expect(factsOf(verdict, 'page').join()).not.toMatch('earlier');
});
