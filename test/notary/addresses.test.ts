import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { importBytes } from 'ipfs-unixfs-importer';
import { expect, test } from 'vitest';
import { Addresser } from '../../src/evidence/addresser.js';
import { BalancedTree } from '../../src/evidence/balanced-tree.js';
import { saved } from '../support/evidence.js';
import { describeWith } from '../support/needs.js';
import { run, startNode } from '../support/node.js';
import { parameters, patterned } from '../support/samples.js';

const CHUNK = 262_144;

test('an address is what the IPFS importer gives, at each boundary and however the bytes are split', async () => {
  const splits = fc.sample(fc.integer({ min: 1000, max: 3 * CHUNK }), { seed: 174, numRuns: 9 });
  for (const [index, size] of [
    0,
    1,
    CHUNK - 1,
    CHUNK,
    CHUNK + 1,
    2 * CHUNK,
    174 * CHUNK,
    174 * CHUNK + 1,
    176 * CHUNK,
  ].entries()) {
    const [content, addresser] = [patterned(size), new Addresser()];
    for (let offset = 0; offset < size; offset += splits[index]) {
      addresser.update(content.subarray(offset, offset + splits[index]));
    }
    const { cid } = await importBytes(content, { put: () => undefined }, { profile: 'unixfs-v0-2015' });
    expect(addresser.digest(), `${size} bytes`).toBe(cid.toString());
  }
});

test('an address is what the Go importer gives, on both sides of each size at which an encoding changes', () => {
  const { addresses } = JSON.parse(readFileSync(join(import.meta.dirname, 'zero-addresses.json'), 'utf8'));
  const [zeros, addresser, found] = [Buffer.alloc(2 ** 22), new Addresser(), {}];
  for (const size of Object.keys(addresses)
    .map(Number)
    .sort((a, b) => a - b)) {
    while (addresser.size < size) addresser.update(zeros.subarray(0, size - addresser.size));
    found[size] = addresser.digest();
  }
  expect(found).toEqual(addresses);
  expect(addresser.size).toBeGreaterThan(5 * 2 ** 30);
});

test('a tree of any depth is the balanced one', () => {
  const balanced = (nodes) =>
    nodes.length <= 3
      ? nodes
      : balanced(Array.from({ length: Math.ceil(nodes.length / 3) }, (_, i) => nodes.slice(3 * i, 3 * i + 3)));
  for (let count = 1; count < 100; count++) {
    const [leaves, tree] = [Array.from({ length: count }, (_, i) => i), new BalancedTree(3, (children) => children)];
    for (const leaf of leaves) tree.add(leaf);
    expect(tree.top()).toEqual(balanced(leaves));
  }
});

describeWith(['curl', 'TEST_DOC_ID_VECTORS'], 'curl -F', () => {
  test('gets the address of each vector, and the objects outlast a restart', async () => {
    const { vectors } = JSON.parse(readFileSync(process.env.TEST_DOC_ID_VECTORS, 'utf8'));
    const node = await startNode({ spawned: true });
    const token = await node.token('poster', 'notary:public');
    expect(vectors.length).toBeGreaterThan(0);
    for (const { size, docId } of vectors) {
      const files = saved({ object: patterned(size), parameters: JSON.stringify(parameters()) });
      const form = [
        '-H',
        'Content-Type: multipart/form-data',
        '-F',
        `object=@${files.object}`,
        '-F',
        `param.json=@${files.parameters}`,
      ];
      const { stdout } = await run('curl', [
        '-sS',
        '--cacert',
        node.caFile,
        '-H',
        `Authorization: Bearer ${token}`,
        ...form,
        `${node.url}/public/`,
      ]);
      expect(JSON.parse(stdout)).toEqual({ DOC_ID: docId });
    }
    await node.restart();
    for (const { size, docId } of vectors) {
      expect((await node.anonymous.get(`/public/${docId}/`).expect(200)).bytes.equals(patterned(size))).toBe(true);
    }
  });
});
