import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { PEER } from '../support/dsp-peer.js';
import { mockServer } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { offering, USE, useIf, when } from '../support/negotiating.js';
import { startNode } from '../support/node.js';
import { CONTEXT } from '../support/samples.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { deliveriesOf, pulling } from '../support/sharing.js';
import { SUBSCRIBING, subscribingPair } from '../support/subscribing.js';
import { catalogAt, operatorOf } from './browsing.js';
import { expectFault, itemAt, listAt, tryReading } from './trying.js';

describeWith(['chromium'], 'the console', () => {
  test("saves an API's answer as one body, shows its errors as the API's own, and gets a path", async () => {
    const pair = await subscribingPair();
    const backend = await mockServer(() => ({ status: 401, body: { why: 'no such tenant' } }));
    const dataset = { kind: 'http', url: `${backend.url}/v1`, pass: { path: true, query: true } };
    const [{ asConsumer }, user] = [await pulling(pair, { dataset }), await operatorOf(pair.consumer)];
    const saved = [];
    user.page.on('download', (download) => saved.push(download));
    await user.goTo(`transfers/${encodeURIComponent(asConsumer.id)}`);
    await user.press('Download the data');
    await user.sees('The partner’s API answered 401: “{"why":"no such tenant"}”. Nothing was saved.');
    backend.answer = () => 204;
    await user.press('Download the data');
    await user.sees('answered 204 with no content, so nothing was saved.');

    backend.answer = () => ({ body: { items: [] }, headers: { link: `<${dataset.url}?cursor=2>; rel="next"` } });
    const { path, bytes } = await user.save('Download the data');
    expect([basename(path), String(bytes)]).toEqual([expect.stringMatching(/^data-\w+\.json$/), '{"items":[]}']);
    expect([saved.length, backend.requests.map(({ path }) => path)]).toEqual([1, ['/v1', '/v1', '/v1']]);

    backend.answer = ({ path }) => ({ body: path });
    await user.press('Get a path…');
    for (const wrong of ['a/../../../../partners', '%2E%2e/x', 'a\\b', 'a#b', 'https://partner.example/a']) {
      await user.fill(user.dialog, { Path: wrong });
      await user.page.keyboard.press('Enter');
      await expectFault(user.dialog, 'Path', '“Path” must');
    }
    await user.expectAccessibleEverywhere('a call');
    await user.page.keyboard.press('Escape');
    const values = { Path: '/parts/a b?n=1&n=2' };
    await tryReading(user, { opener: 'Get a path…', button: 'Get and save', values, url: '**/data/parts/**' });
    expect(String((await user.save(() => user.page.keyboard.press('Enter'))).bytes)).toBe('/v1/parts/a%20b?n=1&n=2');
    expect((await deliveriesOf(pair.consumer, asConsumer)).map(({ status }) => status)).toEqual([401, 204, 200, 200]);
    await user.sees('GET /parts/a%20b?n=1&n=2, answered 200');
  });

  test('keeps what the form does not show when a dataset is changed', async () => {
    const node = await startNode({ env: SUBSCRIBING });
    const user = await operatorOf(node);
    const properties = { 'dct:type': { '@id': 'cx-taxo:Submodel' }, 'cx-common:version': '3.0' };
    const offer = { policy: useIf(when('spatial', 'eq', 'EU')), waive: ['spatial'] };
    const formats = ['HttpData-PULL', 'Other-PULL'];
    for (const [source, values, changed] of [
      [
        { kind: 'measurements', system: 'plant', from: '2026-01-01T00:00:01.5Z' },
        { Type: 't' },
        { measurementType: 't' },
      ],
      [{ kind: 'folder', path: scratchFolder(), settleSeconds: 7 }, { 'But not these': 'x' }, { exclude: ['x'] }],
    ]) {
      const { datasetId } = await offering(node, offer, { properties, formats, source });
      const at = `datasets/${datasetId}`;
      const before = await itemAt(node, at);
      await user.goTo(at);
      await user.submit('Change', { ...values, Title: 'New', 'I approve each request myself': true }, 'Change');
      expect(await itemAt(node, at)).toEqual({
        ...{ ...before, properties, formats, title: 'New' },
        source: { ...before.source, ...changed },
        offers: [{ ...before.offers[0], ...offer, approval: 'manual' }],
      });
    }
  });

  test("keeps a folder's push into a bucket when another way to deliver it is taken away", async () => {
    const node = await startNode({ env: SUBSCRIBING });
    const fields = { formats: ['HttpData-PULL', 'AmazonS3-PUSH'], source: { kind: 'folder', path: scratchFolder() } };
    const [{ datasetId }, user] = [await offering(node, {}, fields), await operatorOf(node)];
    await user.goTo(`datasets/${datasetId}`);
    await user.submit('Change', { 'The partner may pull it': false }, 'Change');
    expect((await itemAt(node, `datasets/${datasetId}`)).formats).toEqual(['AmazonS3-PUSH']);
  });

  test('negotiates in the catalog that lists a dataset, and names the catalogs that were not read', async () => {
    const catalog = (fields) => ({ '@context': CONTEXT, '@type': 'Catalog', ...fields });
    const reference = (endpointURL) => ({ '@type': 'Catalog', service: [{ '@id': 'service', endpointURL }] });
    const dataset = { '@id': 'set', distribution: [{ format: 'HttpData-PULL' }], hasPolicy: [{ '@id': 'o', ...USE }] };
    const [node, elsewhere] = [await startNode({ env: SUBSCRIBING }), await mockServer()];
    const partner = await mockServer(
      ({ path }) =>
        ({
          '/catalog/request': { body: catalog({ catalog: [`${partner.url}/north`, elsewhere.url].map(reference) }) },
          '/north/catalog/request': { body: catalog({ dataset: [dataset] }) },
        })[path] ?? 404,
    );
    const [user, at] = [await operatorOf(node), catalogAt({ url: partner.url, id: PEER })];
    await user.goTo(at);
    const unread = user.main.getByRole('row').filter({ hasText: partner.url.replace(/\d+$/, '') });
    expect(await unread.getByRole('cell').allTextContents()).toEqual([elsewhere.url, 'It is on another origin.']);
    await user.expectAccessibleEverywhere('a catalog');
    await user.submit('Agree…', {}, 'Agree');
    await eventually(() => expect(partner.requests.map(({ path }) => path)).toContain('/north/negotiations/request'));
    await user.goTo(at);
    await user.submit('Subscribe…', { Folder: scratchFolder() }, 'Agree and subscribe');
    expect(await listAt(node, 'subscriptions')).toMatchObject([{ connectorAddress: `${partner.url}/north` }]);
    expect(elsewhere.requests).toEqual([]);
  });
});
