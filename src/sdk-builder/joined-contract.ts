import { isDeepStrictEqual } from 'node:util';
import { readPackageJson } from '../platform/package.js';
import { type Body, clientView, type Contract, type Operation } from './client-view.js';
import { MANIFEST } from './project.js';

export const operationsOf = ({ paths }: Contract): Operation[] =>
  Object.values(paths).flatMap((item) => Object.values(item).filter((member) => member.operationId) as Operation[]);

function addAll<T>(joined: Record<string, T>, entries: Record<string, T>): void {
  for (const [name, value] of Object.entries(entries)) {
    if (name in joined && !isDeepStrictEqual(joined[name], value)) {
      throw new Error(`Two documents give different meanings to ${name}. Rename one.`);
    }
    joined[name] = value;
  }
}

/** A client sends one media type. These two take all that their alternatives do. */
function keepOneMediaType(body: Body | undefined): void {
  const type = ['application/json', 'application/octet-stream'].find((candidate) => body?.content?.[candidate]);
  if (body && type) body.content = { [type]: body.content![type] };
}

/** Every document as one, so that an SDK has one client and one class for each shared schema. */
export function joinedContract(version: string): Contract {
  const license = { name: MANIFEST.license, identifier: MANIFEST.license };
  const joined: Contract = {
    ...{ openapi: '3.1.0', servers: [{ url: 'https://localhost:8443' }] },
    info: { title: 'Waybill', version, description: 'A client for Waybill.', license },
    tags: [],
    paths: {},
    components: {},
  };
  for (const name of readPackageJson<string[]>('generated/index.json')) {
    const document = clientView(readPackageJson(`generated/${name}.json`));
    for (const operation of operationsOf(document)) operation.security ??= document.security!;
    joined.tags.push(...document.tags);
    addAll(joined.paths, document.paths);
    for (const [kind, entries] of Object.entries(document.components)) {
      addAll((joined.components[kind] ??= {}), entries);
    }
  }
  for (const { requestBody } of operationsOf(joined)) keepOneMediaType(requestBody);
  Object.values(joined.components.requestBodies!).forEach(keepOneMediaType);
  return joined;
}

/** A generator can leave something out and still succeed. */
export function assertNoneMissing(sdk: string, wanted: string[], isThere: (name: string) => boolean): void {
  const missing = wanted.filter((name) => !isThere(name));
  if (missing.length > 0) throw new Error(`The ${sdk} SDK lacks ${missing.join(', ')}.`);
}

export const operationIdsOf = (contract: Contract): string[] =>
  operationsOf(contract).map(({ operationId }) => operationId);

/** The schemas that become classes. */
export const modelsOf = ({ components }: Contract): string[] =>
  Object.entries(components.schemas!).flatMap(([name, schema]) => ((schema.properties ?? schema.enum) ? name : []));
