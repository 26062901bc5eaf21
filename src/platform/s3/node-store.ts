import { setMaxListeners } from 'node:events';
import { type Lifecycle, untilAborted } from '../lifecycle.js';
import type { BucketPrefix } from './bucket-address.js';

/** How long a request that is under way at shutdown may still take. */
const STOP_GRACE_MS = 2000;

/** Where `WAYBILL_OBJECT_STORE_URL` leads. */
export const prefixOfStore = ({ hostname, pathname }: URL): BucketPrefix => ({
  Bucket: hostname,
  prefix: decodeURIComponent(pathname)
    .replace(/^\/+|\/+$/g, '')
    .replace(/.$/, '$&/'),
});

/** For the requests of S3 clients, so that none outlasts a shutdown. Ask for it before the node listens. */
export function signalOfShutdown(lifecycle: Lifecycle | undefined): AbortSignal {
  const stopped = new AbortController();
  setMaxListeners(0, stopped.signal);
  lifecycle?.run(async (stopping) => {
    await untilAborted(stopping);
    setTimeout(() => stopped.abort(), STOP_GRACE_MS).unref();
  });
  return stopped.signal;
}
