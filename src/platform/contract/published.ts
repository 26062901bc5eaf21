import { DEFAULT_ID } from '../config/node-settings.js';
import { type DocumentName, DOCUMENTS } from './documents.js';

export const TITLES: Record<DocumentName, string> = {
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
