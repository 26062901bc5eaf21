/** EDC puts this before its own terms, such as the properties of a data address. */
export const EDC_NAMESPACE = 'https://w3id.org/edc/v0.0.1/ns/';

/** EDC and the connectors built on it add a context of their own to each message. */
export const isFromEdc = (message: { '@context'?: string[] }): boolean =>
  message['@context']?.some((context) => context.startsWith('https://w3id.org/edc/')) ?? false;

/** EDC serves each version of the protocol below that version's name. Before it has sent a message, nothing else shows it. */
export const isEdcAddress = (address: string): boolean => /\/2025-1\/*(\?|$)/.test(address);
