import type { ErrorObject } from 'ajv';
import { quote } from '../refusal.js';

/** Turns Ajv's findings into one sentence. It never repeats a value, since a value can be a secret. */
export function explain(errors: ErrorObject[], subject: string, place = ''): string {
  const error = mostTelling(errors);
  const params = error.params as Record<string, string | undefined>;
  const at = (...more: (string | undefined)[]): string => fieldName(place, error.instancePath, more) || subject;
  if (error.propertyName !== undefined) {
    return `${at()} has a name that is too long or not allowed: ${quote(error.propertyName)}`;
  }

  switch (error.keyword) {
    case 'required':
      return `${at(params.missingProperty)} is required${unexpected(error)}`;
    case 'additionalProperties':
      return `${at(params.additionalProperty)} is not known here; the names are ${namesOf(error).join(', ')}`;
    case 'type':
      return `${at()} must be ${choicesOf(error) ?? expectedTypes(errors, error)}, not ${describe(error.data)}`;
    case 'enum':
      return `${at()} must be ${(error.schema as string[]).join(' or ')}`;
    case 'const':
      return `${at()} must be ${String(error.schema)}`;
    case 'contains':
      return `${at()} must contain ${(error.schema as { const: string }).const}`;
    case 'discriminator':
      return `${at(params.tag)} must be ${(error.schema as { kinds: string[] }).kinds.join(' or ')}`;
    case 'minLength':
    case 'minItems':
      return `${at()} must not be empty`;
    case 'maxLength':
      return `${at()} is longer than ${params.limit} characters`;
    case 'maxItems':
    case 'maxProperties':
      return `${at()} has more than ${params.limit} entries`;
    default:
      return `${at()} ${error.message}`;
  }
}

/** Each alternative of a `oneOf` reports its own failure. The one that got furthest is the one that was meant. */
function mostTelling(errors: ErrorObject[]): ErrorObject {
  const rank = ({ keyword, instancePath }: ErrorObject): number => {
    if (['oneOf', 'anyOf', 'propertyNames', 'const'].includes(keyword)) return 0;
    return instancePath.split('/').length * 2 + (keyword === 'type' ? 0 : 1);
  };
  return errors.reduce((best, error) => (rank(error) > rank(best) ? error : best));
}

function fieldName(place: string, pointer: string, more: (string | undefined)[]): string {
  const steps = pointer.split('/').slice(1);
  return [...steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~')), ...more]
    .map((step = '') => {
      if (/^\d{1,9}$/.test(step)) return `[${step}]`;
      return /^[\w@-]{1,80}$/.test(step) ? `.${step}` : `[${quote(step)}]`;
    })
    .reduce((name, step) => name + step, place)
    .replace(/^\./, '');
}

const choicesOf = ({ parentSchema }: ErrorObject): string | undefined =>
  (parentSchema?.enum as string[] | undefined)?.join(' or ');

const namesOf = (error: ErrorObject): string[] => Object.keys((error.parentSchema?.properties ?? {}) as object);

/** A missing field is often a misspelt one. */
function unexpected(error: ErrorObject): string {
  if (error.parentSchema?.additionalProperties !== false) return '';
  const name = Object.keys(error.data as object).find((key) => !namesOf(error).includes(key));
  return name === undefined ? '' : `, and ${quote(name)} is not known here`;
}

function expectedTypes(errors: ErrorObject[], { instancePath }: ErrorObject): string {
  return errors
    .filter((error) => error.keyword === 'type' && error.instancePath === instancePath)
    .flatMap((error) => error.params.type as string | string[])
    .map(withArticle)
    .join(' or ');
}

function describe(value: unknown): string {
  if (value === null) return 'null';
  if (typeof value === 'number' && !Number.isFinite(value)) return 'one beyond the range of binary64';
  return withArticle(Array.isArray(value) ? 'array' : typeof value);
}

function withArticle(type: string): string {
  return type === 'null' ? type : `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`;
}
