import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Places } from '../../src/data-plane/index.js';
import { inEachPlace, LANDING_ROOT, landingOf, MODIFIED, transferFrom } from '../support/landing.js';
import { gate } from '../support/mock-server.js';
import { useNode } from '../support/node.js';
import { eventually } from '../support/scratch.js';
import { addressOf } from '../support/sharing.js';

const node = useNode({ env: { WAYBILL_FOLDERS: LANDING_ROOT } });
const LARGE = 'large '.repeat(400_000);

/** Sends the first half of each large reply, and the rest once the gate opens. */
function holdingLarge(provider) {
  const held = gate();
  provider.alter = async ({ method }, { status, headers, body }, response) => {
    if (method !== 'GET' || !(body.length > 2 ** 20)) return;
    response.writeHead(status, headers).write(body.subarray(0, body.length / 2));
    await held.passed;
    response.end(body.subarray(body.length / 2));
  };
  return held;
}

describe('landing files', () =>
  inEachPlace((newPlace) => {
    async function start(files, settings) {
      const into = await newPlace();
      return { into, ...(await landingOf(node, { ...into.place, ...settings }, files)) };
    }

    test('files land under their paths with their times, and each is one complete delivery', async () => {
      const files = { 'a.txt': 'one', 'deep/er/b ü%20+#.csv': 'two', empty: '', 'large.bin': LARGE };
      const { into, owner } = await start(files);
      const bytes = 6 + LARGE.length;
      expect(await owner.round()).toMatchObject({ shape: 'files', files: 4, bytes, current: true, unlanded: [] });
      expect(await into.files()).toEqual(files);
      expect([await into.timeOf('a.txt'), await into.timeOf('large.bin')]).toEqual([MODIFIED, MODIFIED]);
      expect(await into.own('drafts')).toEqual([]);
      const recorded = (await owner.deliveries()).map(({ path, docId, complete }) => [path, complete && docId]);
      expect(Object.fromEntries(recorded)).toEqual(
        Object.fromEntries(Object.entries(files).map(([path, text]) => [path, addressOf(text)])),
      );
      expect(await owner.round()).toMatchObject({ files: 0, current: true });
    });

    test('a large file has no name and is not signed for until it is whole, and holds up no small one', async () => {
      const { into, owner, provider } = await start({ 'large.bin': LARGE, first: '1' });
      const [held, round] = [holdingLarge(provider), owner.round()];
      await eventually(() => expect(provider.fetched).toContain('large.bin'));
      provider.put('later', '2');
      await eventually(async () => expect(await owner.signedFor()).toEqual(['first', 'later']));
      expect(await into.files()).toEqual({ first: '1', later: '2' });
      expect(await owner.deliveries()).toContainEqual(expect.objectContaining({ path: 'large.bin', complete: false }));
      held.open();
      expect(await round).toMatchObject({ files: 3, current: true });
    });

    test('a large file that was cut off goes on where it stopped, also under another transfer', async () => {
      const { into, owner, provider } = await start({ 'large.bin': LARGE });
      holdingLarge(provider);
      const round = owner.round().catch((error) => error);
      await eventually(async () => expect(await draftBytes(owner)).toBeGreaterThan(2 ** 20 - 1));
      await owner.transfer.send('termination').expect(200);
      expect(await round).toMatchObject({ kind: 'stopped' });
      expect(await owner.signedFor()).toEqual([]);

      provider.alter = undefined;
      owner.transfer = await transferFrom(node, provider);
      expect(await owner.round()).toMatchObject({ files: 1 });
      expect(await into.files()).toEqual({ 'large.bin': LARGE });
      const [{ resumedFrom, docId }] = await owner.deliveries();
      expect([resumedFrom >= 2 ** 20, docId]).toEqual([true, addressOf(LARGE)]);
    });

    test('a newer version ends the download of an older one', async () => {
      const { into, owner, provider } = await start({ 'large.bin': LARGE });
      holdingLarge(provider);
      const round = owner.round();
      await eventually(() => expect(provider.fetched).toContain('large.bin'));
      provider.put('large.bin', 'now small');
      expect(await round).toMatchObject({ files: 1, unlanded: [] });
      await owner.round();
      expect([await into.files(), await draftBytes(owner)]).toEqual([{ 'large.bin': 'now small' }, 0]);
    });

    test('a path that would leave the place is refused, named and not fetched, and holds up no other', async () => {
      const bad = [
        '../out',
        'a/../../out',
        '/etc/out',
        'nul\0',
        'a\\..\\out',
        'a//b',
        'last/',
        './a',
        '',
        'half\ud800',
      ];
      bad.push('.waybill-drafts/x', 'in/.WAYBILL-aside', 'long/'.repeat(900) + 'x');
      const { into, owner, provider } = await start({
        ...Object.fromEntries(bad.map((path) => [path, 'x'])),
        good: '1',
      });
      const { unlanded, current } = await owner.round();
      expect(unlanded.map(({ path, state }) => [path, state]).sort()).toEqual(
        bad.map((path) => [path.slice(0, 4096), 'refused']).sort(),
      );
      expect(unlanded.find(({ path }) => path === '../out').reason).toMatch(/could lead out/);
      expect([await into.files(), provider.fetched, current]).toEqual([{ good: '1' }, ['good'], true]);
    });

    test('a name that is too long for the system is reported and not fetched', async () => {
      const { owner, provider } = await start({ [`new/${'ü'.repeat(200)}`]: 'x', good: '1' });
      expect(await owner.round()).toMatchObject({ files: 1, unlanded: [{ state: 'refused' }] });
      expect(provider.fetched).toEqual(['good']);
    });

    test('paths that differ in case or in Unicode form keep their own names where the place tells them apart', async () => {
      const files = { 'a.txt': '1', 'A.txt': '2', 'caf\u00e9': '3', 'cafe\u0301': '4' };
      const { into, owner } = await start(files);
      await owner.round();
      expect(Object.values(await into.files()).sort()).toEqual(['1', '2', '3', '4']);
      if (process.platform === 'linux') expect(await into.files()).toEqual(files);
    });

    test('a new version replaces the earlier one', async () => {
      const { into, owner, provider } = await start({ 'd/a': 'one' });
      await owner.round();
      provider.put('d/a', 'two');
      await owner.round();
      expect([await into.files(), await into.own('aside'), await into.own('versions')]).toEqual([
        { 'd/a': 'two' },
        [],
        [],
      ]);
    });

    test('with keepVersions, each earlier version is kept', async () => {
      const { into, owner, provider } = await start({}, { keepVersions: true });
      for (const text of ['one', 'two', 'three']) {
        provider.put('d/a ü', text);
        await owner.round();
      }
      expect([await into.files(), await into.own('versions')]).toEqual([
        { 'd/a ü': 'three' },
        ['d/a ü: one', 'd/a ü: two'],
      ]);
    });

    test('a file that was edited, or was there before, is moved aside first, unless it has the same bytes', async () => {
      const { into, owner, provider } = await start({ edited: 'one', before: 'theirs', same: 'same' });
      await into.put('before', 'ours');
      await into.put('same', 'same');
      await owner.round();
      await into.put('edited', 'ONE');
      provider.put('edited', 'two');
      await owner.round();
      expect(await into.files()).toEqual({ edited: 'two', before: 'theirs', same: 'same' });
      expect(await into.own('aside')).toEqual(['before: ours', 'edited: ONE']);
      // It is fetched all the same, or no receipt would name it.
      expect(await owner.signedFor()).toContain('same');
    });

    test('a file that was moved away is not fetched again, also when it is listed again or under a new transfer', async () => {
      const { into, owner, provider } = await start({ taken: 'one', stays: 'two' });
      await owner.round();
      await into.remove('taken');
      provider.put('taken', 'one');
      await owner.round();
      owner.transfer = await transferFrom(node, provider);
      expect(await owner.round()).toMatchObject({ files: 0, current: true });
      expect([await into.files(), provider.fetched]).toEqual([{ stays: 'two' }, ['taken', 'stays']]);

      provider.put('taken', 'new');
      await owner.round();
      expect(await into.files()).toEqual({ taken: 'new', stays: 'two' });
    });

    test('after a crash between naming and recording, the files are recorded, and not taken for edits', async () => {
      const { into, owner, provider } = await start({ a: 'one', b: 'one' });
      await owner.round();
      provider.put('a', 'two');
      provider.put('c', 'new');
      await owner.crashingRound();
      expect(await owner.signedFor()).toEqual(['a', 'b']);
      provider.put('a', 'three');
      expect(await owner.round()).toMatchObject({ files: 3 });
      expect([await into.files(), await into.own('aside')]).toEqual([{ a: 'three', b: 'one', c: 'new' }, []]);
      expect(await owner.signedFor()).toEqual(['a', 'a', 'a', 'b', 'c']);
      expect(provider.fetched.filter((path) => path === 'c')).toEqual(['c']);
    });

    test("two owners in one place never replace each other's files", async () => {
      const { into, owner, provider } = await start({ 'r.csv': 'A1', onlyA: 'a' });
      const other = await landingOf(node, into.place, { 'r.csv': 'B1' });
      await Promise.all([owner.round(), other.owner.round()]);
      provider.put('r.csv', 'A2');
      other.provider.put('r.csv', 'B2');
      await Promise.all([owner.round(), other.owner.round()]);
      const files = await into.files();
      expect(Object.keys(files).sort()).toEqual(['onlyA', 'r.csv', expect.stringMatching(/^r~\w{8}\.csv$/)]);
      expect([Object.values(files).sort(), await into.own('aside')]).toEqual([['A2', 'B2', 'a'], []]);
    });

    test('nothing lands from an archive that did not come whole, and its files are asked for alone', async () => {
      const { into, owner, provider } = await start({ a: 'one', b: 'two' });
      provider.alter = ({ method, path }, { body }) => {
        if (method === 'POST') return { body: body.subarray(0, -1024) };
        if (path.includes('/files/')) return 503;
      };
      await expect(owner.round()).rejects.toMatchObject({ kind: 'provider' });
      expect([await into.files(), await owner.signedFor()]).toEqual([{}, []]);
      provider.alter = undefined;
      await owner.round();
      expect(await into.files()).toEqual({ a: 'one', b: 'two' });
    });

    test('a file with other bytes than were listed does not land, holds up no other, and is tried again', async () => {
      const { into, owner, provider } = await start({ good: '1' });
      provider.put('bad', 'xxx', { docId: addressOf('yyy') });
      const unlanded = [{ path: 'bad', state: 'failing', reason: expect.stringMatching(/address/) }];
      expect(await owner.round()).toMatchObject({ files: 1, current: true, unlanded });
      expect([await into.files(), await owner.signedFor()]).toEqual([{ good: '1' }, ['good']]);
      provider.alter = ({ path }) => (path.includes('/files/') ? { body: 'yyy' } : undefined);
      await owner.roundsUntil(({ unlandedCount }) => expect(unlandedCount).toBe(0));
      expect(await into.files()).toEqual({ good: '1', bad: 'yyy' });
    });

    test('a file for which the disk has no room is not fetched, and holds up no other', async () => {
      const { owner, provider } = await start({ good: '1' });
      provider.put('vast', 'x', { size: 2 ** 52 });
      const unlanded = [{ path: 'vast', reason: expect.stringMatching(/no room/) }];
      expect(await owner.round()).toMatchObject({ files: 1, unlanded });
      expect(provider.fetched).toEqual(['good']);
    });
  }));

async function draftBytes({ place, ownerId }) {
  const { folder } = (await node.get(Places).open(place, ownerId)).drafts;
  return readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
}
