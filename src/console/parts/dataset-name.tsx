import { createContext, type JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { Name } from './values.js';

/** The present titles of this node's own datasets, by id. */
export const OwnTitles = createContext(new Map<string, string>());

export interface Subject {
  readonly datasetId: string;
  readonly datasetTitle?: string;
  readonly role?: 'provider' | 'consumer';
}

export function useTitles(): (subject: Subject) => string {
  const own = useContext(OwnTitles);
  return ({ datasetId, datasetTitle, role }) =>
    (role === 'provider' ? own.get(datasetId) : undefined) ?? datasetTitle ?? datasetId;
}

export const DatasetName = ({ of }: { of: Subject }): JSX.Element => <Name>{useTitles()(of)}</Name>;
