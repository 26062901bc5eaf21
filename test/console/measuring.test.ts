import { expect, test } from 'vitest';
import { saved } from '../support/evidence.js';
import { feedAt, publisherAt } from '../support/feeds.js';
import { gate, mockServer } from '../support/mock-server.js';
import { startMosquitto } from '../support/mosquitto.js';
import { describeWith } from '../support/needs.js';
import { startNode } from '../support/node.js';
import { plant } from '../support/plant.js';
import { measurement } from '../support/samples.js';
import { eventually } from '../support/scratch.js';
import { operatorOf } from './browsing.js';
import { listAt, tryForm } from './trying.js';

const T = 1_760_000_000;

describeWith(['chromium'], 'an operator with measurements', () => {
  test('adds and changes a destination, sees and discards what it refuses, and is told of one that hangs', async () => {
    const [node, refusing, answered] = [await startNode(), await mockServer(() => 400), gate()];
    const { submit, reaches, addDestination } = await plant(node);
    const hanging = await mockServer(() => answered.passed);
    await addDestination({ id: 'z', url: hanging.url, sensorId: 'slow' });
    await submit({ sensorId: 'slow' });
    const user = await operatorOf(node);
    const [at, row] = ['destinations', refusing.url];
    const own = async () => (await listAt(node, at)).filter(({ id }) => id !== 'z');
    await submit({ sensorId: 'fan', value: 0 });
    await tryForm(user, node, {
      ...{ at, opener: 'Add a destination', button: 'Add', values: { URL: refusing.url, Sensor: 'fan' } },
      wrong: [
        ['URL', 'ftp://localhost/', '“URL” must be a URL that begins with'],
        ['The Authorization header', 'ä', 'must be in plain ASCII'],
      ],
      shows: async () => expect(await own()).toMatchObject([{ sensorId: 'fan', backlog: { pending: 0, failed: 0 } }]),
    });
    await user.sees('The numbers of fan');
    await tryForm(user, node, {
      ...{ at, row, opener: 'Change', names: refusing.url, values: { Sensor: '', Type: 'flow' } },
      wrong: [['Type', 'x'.repeat(256), '“Type” is longer than 255']],
      shows: async () =>
        expect((await own()).map(({ sensorId, measurementType }) => [sensorId, measurementType])).toEqual([
          [undefined, 'flow'],
        ]),
    });

    for (const value of [7, 8, 9]) {
      await reaches(await submit({ sensorId: 'pump', measurementType: 'flow', value }), 'failed');
    }
    await user.goTo('');
    await user.sees(`not reaching a destination: ${refusing.url}`);
    const [{ id }] = await own();
    await tryForm(user, node, {
      ...{ at: `${at}/${id}`, row: 'flow: 8', opener: 'Discard', names: 'pump, flow: 8', gone: true },
      shows: async () => expect((await own())[0].backlog.failed).toBe(2),
    });
    await user.goTo(at);
    await user.main.getByRole('row').filter({ hasText: row }).getByRole('button', { name: 'Change' }).click();
    await user.fill(user.dialog, { URL: `${refusing.url}/new`, Format: { label: 'SenML: numbers, text and data' } });
    await user.dialog.getByRole('button', { name: 'Change' }).click();
    await user.sees('All values for flow');
    refusing.requests.length = 0;
    await user.press('Try now');
    await eventually(async () =>
      expect([refusing.requests.length > 0, (await own())[0].backlog.failed]).toEqual([true, 2]),
    );
    expect([...new Set(refusing.requests.flatMap(({ json }) => json.map(({ v }) => v)))]).toEqual([7, 9]);
    expect(refusing.requests[0].path).toBe('/new');
    await tryForm(user, node, {
      ...{ at, row, opener: 'Discard all failed', button: 'Discard', gone: true },
      shows: async () =>
        expect((await listAt(node, at)).map(({ backlog }) => backlog)).toMatchObject([{ failed: 0 }, { pending: 1 }]),
    });

    await user.goTo('');
    await user.sees(`not reaching a destination: ${hanging.url}`);
    expect(await user.main.getByText(refusing.url).count()).toBe(0);
    await tryForm(user, node, {
      ...{ at, row: hanging.url, opener: 'Remove', names: hanging.url, gone: true },
      shows: async () => expect(await listAt(node, 'measurements?sensorId=slow')).toMatchObject([{ status: 'failed' }]),
    });
    answered.open();
  });

  test('imports a file once, takes it back, and finds each change in the audit trail', async () => {
    const node = await startNode();
    const user = await operatorOf(node);
    const files = saved({
      'log.csv': 'Time,t [K]\n2025-07-03 10:00,1\n2025-07-03 10:01,2',
      'bad.csv': 'nothing',
      'mixed.csv': 'Time,t [K]\n2025-07-03 10:00,1\n2025-07-03 10:01,2\n2025-07-03 10:02,3\n2025-07-03 25:61,4',
    });
    const stored = () => listAt(node, 'measurements');
    await tryForm(user, node, {
      ...{
        at: 'imports',
        opener: 'Import CSV',
        button: 'Import',
        values: { 'CSV file': [files['log.csv']], Sensor: 'hall' },
      },
      wrong: [
        ['Time zone', 'Mars/Olympus', '“Time zone”', 'Pacific/Auckland'],
        ['CSV file', [files['bad.csv']], ''],
      ],
      shows: async () =>
        expect((await stored()).map(({ timestamp }) => Date.parse(timestamp) || timestamp * 1000)).toEqual(
          [0, 60_000].map((ms) => Date.parse('2025-07-02T22:00Z') + ms),
        ),
    });
    const { addDestination } = await plant(node);
    await addDestination({ url: (await mockServer()).url });
    await user.submit('Import CSV', { 'CSV file': [files['log.csv']], Sensor: 'sent' }, 'Import');
    await eventually(async () =>
      expect(await listAt(node, 'measurements?status=completed&sensorId=sent')).toHaveLength(2),
    );
    const taking = user.main.getByRole('button', { name: 'Take back' });
    await taking.nth(1).waitFor();
    await user.submit('Take back', {}, 'Take back');
    await taking.nth(1).waitFor({ state: 'detached' });
    await tryForm(user, node, {
      ...{ at: 'imports', row: /M2Take back/, opener: 'Take back', names: 'log.csv', gone: true },
      shows: async () => expect(await stored()).toMatchObject([{ sensorId: 'sent' }, { sensorId: 'sent' }]),
    });

    for (let n = 0; n < 30; n++) await node.operator.post('/management/partners', { id: `p${n}` }).expect(201);
    await user.open('Audit trail');
    await user.fill(user.main, { About: { label: 'Partners' } });
    await user.sees('partners/p29');
    await user.press('Next');
    await user.sees('partners/p0');
    await user.open('Feeds');
    await user.page.goBack();
    await user.page.reload();
    await user.sees('partners/p0');
    expect([await user.main.getByLabel('About').inputValue(), await user.main.getByRole('row').count()]).toEqual([
      'partners',
      6,
    ]);
    await user.fill(user.main, { About: { label: 'Imports' } });
    await user.sees('Undo import');
    for (const [label, value] of Object.entries({ 'Who, in full': 'nobody', 'Last day': '2020-01-01' })) {
      await user.fill(user.main, { [label]: value });
      await user.sees('No entry matches.');
      await user.fill(user.main, { [label]: '' });
      await user.sees('Undo import');
    }

    await user.goTo('imports');
    await user.press('Import CSV');
    const importing = user.dialog.getByRole('button', { name: 'Import', exact: true });
    const previews = [];
    await user.page.route('**/import-preview*', (route) => void previews.push(route), { times: 1 });
    await user.fill(user.dialog, { 'CSV file': [files['mixed.csv']] });
    await eventually(() => expect(previews).toHaveLength(1));
    await user.sees('Reading the file for the preview');
    expect(await importing.isDisabled()).toBe(true);
    await previews[0].continue();
    await user.fill(user.dialog, { Sensor: 'mixed', 'Time zone': 'Tokyo' });
    await user.sees('“Time zone”: "Tokyo" is neither');
    await user.fill(user.dialog, { 'Time zone': 'UTC' });
    await importing.click();
    await user.dialog.getByRole('alert').waitFor();
    expect(await listAt(node, 'measurements?sensorId=mixed')).toEqual([]);
    await user.fill(user.dialog, { 'Store the rest if some cells are refused': true });
    await importing.click();
    await user.sees('Stored 3 measurements. Refused: 1.');
    expect(await listAt(node, 'measurements?sensorId=mixed')).toHaveLength(3);
  });

  test('finds a rare series, and plots large numbers with all their digits and an outage as a gap', async () => {
    const node = await startNode();
    const reading = (n) => ({
      sensorId: 'meter',
      measurementType: 'energy',
      unit: 'Wh',
      value: 124_000_000 + n / 200,
      timestamp: T + n * 60 + (n > 99 ? 9000 : 0),
    });
    const readings = [
      measurement({ sensorId: 'meter', measurementType: 'battery', timestamp: T - 1 }),
      ...Array.from({ length: 200 }, (_, n) => reading(n)),
    ];
    await (await node.as('sensor', 'measurements')).post('/transfer', readings).expect(201);
    const user = await operatorOf(node);
    await user.open('Sensors');
    await user.sees('battery');
    await user.page.evaluate(`{
      const draw = CanvasRenderingContext2D.prototype.fillText;
      globalThis.labels = new Map();
      CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
        if (this.textAlign === 'right') labels.set(text, x - this.measureText(text).width);
        draw.call(this, text, x, y);
      };
    }`);
    await user.main.getByRole('row').filter({ hasText: 'energy' }).getByRole('link').click();
    await user.sees('Gaps in the line');
    expect(await user.main.getByRole('definition').allTextContents()).toEqual([
      '200',
      '124,000,000',
      '124,000,000.995',
      '1',
    ]);
    await user.page.waitForFunction(() => globalThis.labels.has('124,000,000.4'));
    expect(await user.page.evaluate('Math.min(...labels.values())')).toBeGreaterThanOrEqual(0);
  });
});

