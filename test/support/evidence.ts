import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CarBufferReader } from '@ipld/car/buffer-reader';
import { contentOf, entriesOf } from '../../src/evidence/blocks.js';
import { scratchFolder } from './scratch.js';

export const publish = async (node) => (await node.operator.post('/management/gazette').expect(201)).body;

export const keyOf = async (node) => (await node.anonymous.get('/gazette/key').expect(200)).text;

/** The layers of a gazette or a proof. `rows` are the object rows of the details that the file holds. */
export function openCar(bytes) {
  const car = CarBufferReader.fromBytes(bytes);
  const blocks = new Map(car.blocks().map((block) => [block.cid.toString(), block.bytes]));
  const root = car.getRoots()[0].toString();
  const names = entriesOf(blocks.get(root));
  const json = (cid) => JSON.parse(Buffer.from(contentOf(blocks.get(cid))));
  const proof = json(names.get('proof.json'));
  const header = json(proof.hoc_head);
  const below = (rows) =>
    rows.flatMap((row) => (row.object ? row : blocks.has(row.hoc_detail) ? below(json(row.hoc_detail)) : []));
  return { root, blocks, names, proof, header, rows: below(header) };
}

/** Writes each value to a file of that name, and returns the paths. */
export function saved(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return Object.fromEntries(Object.keys(files).map((name) => [name, join(folder, name)]));
}
