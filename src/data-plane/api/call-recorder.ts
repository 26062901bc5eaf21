import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { type ApiAnswer, type ApiCall, isSafe, relocated } from '../../datasets/index.js';
import { addressOfBytes } from '../../evidence/addresser.js';
import { type Bytes, type Headers, Reply } from '../../platform/contract/reply.js';
import { type Body, replyHeaders } from '../body.js';
import { DeliveryLedger } from '../delivery-ledger.js';
import { DeliveryRecorder } from '../delivery-recorder.js';

/** On a reply, it marks what the backend has answered. On a request, it says that the consumer records any such reply. */
export const API_SHAPE = { 'waybill-shape': 'api' };

export interface RecordedCall {
  readonly transferId: string;
  readonly call: ApiCall;
  readonly make: (signal?: AbortSignal) => Promise<ApiAnswer>;
  /** Where the caller reaches the API. */
  readonly address: string;
  readonly response: ServerResponse;
}

/** Makes a call of an API, in either role, and records it as one delivery. */
@Injectable()
export class CallRecorder {
  constructor(
    private readonly deliveries: DeliveryRecorder,
    private readonly ledger: DeliveryLedger,
  ) {}

  /** A call that can change something is on record before it is made. Any call is on record before its reply is whole. */
  async relay(recorded: RecordedCall): Promise<Reply<Bytes>> {
    const { transferId, call, make, address } = recorded;
    if (!isSafe(call)) return this.stream(recorded);
    const answer = await make();
    const { bytes, mediaType, fileName, status } = answer;
    if (!bytes) {
      return this.stream({ ...recorded, make: () => Promise.resolve(answer) }).catch((error: unknown) => {
        answer.content.destroy();
        throw error;
      });
    }
    const [details, docId] = [{ request: requestOf(call), status }, addressOfBytes(bytes)];
    await this.ledger.recordWhole(transferId, {
      id: randomUUID(),
      mediaType,
      fileName,
      details,
      docId,
      size: bytes.length,
    });
    return replyOf(call, answer, address, bytes);
  }

  private stream({ transferId, call, make, address, response }: RecordedCall): Promise<Reply<Readable>> {
    let answer: ApiAnswer;
    const open = async (signal: AbortSignal): Promise<Body> => {
      answer = await make(signal);
      const { bytes, content, status, mediaType, fileName: path } = answer;
      return {
        ...answer,
        content: bytes ? Readable.from([bytes]) : content,
        findings: () => ({ status, mediaType, path }),
      };
    };
    const labels = { mediaType: 'application/octet-stream', details: { request: requestOf(call) } };
    return this.deliveries.respond(
      transferId,
      response,
      (content) => replyOf(call, answer, address, content),
      (carry) =>
        this.deliveries.deliverLater(transferId, labels, open, async (content, signal) => {
          // Nobody reads the body of a reply such as 204, and it is reading that completes the record.
          const isEmpty = answer.size === 0;
          await carry(isEmpty ? Readable.from(await content.toArray()) : content, signal);
        }),
    );
  }
}

function requestOf({ method, path, query, headers, body }: ApiCall): Schemas['ApiRequest'] {
  return {
    method,
    path: path.length > 1 ? path : undefined,
    query: query || undefined,
    ...(body && { docId: addressOfBytes(body), size: body.length, mediaType: headers['content-type'] }),
  };
}

function replyOf<Content>(call: ApiCall, answer: ApiAnswer, address: string, content: Content): Reply<Content> {
  const headers: Headers = Object.assign(replyHeaders(answer), relocated(answer, address), API_SHAPE);
  if (call.method === 'HEAD') delete headers['content-length'];
  return new Reply(content, headers, answer.status);
}
