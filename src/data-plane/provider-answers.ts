import type { Readable } from 'node:stream';
import type { Schemas } from '#generated/index.js';
import { answerBody } from '../datasets/index.js';
import { checkNamed } from '../platform/contract/schemas.js';
import { messageOf, Refusal } from '../platform/refusal.js';
import { describeErrorReply, withStartOfBody } from '../platform/outbound/error-replies.js';
import { type Answer, jsonOf } from '../platform/outbound/outbound.js';
import { type Body, gapsIn } from './body.js';

/** How a connector says that it has no such thing. */
export const NO_SUCH_ROUTE = [404, 405];

/** The provider's answer, if it is a success or is `expected`. Its 400 and its 409 are the operator's to act on, and are passed on. */
export async function fromProvider<Content extends Readable | Buffer>(
  call: () => Promise<Answer<Content>>,
  expected: readonly number[] | ((answer: Answer<Content>) => boolean) = [],
): Promise<Answer<Content>> {
  let answer: Answer<Content>;
  try {
    answer = await call();
  } catch (error) {
    if (error instanceof Refusal && error.status === 502) throw error;
    throw new Refusal(502, `the provider cannot be reached: ${messageOf(error)}`);
  }
  if (answer.ok || (typeof expected === 'function' ? expected(answer) : expected.includes(answer.status))) {
    return answer;
  }
  const { status, body, headers } = answer;
  const refused = Buffer.isBuffer(body) ? { ...answer, body } : await withStartOfBody({ ...answer, body });
  const complaint = `the provider answered with ${describeErrorReply(refused)}`;
  const retryAfter = String(headers['retry-after']);
  if (status === 409 && /^\d+$/.test(retryAfter)) {
    throw new Refusal(409, `the provider asks to come back in ${retryAfter} seconds`, {
      headers: { 'retry-after': retryAfter },
    });
  }
  // Any other 404 or 429 would pass for this node's own.
  const { code } = jsonOf(refused);
  if (
    (status === 404 && code === 'backend-not-found') ||
    (status === 429 && (code === 'backend-busy' || code === 'quota'))
  ) {
    throw new Refusal(status, complaint, {
      code,
      headers: /^\d+$/.test(retryAfter) ? { 'retry-after': retryAfter } : {},
    });
  }
  throw new Refusal(status === 400 ? 400 : 502, complaint);
}

export function providerBody(answer: Answer<Readable>): Body {
  try {
    return answerBody(answer);
  } catch (error) {
    throw new Refusal(502, `the provider did not give the data: ${messageOf(error)}`);
  }
}

export function reportedGaps({ headers, body }: Answer<Readable>): Schemas['Gaps'] | undefined {
  try {
    return gapsIn(headers);
  } catch (error) {
    body.destroy();
    throw new Refusal(502, `the provider reports a gap that cannot be read: ${messageOf(error)}`);
  }
}

const checkFilePage = checkNamed('data-plane', 'FilePage');
/** A thousand of the longest paths. */
const MAX_LIST_BYTES = 32 * 2 ** 20;

export async function filePageIn(answer: Answer<Readable>): Promise<Schemas['FilePage']> {
  const [{ content }, chunks] = [providerBody(answer), [] as Buffer[]];
  try {
    let size = 0;
    for await (const chunk of content as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > MAX_LIST_BYTES) throw new Error('it is too large');
      chunks.push(chunk);
    }
    const page = checkFilePage(JSON.parse(Buffer.concat(chunks).toString()), 'it');
    if (page.items.length > 1000) throw new Error('it is longer than any limit allows');
    return page;
  } catch (error) {
    const fault = error instanceof SyntaxError ? 'it is not JSON' : messageOf(error);
    throw new Refusal(502, `the provider's list of files cannot be read: ${fault}`);
  }
}
