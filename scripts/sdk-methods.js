// Derives the SDKs' methods from the documents: how each is called, and its signature in TypeScript.
const JSON_TYPE = 'application/json';
const PREFERRED_BODIES = [JSON_TYPE, 'multipart/form-data', 'application/octet-stream'];

function operationsIn(document) {
  const resolve = (item) =>
    item?.$ref ? resolve(item.$ref.split('/').reduce((part, key) => (key === '#' ? document : part[key]), {})) : item;

  function replyOf(method, content) {
    const schemas = Object.values(content).map(({ schema }) => resolve(schema));
    if (method === 'head' || schemas.some((schema) => schema?.format === 'binary' || !schema)) return 'bytes';
    return content[JSON_TYPE] ? 'json' : schemas.length > 0 ? 'text' : 'none';
  }

  /** The member of a page that holds its items. It is empty where the page is itself the list. */
  function itemsOf({ type, properties = {} }) {
    return type === 'array' ? '' : ['items', 'dataset'].find((name) => name in properties);
  }

  return Object.entries(document.paths).flatMap(([path, item]) =>
    Object.entries(item).flatMap(([method, operation]) => {
      if (!operation.operationId) return [];
      const parameters = [...(item.parameters ?? []), ...(operation.parameters ?? [])].map(resolve);
      const has = (name) => parameters.some((parameter) => parameter.name === name);
      const [status, success] = Object.entries(operation.responses)[0];
      const { content = {} } = resolve(success);
      const body = resolve(operation.requestBody);
      const types = Object.keys(body?.content ?? {});
      const reply = replyOf(method, content);
      const joined = parameters.filter(({ explode }) => explode === false).map(({ name }) => name);
      const call = {
        method: method.toUpperCase(),
        path,
        body: PREFERRED_BODIES.find((type) => types.includes(type)) ?? types[0],
        reply,
        items: reply === 'json' && has('cursor') ? itemsOf(resolve(content[JSON_TYPE].schema)) : undefined,
        idempotencyKey: has('Idempotency-Key') || undefined,
        joined: joined.length > 0 ? joined : undefined,
        rest: parameters.find((parameter) => parameter['x-rest'])?.name,
      };
      return [{ ...operation, call, status, parameters, needsBody: body?.required }];
    }),
  );
}

function signatureOf({ operationId: id, summary, description = '', call, status, parameters, needsBody }) {
  const own = `Operations['${id}']`;
  const query = parameters.filter((parameter) => parameter.in === 'query');
  const needsQuery = query.some(({ required }) => required);
  const structured = PREFERRED_BODIES.slice(0, 2).includes(call.body);
  const body = structured ? `NonNullable<${own}['requestBody']>['content']['${call.body}']` : 'Content';
  const declared = query.length > 0 ? ` & NonNullable<${own}['parameters']['query']>` : '';
  const args = [
    ...[...call.path.matchAll(/\{(.+?)\}/g)].map(
      ([, name]) => `${name.replace(/\W/g, '')}: ${own}['parameters']['path']['${name}']`,
    ),
    ...(call.body ? [`body${needsBody || needsQuery ? '' : '?'}: ${body}`] : []),
    `options${needsQuery ? '' : '?'}: Options${declared}${call.rest ? ' & { query?: Record<string, unknown> }' : ''}`,
  ];
  const data = `${own}['responses'][${status}]['content']['${JSON_TYPE}']`;
  const result =
    call.items === undefined
      ? `Promise<${{ json: data, text: 'string', bytes: 'Download', none: 'void' }[call.reply]}>`
      : `Pages<${data}, NonNullable<${data}${call.items && `['${call.items}']`}>[number]>`;
  const comment = [`${summary}.`, description.trim(), `\`${call.method} ${call.path}\``].filter(Boolean).join('\n\n');
  const lines = comment.replaceAll('*/', '*\\/').split('\n');
  return ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */', `${id}(${args.join(', ')}): ${result};`];
}

const TYPES = `import type { Operations } from './index.js';

export interface Method {
  readonly method: string;
  readonly path: string;
  /** The media type of the request's body. */
  readonly body?: string;
  readonly reply: 'json' | 'text' | 'bytes' | 'none';
  /** For a list in pages, the member that holds the items. It is empty if a page is itself the list. */
  readonly items?: string;
  /** A repeat with the same \`Idempotency-Key\` changes nothing. */
  readonly idempotencyKey?: true;
  /** The lists in the query that are written with commas. */
  readonly joined?: readonly string[];
  /** The parameter that takes the rest of the path, slashes included. Any query can go with it. */
  readonly rest?: string;
}

export const METHODS: Record<keyof Operations, Method>;

/** Awaited, it gives one page. With \`for await\`, it gives the items of that page and of all later ones. */
export interface Pages<Page, Item> extends Promise<Page>, AsyncIterable<Item> {}
`;

export function sdkMethods(documents) {
  const operations = [...documents].flatMap(operationsIn);
  const table = operations.map(({ operationId, call }) => `  ${operationId}: ${JSON.stringify(call)},\n`);
  const signatures = operations.flatMap(signatureOf).map((line) => `  ${line}\n`);
  return {
    code: `export const METHODS = {\n${table.join('')}};\n`,
    types: `${TYPES}\nexport interface Methods<Options, Content, Download> {\n${signatures.join('')}}\n`,
  };
}