describeWith(['chromium', 'mosquitto'], 'an operator with a broker', () => {
  test('adds a feed, sees what it cannot read, changes it and removes it', async () => {
    const [node, url] = [await startNode(), `mqtt://127.0.0.1:${await startMosquitto()}`];
    const [user, publish] = [await operatorOf(node), await publisherAt(url)];
    await user.follow('Connect a broker');
    await user.dialog.getByRole('button', { name: 'Cancel' }).click();
    await tryForm(user, node, {
      ...{
        at: 'feeds',
        opener: 'Add a feed',
        button: 'Add',
        values: { Broker: url, Topic: 'plant/#', Units: 't = °C' },
      },
      wrong: [
        ['Topic', 'a/#/b', '“Topic” has a wildcard out of place'],
        ['Sensor', '{topic', '“Sensor” has a brace'],
        ['Units', 'K', 'as field = unit'],
      ],
      shows: async () => expect(await listAt(node, 'feeds')).toMatchObject([{ state: 'subscribed' }]),
    });
    const feed = feedAt(node, (await listAt(node, 'feeds'))[0].id);
    await publish('plant/hall', 'no number');
    await user.sees('1 message could not be read');
    await tryForm(user, node, {
      ...{ at: 'feeds', opener: 'Change', names: 'plant/#', values: { Sensor: '{topic[1]}' } },
      wrong: [['Broker', `${url}/path`, '“Broker” must have no path', url]],
      shows: () => feed.shows({ sensorId: '{topic[1]}', state: 'subscribed' }),
    });
    await publish('plant/hall', { t: 21 });
    await user.sees('1 reading');
    await tryForm(user, node, {
      ...{ at: 'feeds', opener: 'Remove', names: `plant/# at ${url}`, gone: true },
      shows: async () =>
        expect([await listAt(node, 'feeds'), await feed.stored()]).toMatchObject([
          [],
          [{ sensorId: 'hall', unit: '°C' }],
        ]),
    });
    await user.submit('Add a feed', { Broker: url, Topic: 'other/#' }, 'Add');
    await user.sees(/^subscribed$/);
    await publish('plant/hall', { t: 22 });
    await publish('other/hall', { t: 23 });
    await eventually(async () =>
      expect(await listAt(node, 'measurements')).toMatchObject([{ value: 21 }, { value: 23 }]),
    );
  });
});
