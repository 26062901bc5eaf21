import { DEFAULT_ID } from '../config/node-settings.js';
import { type DocumentName, DOCUMENTS, type OpenApiDocument } from './documents.js';

export const STYLE = '.swagger-ui .info { margin: 30px 0 } .swagger-ui .scheme-container { padding: 15px 0 }';

const TITLES: Record<DocumentName, string> = {
  'transfer-data': 'TransferData',
  catalog: 'Catalog',
  negotiations: 'Negotiations',
  transfers: 'Transfers',
  credentials: 'Credentials',
  notary: 'Notary',
  'data-plane': 'Data plane',
  management: 'Management',
};

export interface Publication {
  readonly withManagement: boolean;
  /** Where "Try it out" sends its requests. */
  readonly server: string;
  /** Takes the place of the default id in examples, so that they work on this node. */
  readonly id: string;
}

export function publishedDocuments({ withManagement, server, id }: Publication): Map<DocumentName, OpenApiDocument> {
  const publish = (name: DocumentName): OpenApiDocument => {
    const text = JSON.stringify({ ...DOCUMENTS.get(name), servers: [{ url: server }] }, (_, value: unknown) =>
      value === DEFAULT_ID ? id : value,
    );
    return JSON.parse(text) as OpenApiDocument;
  };
  const names = (Object.keys(TITLES) as DocumentName[]).filter((name) => withManagement || name !== 'management');
  return new Map(names.map((name) => [name, publish(name)]));
}

export function swaggerOptions(documents: Map<DocumentName, unknown>, folder: string): Record<string, unknown> {
  return {
    urls: [...documents.keys()].map((name) => ({ name: TITLES[name], url: `${folder}/${name}.json` })),
    deepLinking: true,
    // One token then serves all documents.
    persistAuthorization: true,
    // By default the page sends each document's address to an outside validator.
    validatorUrl: null,
  };
}
