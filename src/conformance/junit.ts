import { count } from './report.js';
import type { Result } from './runner.js';
import { printable } from './text.js';

const ELEMENTS = { fail: 'failure', skip: 'skipped', error: 'error' };

const escape = (text: string): string => printable(text).replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

function testCase(suite: string, { id, rule, verdict, detail = '', seconds }: Result): string {
  const tag = `testcase classname="${suite}" name="${escape(`${id}: ${rule}`)}" time="${seconds.toFixed(3)}"`;
  if (verdict === 'pass') return `    <${tag}/>`;
  const element = ELEMENTS[verdict];
  return `    <${tag}><${element} message="${escape(detail)}">${escape(detail)}</${element}></testcase>`;
}

export function junitOf(suite: string, results: readonly Result[]): string {
  const [failures, errors, skipped] = [count(results, 'fail'), count(results, 'error'), count(results, 'skip')];
  const totals = `tests="${results.length}" failures="${failures}" errors="${errors}" skipped="${skipped}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite name="${suite}" ${totals}>`,
    ...results.map((result) => testCase(suite, result)),
    '  </testsuite>',
    '</testsuites>',
    '',
  ].join('\n');
}
