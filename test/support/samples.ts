import { NODE_ID } from './test-node.js';

export const CONTEXT = ['https://w3id.org/dspace/2025/1/context.jsonld'];

export const [ALICE, BOB, CAROL] = ['alice', 'bob', 'carol'].map((name) => `urn:unregistered:example::${name}`);

export const measurement = (changes = {}) => ({
  sensorId: 'temp-sensor-01',
  timestamp: '2025-10-20 14:23:45',
  measurementType: 'temperature',
  value: 23.5,
  unit: 'celsius',
  ...changes,
});

export const parameters = (changes = {}) => ({
  DURABILITY: '2090-01-01T00:00:00Z',
  NETWORK: NODE_ID,
  AC_CODE: '0',
  RESTRICT_LIST: [],
  ...changes,
});

/** A request to notarise. With a restrict list it goes to `/private/`, under code 3 unless `changes` says otherwise. */
export function notarise(client, content, changes = {}, file = { filename: 'object.bin' }) {
  const listed = changes.RESTRICT_LIST?.length > 0;
  return client
    .post(listed ? '/private/' : '/public/')
    .attach('object', Buffer.from(content), file)
    .field('parameters', JSON.stringify(parameters({ AC_CODE: listed ? '3' : '0', ...changes })));
}

export const docIdOf = async (request) => (await request.expect(200)).body.DOC_ID;

/** Byte i is i mod 251, so no two chunks are alike. */
export const patterned = (size) => Buffer.alloc(size, Buffer.from(Array.from({ length: 251 }, (_, i) => i)));
