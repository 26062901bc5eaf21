import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { mockServer } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { useIf, when } from '../support/negotiating.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { BODIES, pulling } from '../support/sharing.js';
import { filesIn, sharedFolder, subscribingPair } from '../support/subscribing.js';
import { operatorOf } from './browsing.js';

describeWith(['chromium'], 'a consumer at the console', () => {
  test('subscribes from the catalog, sees changed terms as a trouble, and accepts them', async () => {
    const [{ provider, consumer }, folder] = [await subscribingPair(), scratchFolder()];
    const { datasetId, offerId } = await sharedFolder(provider, { 'a.txt': 'one' });
    const user = await operatorOf(consumer);
    await user.open('Partners’ catalogs');
    await user.follow('Browse');
    await user.submit('Subscribe…', { Folder: folder }, 'Agree and subscribe');
    await user.sees('1 landed');
    expect(filesIn(folder)).toEqual({ 'a.txt': 'one' });

    const offers = [{ id: offerId, consumers: 'partners', policy: useIf(when('purpose', 'eq', 'research')) }];
    await provider.operator.patch(`/management/datasets/${datasetId}`, { offers }).expect(200);
    const [{ id }] = (await provider.operator.get('/management/agreements')).body.items;
    await provider.operator.delete(`/management/agreements/${id}`).expect(204);
    await user.open('Overview');
    await user.sees('Waiting for you since');
    await user.open('Subscriptions');
    await user.sees('which need accepting');
    await user.expectAccessible('subscriptions');
    await user.submit('Accept the terms…', {}, 'Agree');
    await eventually(async () => expect(await user.main.locator('.badge').textContent()).toBe('current'));
    expect(user.complaints).toEqual([]);
  });

  test("saves an object under its own name, and a backend's reply under its name or by its type", async () => {
    const pair = await subscribingPair();
    const named = { body: 'a,b', headers: { 'content-disposition': 'attachment; filename="March.csv"' } };
    const user = await operatorOf(pair.consumer);
    for (const [dataset, name] of [
      [await BODIES.object(pair.provider), /^a$/],
      [await BODIES.http(), /^data-\w+\.png$/],
      [{ kind: 'http', url: (await mockServer(() => named)).url }, /^March\.csv$/],
    ]) {
      await user.goTo(`transfers/${encodeURIComponent((await pulling(pair, { dataset })).asConsumer.id)}`);
      expect(basename((await user.save('Download the data')).path)).toMatch(name);
    }
  });
});
