import { expect, test } from 'vitest';
import { labelsIn } from '../../src/datasets/http/labels.js';

const asBytes = (text) => Buffer.from(text).toString('latin1');

test.each([
  ['attachment; filename=report 2025.csv', 'report 2025.csv'],
  ['attachment;filename="a;b.csv";', 'a;b.csv'],
  ['filename=report.csv', 'report.csv'],
  ['inline; FileName = "report.csv"; filename=other.csv', 'report.csv'],
  [`attachment; filename="fallback"; filename*=UTF-8''Gr%C3%B6%C3%9Fe.csv`, 'Größe.csv'],
  [`attachment; filename*="utf-8'de'Gr%C3%B6%C3%9Fe (1).csv"`, 'Größe (1).csv'],
  [`attachment; filename*=ISO-8859-1''Gr%F6%DFe.csv`, 'Größe.csv'],
  [`attachment; filename=fallback.csv; filename*=unknown''x`, 'fallback.csv'],
  [asBytes('attachment; filename="Котёл.csv"'), 'Котёл.csv'],
  ['attachment; filename="Größe.csv"', 'Größe.csv'],
  ['attachment; filename=Gr%C3%B6%C3%9Fe.csv', 'Größe.csv'],
  ['attachment; filename="100%ab.csv"', '100%ab.csv'],
  ['attachment; filename="=?UTF-8?B?R3LDtsOfZQ==?= =?UTF-8?Q?_1.csv?="', 'Größe 1.csv'],
  ['attachment; filename="C:\\exports\\report.csv"', 'report.csv'],
  ['attachment; filename=..%2F..%2Fa%0A.csv', 'a.csv'],
  ['attachment; filename=..', undefined],
  ['attachment', undefined],
])('the file name in %s is %s', (disposition, name) => {
  expect(labelsIn({ 'content-disposition': disposition }).fileName).toBe(name);
});

test('a name in the media type serves where there is no other', () => {
  expect(labelsIn({ 'content-type': asBytes('text/csv; name="Größe.csv"') })).toEqual({
    mediaType: 'text/csv',
    fileName: 'Größe.csv',
  });
});
