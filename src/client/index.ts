export type { Operations, Paths, Schemas } from '#generated/index.js';
export { type ClientOptions, createClient, type WaybillClient } from './client.js';
export { dataOf, WaybillError } from './replies.js';

/** The `@context` of a Dataspace Protocol message. */
export const DSP_CONTEXT = ['https://w3id.org/dspace/2025/1/context.jsonld'];
