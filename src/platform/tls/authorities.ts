import { rootCertificates } from 'node:tls';
import type { Environment } from '../config/environment.js';
import { splitPem } from './certificates.js';
import { readPkcs12 } from './pkcs12.js';

/** Those trusted for clients and servers alike: the node's own authority, and those of its Arrowhead cloud. */
export function localAuthoritiesOf(env: Environment, own: string): string[] {
  const setting =
    env.text('WAYBILL_TRUSTSTORE_PASSWORD') === undefined ? 'WAYBILL_KEYSTORE_PASSWORD' : 'WAYBILL_TRUSTSTORE_PASSWORD';
  const password = env.text(setting) ?? '';
  const read = (content: Buffer): string[] => readPkcs12(content, password, setting).certificates;
  return [own, ...(env.file('WAYBILL_TRUSTSTORE', read) ?? [])];
}

/** Issuers of the client certificates that identify callers. */
export function clientAuthoritiesOf(env: Environment, local: string[]): string[] {
  return [...local, ...listedIn(env, 'WAYBILL_CLIENT_CA')];
}

/** Issuers that the node's and its commands' calls trust: the public ones, Node's additions to them, and the operator's. */
export function serverAuthoritiesOf(env: Environment, local: string[]): string[] {
  const added = [...listedIn(env, 'NODE_EXTRA_CA_CERTS'), ...local, ...listedIn(env, 'WAYBILL_OUTBOUND_CA')];
  return [...new Set([...rootCertificates, ...added])];
}

const listedIn = (env: Environment, setting: string): string[] => env.file(setting, splitPem) ?? [];
