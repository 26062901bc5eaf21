import { type DocumentName, DOCUMENTS, type OpenApiDocument } from './documents.js';

export const STYLE = '.swagger-ui .info { margin: 30px 0 } .swagger-ui .scheme-container { padding: 15px 0 }';

const TITLES: Record<DocumentName, string> = {
  'transfer-data': 'TransferData',
  transfers: 'Transfers',
  notary: 'Notary',
  'data-plane': 'Data plane',
  management: 'Management',
};

export interface Publication {
  readonly withManagement: boolean;
  /** Where "Try it out" sends its requests. */
  readonly server: string;
}

export function publishedDocuments({ withManagement, server }: Publication): Map<DocumentName, OpenApiDocument> {
  const names = (Object.keys(TITLES) as DocumentName[]).filter((name) => withManagement || name !== 'management');
  return new Map(names.map((name) => [name, { ...DOCUMENTS.get(name)!, servers: [{ url: server }] }]));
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
