import { expect, test } from 'vitest';
import { linesOf, verify, verifyAll } from '../../src/evidence/index.js';
import { MissingDeliveries } from '../../src/evidence/missing-deliveries.js';
import { delivery, evidenceMaker, hour } from '../support/made-bundles.js';

const { trust, chain, receipt, bundle } = await evidenceMaker();
const sent = (files, at) => Object.entries(files).map(([path, content]) => delivery(content, at, { path }));
const LATEST = { 'a/x.csv': 'ax', 'b/x.csv': 'bx', 'b/y.csv': 'by 2', 'b/ü.csv': 'same', '.keep': 'same' };
const evidence = await bundle(await chain([sent({ 'b/y.csv': 'by 1' }, 1), sent(LATEST, 2)]));

const inFolder = (files, folder = 'in/') =>
  Object.entries(files).flatMap(([path, text]) =>
    text === undefined ? [] : { name: folder + path, folder, content: Buffer.from(text) },
  );
const check = (files, given = evidence) => verifyAll({ ...trust, evidence: given, files });
const failures = ({ files }) =>
  Object.fromEntries(files.filter(({ status }) => status !== 'verified').map(({ name, status }) => [name, status]));
const absent = ({ missing }) => missing.map(({ path, docId }) => path ?? docId);

test('a folder with the latest version of each path verifies, and lacks nothing', async () => {
  const { 'b/ü.csv': content, ...rest } = LATEST;
  const verdict = await check(inFolder({ ...rest, ['b/ü.csv'.normalize('NFD')]: content, '.git/HEAD': 'ref' }));
  expect(verdict).toMatchObject({ holds: true, outcome: 'confirmed', missingCount: 0, passedOver: { hidden: 1 } });
  expect(verdict.summary).toBe(
    'Verified: the provider states that it sent these 5 files, and the consumer that it received them.',
  );
});

test.each([
  ['an edited file', { 'a/x.csv': 'edited' }, { 'in/a/x.csv': 'changed' }],
  ['an edited hidden file', { '.keep': 'edited' }, { 'in/.keep': 'changed' }],
  [
    'two files that changed places',
    { 'a/x.csv': 'bx', 'b/x.csv': 'ax' },
    { 'in/a/x.csv': 'changed', 'in/b/x.csv': 'changed' },
  ],
  ['a file that was never sent', { 'c.csv': 'new' }, { 'in/c.csv': 'unknown' }],
])('%s is named', async (_, changes, expected) => {
  const verdict = await check(inFolder({ ...LATEST, ...changes }));
  expect([verdict.holds, failures(verdict), absent(verdict)]).toEqual([false, expected, []]);
  for (const name of Object.keys(expected)) {
    expect(linesOf(verdict)).toContainEqual(expect.stringMatching(`^  ${name}: `));
  }
});

test('two files that changed places are named even if the folder has no others', async () => {
  expect(Object.values(failures(await check(inFolder({ 'a/x.csv': 'bx', 'b/x.csv': 'ax' }))))).toEqual([
    'changed',
    'changed',
  ]);
});

test('the folder may lie above or below the root of the dataset', async () => {
  const edited = { ...LATEST, 'b/y.csv': 'edited' };
  const above = Object.fromEntries(Object.entries(edited).map(([path, text]) => [`plant/2026/${path}`, text]));
  expect(failures(await check(inFolder(above)))).toEqual({ 'in/plant/2026/b/y.csv': 'changed' });
  const below = await check(inFolder({ 'x.csv': 'bx', 'y.csv': 'edited', 'ü.csv': 'same' }, 'copy/'));
  expect([failures(below), absent(below)]).toEqual([{ 'copy/y.csv': 'changed' }, ['a/x.csv', '.keep']]);
});

test('what is not there is reported and fails nothing, also if another path has the same bytes', async () => {
  const verdict = await check(inFolder({ ...LATEST, 'a/x.csv': undefined, 'b/ü.csv': undefined }));
  expect([verdict.holds, absent(verdict)]).toEqual([true, ['a/x.csv', 'b/ü.csv']]);
  expect(verdict.summary).toMatch('2 files that were delivered are not there');
});

