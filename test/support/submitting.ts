import { randomUUID } from 'node:crypto';

export const [SENML, CBOR, CSV] = ['application/senml+json', 'application/senml+cbor', 'text/csv'];

/** A system of its own on a node, which sends exact bytes and reads back exact text. */
export async function submitter(node) {
  const sensor = await node.as(randomUUID(), 'measurements');
  const send = (body, type = 'application/json', query = '') =>
    sensor
      .post(`/transfer${query}`)
      .set('content-type', type)
      .serialize((data) => data)
      .send(Buffer.from(body));
  const read = (type) => sensor.get('/transfer?limit=1000').accept(type).expect(200);
  return {
    sensor,
    send,
    text: async (type) => (await read(type)).text,
    /** Its records in SenML, in the order in which they were sent, without what the node adds. */
    senml: async () =>
      (await read(SENML)).body
        .sort((a, b) => a.transferId - b.transferId)
        .map(({ transferId, status, ...record }) => record),
    records: async () => (await read('application/json')).body.items,
    refusal: async (...args) => (await send(...args).expect(400)).body.errorMessage,
  };
}
