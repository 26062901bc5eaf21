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

/** With these codes, the node itself says that it could not reach the other party, and stored nothing. */
const CERTAIN = ['unreachable', 'wrong-certificate'];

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

/** Says which part of a reading failed, since `fetch` gives the same error for all. */
async function read(request: Request): Promise<Response> {
  const failing = (text: string) => (cause: unknown) => {
    throw new Error(request.signal.aborted ? 'Cancelled. Nothing was saved' : text, { cause });
  };
  const response = await fetch(request).catch(
    failing('The node does not answer. Check that it runs, and that you are online'),
  );
  const body = await response
    .blob()
    .catch(failing('The data began to arrive, but broke off before its end. Nothing was saved'));
  return new Response(body.size > 0 ? body : null, response);
}

/** `fetch`, except that a write gives either a whole reply that settles it, or an `UnknownOutcome`. */
export async function send(request: Request): Promise<Response> {
  const changesNothing = /\/management\/(import-preview|partners\/[^/]+\/check)$/.test(request.url.split('?')[0]!);
  if (changesNothing || ['GET', 'HEAD'].includes(request.method)) return read(request);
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
  const problem = (await response
    .clone()
    .json()
    .catch(() => undefined)) as { code?: string } | undefined;
  if (response.status === 502 && CERTAIN.includes(problem?.code ?? '')) return response;
  throw new UnknownOutcome(new WaybillError(response, problem).message);
}
