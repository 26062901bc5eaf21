import { createContext } from 'preact';

/** What is wrong with a form, in its own words. Without a `field`, it is about the whole. */
export interface Fault {
  readonly field?: string;
  readonly text: string;
}

export const FaultContext = createContext<Fault | undefined>(undefined);
