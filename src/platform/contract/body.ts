import type { IncomingMessage } from 'node:http';
import { invalid, quote, Refusal } from '../domain/refusal.js';
import type { OperationContract } from './documents.js';
import { decodeText, parseJson } from './json.js';
import { checkJson } from './schemas.js';

export interface BodyLimits {
  readonly timeoutMs: number;
  /** Is told of each chunk, and throws when the node has no room for it. */
  readonly reserve: (bytes: number) => void;
}

export type BodyReader = (request: IncomingMessage, limits: BodyLimits) => Promise<unknown>;

export function mediaTypeOf(contentType: string | string[] | undefined): string {
  return String(contentType ?? '')
    .split(';', 1)[0]!
    .trim()
    .toLowerCase();
}

/** Reads, parses and validates a JSON body. Any other kind is left for the handler to stream. */
export function bodyReader({ body, document, maxBodyBytes }: OperationContract): BodyReader | undefined {
  if (!body) return undefined;
  const checks = new Map(Object.entries(body.content).map(([type, { schema }]) => [type, checkJson(document, schema)]));

  return async (request, limits) => {
    const { headers } = request;
    const type = mediaTypeOf(headers['content-type']);
    const check = checks.get(type);
    const announced = Number(headers['content-length'] ?? 0);
    if (!body.required && announced === 0 && !headers['transfer-encoding']) return undefined;
    if (!check) {
      const given = type ? `not ${quote(type)}` : 'and there is none';
      throw new Refusal(415, `Content-Type must be ${[...checks.keys()].join(' or ')}, ${given}`);
    }
    if ((headers['content-encoding'] ?? 'identity') !== 'identity') {
      throw new Refusal(415, 'Content-Encoding is not supported; send the body as it is');
    }
    if (!type.endsWith('json')) return undefined;

    if (announced > maxBodyBytes) throw tooLarge(maxBodyBytes);
    // A small body has usually arrived with its headers, and then needs no timer and no listeners.
    const arrived = announced > 0 && request.readableLength === announced;
    if (arrived) limits.reserve(announced);
    const bytes = arrived ? (request.read() as Buffer) : await collect(request, maxBodyBytes, limits);
    if (bytes.length > 0) return check(parseJson(decodeText(bytes, 'the body'), 'the body'), 'the body');
    if (body.required) throw invalid('the body is empty');
    return undefined;
  };
}

const tooLarge = (limit: number): Refusal => new Refusal(413, `the body is larger than ${limit} bytes`);

function collect(request: IncomingMessage, maxBytes: number, { timeoutMs, reserve }: BodyLimits): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const stop = (): void => {
      clearTimeout(timer);
      request.off('data', onData).off('close', onClose);
    };
    const fail = (error: Error): void => {
      stop();
      chunks.length = 0;
      reject(error);
    };
    const onData = (chunk: Buffer): void => {
      try {
        if ((size += chunk.length) > maxBytes) throw tooLarge(maxBytes);
        reserve(chunk.length);
        chunks.push(chunk);
      } catch (error) {
        fail(error as Error);
      }
    };
    const onClose = (): void => fail(invalid('the connection closed before the body was complete'));
    const timer = setTimeout(() => fail(new Refusal(408, `the body took over ${timeoutMs / 1000} seconds`)), timeoutMs);

    if (request.destroyed) return onClose();
    request.on('data', onData).on('close', onClose);
    request.on('end', () => {
      stop();
      resolve(chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks));
    });
  });
}
