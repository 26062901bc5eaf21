import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCode, writeCode } from '../../src/joining/code.js';

const CODE = {
  url: 'https://gateway.supplier.example:8443',
  id: 'urn:unregistered:waybill::2234e2b4119ecf649a115ca0ad9453b5',
  pin: 'ab'.repeat(20),
  secret: '0f'.repeat(16),
};
const text = writeCode(CODE);

test('a code is one short line of letters and digits, and gives back what it holds', () => {
  expect(text).toMatch(/^waybill1[a-z2-7]{100,160}$/);
  const name = fc.stringMatching(/^[!-~äö世]{1,255}$/u);
  const codes = fc.record({
    url: fc.constantFrom(CODE.url, 'http://localhost:1', 'https://[2001:db8::1]/gateway'),
    id: fc.oneof(name, fc.constant(CODE.id)),
    pin: fc.constantFrom(CODE.pin, undefined),
    secret: fc.constant(CODE.secret),
    partnerId: fc.option(name, { nil: undefined }),
  });
  fc.assert(
    fc.property(codes, (code) => void expect(readCode(writeCode(code))).toEqual({ ...code })),
    { seed: 30 },
  );
});

test.each([
  ['in capitals', text.toUpperCase()],
  ['wrapped', text.replace(/.{50}/g, '$&\r\n')],
  ['wrapped in a reply', `> ${text.replace(/.{50}/g, '$&\n> ')}`],
  ['with soft line breaks', text.replace(/.{75}/g, '$&=\r\n')],
  ['with hidden characters', `\uFEFF${text.replace(/.{20}/g, '$&\u200B\u00AD')}\u00A0`],
  ['in a sentence', `Your code is “${text}”. Regards, the 1st floor`],
])('a code %s is the same code', (_, pasted) => {
  expect(readCode(pasted)).toEqual(CODE);
});

test('a code that lacks any part of its end is named as cut short', () => {
  for (let length = 'waybill1'.length; length < text.length; length++) {
    expect(() => readCode(text.slice(0, length))).toThrow(/^the code is cut short/);
  }
  expect(() => readCode(text.slice(3))).toThrow("this is not an invitation's code");
});

test('no code with one character changed is taken', () => {
  for (let at = 'waybill1'.length; at < text.length; at++) {
    for (const other of ['a', 'q', '0'].filter((letter) => letter !== text[at])) {
      expect(() => readCode(text.slice(0, at) + other + text.slice(at + 1))).toThrow(/damaged|cut short/);
    }
  }
});

test.each([{ url: 'https://user:password@example.org' }, { url: 'https://example.org/?a' }, { id: 'a\u001b[2Jb' }])(
  'a code that no node writes is refused: %j',
  (odd) => expect(() => readCode(writeCode({ ...CODE, ...odd }))).toThrow('damaged'),
);
