import { rootCertificates } from 'node:tls';
import type { Environment } from '../config/environment.js';
import { splitPem } from './certificates.js';
import { readPkcs12 } from './pkcs12.js';

/** Issuers of the client certificates that identify callers. `own` is the node's own authority. */
export function clientAuthoritiesOf(env: Environment, own: string): string[] {
  return [own, ...trustStoreOf(env), ...listedIn(env, 'WAYBILL_CLIENT_CA')];
}

/** Issuers that the node's and its commands' calls trust: the public ones, Node's additions to them, and the operator's. */
export function serverAuthoritiesOf(env: Environment, own: string): string[] {
  const added = [...listedIn(env, 'NODE_EXTRA_CA_CERTS'), own, ...trustStoreOf(env)];
  return [...new Set([...rootCertificates, ...added, ...listedIn(env, 'WAYBILL_OUTBOUND_CA')])];
}

const listedIn = (env: Environment, setting: string): string[] => env.file(setting, splitPem) ?? [];

/** The authorities of an Arrowhead cloud. */
function trustStoreOf(env: Environment): string[] {
  const password = env.text('WAYBILL_TRUSTSTORE_PASSWORD') ?? env.text('WAYBILL_KEYSTORE_PASSWORD') ?? '';
  return env.file('WAYBILL_TRUSTSTORE', (content) => readPkcs12(content, password).certificates) ?? [];
}
