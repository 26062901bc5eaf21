import type { JsonSchema } from '../platform/contract/documents.js';

export interface Operation {
  operationId: string;
  security: Record<string, string[]>[];
  requestBody?: Body;
  'x-group-parameters'?: boolean;
}

export interface Body {
  content?: Record<string, unknown>;
}

/** An OpenAPI document, as far as the builders change it. */
export interface Contract {
  info: object;
  security?: Operation['security'];
  tags: unknown[];
  paths: Record<string, Record<string, Partial<Operation>>>;
  components: Record<string, Record<string, JsonSchema & Body>>;
}

interface Marked {
  readonly 'x-in-sdks'?: false | string | object;
  readonly 'x-query-for'?: string;
  readonly parameters: { $ref?: string; in?: string }[];
}

/**
 * A document as generated code sees it. Code that compiled against a release must still compile, which a further argument
 * or a wider type would prevent. So `x-in-sdks: false` leaves a named schema or an item of a list out, an object there
 * replaces keywords, and a string names the schema to use instead.
 * A query that is for one media type alone, by `x-query-for`, is left out too.
 */
export const clientView = (document: Contract): Contract =>
  JSON.parse(JSON.stringify(document), (key, value: Marked | (Marked | null)[] | null) => {
    if (Array.isArray(value)) return value.filter((item) => item?.['x-in-sdks'] !== false);
    if (key === 'schemas') {
      return Object.fromEntries(Object.entries(value!).filter(([, one]) => (one as Marked)['x-in-sdks'] !== false));
    }
    if (typeof value?.['x-in-sdks'] === 'string') return { $ref: `#/components/schemas/${value['x-in-sdks']}` };
    if (value?.['x-query-for']) {
      const inQuery = ({ $ref, in: place }: Marked['parameters'][number]): boolean =>
        (place ?? document.components.parameters![$ref!.split('/').at(-1)!]!.in) === 'query';
      return { ...value, parameters: value.parameters.filter((parameter) => !inQuery(parameter)) };
    }
    return value?.['x-in-sdks'] ? { ...value, ...value['x-in-sdks'], 'x-in-sdks': undefined } : value;
  }) as Contract;
