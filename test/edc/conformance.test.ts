import { afterAll, beforeAll, expect, test } from 'vitest';
import { waybill } from '../support/node.js';
import { mockAuthorization, startMockConnector } from './connector.js';
import { negotiateWithMock } from './mock-negotiation.js';

const IN_BOTH = 'https request malformed error-body unauthorised other-party';

/** By suite, the checks that EDC 0.15.1 fails. docs/edc.md says what it does in each. */
const DEVIATIONS = {
  catalog: 'https empty-filter unsupported-filter',
  negotiations: `${IN_BOTH} invalid-agreed invalid-finalized invalid-terminated`,
  transfers: `${IN_BOTH} callback-slash invalid-suspended invalid-completed invalid-terminated`,
};

let edc;
beforeAll(async () => (edc = await startMockConnector('provider')), 900_000);
afterAll(() => edc.stop());

/** A negotiated agreement, since EDC has no other kind. */
async function agreementFor(datasetId) {
  const { side } = await negotiateWithMock(edc, datasetId);
  return (await side.reaches('FINALIZED')).agreementId;
}

test.each(Object.entries(DEVIATIONS))(
  'the suite %s fails only where EDC deviates',
  { timeout: 300_000 },
  async (suite, deviations) => {
    await edc.publish(suite, 'http://127.0.0.1:1/');
    const options = {
      catalog: [],
      negotiations: ['--dataset', suite],
      transfers: suite === 'transfers' ? ['--agreement', await agreementFor(suite)] : [],
    }[suite];
    const tokens = ['--token', mockAuthorization('runner'), '--other-token', mockAuthorization('outsider')];
    const { stdout, stderr } = await waybill(['conformance', suite, '--url', edc.dspUrl, ...tokens, ...options]);
    const failed = [...stdout.matchAll(/^FAIL +\S+?\.(\S+)/gm)].map(([, check]) => check);
    expect(stdout + stderr).toContain(`\n${suite}: `);
    expect(failed.join(' ')).toBe(deviations);
  },
);
