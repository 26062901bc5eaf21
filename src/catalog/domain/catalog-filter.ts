import { bareTerm } from '../../evidence/policy-vocabulary.js';
import { invalid, quote } from '../../platform/refusal.js';
import { criteriaIn, type Criterion, fieldsOf } from './criteria.js';

const MAX_OFFSET = 100_000;
const MAX_LIMIT = 1000;
const QUERY_SPEC_LIMIT = 50;

export interface CatalogFilter {
  readonly offset: number;
  readonly limit: number;
  readonly criteria: Criterion[];
}

/** The protocol leaves filters open. Eclipse EDC sends its `QuerySpec` with every request, so that one is understood. */
export function filterOf(filter: readonly unknown[] = []): CatalogFilter {
  if (filter.length === 0) return { offset: 0, limit: 100, criteria: [] };
  const spec = fieldsOf(filter[0]);
  const {
    '@type': type,
    '@id': id,
    '@context': context,
    offset = 0,
    limit = QUERY_SPEC_LIMIT,
    sortOrder,
    filterExpression,
    ...others
  } = spec;
  if (filter.length > 1 || bareTerm(String(type)) !== 'QuerySpec') {
    throw invalid('filter is not supported, unless it is one QuerySpec');
  }
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw invalid(`filter[0] has ${quote(unknown)}, which is not supported`);
  return {
    offset: count('offset', offset, 0, MAX_OFFSET),
    limit: Math.min(count('limit', limit, 1, Number.MAX_SAFE_INTEGER), MAX_LIMIT),
    criteria: criteriaIn('filter[0].filterExpression', filterExpression),
  };
}

function count(name: string, value: unknown, least: number, most: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  throw invalid(`filter[0].${name} must be a whole number from ${least}${most === MAX_OFFSET ? ` to ${most}` : ' up'}`);
}
