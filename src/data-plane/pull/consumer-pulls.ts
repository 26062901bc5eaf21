import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { NodeSettings } from '../../platform/config/node-settings.js';
import type { Schemas } from '../../platform/contract/documents.js';
import type { Call } from '../../platform/contract/operation.js';
import { nextLink } from '../../platform/contract/page.js';
import type { Reply } from '../../platform/contract/reply.js';
import { checkNamed } from '../../platform/contract/schemas.js';
import { Database } from '../../platform/database/database.js';
import { found, messageOf, Refusal } from '../../platform/domain/refusal.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { complaintOf, withStartOfBody } from '../../platform/outbound/complaints.js';
import { type Answer, jsonOf } from '../../platform/outbound/outbound.js';
import { isPush, Transfer } from '../../transfers/index.js';
import { answerBody, type Body, GAPS_HEADER } from '../body.js';
import { DeliveryRecorder, Stopped } from '../delivery-recorder.js';
import { usableEndpoint } from '../endpoints.js';
import { PullRequests } from './pull-requests.js';
import { resuming } from './resuming.js';

/** Pulls on the operator's behalf, so that the token stays in the node and what arrives is recorded. */
@Injectable()
export class ConsumerPulls {
  constructor(
    private readonly database: Database,
    private readonly deliveries: DeliveryRecorder,
    private readonly requests: PullRequests,
    private readonly secrets: Secrets,
    private readonly settings: NodeSettings,
  ) {}

  async fetch({ path: { id }, query, request, response }: Call<'fetchData'>): Promise<Reply<Readable>> {
    const transfer = found(await this.database.find(Transfer, { id }), 'transfer');
    if (transfer.role !== 'consumer' || isPush(transfer.format)) {
      throw new Refusal(409, 'only the consumer of a pull transfer fetches data');
    }
    if (!this.deliveries.isOpen(transfer)) throw new Stopped(transfer);
    const { dataAddress } = transfer;
    if (!dataAddress) throw new Refusal(409, 'the provider has given no data address');

    const ask = (headers?: Record<string, string>): Promise<Answer<Readable>> => {
      const endpoint = usableEndpoint(this.secrets.unseal(dataAddress));
      const url = new URL(endpoint.url);
      for (const [name, value] of Object.entries(query)) url.searchParams.set(name, String(value));
      return this.requests.get(url, { accept: request.headers.accept, ...endpoint.headers, ...headers });
    };
    const answer = await fromProvider(ask);
    const link = nextLink(`${this.settings.publicUrl}/management/transfers/${id}/data`, query, cursorIn(answer));
    const body = { ...resuming(providerBody(answer), answer, ask), details: { query, gaps: gapsIn(answer) } };
    return this.deliveries.reply(id, body, response, { link });
  }
}

/** The provider's answer, if it is a success. Its 400 and its 409 are the operator's to act on, and are passed on. */
export async function fromProvider<Content extends Readable | Buffer>(
  call: () => Promise<Answer<Content>>,
): Promise<Answer<Content>> {
  let answer: Answer<Content>;
  try {
    answer = await call();
  } catch (error) {
    throw new Refusal(502, `the provider cannot be reached: ${messageOf(error)}`);
  }
  if (answer.ok) return answer;
  const { status, body, headers } = answer;
  const refused = Buffer.isBuffer(body) ? { ...answer, body } : await withStartOfBody({ ...answer, body });
  const complaint = `the provider answered with ${complaintOf(refused)}`;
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

const checkGaps = checkNamed('data-plane', 'Gaps');

function gapsIn({ headers, body }: Answer<Readable>): Schemas['Gaps'] | undefined {
  const text = headers[GAPS_HEADER];
  try {
    if (text !== undefined && !/^[ -~]{1,2000}$/.test(String(text))) throw new Error('it is not short ASCII text');
    return text === undefined ? undefined : checkGaps(JSON.parse(String(text)), 'it');
  } catch (error) {
    body.destroy();
    throw new Refusal(502, `the provider reports a gap that cannot be read: ${messageOf(error)}`);
  }
}

function cursorIn({ headers }: Answer<unknown>): string | null {
  const query = /<[^>?]*\?([^>]*)>\s*;\s*rel="?next/.exec(String(headers.link))?.[1];
  return new URLSearchParams(query).get('cursor');
}