test('a renamed file verifies, and the verdict gives the path that it was sent under', async () => {
  const verdict = await check(inFolder({ ...LATEST, 'a/x.csv': undefined, 'a/z.csv': 'ax' }));
  expect([verdict.holds, absent(verdict)]).toEqual([true, []]);
  expect(linesOf(verdict)).toContainEqual(expect.stringMatching('in/a/z.csv: Sent as a/x.csv'));
});

test('an earlier version verifies as one, and the later one is not there', async () => {
  const verdict = await check(inFolder({ ...LATEST, 'b/y.csv': 'by 1' }));
  expect([verdict.holds, absent(verdict)]).toEqual([true, ['b/y.csv']]);
  expect(verdict.files.filter(({ replacedAt }) => replacedAt)).toMatchObject([
    { path: 'b/y.csv', replacedAt: hour(1.5) },
  ]);
  const alone = async (text) => (await verify({ ...trust, evidence, file: Buffer.from(text) })).summary;
  expect(await alone('by 1')).toMatch('It is an earlier version of b/y.csv');
  expect(await alone('by 2')).not.toMatch('earlier');
});

test('empty pages, deliveries that broke off and those outside the period are not missed', async () => {
  const page = (text, at, count) => delivery(text, at, { page: { count, first: false, last: false } });
  const wanted = page('wanted', 2, 1);
  const within = [page('here', 2, 1), wanted, wanted, page('[]', 2, 0), { ...page('half', 2, 1), complete: false }];
  const receipts = await chain([[page('early', 1, 1)], within, [page('late', 3, 1)]]);
  const given = await bundle(receipts, { period: { from: hour(1.25), to: hour(2.5) } });
  const verdict = await check(inFolder({ 1: 'here', 2: 'half' }), given);
  expect([failures(verdict), absent(verdict)]).toEqual([{ 'in/2': 'unknown' }, [wanted.docId]]);
});

test('a dispute fails the files that it is about, with the reason', async () => {
  const [sound, lost, came] = [...sent({ sound: 'sound', lost: 'lost' }, 1), delivery('came', 1)];
  const mismatches = [
    { problem: 'not-received', delivery: 2, docId: lost.docId },
    { problem: 'not-listed', docId: came.docId },
  ];
  const answer = { outcome: 'disputed', deliveries: [delivery('sound', 1), came], mismatches };
  const given = await bundle([await receipt(undefined, 1, [sound, lost], { answer })]);
  const verdict = await check(inFolder({ sound: 'sound', lost: 'lost', came: 'came' }), given);
  expect(verdict).toMatchObject({ holds: false, brokenLink: 'confirmation', outcome: 'disputed' });
  expect(failures(verdict)).toEqual({ 'in/lost': 'disputed', 'in/came': 'disputed' });
  expect(linesOf(verdict).join('\n')).toMatch(
    /no record that lost, sent at .*\n.*received 4 bytes at .* which no receipt lists/,
  );
});

test('the summary claims no more of the consumer than is known', async () => {
  const silent = await bundle(await chain([sent(LATEST, 1)], { answer: null }));
  const verdicts = [
    await check(inFolder(LATEST), silent),
    await verifyAll({ key: trust.key, evidence, files: inFolder(LATEST) }),
  ];
  expect(verdicts.map(({ outcome }) => outcome)).toEqual(['unanswered', 'unchecked']);
  for (const { summary } of verdicts) expect(summary).toMatch(/^Verified(?!.*received)/);
});

test('no files, a file that cannot be read, and a broken bundle are no success', async () => {
  const content = () => {
    throw new Error('denied');
  };
  expect(await check(inFolder({ '.DS_Store': 'x' }))).toMatchObject({
    holds: false,
    summary: expect.stringMatching('no file'),
  });
  expect(failures(await check([...inFolder(LATEST), { name: 'locked', content }]))).toEqual({ locked: 'unreadable' });
  expect(await check(inFolder(LATEST), evidence.replace('b/y.csv', 'b/z.csv'))).toMatchObject({
    holds: false,
    files: [],
  });
});

test('beyond 10,000, what is not there is counted, and each once', () => {
  const missing = new MissingDeliveries();
  for (let index = 0; index < 30_000; index++) {
    missing.add({ docId: 'Qm', path: String(index % 12_000), sentAt: hour(0) });
  }
  expect([missing.listed.length, missing.count]).toEqual([10_000, 12_000]);
});
