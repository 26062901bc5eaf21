/** Follows an inbox's links to its end. Gives the bodies, their measurements' values, and the gaps that it told of on the way. */
export async function readInbox(node, side) {
  const read = { bodies: [], values: [], gaps: [] };
  for (let query = ''; query !== undefined;) {
    const { status, body, bytes, headers } = await node.operator.get(`${side.path}/data${query}`);
    read.gaps.push(...JSON.parse(headers['waybill-gaps'] ?? '[]'));
    if (status !== 200) break;
    read.bodies.push(bytes);
    read.values.push(...body.map(({ value }) => value));
    query = /(\?.*)>/.exec(headers.link)?.[1];
  }
  return read;
}
