import { DEFAULT_ID } from '../config/node-settings.js';
import { type DocumentName, DOCUMENTS } from './documents.js';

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
}

export const publishedNames = (withManagement: boolean): DocumentName[] =>
  (Object.keys(TITLES) as DocumentName[]).filter((name) => withManagement || name !== 'management');

/** As JSON. */
export function publishedDocument(name: DocumentName, { server, id }: Publication, indent?: number): string {
  const document = { ...DOCUMENTS.get(name), servers: [{ url: server }] };
  return JSON.stringify(document, (_, value: unknown) => (value === DEFAULT_ID ? id : value), indent);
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
