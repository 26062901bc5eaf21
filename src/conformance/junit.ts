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

function totals(results: readonly Result[]): string {
  const [failures, errors, skipped] = [count(results, 'fail'), count(results, 'error'), count(results, 'skip')];
  return `tests="${results.length}" failures="${failures}" errors="${errors}" skipped="${skipped}"`;
}

export function junitOf(suites: ReadonlyMap<string, readonly Result[]>): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals([...suites.values()].flat())}>`,
    ...[...suites].flatMap(([suite, results]) => [
      `  <testsuite name="${suite}" ${totals(results)}>`,
      ...results.map((result) => testCase(suite, result)),
      '  </testsuite>',
    ]),
    '</testsuites>',
    '',
  ].join('\n');
}
