import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { createSecureContext } from 'node:tls';
import { S3Client } from '@aws-sdk/client-s3';
import { Environment, parseUrl } from '../config/environment.js';
import { HTTP } from '../outbound/urls.js';
import type { BucketAddress } from './bucket-address.js';

/** What a client needs of the node. */
export interface S3Dependencies {
  readonly env: Environment;
  readonly authorities?: string[];
  /** Ends each request that has no signal of its own. */
  readonly stopped: AbortSignal;
}

/** The SDK's client. The node's settings apply wherever `given` says nothing. This file loads the SDK, so import it late. */
export function s3Client({ env, authorities, stopped }: S3Dependencies, given?: Omit<BucketAddress, 'url'>): S3Client {
  const [ownEndpoint] = ['AWS_ENDPOINT_URL_S3', 'AWS_ENDPOINT_URL'].flatMap(
    (name) => env.read(name, (text) => parseUrl(text, ...HTTP).href) ?? [],
  );
  const endpoint = given?.endpoint ?? ownEndpoint;
  const [accessKeyId, secretAccessKey, sessionToken] = given?.accessKeyId
    ? [given.accessKeyId, given.secretAccessKey]
    : ['AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY', 'AWS_SESSION_TOKEN'].map((name) => env.text(name));
  const profile = profileOf(env);
  // Many compatible services refuse the newer checksums, so the SDK's own default is not taken.
  const checksums =
    env.choice('AWS_REQUEST_CHECKSUM_CALCULATION', 'when_required', 'when_supported') ??
    profile.get('request_checksum_calculation');
  const client = new S3Client({
    endpoint,
    forcePathStyle: endpoint !== undefined,
    region:
      given?.region ?? env.text('AWS_REGION') ?? env.text('AWS_DEFAULT_REGION') ?? profile.get('region') ?? 'us-east-1',
    followRegionRedirects: given !== undefined,
    credentials: accessKeyId && secretAccessKey ? { accessKeyId, secretAccessKey, sessionToken } : undefined,
    requestChecksumCalculation: checksums?.toLowerCase() === 'when_supported' ? 'WHEN_SUPPORTED' : 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
    // Each download holds a connection for as long as its reader takes.
    requestHandler: {
      connectionTimeout: 5000,
      socketTimeout: 120_000,
      httpAgent: { maxSockets: 4096 },
      httpsAgent: {
        maxSockets: 4096,
        secureContext: authorities && createSecureContext({ ca: authorities, allowPartialTrustChain: true }),
      },
    },
  });

  // Uploads and paginators call `send` themselves, so the signal goes in there.
  const send = client.send.bind(client);
  client.send = ((command: Parameters<typeof send>[0], options?: { abortSignal?: AbortSignal }) =>
    send(command, { abortSignal: options?.abortSignal ?? stopped })) as S3Client['send'];
  return client;
}

/** The profile's settings in the AWS config file. The SDK's own search for a region may end at a metadata service. */
function profileOf(env: Environment): Map<string, string> {
  const [path, name] = [
    env.text('AWS_CONFIG_FILE') ?? join(homedir(), '.aws', 'config'),
    env.text('AWS_PROFILE') ?? 'default',
  ];
  const sections = (existsSync(path) ? readFileSync(path, 'utf8') : '').split(/^\s*(?=\[)/m);
  const own = sections.filter((section) => /^\[ *(?:profile +)?(.+?) *\]/.exec(section)?.[1] === name).join('\n');
  return new Map([...own.matchAll(/^(\w+) *= *(\S+)/gm)].map(([, key, value]) => [key!, value!]));
}
