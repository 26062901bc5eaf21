import { expect, test } from 'vitest';
import { saved } from '../support/evidence.js';
import { describeWith } from '../support/needs.js';
import { startNode } from '../support/node.js';
import { operatorOf } from './browsing.js';

const CSV = 'Zeit;Kessel [°C]\r\n20.10.2025 14:00;71,4\r\n20.10.2025 14:01;71,9\r\n';

describeWith(['chromium'], 'the console', () => {
  test('takes two new operators from a CSV file to a verified one, by clicks alone', async () => {
    const nodes = await Promise.all(
      ['plant', 'partner'].map((name) => startNode({ env: { WAYBILL_ID: `urn:test:example::${name}` } })),
    );
    const [plant, partner] = await Promise.all(nodes.map((node) => operatorOf(node)));
    for (const [user, other] of [
      [plant, nodes[1]],
      [partner, nodes[0]],
    ]) {
      await user.open('Partners');
      await user.submit('Add a partner', { 'Its id': ` ${other.id} `, 'Its address': `${other.url}/` }, 'Add');
    }

    await plant.open('Sensors');
    await plant.submit(
      'Import CSV',
      { 'CSV file': [saved({ 'log.csv': Buffer.from(CSV, 'latin1') })['log.csv']] },
      'Import',
    );
    await plant.sees('71.9');
    await plant.open('Our datasets');
    const terms = { 'Only for the purpose': 'maintenance', 'For so many days': '30', 'They must not pass it on': true };
    await plant.submit(
      'Publish a dataset',
      { Title: 'Boiler data', Sensor: 'Kessel', ...terms, 'I approve each request myself': true },
      'Publish',
    );

    await partner.open('Partners’ catalogs');
    await partner.follow('Browse');
    await partner.sees('May use until 30 days after the agreement and if purpose is maintenance.');
    await partner.submit('Agree…', {}, 'Agree');
    await partner.sees('It waits for the partner.');

    await plant.open('Negotiations');
    await plant.sees('waits for you');
    await plant.open('Overview');
    await plant.press('Approve');

    await partner.submit('Get the data', {}, 'Request');
    const data = await partner.save('Download the data');
    expect(JSON.parse(data.bytes).items).toMatchObject([{ value: 71.4, unit: '°C' }, { value: 71.9 }]);
    await partner.submit('Complete', {}, 'Complete');
    await partner.sees('The consumer has signed that it received');

    await plant.open('Notary');
    await plant.press('Publish a gazette now');
    await plant.sees('Gazette 1 is published.');
    const key = await plant.save('Save the notary key');
    const evidence = await partner.save('Download the evidence');
    await partner.open('Notary');
    const keys = await partner.save('Save the signing keys');

    await partner.page.getByRole('button', { name: 'Sign out' }).click();
    await partner.open('Verify');
    await partner.settled();
    const requests = [];
    partner.page.on('request', (request) => requests.push(request.url()));
    await partner.fill(partner.main, {
      File: [data.path],
      Evidence: [evidence.path],
      'Provider’s key': [key.path],
      'Consumer’s keys': [keys.path],
    });
    await partner.press('Verify');
    await partner.sees('Verified: the provider states that it sent this file, and the consumer that it received it.');
    await partner.sees('May not distribute.');
    await partner.expectAccessible('a verdict');
    expect([requests, plant.complaints, partner.complaints]).toEqual([[], [], []]);
  });
});
