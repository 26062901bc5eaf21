import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, test } from 'vitest';
import { operatorSide } from '../support/dsp-peer.js';
import { offering, useIf, when } from '../support/negotiating.js';
import { RETRY_IF_BUSY } from './busy.js';
import { useDataspace } from './dataspace.js';

const space = useDataspace();
const [TYPE, VERSION] = ['http://purl.org/dc/terms/type', 'https://w3id.org/catenax/ontology/common#version'];
const TAXO = 'https://w3id.org/catenax/taxonomy#';

describe('properties and policies', RETRY_IF_BUSY, () => {
  let node;
  beforeAll(async () => (node = await space.join('its own wallet')));

  test("EDC finds a dataset by its type, and agrees to ODRL's and Catena-X's terms", async () => {
    const type = `Kind${randomUUID()}`;
    const policy = {
      '@context': 'http://www.w3.org/ns/odrl.jsonld',
      '@type': 'Set',
      ...useIf(
        when('dateTime', 'lt', '2099-01-01T00:00:00Z'),
        when('DataUsageEndDurationDays', 'eq', 30),
        when('UsagePurpose', 'isAnyOf', ['cx.pcf.base:1', 'cx.core.industrycore:1']),
      ),
      prohibition: { action: 'distribute' },
    };
    const properties = { 'dct:type': { '@id': `cx-taxo:${type}` }, 'cx-common:version': '3.0' };
    await offering(node, { consumers: 'members' });
    const { datasetId } = await offering(node, { consumers: 'members', policy }, { properties });

    const filterExpression = [
      { operandLeft: `'${TYPE}'.'@id'`, operator: '=', operandRight: TAXO + type },
      { operandLeft: VERSION, operator: 'in', operandRight: ['3.0', '3.1'] },
    ];
    const { dataset } = await space.edc.catalog(node, { '@type': 'QuerySpec', filterExpression });
    expect([dataset].flat()).toMatchObject([{ '@id': datasetId, [VERSION]: '3.0' }]);
    const agreed = JSON.stringify(await space.edc.agreement(await space.edc.negotiate(node, datasetId)));
    for (const term of ['odrl:dateTime', 'odrl:distribute', 'policy/DataUsageEndDurationDays']) {
      expect(agreed).toContain(term);
    }
  });

  test("Waybill finds EDC's asset by its type, and asks for the terms of an offer whose id has changed", async () => {
    const { edc } = space;
    const [datasetId, type] = [randomUUID(), `Kind${randomUUID()}`];
    const properties = { [TYPE]: { '@id': TAXO + type }, [VERSION]: '3.0' };
    await edc.publish(randomUUID(), node.url);
    await edc.publish(datasetId, node.url, {
      properties,
      rules: useIf(when('https://w3id.org/edc/v0.0.1/ns/inForceDate', 'lt', 'contractAgreement+30d')),
    });

    const provider = { providerId: edc.id, connectorAddress: edc.baseUrl };
    const filter = `dct:type=cx-taxo:${type},cx-common:version=3.0`;
    const { items } = (
      await node.operator
        .get('/management/catalog')
        .query({ ...provider, filter })
        .expect(200)
    ).body;
    expect(items).toMatchObject([{ id: datasetId, properties: { 'dct:type': { '@id': TAXO + type } } }]);
    const offerId = items[0].offers[0].id;
    const { id } = (
      await node.operator.post('/management/negotiations', { ...provider, datasetId, offerId }).expect(201)
    ).body;
    expect((await operatorSide(node, id, 'negotiations').reaches('FINALIZED')).terms).toEqual([
      'May use until 30 days after the agreement.',
    ]);
  });
});
