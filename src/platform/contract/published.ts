import { DEFAULT_ID } from '../config/node-settings.js';
import { type DocumentName, DOCUMENTS, type OperationContract, OPERATIONS } from './documents.js';

export const PAGE_TITLE = 'Waybill';
export const PAGE_STYLE = '.swagger-ui .info { margin: 30px 0 } .swagger-ui .scheme-container { padding: 15px 0 }';

const TITLES: Record<DocumentName, string> = {
  'transfer-data': 'TransferData',
  catalog: 'Catalog',
  negotiations: 'Negotiations',
  transfers: 'Transfers',
  credentials: 'Credentials',
  notary: 'Notary',
  'data-plane': 'Data plane',
  joining: 'Joining',
  management: 'Management',
};

export interface Publication {
  /** Where "Try it out" sends its requests. */
  readonly server: string;
  /** Takes the place of the default id in examples, so that they work on this node. */
  readonly id: string;
  /** Whether the management API is published too. If not, no paragraph sends a reader there. */
  readonly management: boolean;
  /** Gives each operation its `x-codeSamples`. */
  readonly samplesOf?: (operation: OperationContract, tag: string) => unknown;
}

export const publishedNames = (withManagement: boolean): DocumentName[] =>
  (Object.keys(TITLES) as DocumentName[]).filter((name) => withManagement || name !== 'management');

const withoutManagement = (description: string): string =>
  description
    .split('\n\n')
    .filter((paragraph) => !/\/management\/|\*Management\*/.test(paragraph))
    .join('\n\n');

/** As JSON. */
export function publishedDocument(
  name: DocumentName,
  { server, id, management, samplesOf }: Publication,
  indent?: number,
): string {
  function published(key: string, value: unknown): unknown {
    if (key === 'description' && typeof value === 'string' && !management) return withoutManagement(value);
    const { operationId, tags } = (value ?? {}) as { operationId?: string; tags: [string] };
    const operation = operationId && OPERATIONS.find((one) => one.id === operationId);
    if (operation && samplesOf) return { ...(value as object), 'x-codeSamples': samplesOf(operation, tags[0]) };
    if (key === 'source' && typeof value === 'string') return value.replaceAll(DEFAULT_ID, () => id);
    return value === DEFAULT_ID ? id : value;
  }
  return JSON.stringify({ ...DOCUMENTS.get(name), servers: [{ url: server }] }, published, indent);
}

/** For the node's page and the static site's. `folder` leads from the page to the documents. */
export function swaggerOptions(names: DocumentName[], folder: string): Record<string, unknown> {
  return {
    urls: names.map((name) => ({ name: TITLES[name], url: `${folder}/${name}.json` })),
    deepLinking: true,
    // One token then serves all documents.
    persistAuthorization: true,
    // By default the page sends each document's address to an outside validator.
    validatorUrl: null,
  };
}
