import type { Answer } from '../../platform/outbound/outbound.js';

/** The node's service, as a registry lists it. */
export interface Entry {
  readonly systemName: string;
  readonly address: string;
  readonly port: number;
  readonly serviceUri: string;
  readonly https: boolean;
  /** The Base64 of its public key in DER, if it has a certificate of the cloud. */
  readonly publicKey?: string;
}

/** `path` lies below `/serviceregistry`. The request is made as the system of `entry`. */
export type RegistryCall = (entry: Entry, method: string, path: string, body?: object) => Promise<Answer>;

/** One version of the Service Registry's API. */
export interface Registry {
  readonly version: number;
  /**
   * Makes sure that the entry is there, and resolves to false if the registry lacks this version's routes. Unless it
   * `isKnown`, one that is found there may be outdated.
   */
  register(entry: Entry, isKnown: boolean): Promise<boolean>;
  /** Resolves once the entry is not there. */
  remove(entry: Entry): Promise<void>;
}
