import type { FastifyRequest } from 'fastify';
import { invalid, Refusal } from '../refusal.js';
import { mediaTypeOf } from './body.js';
import type { OperationContract, Parameter } from './documents.js';
import { checkJson } from './schemas.js';

type Values = Record<string, unknown>;

interface Query {
  readonly query: Values;
  readonly queryFault?: Refusal;
}

export type ParameterReader = (request: FastifyRequest) => Query & { path: Values; headers: Values };

export function parameterReader(operation: OperationContract): ParameterReader {
  const reader = (
    place: Parameter['in'],
    gather: (request: FastifyRequest, declared: Parameter[]) => Values,
  ): ((request: FastifyRequest) => Values) => {
    const declared = operation.parameters.filter((parameter) => parameter.in === place);
    if (declared.length === 0) return () => ({});
    const check = checkJson<Values>(operation.document, {
      type: 'object',
      // A misspelt filter would otherwise match everything.
      additionalProperties: false,
      required: declared.filter(({ required }) => required).map(({ name }) => name),
      properties: Object.fromEntries(declared.map(({ name, schema }) => [name, schema])),
    });
    const integers = declared.filter(({ schema }) => schema.type === 'integer');
    const flags = declared.filter(({ schema }) => schema.type === 'boolean');
    return (request) => {
      const values = gather(request, declared);
      // Ajv's own coercion would also take 0x10, and lets 1e400 through as Infinity.
      for (const { name } of integers) if (/^-?\d+$/.test(String(values[name]))) values[name] = Number(values[name]);
      for (const { name } of flags) {
        if (/^(true|false)$/.test(String(values[name]))) values[name] = values[name] === 'true';
      }
      return check(values, `the ${place}`);
    };
  };

  const depth = operation.path.split('/').length - 1;
  const path = reader('path', ({ params, url }, declared) => {
    if (!operation.rest) return params as Values;
    const valueOf = (name: string): unknown =>
      name === operation.rest ? restOf(url, depth) : (params as Values)[name];
    return Object.fromEntries(declared.map(({ name }) => [name, valueOf(name)]));
  });
  const query = reader('query', (request, declared) => readQuery(request.url, declared, operation.slashAfterQuery));
  const headers = reader('header', (request, declared) => {
    const values: Values = {};
    for (const { name } of declared) values[name] = request.headers[name.toLowerCase()];
    return values;
  });
  const hasQuery = ({ headers }: FastifyRequest): boolean =>
    !operation.queryFor || mediaTypeOf(headers['content-type']) === operation.queryFor;
  const queryOf = (request: FastifyRequest): Query => {
    try {
      return { query: hasQuery(request) ? query(request) : {} };
    } catch (error) {
      if (operation.openQuery && error instanceof Refusal) return { query: {}, queryFault: error };
      throw error;
    }
  };
  return (request) => ({ path: path(request), ...queryOf(request), headers: headers(request) });
}

/** With its leading slash, and as it was written, since the router's decoding would turn %2F into a slash. */
function restOf(url: string, depth: number): string {
  const segments = url.replace(/^\w+:\/\/[^/]*|\?.*/gs, '').split('/');
  return ['', ...segments.slice(depth)].join('/');
}

/** As it was written, without its question mark. */
export const queryIn = (url = ''): string => (url.includes('?') ? url.slice(url.indexOf('?') + 1) : '');

function readQuery(url: string, declared: Parameter[], slashAfterQuery: boolean): Values {
  const text = queryIn(url);
  const search = new URLSearchParams(slashAfterQuery ? text.replace(/\/$/, '') : text);
  const entries = [...new Set(search.keys())].map((name): [string, unknown] => {
    const values = search.getAll(name);
    if (declared.some((parameter) => parameter.name === name && parameter.schema.type === 'array')) {
      return [name, values.flatMap((value) => value.split(',')).map((item) => item.trim())];
    }
    if (values.length > 1) throw invalid(`${name.slice(0, 80)} is given more than once`);
    return [name, values[0]];
  });
  return Object.fromEntries(entries);
}
