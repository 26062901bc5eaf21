import { counted } from './counted.js';
import type { Policy, PolicyNode, PolicyObject } from './policy-rules.js';
import { isTimeOperand } from './policy-rules.js';
import { foreignContextsOf, termsOf } from './policy-terms.js';
import { bareTerm, CATENA_X } from './policy-vocabulary.js';

const RULES = { permission: 'May', prohibition: 'May not', obligation: 'Must' };
const ADDITIONS = {
  target: 'It also names as its target',
  assigner: 'It also names as its assigner',
  assignee: 'It also names as its assignee',
  profile: 'It follows the profile',
};
const LOGIC = { and: ' and ', andSequence: ' and then ', or: ' or ', xone: ' or else ' };
const TIMES = { gt: 'after', gteq: 'from', lt: 'before', lteq: 'until', eq: 'at', neq: 'not at' };
const UNITS = { s: 'second', m: 'minute', h: 'hour', d: 'day' };
const OPERATORS = {
  eq: 'is',
  neq: 'is not',
  gt: 'is over',
  gteq: 'is at least',
  lt: 'is under',
  lteq: 'is at most',
  isAnyOf: 'is one of',
  isAllOf: 'is all of',
  isNoneOf: 'is none of',
};

/** One sentence a rule. What it has no words for is shown as JSON, so that nothing is agreed unseen. */
export function termsInWords(policy: Policy): string[] {
  const terms = Object.entries(termsOf(policy));
  const sentences = (words: Record<string, string>, entries: typeof terms): string[] =>
    entries.flatMap(([kind, items = []]) =>
      items.map((item) => `${wordFor(words, kind) ?? `${kind}:`} ${ruleInWords(item)}.`),
    );
  const additions = terms.filter(([kind]) => wordFor(ADDITIONS, kind));
  const rules = sentences(
    RULES,
    terms.filter((entry) => !additions.includes(entry)),
  );
  return [
    ...(rules.length > 0 ? rules : ['It states no rule.']),
    ...sentences(ADDITIONS, additions),
    ...foreignContextsOf(policy).map((context) => `Its terms are read in the context ${JSON.stringify(context)}.`),
  ];
}

function ruleInWords(rule: PolicyNode): string {
  if (typeof rule === 'string') return rule;
  const { action, constraint = [], duty = [], ...others } = rule;
  const duties = duty.map((item) => `, and must ${ruleInWords(item)}`).join('');
  return `${shown(action)}${constraint.length > 0 ? ' ' : ''}${constraint.map(constraintInWords).join(LOGIC.and)}${duties}${rest(others)}`;
}

function constraintInWords(constraint: PolicyNode): string {
  if (typeof constraint === 'string') return `if ${constraint}`;
  const [logic = '', ...more] = Object.keys(constraint);
  const joint = wordFor(LOGIC, logic);
  if (joint && more.length === 0) return `(${constraint[logic]!.map(constraintInWords).join(joint)})`;

  const { leftOperand, operator, rightOperand, ...others } = constraint;
  const end = endInWords(bareTerm(shown(leftOperand)), shown(operator), shown(rightOperand));
  if (end) return end + rest(others);
  const time = isTimeOperand(shown(leftOperand)) && wordFor(TIMES, shown(operator));
  const test = time || `if ${shown(leftOperand)} ${wordFor(OPERATORS, shown(operator)) ?? shown(operator)}`;
  const [, count, unit = ''] = /^contractAgreement\+(\d+)([smhd])$/.exec(shown(rightOperand)) ?? [];
  if (!count || !time) return `${test} ${shown(rightOperand)}${rest(others)}`;
  const span = counted(Number(count), wordFor(UNITS, unit)!);
  return `${time === TIMES.lt ? 'until' : time} ${span} after the agreement${rest(others)}`;
}

/** Catena-X's two ends are of different things, which its operand's name tells. */
function endInWords(name: string, operator: string, value: string): string | undefined {
  if (operator !== 'eq') return undefined;
  if (CATENA_X.endDates.includes(name)) return `until ${value}, its ${name}`;
  if (!CATENA_X.endDays.includes(name) || !/^\d+$/.test(value)) return undefined;
  return `for ${counted(Number(value), 'day')} from the day of the agreement, its ${name}`;
}

const wordFor = (words: Record<string, string>, term: string): string | undefined =>
  Object.hasOwn(words, term) ? words[term] : undefined;

const shown = (nodes: PolicyNode[] = []): string =>
  nodes.map((node) => (typeof node === 'string' ? node : JSON.stringify(node))).join(', ');

const rest = (others: PolicyObject): string =>
  Object.keys(others).length > 0 ? ` with ${JSON.stringify(others)}` : '';
