import { setMaxListeners } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { createSecureContext } from 'node:tls';
import { S3Client } from '@aws-sdk/client-s3';
import { Environment, parseUrl } from '../../platform/config/environment.js';
import { Lifecycle, untilAborted } from '../../platform/lifecycle.js';
import { HTTP } from '../../platform/outbound/urls.js';

/** How long a request that is under way at shutdown may still take. */
const STOP_GRACE_MS = 2000;

/** What a store needs of the node. */
export interface S3Dependencies {
  readonly env: Environment;
  readonly authorities?: string[];
  readonly lifecycle?: Lifecycle;
}

/** The SDK's client with the node's settings. No request of it outlasts a shutdown. */
export function s3Client({ env, authorities, lifecycle }: S3Dependencies): S3Client {
  const [endpoint] = ['AWS_ENDPOINT_URL_S3', 'AWS_ENDPOINT_URL'].flatMap(
    (name) => env.read(name, (text) => parseUrl(text, ...HTTP).href) ?? [],
  );
  const [accessKeyId, secretAccessKey] = [env.text('AWS_ACCESS_KEY_ID'), env.text('AWS_SECRET_ACCESS_KEY')];
  const profile = profileOf(env);
  // Many compatible services refuse the newer checksums, so the SDK's own default is not taken.
  const checksums =
    env.choice('AWS_REQUEST_CHECKSUM_CALCULATION', 'when_required', 'when_supported') ??
    profile.get('request_checksum_calculation');
  const client = new S3Client({
    endpoint,
    forcePathStyle: endpoint !== undefined,
    region: env.text('AWS_REGION') ?? env.text('AWS_DEFAULT_REGION') ?? profile.get('region') ?? 'us-east-1',
    credentials:
      accessKeyId && secretAccessKey
        ? { accessKeyId, secretAccessKey, sessionToken: env.text('AWS_SESSION_TOKEN') }
        : undefined,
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
  const [stopped, send] = [new AbortController(), client.send.bind(client)];
  setMaxListeners(0, stopped.signal);
  client.send = ((command: Parameters<typeof send>[0]) =>
    send(command, { abortSignal: stopped.signal })) as S3Client['send'];
  lifecycle?.run(async (stopping) => {
    await untilAborted(stopping);
    setTimeout(() => stopped.abort(), STOP_GRACE_MS).unref();
  });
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
