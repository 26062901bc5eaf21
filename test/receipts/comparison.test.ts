import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare } from '../../src/receipts/domain/comparison.js';
import { checkAnswer } from '../../src/evidence/confirmation.js';

const subject = {
  providerId: 'p',
  consumerId: 'c',
  providerPid: '1',
  consumerPid: '2',
  agreement: { id: 'a', docId: 'A' },
};

/** A capital went through whole, a small letter broke off after all its bytes, and `?` has no address. */
const deliveries = (letters) =>
  [...letters].map((letter) =>
    letter === '?' ? { complete: false } : { complete: letter < 'a', docId: letter.toUpperCase(), size: 1 },
  );

function comparing({ sent = '', got = '', before = '', final = true, ...changes }) {
  const receipt = { ...subject, final, deliveries: deliveries(sent), ...changes };
  const earlier = deliveries(before);
  const settled = earlier.filter(({ complete }) => complete);
  return { receipt, ...compare(receipt, { subject, open: deliveries(got), settled, listedBefore: earlier }) };
}

test.each([
  ['the same in another order', { sent: 'AB', got: 'BA' }, []],
  ['a try that broke off, and a whole one', { sent: 'AA', got: 'aA' }, []],
  ['a push whose reply was lost', { sent: 'aA', got: 'AA' }, []],
  ['bytes that an earlier receipt covered', { sent: 'A', before: 'A' }, []],
  ['a delivery during which the provider died', { sent: '?', got: 'A' }, []],
  ['a delivery that a later receipt may list', { got: 'A', final: false }, []],
  ['one that broke off on this side', { sent: 'AB', got: 'Ab' }, ['not-received 2']],
  ['one that no receipt lists', { sent: 'A', got: 'AB' }, ['not-listed B']],
  ['more than the deaths explain', { sent: '?', got: 'AB' }, ['not-listed A', 'not-listed B']],
  ['another size', { got: 'A', deliveries: [{ complete: true, docId: 'A', size: 2 }] }, ['not-received 1']],
  ['another text of the agreement', { agreement: { id: 'a', docId: 'B' } }, ['other-terms agreement.docId']],
  ['another consumer', { consumerId: 'd' }, ['other-terms consumerId']],
])('comparing %s', (_, facts, expected) => {
  expect(
    comparing(facts).mismatches.map(
      ({ problem, delivery, docId, field }) => `${problem} ${delivery ?? docId ?? field}`,
    ),
  ).toEqual(expected);
});

test('whatever a consumer finds, a provider takes as an answer', () => {
  const letters = fc.string({ unit: fc.constantFrom(...'ABCabc?'), maxLength: 6 });
  fc.assert(
    fc.property(fc.record({ sent: letters, got: letters, before: letters, final: fc.boolean() }), (facts) => {
      const { receipt, arrivals, mismatches } = comparing(facts);
      const outcome = mismatches.length > 0 ? 'disputed' : 'confirmed';
      expect(() =>
        checkAnswer({ ...subject, receipt: 'R', outcome, deliveries: arrivals, mismatches }, 'R', receipt),
      ).not.toThrow();
    }),
    { seed: 18, numRuns: 500 },
  );
});
