import type { Schemas } from '#generated/index.js';
import { EDC_NAMESPACE } from '../../dataspace/domain/edc.js';
import { checkPolicySize } from '../../dataspace/domain/policy-form.js';
import { boundOf, COMPARISONS, END_OPERATORS, isEndOperand } from '../../dataspace/domain/time-bounds.js';
import { isTimeOperand } from '../../evidence/policy-rules.js';
import { ACTIONS, bareTerm, CATENA_X, CATENA_X_OPERANDS, OPERANDS } from '../../evidence/policy-vocabulary.js';
import { isObject } from '../../platform/json/fields.js';
import { iso, parseInstant } from '../../platform/time/instant.js';
import { invalid, quote } from '../../platform/refusal.js';

const MAX_DEPTH = 8;

type Constraint = Schemas['PolicyConstraint'];

/** A policy as it is to be offered. A misspelt one is refused, since its rule would bind nobody. */
export function publishable(field: string, policy: Schemas['Policy']): Schemas['Policy'] {
  checkPolicySize(field, policy);
  const ownTerms = Boolean(policy['@context']?.length);
  const rules = (kind: 'permission' | 'prohibition' | 'obligation'): Schemas['PolicyRule'][] | undefined =>
    policy[kind]?.map(({ action, constraint }, index) => {
      const at = `${field}.${kind}[${index}]`;
      checkTerm(`${at}.action`, action, ACTIONS, ownTerms);
      return {
        action,
        constraint: constraint?.map((part, place) => checked(`${at}.constraint[${place}]`, part, ownTerms, 1)),
      };
    });
  return {
    ...policy,
    permission: rules('permission')!,
    prohibition: rules('prohibition'),
    obligation: rules('obligation'),
  };
}

function checked(field: string, constraint: Constraint, ownTerms: boolean, depth: number): Constraint {
  if (depth > MAX_DEPTH) throw invalid(`${field} is nested deeper than ${MAX_DEPTH} levels`);
  const { leftOperand, operator, rightOperand } = constraint;
  const logic = (['and', 'or', 'xone'] as const).find((name) => constraint[name]);
  if (logic && Object.keys(constraint).length === 1) {
    return {
      [logic]: constraint[logic]!.map((part, index) =>
        checked(`${field}.${logic}[${index}]`, part, ownTerms, depth + 1),
      ),
    };
  }
  if (logic || !leftOperand || !operator || rightOperand === undefined || rightOperand === null) {
    throw invalid(
      `${field} must have a leftOperand, an operator and a rightOperand, or else only one of and, or and xone`,
    );
  }
  checkTerm(`${field}.leftOperand`, leftOperand, [...OPERANDS, ...CATENA_X_OPERANDS, 'inForceDate'], ownTerms);
  const name = bareTerm(leftOperand);
  if (isEndOperand(name)) {
    if (!END_OPERATORS.includes(operator)) throw invalid(`${field}.operator must be eq for ${name}`);
    return { leftOperand, operator, rightOperand: checkedEnd(`${field}.rightOperand`, name, rightOperand) };
  }
  if (!isTimeOperand(name)) {
    return {
      leftOperand,
      operator,
      rightOperand: typeof rightOperand === 'object' ? rightOperand : `${rightOperand as string}`,
    };
  }

  if (!COMPARISONS.has(operator)) {
    throw invalid(`${field}.operator must be ${[...COMPARISONS.keys()].join(' or ')} for a time`);
  }
  return {
    leftOperand: name === 'inForceDate' ? EDC_NAMESPACE + name : leftOperand,
    operator,
    rightOperand: checkedTime(`${field}.rightOperand`, rightOperand),
  };
}

function checkedTime(field: string, operand: unknown): string {
  const text = isObject(operand) ? operand['@value'] : operand;
  if (typeof text !== 'string') {
    throw invalid(`${field} must be a date and time, or an offset such as contractAgreement+30d`);
  }
  if (text.startsWith('contractAgreement')) {
    if (boundOf(text, 0) !== undefined) return text;
    throw invalid(`${field} ${quote(text)} is not an offset such as contractAgreement+30d, in s, m, h or d`);
  }
  const instant = parseInstant(field, text);
  // Other connectors read fewer spellings than people type.
  return /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/.test(text) ? text : iso(instant);
}

function checkedEnd(field: string, name: string, operand: unknown): string {
  const value = isObject(operand) ? operand['@value'] : operand;
  const text = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  if (CATENA_X.endDays.includes(name)) {
    if (/^\d{1,9}$/.test(text) && Number(text) > 0) return text;
    throw invalid(`${field} must be a whole number of days, and at least 1`);
  }
  const instant = parseInstant(field, text);
  // Tractus-X reads whole seconds with a zone, and nothing else.
  return /^\d{4}-\d\d-\d\dT[\d:]{8}(Z|[+-]\d\d:\d\d)$/.test(text) ? text : iso(instant).replace(/\.\d+/, '');
}

function checkTerm(field: string, term: string, vocabulary: string[], ownTerms: boolean): void {
  const bare = bareTerm(term);
  if (vocabulary.includes(bare)) return;
  const meant = vocabulary.find((known) => isSlipFor(bare.trim().toLowerCase(), known.toLowerCase()));
  const foreign = !/^(odrl:|http:\/\/www\.w3\.org\/ns\/odrl\/)/.test(term) && (term.includes(':') || ownTerms);
  if (foreign && !meant && !/\s/.test(term)) return;
  const remedy = meant ? `did you mean ${meant}?` : 'give a term of your own as a full IRI, or name its @context';
  throw invalid(`${field} ${quote(term)} is not a term of ODRL; ${remedy}`);
}

/** They are the same but for one letter, or two that are swapped. */
function isSlipFor(typed: string, known: string): boolean {
  let first = 0;
  while (first < known.length && typed[first] === known[first]) first++;
  const [a, b] = [typed.slice(first), known.slice(first)];
  return [a.slice(1) === b.slice(1), a.slice(1) === b, a === b.slice(1), a === `${b[1]}${b[0]}${b.slice(2)}`].includes(
    true,
  );
}
