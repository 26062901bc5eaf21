import { importBytes } from 'ipfs-unixfs-importer';
import { base36 } from 'multiformats/bases/base36';
import { base64url } from 'multiformats/bases/base64';
import { CID } from 'multiformats/cid';
import { identity } from 'multiformats/hashes/identity';
import { sha256, sha512 } from 'multiformats/hashes/sha2';
import { expect, test } from 'vitest';
import { parseAddress, verifyAddress } from '../../src/conformance/notary/address.js';
import { freshObject } from '../../src/conformance/notary/business.js';
import { Failure, Skip } from '../../src/conformance/verdicts.js';
import { EMPTY_BLOCK } from './breakages.js';

const content = freshObject();
const added = async (options) => (await importBytes(content, { put: (cid) => cid }, options)).cid;
const verifying = (docId) => () => verifyAddress(parseAddress(String(docId)), content);

const v0 = await added({ cidVersion: 0, rawLeaves: false });

test.each([
  ['version 0', v0],
  ['version 1', v0.toV1()],
  ['base 36', v0.toV1().toString(base36)],
  ['base 64', v0.toV1().toString(base64url)],
  ['an IPFS path', `/ipfs/${v0}`],
  ['a raw block', await added({ cidVersion: 1, rawLeaves: true })],
  ['SHA-512', CID.createV1(0x55, await sha512.digest(content))],
  ['inline content', CID.createV1(0x55, identity.digest(content))],
])('an address is recomputed as %s', (_, docId) => {
  expect(verifying(docId)).not.toThrow();
});

test.each([
  ['a plain SHA-256 that is dressed as version 0', CID.createV0(await sha256.digest(content))],
  ['the raw block of other bytes', EMPTY_BLOCK],
  ['an address that is cut short', String(v0).slice(0, -1)],
  ['an empty text', ''],
])('%s fails', (_, docId) => {
  expect(verifying(docId)).toThrow(Failure);
});

test('a valid tree that the runner cannot rebuild is not held against the notary', async () => {
  async function* inTwo() {
    yield* [content.subarray(0, 10), content.subarray(10)];
  }
  expect(verifying(await added({ cidVersion: 0, rawLeaves: false, chunker: inTwo }))).toThrow(Skip);
});
