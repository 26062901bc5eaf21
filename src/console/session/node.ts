import type { Schemas } from '#generated/index.js';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';

export const NodeContext = createContext<Schemas['NodeDescription'] | undefined>(undefined);

/** For pages that are shown only to someone who is signed in. */
export const useNode = (): Schemas['NodeDescription'] => useContext(NodeContext)!;

export const useScope = (scope = 'management'): boolean => useContext(NodeContext)?.scopes.includes(scope) ?? false;
