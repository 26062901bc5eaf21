export type { Operations, Paths, Schemas } from '#generated/index.js';
export type { Pages } from '#generated/methods.js';
export { type ClientOptions, createClient, type WaybillClient } from './client.js';
export { Download } from './download.js';
export {
  AuthenticationError,
  BadRequestError,
  CertificateError,
  ConflictError,
  EvidenceError,
  ExchangeError,
  NetworkError,
  NotFoundError,
  PermissionDeniedError,
  RateLimitError,
  RequestTimeoutError,
  ServerError,
  WebhookError,
} from './errors.js';
export type { FetchedFile, FetchOptions } from './fetch-dataset.js';
export { dataOf, SdkError, WaybillError } from './replies.js';
export type { RequestOptions, WaybillOptions } from './transport.js';
export { type CsvOptions, type SubmitOptions, Waybill } from './waybill.js';
export { verifyWebhook, type WebhookEvent } from './webhooks.js';

/** The `@context` of a Dataspace Protocol message. */
export const DSP_CONTEXT = ['https://w3id.org/dspace/2025/1/context.jsonld'];
