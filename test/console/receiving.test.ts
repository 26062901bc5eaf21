import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { deadAddress } from '../../src/demo/demo-nodes.js';
import { keyOf, saved } from '../support/evidence.js';
import { mockServer } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { agreed, offering, useIf, when } from '../support/negotiating.js';
import { measurement } from '../support/samples.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { BODIES, pulling } from '../support/sharing.js';
import { filesIn, sharedFolder, subscribingPair } from '../support/subscribing.js';
import { catalogAt, operatorOf } from './browsing.js';
import { expectFault, itemAt, listAt, tryForm, tryReading } from './trying.js';

const SILENCE = 'Warn after so many hours with nothing new';

/** The date in the browser's zone, so many days from now. */
const day = (later) =>
  new Date(Date.now() + later * 86_400_000).toLocaleDateString('sv', { timeZone: 'Pacific/Auckland' });

describeWith(['chromium'], 'a consumer at the console', () => {
  test('subscribes, sees the files, verifies their folder for a period, accepts changed terms, moves and ends it', async () => {
    const [{ provider, consumer }, folder, other] = [await subscribingPair(), scratchFolder(), scratchFolder()];
    const files = { 'a.txt': 'one', 'may/b.txt': 'two' };
    const { datasetId, offerId } = await sharedFolder(provider, files);
    await provider.operator.patch(`/management/datasets/${datasetId}`, { title: 'Reports' }).expect(200);
    const user = await operatorOf(consumer);
    await user.goTo(catalogAt({ url: await deadAddress(), id: provider.id }));
    await user.sees(/nothing accepts connections at 127\.0\.0\.1:\d+/i);
    await user.open('Partners’ catalogs');
    await user.fill(user.main, { Address: 'provider' });
    await user.press('Open the catalog');
    await expectFault(user.main, 'Address', 'must be a whole address');
    await tryForm(user, consumer, {
      ...{ at: catalogAt(provider), opener: 'Subscribe…', button: 'Agree and subscribe', names: '“Reports”' },
      values: { Folder: folder },
      wrong: [['Folder', 'relative', '“Folder” must be an absolute path.']],
      shows: async () =>
        expect([await listAt(consumer, 'subscriptions'), filesIn(folder)]).toMatchObject([[{ landed: 2 }], files]),
    });
    const [{ id, transferId }] = await listAt(consumer, 'subscriptions');
    await user.sees('may/b.txt');
    await user.sees('2 landed');
    await user.expectAccessibleEverywhere('a subscription');

    const asking = async (values) => {
      await user.fill(user.dialog, values);
      await user.dialog.getByRole('button', { name: 'Save the evidence' }).click();
    };
    await user.press('Evidence…');
    await asking({ 'First day': day(0), 'Last day': day(-1) });
    await expectFault(user.dialog, 'Last day', 'must not be before');
    await asking({ 'First day': '2020-01-01', 'Last day': '2020-01-01' });
    await user.sees('“Reports” has no receipt for that period');
    await user.page.route('**/management/evidence?*', () => undefined, { times: 1 });
    const [{ url }] = await Promise.all([
      user.page.waitForRequest(/evidence/).then((request) => ({ url: new URL(request.url()) })),
      asking({ 'First day': '2026-07-01', 'Last day': '2026-07-31' }),
    ]);
    expect(['from', 'to'].map((name) => url.searchParams.get(name))).toEqual([
      '2026-06-30T12:00:00.000Z',
      '2026-07-31T12:00:00.000Z',
    ]);
    await user.page.keyboard.press('Escape');
    await user.sees('Cancelled. Nothing was saved.');
    await tryReading(user, { opener: 'Evidence…', button: 'Save the evidence', url: '**/management/evidence?*' });
    const evidence = await user.save(() => asking({ 'First day': day(-1), 'Last day': day(1) }));

    await user.follow('The present transfer');
    expect(String((await user.save('Download')).bytes)).toMatch(/^(one|two)$/);
    await user.goTo(catalogAt(provider));
    await user.main.getByRole('link', { name: 'subscribed' }).waitFor();
    await user.goTo('verify');
    await user.fill(user.main, {
      Evidence: [evidence.path],
      'Provider’s key': [saved({ key: await keyOf(provider) }).key],
    });
    await user.main.locator('[webkitdirectory]').setInputFiles(folder);
    await user.sees('files in all');
    await user.press('Verify');
    await user.sees(/^Verified.* 2 files/);
    writeFileSync(join(folder, 'may/b.txt'), 'edited');
    await user.drop('The data, of any size.', folder);
    await user.sees('files in all');
    await user.press('Verify');
    await user.sees(/of 2 files, 1 is changed/);
    await user.expectAccessibleEverywhere('the verdict on a folder');
    await user.fill(user.main, { 'Provider’s key': [evidence.path] });
    await user.press('Verify');
    await user.sees('Give it as “Evidence”');

    const at = `subscriptions/${id}`;
    await tryForm(user, consumer, {
      ...{ at, opener: 'Change', names: '“Reports”', values: { Folder: other } },
      wrong: [[SILENCE, '-1', 'must be 0 or more']],
      shows: () => expect([filesIn(other), filesIn(folder)['a.txt']]).toEqual([files, 'one']),
    });

    const offers = [{ id: offerId, consumers: 'partners', policy: useIf(when('purpose', 'eq', 'research')) }];
    await provider.operator.patch(`/management/datasets/${datasetId}`, { offers }).expect(200);
    await provider.operator
      .delete(`/management/agreements/${(await listAt(provider, 'agreements'))[0].id}`)
      .expect(204);
    await eventually(async () => expect(await itemAt(consumer, at)).toHaveProperty('offered'));
    await user.open('Overview');
    await user.sees('A subscription is in trouble: “Reports”');
    await tryForm(user, consumer, {
      ...{ at: 'subscriptions', opener: 'Accept the terms…', button: 'Agree', gone: true },
      shows: async () =>
        expect(await itemAt(consumer, at)).toMatchObject({
          state: 'current',
          terms: ['May use if purpose is research.'],
        }),
    });
    const running = (await itemAt(consumer, at)).transferId;
    await user.main.getByRole('button', { name: 'Pause' }).dblclick({ delay: 100 });
    await user.sees(/^paused$/);
    await user.press('Resume');
    await tryForm(user, consumer, {
      ...{ at: 'subscriptions', opener: 'Remove', names: `“Reports” into ${other}`, gone: true },
      shows: async () => expect((await itemAt(consumer, `transfers/${running}`)).state).toMatch(/COMPLETED|TERMINATED/),
    });
    expect(filesIn(other)).toEqual(files);
    await consumer.operator.get(`/management/transfers/${transferId}/evidence`).expect(200);
  });

  test('keeps replaced files and is warned of silence if it asks to be, and subscribes into its measurements', async () => {
    const [{ provider, consumer }, folder] = [await subscribingPair(), scratchFolder()];
    const { datasetId, write } = await sharedFolder(provider, { 'a.txt': 'one' });
    const user = await operatorOf(consumer);
    await user.goTo(catalogAt(provider));
    const wishes = { 'Keep the files that new versions replace': true, [SILENCE]: '0.0003' };
    await user.submit('Subscribe…', { Folder: folder, ...wishes }, 'Agree and subscribe');
    await eventually(() => expect(filesIn(folder)).toEqual({ 'a.txt': 'one' }));
    write('a.txt', 'two');
    await eventually(() => expect(Object.values(filesIn(join(folder, '.waybill-versions')))).toEqual(['one']));
    await eventually(async () => expect(await listAt(consumer, 'subscriptions')).toMatchObject([{ code: 'silent' }]));

    await provider.operator.delete(`/management/datasets/${datasetId}`).expect(204);
    await offering(provider, {}, { source: { kind: 'measurements' } });
    await (await provider.as('sensor', 'measurements')).post('/transfer', measurement({ value: 7 })).expect(201);
    await user.goTo(catalogAt(provider));
    await user.submit('Subscribe…', { Into: { label: 'Our measurements' } }, 'Agree and subscribe');
    await eventually(async () => expect(await listAt(consumer, 'measurements')).toMatchObject([{ value: 7 }]));
  });

  test('agrees once, is offered only the formats that the dataset has, and saves all measurements as one file', async () => {
    const pair = await subscribingPair();
    const { provider, consumer } = pair;
    await offering(provider, {}, { title: 'Boiler', source: { kind: 'measurements' } });
    const user = await operatorOf(consumer);
    await tryForm(user, consumer, {
      ...{ at: catalogAt(provider), opener: 'Agree…', button: 'Agree', names: '“Boiler”' },
      shows: async () => expect(await listAt(consumer, 'negotiations')).toMatchObject([{ state: 'FINALIZED' }]),
    });
    await user.goTo(catalogAt(provider));
    await user.follow('agreed');
    await user.press('Get the data');
    await user.dialog.getByLabel('How').waitFor();
    expect(await user.dialog.getByRole('option').allTextContents()).toEqual(['I download it when I want']);
    await tryForm(user, consumer, {
      ...{ at: 'agreements', opener: 'Get the data', button: 'Request', names: '“Boiler”' },
      shows: async () => expect(await listAt(consumer, 'transfers')).toMatchObject([{ state: 'STARTED' }]),
    });
    await user.press('Download as CSV');
    await user.sees('holds no measurements now, so nothing was saved.');
    const readings = Array.from({ length: 1200 }, (_, n) => measurement({ value: n, timestamp: 1_760_000_000 + n }));
    await (await provider.as('sensor', 'measurements')).post('/transfer', readings).expect(201);
    expect(JSON.parse((await user.save('Download the data')).bytes).items).toHaveLength(1200);
    expect(
      String((await user.save('Download as CSV')).bytes)
        .trim()
        .split('\n'),
    ).toHaveLength(1201);

    await user.goTo(`transfers/${(await pulling(pair, { dataset: { kind: 'measurements' } })).asConsumer.id}`);
    expect(JSON.parse((await user.save('Download the data')).bytes).items).toHaveLength(1200);

    const { agreementId } = await agreed(
      pair,
      {},
      { title: 'Pushed', formats: ['HttpData-PUSH'], source: await BODIES.http() },
    );
    await user.goTo(`negotiations/${(await itemAt(consumer, `agreements/${agreementId}`)).negotiationId}`);
    await user.submit('Get the data', {}, 'Request');
    await user.sees(/^completed$/);
    expect((await user.save('Download the data')).bytes).toHaveLength(700_000);
  });

  test('saves a body under its name or by its type, and says when the provider has cut it off', async () => {
    const pair = await subscribingPair();
    const named = { body: 'a,b', headers: { 'content-disposition': 'attachment; filename="March.csv"' } };
    const [user, backend] = [await operatorOf(pair.consumer), await mockServer(() => named)];
    for (const [dataset, name] of [
      [await BODIES.object(pair.provider), /^a$/],
      [await BODIES.http(), /^data-\w+\.png$/],
      [{ kind: 'http', url: backend.url, pass: { path: true } }, /^March\.csv$/],
      [{ kind: 'http', url: backend.url }, /^March\.csv$/],
    ]) {
      await user.goTo(`transfers/${encodeURIComponent((await pulling(pair, { dataset })).asConsumer.id)}`);
      expect(basename((await user.save('Download the data')).path)).toMatch(name);
    }
    const begun = user.page.waitForResponse(/\/data$/);
    backend.answer = async (_, response) => {
      response.writeHead(200, { 'content-length': 9e6 }).write(Buffer.alloc(1e6));
      await begun;
      response.destroy();
    };
    await user.press('Download the data');
    await user.sees('broke off before its end. Nothing was saved.');
  });
});
