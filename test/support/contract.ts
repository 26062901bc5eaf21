import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { documentAt, DOCUMENTS, operationsAt } from '../../src/platform/contract/documents.js';

const ajv = addFormats(new Ajv2020({ strict: false, validateSchema: false, logger: false }));
for (const [name, document] of DOCUMENTS) ajv.addSchema(document, name);

const ERROR_SCHEMAS = {
  catalog: 'CatalogError',
  negotiations: 'ContractNegotiationError',
  transfers: 'TransferError',
  'transfer-data': 'ArrowheadError',
};
const escape = (step) => encodeURIComponent(step.replaceAll('/', '~1'));

function assertFits(validator, reference, value) {
  const validate = validator.getSchema(reference);
  if (!validate(value)) {
    throw new Error(`${JSON.stringify(value)} does not fit ${reference}: ${validator.errorsText(validate.errors)}`);
  }
}

export const assertSchema = (document, name, value) =>
  assertFits(ajv, `${document}#/components/schemas/${name}`, value);

/** Throws unless the contract describes this reply to this request. */
export function assertDescribed(method, url, { status, type, body, bytes, headers }) {
  if (/^\/(docs|openapi\/|$)/.test(url)) return;
  const fitting = operationsAt(url).filter((candidate) => candidate.method === method);
  // An API has every path below its address, and any status.
  const operation = headers?.['waybill-shape'] === 'api' ? fitting.at(-1) : fitting[0];
  if (body?.['@context'] && ['catalog', 'negotiations', 'transfers'].includes(documentAt(url))) assertOfficial(body);
  if (!operation) {
    if (![400, 404, 405].includes(status)) throw new Error(`${method} ${url} is no operation, but got ${status}`);
    const name = ERROR_SCHEMAS[documentAt(url)];
    return method === 'HEAD' || assertSchema(name ? documentAt(url) : 'management', name ?? 'Problem', body);
  }

  const document = DOCUMENTS.get(operation.document);
  let steps = ['paths', operation.path, method.toLowerCase(), 'responses', String(status)];
  const at = () => steps.reduce((node, step) => node?.[step], document);
  if (!at() && operation.rest) steps[4] = 'default';
  if (!at()) throw new Error(`${operation.id} has no ${status} in its contract: ${bytes}`);
  if (at().$ref) steps = at().$ref.split('/').slice(1);

  const { content } = at();
  if (!content) {
    if (bytes.length > 0) throw new Error(`${operation.id} ${status} should have no body`);
  } else if (!content[type] && !content['*/*']) {
    throw new Error(`${operation.id} ${status} has no media type ${type} in its contract`);
  } else if (content[type] && type.endsWith('json') && !content['*/*']) {
    assertFits(ajv, `${operation.document}#/${[...steps, 'content', type, 'schema'].map(escape).join('/')}`, body);
  }
}

const official = new Ajv2019({ strict: false });
const folder = process.env.TEST_DSP_SCHEMAS;
for (const file of folder ? readdirSync(folder, { recursive: true }) : []) {
  // The official schemas leave out the slash that begins a JSON pointer.
  if (file.endsWith('-schema.json')) {
    official.addSchema(
      JSON.parse(readFileSync(join(folder, file), 'utf8').replaceAll('#definitions', '#/definitions')),
    );
  }
}

/** With TEST_DSP_SCHEMAS set, every DSP body that a test sees from Waybill is held to the official schema of its type. */
export function assertOfficial(body, schema = schemaOf(body['@type'])) {
  if (folder) assertFits(official, `https://w3id.org/dspace/2025/1/${schema}-schema.json`, body);
}

function schemaOf(type) {
  const protocol = type.startsWith('Transfer') ? 'transfer' : type.startsWith('Contract') ? 'negotiation' : 'catalog';
  return `${protocol}/${type.replace(/(?!^)[A-Z]/g, '-$&').toLowerCase()}`;
}
