import { expect, onTestFinished, test } from 'vitest';
import { seededNodes } from '../../scripts/fuzz/seeds.js';
import { DOCUMENTS, OPERATIONS } from '../../src/platform/contract/documents.js';

/** A POST whose description says that it changes nothing. */
const CHANGES_NOTHING = ['checkPartner', 'previewImport', 'verifyDelivery'];
const READS_DATA = ['fetchData', 'fetchFile', 'callApiGet', 'downloadNotarisedObject'];

const AUDITED = OPERATIONS.filter(
  ({ document, method, id }) =>
    document === 'management' && (method === 'GET' ? READS_DATA.includes(id) : !CHANGES_NOTHING.includes(id)),
);

/** The contract's example, with the fields that make it mean real resources. */
function bodyOf({ path, method }, { whole, body = {} }) {
  const content =
    DOCUMENTS.get('management').paths[path][method.toLowerCase()].requestBody?.content['application/json'];
  if (!content || whole) return whole;
  const example = content.example ?? Object.values(content.examples ?? {})[0]?.value ?? {};
  return Object.fromEntries(Object.entries(example).map(([name, value]) => [name, body[name] ?? value]));
}

/** Where the example does not fit the seeded nodes. */
const BODIES = {
  createAgreement: () => ({ id: 'walked', consumerId: 'someone', formats: ['HttpData-PULL'] }),
  createPartner: () => ({ id: 'walked' }),
  createSubscription: ({ body }) => ({ ...body, datasetId: 'walked' }),
  createTransfer: ({ body }) => ({ ...body, agreementId: 'walked', providerId: 'someone', format: 'HttpData-PULL' }),
  applyConfiguration: () => ({ partners: [{ id: 'applied' }] }),
};

test(
  'each operation of the contract that changes something, or reads data, leaves an entry',
  { timeout: 300_000 },
  async () => {
    const { node, seeds, stop } = await seededNodes('management');
    onTestFinished(stop);
    const [refused, unrecorded] = [[], []];
    for (const operation of AUDITED) {
      const { id, method, path } = operation;
      const [seed = {}] = seeds[id] ?? [];
      const client = node.client(await node.token(`caller of ${id}`, 'management'));
      const body = BODIES[id]?.(seed) ?? bodyOf(operation, seed);
      const { response, error } = await client[method](path, { params: { path: seed.path }, body, parseAs: 'text' });
      if (!response.ok) refused.push(`${id}: ${JSON.stringify(error)}`);
      const { data } = await client.GET('/management/audit', { params: { query: { actor: `caller of ${id}` } } });
      if (!data.items.some((entry) => entry.operation === id && entry.resource !== '')) unrecorded.push(id);
      await client.close();
    }
    expect({ refused, unrecorded }).toEqual({ refused: [], unrecorded: [] });
    expect(AUDITED.length).toBeGreaterThan(50);
    expect(await node.waybill('fsck')).toMatch(/All is intact/);
  },
);
