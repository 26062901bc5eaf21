import { expect } from 'vitest';
import { saved } from '../support/evidence.js';
import { eventually } from '../support/scratch.js';

/** Waits until both sides show this outcome for the transfer's only receipt. */
export const bothShow = ({ provider, consumer }, outcome) =>
  Promise.all([provider, consumer].map((side) => side.shows({ confirmations: [{ outcome }] })));

export const partsOf = (bundle) => JSON.parse(bundle).parts;

/** A side's bundle, once it has the provider's record of the outcome. The provider must have gazetted that. */
export const bundleOf = (side, timeoutMs?) =>
  eventually(async () => {
    const { bytes } = await side.get('evidence');
    expect(Object.keys(partsOf(bytes))).toContainEqual(expect.stringMatching(/^outcomes\/.+\.car$/));
    return bytes;
  }, timeoutMs);

/** What an auditor has from the parties themselves, by the options of `waybill verify`. A member's keys are in its DID document. */
export async function keysOf({ provider, consumer }) {
  const document = consumer.id.startsWith('did:') ? 'did.json' : 'jwks.json';
  return {
    key: (await provider.anonymous(200, 'GET', '/gazette/key')).bytes,
    'consumer-key': (await consumer.anonymous(200, 'GET', `/.well-known/${document}`)).bytes,
  };
}

/** What a build's `waybill verify --json` prints. Its exit code must agree with that. */
export async function verdictOf(build, file, evidence, keys) {
  const { file: path, ...options } = saved({ file, evidence, ...keys });
  const args = ['verify', path, '--json', ...Object.entries(options).flatMap(([name, value]) => [`--${name}`, value])];
  const [code, printed] = await build.waybill(args).then(
    (stdout) => [0, stdout],
    ({ message }) => [1, message.split(' ended with 1:\n')[1] ?? expect.fail(message)],
  );
  const verdict = JSON.parse(printed);
  expect(code).toBe(verdict.holds ? 0 : 1);
  return verdict;
}
