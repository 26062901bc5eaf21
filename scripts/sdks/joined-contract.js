import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { clientView } from './client-view.js';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));

export const MANIFEST = read('package.json');

export const operationsOf = ({ paths }) =>
  Object.values(paths).flatMap((item) => Object.values(item).filter((member) => member.operationId));

function addAll(joined, entries) {
  for (const [name, value] of Object.entries(entries)) {
    if (name in joined && !isDeepStrictEqual(joined[name], value)) {
      throw new Error(`Two documents give different meanings to ${name}. Rename one.`);
    }
    joined[name] = value;
  }
}

/** A client sends one media type. These two take all that their alternatives do. */
function keepOneMediaType(body) {
  const type = ['application/json', 'application/octet-stream'].find((candidate) => body?.content?.[candidate]);
  if (type) body.content = { [type]: body.content[type] };
}

/** Every document as one, so that an SDK has one client and one class for each shared schema. */
export function joinedContract() {
  const { version, license } = MANIFEST;
  const joined = {
    openapi: '3.1.0',
    info: {
      title: 'Waybill',
      version,
      description: 'A client for Waybill.',
      license: { name: license, identifier: license },
    },
    servers: [{ url: 'https://localhost:8443' }],
    tags: [],
    paths: {},
    components: {},
  };
  for (const document of read('generated/index.json').map((name) => clientView(read(`generated/${name}.json`)))) {
    for (const operation of operationsOf(document)) operation.security ??= document.security;
    joined.tags.push(...document.tags);
    addAll(joined.paths, document.paths);
    for (const [kind, entries] of Object.entries(document.components)) {
      addAll((joined.components[kind] ??= {}), entries);
    }
  }
  for (const { requestBody } of operationsOf(joined)) keepOneMediaType(requestBody);
  Object.values(joined.components.requestBodies).forEach(keepOneMediaType);
  return joined;
}

/** A generator can leave something out and still succeed. */
export function assertNoneMissing(sdk, wanted, isThere) {
  const missing = wanted.filter((name) => !isThere(name));
  if (missing.length > 0) throw new Error(`The ${sdk} SDK lacks ${missing.join(', ')}.`);
}

export const operationIdsOf = (contract) => operationsOf(contract).map(({ operationId }) => operationId);

/** The schemas that become classes. */
export const modelsOf = ({ components }) =>
  Object.keys(components.schemas).filter(
    (name) => components.schemas[name].properties ?? components.schemas[name].enum,
  );
