import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { invitation, join as joinWith, refusedJoin, stranger } from '../support/joining.js';
import { mockServer } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { negotiating, offering, useIf, when } from '../support/negotiating.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { subscribed, subscribingPair } from '../support/subscribing.js';
import { catalogAt, operatorOf } from './browsing.js';
import { expectFault, itemAt, listAt, tryForm } from './trying.js';

const KEY_HEADER = 'Header with the API’s key';

const catalogOf = ({ provider, consumer }) =>
  listAt(consumer, `catalog?${new URLSearchParams({ connectorAddress: provider.url, providerId: provider.id })}`);

describeWith(['chromium'], 'a provider at the console', () => {
  test('is led to share a folder, invites a partner to it, and the partner joins', async () => {
    const [provider, consumer, path] = [await stranger(), await stranger(), scratchFolder()];
    writeFileSync(join(path, 'a.csv'), 'one');
    const [user, partner] = [await operatorOf(provider), await operatorOf(consumer)];
    await user.follow('Share something');
    await user.dialog.getByRole('button', { name: 'Cancel' }).click();
    await tryForm(user, provider, {
      at: 'datasets',
      opener: 'Publish a dataset',
      button: 'Publish',
      values: {
        Title: 'Котёл 1',
        Kind: { label: 'A folder' },
        Folder: path,
        'Only these': '*.csv\nMay report.*',
        'For whom': { label: 'Only those that I name or invite' },
      },
      wrong: [
        ['Title', ' ', '“Title” must be filled in.'],
        ['Folder', '/etc', '“Folder”: "/etc" does not lead'],
        ['Folder', '/etc', 'Add the folder to that setting in waybill.env'],
        ['Id', 'ä ö', '“Id” must have only Latin letters'],
        ['For so many days', '0', 'must be 1 or more'],
      ],
      shows: async () =>
        expect(await listAt(provider, 'datasets')).toMatchObject([
          {
            id: expect.stringMatching(/^dataset-\w{8}$/),
            formats: ['HttpData-PULL'],
            source: { path, include: ['*.csv', 'May report.*'] },
          },
        ]),
    });

    const [{ id }] = await listAt(provider, 'datasets');
    const shown = await tryForm(user, provider, {
      at: `datasets/${id}`,
      opener: 'Invite a partner',
      button: 'Make a code',
      values: { 'Days for which the code works': '2' },
      wrong: [['Its id, if you know it', 'a b', 'must have no spaces']],
      stays: true,
      shows: async ({ again }) => expect(await listAt(provider, 'invitations')).toHaveLength(again ? 2 : 1),
    });
    expect(shown).toContain('may have left an open invitation');
    const [code] = /waybill1\w+/.exec(shown);
    const [, { createdAt, expiresAt }] = await listAt(provider, 'invitations');
    expect(Math.round((Date.parse(expiresAt) - Date.parse(createdAt)) / 86_400_000)).toBe(2);

    const joined = await tryForm(partner, consumer, {
      at: 'partners',
      opener: 'Join with a code',
      button: 'Join',
      values: { Code: code },
      wrong: [['Code', code.slice(0, -5), 'code']],
      stays: true,
      shows: async () => expect(await listAt(consumer, 'partners')).toMatchObject([{ id: provider.id }]),
    });
    expect(joined).toContain((await listAt(provider, 'partners'))[0].fingerprint);
    expect(await catalogOf({ provider, consumer })).toMatchObject([{ title: 'Котёл 1' }]);

    const subscription = await subscribed({ provider, consumer }, id);
    writeFileSync(join(path, 'later.csv'), 'two');
    const other = await stranger({ WAYBILL_ID: 'urn:test:example::claimed' });
    await refusedJoin(other, code, 'code-used');
    const unwanted = await invitation(provider, { partnerId: 'unwanted' });
    await tryForm(user, provider, {
      ...{ at: 'partners', row: 'unwanted', opener: 'Withdraw', names: 'for unwanted', gone: true },
      shows: () => refusedJoin(other, unwanted.code, 'code-withdrawn'),
    });
    const doubtful = await invitation(provider);
    await joinWith(other, doubtful.code).expect(201);
    await user.sees('waits for you');
    await user.main.getByRole('row').filter({ hasText: other.id }).getByRole('button', { name: 'Withdraw' }).click();
    await user.dialog.getByRole('button', { name: 'Withdraw' }).click();
    await user.sees('is gone');
    await refusedJoin(other, doubtful.code, 'code-withdrawn');
    expect(await listAt(provider, 'partners')).toMatchObject([{ id: consumer.id }]);
    const { fingerprint } = (await joinWith(other, (await invitation(provider)).code).expect(201)).body;
    await offering(provider, {}, { title: 'For all' });
    await user.goTo('');
    await user.sees(`waits for approval: ${other.id}`);
    await user.press('Approve…');
    await user.dialog.getByText(fingerprint).waitFor();
    await tryForm(user, provider, {
      ...{ at: 'partners', opener: 'Approve…', button: 'Approve', names: other.id, gone: true },
      shows: async () => expect(await catalogOf({ provider, consumer: other })).toMatchObject([{ title: 'For all' }]),
    });
    await subscription.holds({ 'a.csv': 'one', 'later.csv': 'two' });

    const [first] = await listAt(provider, 'agreements');
    await user.goTo(`datasets/${id}`);
    await user.submit('Change', { 'But not these': 'pay.*' }, 'Change');
    await user.sees('The earlier source is still served under 1 agreement.');
    await user.sees('only *.csv, May report.*, but not pay.*');
    const earlier = user.main.getByRole('row').filter({ has: user.page.getByText('earlier source', { exact: true }) });
    expect(await earlier.innerText()).toMatch(/Agreed .*\d{4}[^]*only \*\.csv, May report\.\*\n/);
    await subscription.until(({ agreementId, state }) =>
      expect([agreementId === first.id, state]).toEqual([false, 'current']),
    );
    await partner.goTo(catalogAt(provider));
    await partner.main.getByRole('link', { name: 'subscribed' }).waitFor();
    expect(await partner.main.getByRole('link', { name: 'agreed' }).count()).toBe(1);
    await partner.goTo(`subscriptions/${subscription.id}`);
    await partner.press('Show what came earlier');
    await partner.sees('later.csv');

    await user.submit('Change', { 'End the agreements that serve an earlier source': true }, 'Change');
    expect(await listAt(provider, 'agreements')).toMatchObject([{ dataset: { exclude: ['pay.*'] } }]);
    await earlier.waitFor({ state: 'detached' });
    await user.main.getByRole('row').getByRole('button', { name: 'Remove' }).click();
    await user.dialog.getByText('A subscription asks again by itself').waitFor();
    await user.fill(user.dialog, { 'Stop sharing the dataset with this partner': true });
    await user.dialog.getByRole('button', { name: 'Remove' }).click();
    await user.sees('Nobody has an agreement on it now.');
    expect(await catalogOf({ provider, consumer })).toMatchObject([{ title: 'For all' }]);
    expect(await listAt(provider, 'agreements')).toEqual([]);
  });

  test('shares an API and a bucket, changes only what was touched, and removes a dataset', async () => {
    const [pair, backend] = [await subscribingPair(), await mockServer(() => ({ body: 'stock' }))];
    const { provider: node, consumer } = pair;
    const user = await operatorOf(node);
    await user.open('Our datasets');
    const api = {
      Kind: { label: 'An API' },
      'The API’s URL': `${backend.url}/old?key=secret`,
      [KEY_HEADER]: 'X-Key',
    };
    await user.submit(
      'Publish a dataset',
      { Title: 'Stock', ...api, 'Its value': 'k', 'For so many days': '3' },
      'Publish',
    );
    const { asConsumer } = await negotiating(pair, { datasetId: 'stock', offerId: 'stock-offer' });
    const { agreementId } = await asConsumer.reaches('FINALIZED');
    const agreement = await eventually(() => itemAt(node, `agreements/${agreementId}`));
    expect(Math.round((Date.parse(agreement.validUntil) - Date.now()) / 86_400_000)).toBe(3);
    expect(JSON.stringify(await catalogOf(pair))).not.toContain(backend.url);

    await user.submit('Change', { 'For so many days': '4', 'They must not pass it on': true }, 'Change');
    await user.sees('May use until 4 days after the agreement');

    const special = { id: 'special', consumers: ['x'], policy: useIf(when('spatial', 'eq', 'EU')), waive: ['spatial'] };
    const { offers } = await itemAt(node, 'datasets/stock');
    await node.operator.patch('/management/datasets/stock', { offers: [special] }).expect(200);
    await user.sees('spatial');
    await tryForm(user, node, {
      ...{ at: 'datasets', opener: 'Change', names: '“Stock”' },
      values: { Title: 'Stock levels', 'The API’s URL': `${backend.url}/new`, 'Other ids': consumer.id },
      wrong: [['The API’s URL', 'ftp://localhost/', '“The API’s URL” must be a URL that begins with']],
      shows: async () =>
        expect(await itemAt(node, 'datasets/stock')).toMatchObject({
          title: 'Stock levels',
          offers: [{ ...special, consumers: ['x', consumer.id] }],
        }),
    });
    expect(await itemAt(node, `agreements/${agreementId}`)).toMatchObject({
      terms: agreement.terms,
      dataset: agreement.dataset,
    });
    await node.operator.patch('/management/datasets/stock', { offers }).expect(200);
    async function lastCall(rest = '') {
      const { asConsumer: side } = await negotiating(pair, { datasetId: 'stock', offerId: 'stock-offer' });
      const body = { agreementId: (await side.reaches('FINALIZED')).agreementId, format: 'HttpData-PULL' };
      const { id } = (await consumer.operator.post('/management/transfers', body).expect(201)).body;
      await eventually(() => consumer.operator.get(`/management/transfers/${id}/data${rest}`).expect(200));
      return backend.requests.at(-1);
    }
    expect(await lastCall()).toMatchObject({ path: '/new', headers: { 'x-key': 'k' } });
    await user.press('Change');
    for (const [values, label, words] of [
      [{ 'Its value': 'new' }, KEY_HEADER, 'must be filled in'],
      [{ [KEY_HEADER]: 'X-Api-Key', 'Its value': '' }, 'Its value', 'must be filled in'],
      [{ 'Its value': 'ä' }, 'Its value', '“Its value” must be in plain ASCII'],
    ]) {
      await user.fill(user.dialog, values);
      await user.page.keyboard.press('Enter');
      await expectFault(user.dialog, label, words);
    }
    await user.dialog.getByRole('button', { name: 'Cancel' }).click();
    await user.submit('Change', { [KEY_HEADER]: 'Authorization', 'Its value': 'new' }, 'Change');
    const { headers } = await lastCall();
    expect([headers.authorization, headers['x-key']]).toEqual(['new', undefined]);
    await user.submit('Change', { 'The API’s URL': `http://localhost:${backend.port}/` }, 'Change');
    expect((await lastCall()).headers).not.toHaveProperty('authorization');
    const passing = {
      'The partner may call any path below the URL': true,
      'The partner may add a query': true,
      POST: true,
    };
    await user.submit('Change', passing, 'Change');
    expect(await lastCall('/parts?n=1')).toMatchObject({ path: '/parts?n=1' });
    await user.submit('Change', { 'The API’s URL': backend.url }, 'Change');
    expect((await itemAt(node, 'datasets/stock')).source.pass).toEqual({
      path: true,
      query: true,
      methods: ['GET', 'POST'],
    });

    await tryForm(user, node, {
      ...{ at: 'datasets', opener: 'Remove', names: '“Stock levels”', gone: true },
      shows: async () =>
        expect([await catalogOf(pair), await itemAt(node, `agreements/${agreementId}`)]).toMatchObject([
          [],
          { inForce: true },
        ]),
    });

    await user.press('Publish a dataset');
    const service = await mockServer(() => 403);
    const bucket = { Bucket: 's3://reports/may', Endpoint: service.url, 'Access key id': 'id' };
    await user.fill(user.dialog, { Title: 'Reports', Kind: { label: 'A bucket' }, ...bucket });
    await user.page.keyboard.press('Enter');
    await expectFault(user.dialog, 'Access key id', 'needs both “Access key id” and “Secret access key”');
    await user.fill(user.dialog, { 'Secret access key': 'secret' });
    await user.page.keyboard.press('Enter');
    await user.sees('The bucket s3://reports/may');
    await user.submit('Change', { Bucket: 's3://reports/june' }, 'Change');
    await eventually(() =>
      expect(service.requests.find(({ path }) => path.includes('june')).headers.authorization).toContain(
        'Credential=id/',
      ),
    );
    await user.goTo('');
    await user.sees('Shared files cannot be read: “Reports”');

    const { asConsumer: reader } = await negotiating(pair, { datasetId: 'reports', offerId: 'reports-offer' });
    await reader.reaches('FINALIZED');
    await eventually(async () => expect(await listAt(node, 'agreements?datasetId=reports')).toHaveLength(1));
    await user.goTo('datasets');
    await user.submit('Remove', { 'End its agreements too': true }, 'Remove');
    await user.sees('is gone');
    expect([await catalogOf(pair), await listAt(node, 'agreements?datasetId=reports')]).toEqual([[], []]);
    expect(await itemAt(node, `agreements/${agreementId}`)).toMatchObject({ inForce: true });
  });
});
