import { expect, test } from 'vitest';
import { verify } from '../../src/evidence/index.js';
import { delivery, evidenceMaker } from '../support/made-bundles.js';

const { trust, privateKey, chain, bundle } = await evidenceMaker();
const receipts = await chain([[delivery('data', 1)]], { final: true });
const [receipt, proof] = Object.values<any>(receipts[0].parts);
const evidence = await bundle(receipts);
const file = Buffer.from('data');

/** Each with what the verdict calls it, and the input that it is right for. */
const THINGS = [
  [evidence, 'an evidence bundle', 'evidence'],
  [receipt, 'a receipt', 'receipt'],
  [proof, 'a CAR proof', 'proof'],
  [trust.key, 'an OpenPGP public key', 'key'],
  [privateKey, 'an OpenPGP private key'],
  [trust.consumerKey, 'a key set', 'consumerKey'],
  ['{"id":"did:web:partner.example","verificationMethod":[]}', 'a DID document', 'consumerKey'],
  ['-----BEGIN CERTIFICATE-----\nMIIB\n-----END CERTIFICATE-----\n', 'a PEM certificate', 'tsaCa'],
  [Buffer.from('308203a730030201003082039e', 'hex'), 'a time stamp', 'stamp'],
  ['<!DOCTYPE html><title>502 Bad Gateway</title>', 'an HTML page'],
  ['{"type":"about:blank","status":409,"detail":"No receipt yet."}', "a server's error reply (409: No receipt yet.)"],
  ['', 'empty'],
];
const flagOf = (input) => `--${input.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;

test.each(['evidence', 'key', 'consumerKey', 'tsaCa', 'proof', 'receipt', 'stamp'])(
  'what is given as %s in error is named, with where it belongs',
  async (input) => {
    const given = ['proof', 'receipt', 'stamp'].includes(input)
      ? { proof, receipt: Buffer.from(receipt) }
      : { evidence };
    for (const [content, what, right] of THINGS.filter((thing) => thing[2] !== input)) {
      const { holds, summary } = await verify({ ...trust, file, ...given, [input]: Buffer.from(content) });
      expect([holds, summary]).toEqual([false, expect.stringContaining(`it is ${what}`)]);
      if (right) expect(summary).toContain(flagOf(right));
    }
  },
);

test('a file that fails is named for what it is, and one that was delivered verifies whatever it is', async () => {
  for (const [content, what] of THINGS) {
    expect((await verify({ ...trust, evidence, file: Buffer.from(content) })).summary).toContain(what);
  }
  const sent = await bundle(await chain([[delivery(evidence, 1)]]));
  expect(await verify({ ...trust, evidence: sent, file: Buffer.from(evidence) })).toMatchObject({ holds: true });
});

test("a file and its bundle in each other's places are both named", async () => {
  expect((await verify({ ...trust, evidence: '[{"value":1}]', file: Buffer.from(evidence) })).summary).toMatch(
    /it is not an evidence bundle.*The file to check is an evidence bundle/,
  );
});

test("what is not recognised gets no parser's message", async () => {
  for (const input of ['evidence', 'key', 'consumerKey']) {
    for (const content of ['a,b\n1,2', '{"a":', trust.key.slice(0, 90), Buffer.of(0xff, 0, 1)]) {
      const { summary } = await verify({ ...trust, file, evidence, [input]: content });
      expect(summary).toMatch(/^Not verified(?!.*(token|position|armor|encoded data|of JSON input))/i);
    }
  }
});
