import { EDC_NAMESPACE } from '../../dataspace/domain/edc.js';
import { invalid, quote } from '../../platform/refusal.js';
import { criteriaIn, type Criterion, ID, inFull } from './criteria.js';
import { iriOf, type Node } from './vocabulary.js';

/** Catena-X gives these as `{ "@id": … }`. */
const REFERENCES = ['dct:type', 'dct:subject'];

/** The operator's filter: `NAME=VALUE` with commas between several, or the JSON of a `filterExpression`. */
export function criteriaOfText(text: string): Criterion[] {
  if (!/^\s*[[{]/.test(text)) return criteriaIn('filter', text.split(',').map(equation));
  let expression: unknown;
  try {
    expression = JSON.parse(text);
  } catch {
    throw invalid('filter begins as JSON does, but is not JSON');
  }
  return criteriaIn('filter', (expression as Node).filterExpression ?? expression);
}

function equation(text: string): Node {
  const [, name, operator, value] = /^([^=]+?)(!=|<=|>=|==?)(.+)$/s.exec(text) ?? [];
  if (!name) throw invalid(`filter has ${quote(text)}, which is not NAME=VALUE`);
  return { operandLeft: name.trim(), operator: operator === '==' ? '=' : operator, operandRight: value!.trim() };
}

/** With each name in full, so that the request needs no context of EDC's. */
export function querySpecOf(criteria: Criterion[]): Node {
  const edc = (type: string, fields: Node): Node => ({
    '@type': EDC_NAMESPACE + type,
    ...Object.fromEntries(Object.entries(fields).map(([name, value]) => [EDC_NAMESPACE + name, value])),
  });
  const filterExpression = criteria.map(({ path, operator, values: given }) => {
    const values = path[0] === ID ? given : given.map(inFull);
    const isReference =
      path.length === 1 && REFERENCES.includes(path[0]!) && values.every((value) => /^https?:/.test(value));
    const steps = [...path.map((name) => iriOf(name)), ...(isReference ? ['@id'] : [])];
    return edc('Criterion', {
      operandLeft: steps.length === 1 ? steps[0] : steps.map((step) => `'${step}'`).join('.'),
      operator,
      operandRight: operator.endsWith('in') ? values : values[0],
    });
  });
  return edc('QuerySpec', { filterExpression });
}
