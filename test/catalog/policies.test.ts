import { expect, test } from 'vitest';
import { permissionAt } from '../../src/dataspace/domain/policy-evaluation.js';
import { USE, useIf, when } from '../support/negotiating.js';

const NOW = Date.parse('2030-01-01T00:00:00Z');
const MET = when('dateTime', 'lt', '2031-01-01T00:00:00Z');
const UNMET = when('dateTime', 'lt', '2029-01-01T00:00:00Z');
const FOREIGN = when('https://example.org/region', 'eq', 'EU');
const PURPOSE = when('purpose', 'eq', 'maintenance');
const unless = (...constraint) => ({ ...USE, prohibition: [{ action: 'use', constraint }] });
const evaluate = (policy) => permissionAt({ policy, agreedAt: NOW - 1000, waive: [] }, NOW);

test.each([
  ['yes', useIf(MET, PURPOSE)],
  ['yes', useIf({ or: [MET, FOREIGN] })],
  ['yes', useIf({ xone: [MET, UNMET] })],
  ['yes', unless(UNMET)],
  ['no', useIf(UNMET, FOREIGN)],
  ['no', useIf({ or: [UNMET, PURPOSE] })],
  ['no', useIf(when('odrl:dateTime', 'odrl:lt', { '@value': '2030-01-01T00:30:00+01:00' }))],
  ['no', unless(MET)],
  ['yes', unless(PURPOSE)],
  ['yes', unless(PURPOSE, MET)],
  ['yes', unless({ and: [MET, PURPOSE] })],
  ['yes', unless(MET, { or: [PURPOSE, UNMET] })],
  ['yes', unless(MET, { xone: [PURPOSE, PURPOSE] })],
  ['yes', unless(PURPOSE, FOREIGN)],
  ['no', unless({ or: [PURPOSE, MET] })],
  ['unknown', unless(MET, FOREIGN)],
  ['unknown', useIf(MET, FOREIGN)],
  ['unknown', useIf({ or: [UNMET, FOREIGN] })],
  ['unknown', useIf({ xone: [MET, FOREIGN] })],
  ['unknown', useIf(when('dateTime', 'lt', 'next year'))],
  ['unknown', useIf(when('dateTime', 'isA', '2031-01-01T00:00:00Z'))],
  ['unknown', unless(FOREIGN)],
  ['unknown', { permission: [{ action: 'use', duty: [{ action: 'compensate' }] }] }],
  ['unknown', { permission: [{ action: 'print' }] }],
])('the verdict is %s for %j', (verdict, policy) => {
  expect(evaluate(policy).verdict).toBe(verdict);
});

test('a waived condition lifts a prohibition that needs it, and none that holds without it', () => {
  const waiving = (policy) => permissionAt({ policy, agreedAt: NOW, waive: [FOREIGN.leftOperand] }, NOW).verdict;
  expect([unless(MET, FOREIGN), unless({ or: [MET, FOREIGN] })].map(waiving)).toEqual(['yes', 'no']);
});

test('a prohibition of one purpose from a later day on does not end the agreement on that day', () => {
  const policy = unless(PURPOSE, when('dateTime', 'gt', '2031-01-01T00:00:00Z'));
  expect(evaluate(policy)).toMatchObject({ verdict: 'yes', until: null, end: null });
});

test('a gap between two periods stops transfers, and only the last period ends the agreement', () => {
  const later = {
    and: [when('dateTime', 'gteq', '2032-01-01T00:00:00Z'), when('dateTime', 'lt', '2033-01-01T00:00:00Z')],
  };
  expect(evaluate(useIf({ or: [MET, later] }))).toMatchObject({ until: Date.parse('2031'), end: Date.parse('2033') });
});
