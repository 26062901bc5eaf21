import type { DocumentName, Operations } from '#generated/index.js';
import { readPackageJson } from '../package.js';

export type { DocumentName, Schemas } from '#generated/index.js';
export type OperationId = keyof Operations;

export interface JsonSchema {
  readonly type?: string;
  readonly [keyword: string]: unknown;
}

export interface Parameter {
  readonly name: string;
  readonly in: 'path' | 'query' | 'header';
  readonly required?: boolean;
  readonly schema: JsonSchema;
  readonly 'x-rest'?: boolean;
}

export interface RequestBody {
  readonly required?: boolean;
  readonly content: Record<string, { schema: JsonSchema }>;
}

/** Alternatives. Each maps a security scheme to the scopes that it must grant, and an empty one admits anyone. */
export type Security = readonly Record<string, string[]>[];

/** What the documents say about one operation. */
export interface OperationContract {
  readonly id: OperationId;
  readonly document: DocumentName;
  readonly method: string;
  readonly path: string;
  readonly security: Security;
  readonly parameters: readonly Parameter[];
  readonly body: RequestBody | undefined;
  readonly successStatus: number;
  /** The JSON of its success. */
  readonly reply: JsonSchema | undefined;
  /** The fields of a list's items that `waybill ls` shows. */
  readonly columns: readonly string[] | undefined;
  /** Its success has headers, or a body other than JSON. `Result` draws the same line. */
  readonly returnsReply: boolean;
  readonly maxBodyBytes: number;
  /** The handler gets the body's bytes, unpacked, and holds them to the schemas itself. */
  readonly rawBody: boolean;
  /** The query is read only with a body of this media type. */
  readonly queryFor: string | undefined;
  /** The query may end in a slash that is no part of its last value. */
  readonly slashAfterQuery: boolean;
  /** A query that does not fit is the handler's to refuse. */
  readonly openQuery: boolean;
  /** The name of the path's last parameter, if that is all the rest of the path. */
  readonly rest: string | undefined;
  readonly neverThrottled: boolean;
}

type Referable<T> = T | { $ref: string };

interface OperationObject {
  operationId: OperationId;
  security?: Security;
  parameters?: Referable<Parameter>[];
  requestBody?: Referable<RequestBody>;
  responses: Record<string, Referable<{ headers?: object; content?: RequestBody['content'] }>>;
  'x-columns'?: string[];
  'x-max-body-bytes'?: number;
  'x-raw-body'?: boolean;
  'x-query-for'?: string;
  'x-slash-after-query'?: boolean;
  'x-open-query'?: boolean;
  'x-never-throttled'?: boolean;
}

const METHODS = ['get', 'head', 'post', 'put', 'patch', 'delete'] as const;

type PathItem = { parameters?: Referable<Parameter>[] } & { [Method in (typeof METHODS)[number]]?: OperationObject };

export interface OpenApiDocument {
  info: { title: string };
  security?: Security;
  paths: Record<string, PathItem>;
  components: Record<string, Record<string, unknown>>;
}

const DEFAULT_BODY_BYTES = 2 ** 20;

export const DOCUMENTS = new Map(
  readPackageJson<DocumentName[]>('generated/index.json').map((name) => [
    name,
    readPackageJson<OpenApiDocument>(`generated/${name}.json`),
  ]),
);

export function operationsOf(name: DocumentName, document: OpenApiDocument): OperationContract[] {
  const resolve = <T extends object>(item: Referable<T>): T => {
    if (!('$ref' in item)) return item;
    const [, , section = '', key = ''] = String(item.$ref).split('/');
    return document.components[section]?.[key] as T;
  };

  return Object.entries(document.paths).flatMap(([path, item]) =>
    METHODS.flatMap((method) => {
      const operation = item[method];
      if (!operation) return [];
      const security = operation.security ?? document.security;
      if (!security) throw new Error(`${operation.operationId} does not say who may call it`);
      const successStatus = Math.min(...Object.keys(operation.responses).map(Number).filter(Boolean));
      const parameters = [...(item.parameters ?? []), ...(operation.parameters ?? [])].map(resolve);
      const { headers, content = {} } = resolve(operation.responses[successStatus]!);
      return {
        id: operation.operationId,
        document: name,
        method: method.toUpperCase(),
        path,
        security: security.length > 0 ? security : [{}],
        parameters: parameters.map((parameter) => ({ ...parameter, schema: resolve(parameter.schema) })),
        body: operation.requestBody && resolve(operation.requestBody),
        successStatus,
        reply: content['application/json']?.schema,
        columns: operation['x-columns'],
        returnsReply: headers !== undefined || Object.keys(content).some((type) => type !== 'application/json'),
        maxBodyBytes: operation['x-max-body-bytes'] ?? DEFAULT_BODY_BYTES,
        rawBody: operation['x-raw-body'] ?? false,
        queryFor: operation['x-query-for'],
        slashAfterQuery: operation['x-slash-after-query'] ?? false,
        openQuery: operation['x-open-query'] ?? false,
        rest: parameters.find((parameter) => parameter['x-rest'])?.name,
        neverThrottled: operation['x-never-throttled'] ?? false,
      };
    }),
  );
}

export const OPERATIONS = [...DOCUMENTS].flatMap(([name, document]) => operationsOf(name, document));

/** Those of an object's schema, or of the one that it refers to. */
export function propertiesOf(document: DocumentName, schema: JsonSchema | undefined): Record<string, JsonSchema> {
  if (typeof schema?.$ref !== 'string') return (schema?.properties ?? {}) as Record<string, JsonSchema>;
  return propertiesOf(
    document,
    DOCUMENTS.get(document)!.components.schemas![schema.$ref.split('/').at(-1)!] as JsonSchema,
  );
}

const segmentsOf = (path: string): string[] => path.replace(/\?.*/s, '').replace(/\/$/, '').split('/');

/** The operations at a URL, whatever their method. For each method, the closest fit is first. */
export function operationsAt(url: string): OperationContract[] {
  const segments = segmentsOf(url);
  const matches = OPERATIONS.filter(({ path, rest }) => {
    const template = segmentsOf(path).slice(0, rest ? -1 : undefined);
    const fits = rest ? template.length <= segments.length : template.length === segments.length;
    return fits && template.every((t, i) => t === segments[i] || t.startsWith('{'));
  });
  const literal = matches.filter(({ path }) => !path.includes('{'));
  return literal.length > 0 ? literal : matches.sort((one, other) => Number(!!one.rest) - Number(!!other.rest));
}

/** The document whose paths begin as this URL does. Its error shape answers what matches no operation. */
export function documentAt(url: string): DocumentName | undefined {
  const [, first, second] = segmentsOf(url);
  const near = OPERATIONS.filter(({ path }) => segmentsOf(path)[1] === first);
  return (near.find(({ path }) => segmentsOf(path)[2] === second) ?? near.at(-1))?.document;
}
