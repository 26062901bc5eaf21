import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { createGunzip, createInflate, createInflateRaw } from 'node:zlib';
import { invalid, quote, Refusal } from '../refusal.js';
import type { OperationContract } from './documents.js';
import { decodeText, parseJson } from './json.js';
import { checkJson } from './schemas.js';
import { acceptingReads } from './sent-back.js';

export interface BodyLimits {
  readonly timeoutMs: number;
  /** Is told of each chunk, and throws when the node has no room for it. */
  readonly reserve: (bytes: number) => void;
}

export type BodyReader = (request: IncomingMessage, limits: BodyLimits) => Promise<unknown>;

export const mediaTypeOf = (contentType: string | string[] | undefined): string =>
  String(contentType ?? '')
    .split(';', 1)[0]!
    .trim()
    .toLowerCase();

/** Reads, parses and validates a JSON body. Any other kind is left for the handler to stream. */
export function bodyReader(operation: OperationContract): BodyReader | undefined {
  const { body, document, maxBodyBytes, rawBody } = operation;
  if (!body) return undefined;
  const anyType = '*/*' in body.content;
  if (anyType && !rawBody) return undefined;
  const checks = new Map(
    Object.entries(body.content).map(([type, { schema }]) => [
      type,
      rawBody ? undefined : acceptingReads(operation, checkJson(document, schema)),
    ]),
  );
  const codings = rawBody && !anyType ? ['gzip', 'deflate', 'identity'] : ['identity'];

  return async (request, limits) => {
    const { headers } = request;
    const type = mediaTypeOf(headers['content-type']);
    const check = checks.get(type);
    const announced = Number(headers['content-length'] ?? 0);
    if (!body.required && announced === 0 && !headers['transfer-encoding']) return undefined;
    if (!anyType && !checks.has(type)) {
      const given = type ? `not ${quote(type)}` : 'and there is none';
      throw new Refusal(415, `Content-Type must be ${[...checks.keys()].join(' or ')}, ${given}`);
    }
    const coding = headers['content-encoding']?.toLowerCase().replace(/^x-/, '') || 'identity';
    if (!codings.includes(coding)) {
      throw new Refusal(415, `Content-Encoding must be ${codings.join(' or ')}, not ${quote(coding)}`);
    }
    if (!rawBody && !type.endsWith('json')) return undefined;

    if (announced > maxBodyBytes) throw tooLarge(maxBodyBytes);
    // A small body has usually arrived with its headers, and then needs no timer and no listeners.
    const arrived = announced > 0 && request.readableLength === announced;
    if (arrived) limits.reserve(announced);
    const sent = arrived ? (request.read() as Buffer) : await collect(request, maxBodyBytes, limits);
    const bytes = coding === 'identity' ? sent : await unpack(sent, coding, maxBodyBytes, limits);
    if (bytes.length > 0) {
      return check ? check(parseJson(decodeText(bytes, 'the body'), 'the body'), 'the body') : bytes;
    }
    if (body.required) throw invalid('the body is empty');
    return undefined;
  };
}

const tooLarge = (limit: number): Refusal => new Refusal(413, `the body is larger than ${limit} bytes`);

async function unpack(packed: Buffer, coding: string, maxBytes: number, limits: BodyLimits): Promise<Buffer> {
  // Many senders leave zlib's header off what they call deflate.
  const hasHeader = packed.length > 1 && packed[0]! % 16 === 8 && packed.readUInt16BE(0) % 31 === 0;
  const decoder = coding === 'gzip' ? createGunzip() : hasHeader ? createInflate() : createInflateRaw();
  decoder.on('error', () => undefined).end(packed);
  // The unpacked body takes over the packed one's room, so that the largest still fits into a caller's share.
  let spare = packed.length;
  const reserve = (bytes: number): void => {
    if (bytes > spare) limits.reserve(bytes - spare);
    spare = Math.max(spare - bytes, 0);
  };
  try {
    return await collect(decoder, maxBytes, { ...limits, reserve });
  } catch (error) {
    if (decoder.errored) throw invalid(`the body is not valid ${coding}: ${decoder.errored.message}`);
    throw (error as Refusal).status === 413
      ? new Refusal(413, `the body unpacks to more than ${maxBytes} bytes`)
      : error;
  } finally {
    decoder.destroy();
  }
}

function collect(request: Readable, maxBytes: number, { timeoutMs, reserve }: BodyLimits): Promise<Buffer> {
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
