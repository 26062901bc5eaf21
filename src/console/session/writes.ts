import { WaybillError } from '../../client/replies.js';

/** A write that was sent, of which no reply says whether it was carried out. */
export class UnknownOutcome extends Error {
  constructor(cause: string, doubt = 'The node may have carried it out, so check before you try again') {
    super(`${cause.replace(/\.$/, '')}. ${doubt}`);
  }
}

export const NO_REPLY = 'The node does not answer, or its reply was lost';

/** A proxy can give up on a node that goes on working, and a node can fail after it has stored something. */
export const leavesDoubt = (status: number): boolean => status >= 500 && status !== 501 && status !== 507;

let current: AbortSignal | undefined;

/** The signal ends the writes that the work makes. A dialog is modal, so no others can begin meanwhile. */
export async function cancellable<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  current = signal;
  try {
    return await work();
  } finally {
    if (current === signal) current = undefined;
  }
}

/** `fetch`, except that a write gives either a whole reply that settles it, or an `UnknownOutcome`. */
export async function send(request: Request): Promise<Response> {
  const isPreview = new URL(request.url).pathname.endsWith('/management/import-preview');
  if (isPreview || ['GET', 'HEAD'].includes(request.method)) return fetch(request);
  const signal = current;
  if (signal?.aborted) throw new Error('Cancelled. Nothing was sent');
  let response: Response;
  try {
    response = await fetch(request, { signal });
    await response.clone().arrayBuffer();
  } catch {
    throw new UnknownOutcome(signal?.aborted ? 'Cancelled after it was sent' : NO_REPLY);
  }
  if (!leavesDoubt(response.status)) return response;
  throw new UnknownOutcome(new WaybillError(response, await response.json().catch(() => undefined)).message);
}
