import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { Busboy, type BusboyHeaders, type BusboyInstance } from '@fastify/busboy';
import { invalid, quote, Refusal } from '../../platform/domain/refusal.js';
import { decodeBase64 } from './base64.js';

const BUFFER_BYTES = 2 ** 20;
const AS_IS = ['7bit', '8bit', 'binary'];

export interface Part {
  readonly name: string;
  readonly fileName: string | null;
  readonly mediaType: string;
  /** Decoded. It must be read to its end before the next part. */
  readonly content: AsyncIterable<Buffer>;
}

type PartEvent = [
  name: string | undefined,
  content: Readable,
  fileName: string | undefined,
  encoding: string,
  type: string,
];

/** The parts of a multipart body, as they arrive. Plain fields stream as files do, so that their bytes stay exact. */
export async function* partsOf(request: IncomingMessage, maxBytes: number, idleMs: number): AsyncGenerator<Part> {
  const parser = createParser(request);
  const open: Readable[] = [];
  const found = new Readable({ objectMode: true, read: () => undefined });
  let fault: Refusal | undefined;
  const fail = (refusal: Refusal): void => {
    fault ??= refusal;
    for (const content of open) content.destroy(fault);
    found.destroy();
  };
  const malformed = (): void => fail(invalid('the multipart body is malformed, or ends before its last boundary'));
  const closed = (): void =>
    void (request.complete || fail(invalid('the connection closed before the body was complete')));
  const stalled = (): void => fail(new Refusal(408, `nothing of the upload arrived for ${idleMs / 1000} seconds`));
  let received = 0;
  const count = ({ length }: Buffer): void =>
    void ((received += length) > maxBytes && fail(new Refusal(413, 'the body is too large')));

  parser.on('error', malformed).on('finish', () => found.push(null));
  parser.on('file', (...event: PartEvent) => {
    open.push(event[1].on('error', malformed));
    found.push(event);
  });
  const { socket } = request;
  const usualTimeout = socket.timeout ?? 0;
  // Once the body is in, waiting is the notary's doing.
  const relax = (): void => void socket.setTimeout(usualTimeout);
  request.setTimeout(idleMs, stalled).on('end', relax).on('close', closed).on('data', count).pipe(parser);
  if (request.destroyed) closed();

  try {
    for await (const [name = '', stream, fileName, encoding, type] of found as AsyncIterable<PartEvent>) {
      if (encoding !== 'base64' && !AS_IS.includes(encoding)) {
        throw invalid(
          `the part ${quote(name)} has the Content-Transfer-Encoding ${quote(encoding)}; only base64 is decoded`,
        );
      }
      const content = guarded(stream, () => fault);
      yield {
        name,
        fileName: [...(fileName ?? '').replace(/[\p{Cc}\p{Cs}]/gu, '')].slice(0, 255).join('') || null,
        mediaType: /^[\w!#$&^.+-]{1,127}\/[\w!#$&^.+-]{1,127}$/.test(type) ? type : 'application/octet-stream',
        content: encoding === 'base64' ? decodeBase64(content, name) : content,
      };
    }
  } catch (error) {
    if (error instanceof Refusal) throw error;
    malformed();
  } finally {
    request.off('timeout', stalled).off('end', relax).off('close', closed).off('data', count).unpipe(parser).resume();
    relax();
  }
  if (fault) throw fault;
}

function createParser({ headers }: IncomingMessage): BusboyInstance {
  try {
    return new Busboy({
      headers: headers as BusboyHeaders,
      isPartAFile: () => true,
      // One more than a good body has, so that it can be named in the refusal.
      limits: { parts: 3 },
      highWaterMark: BUFFER_BYTES,
      fileHwm: BUFFER_BYTES,
    });
  } catch {
    throw invalid('Content-Type names no usable boundary for the multipart body');
  }
}

/** The parser's own errors say little. The fault that was recorded says more. */
async function* guarded(stream: Readable, fault: () => Refusal | undefined): AsyncIterable<Buffer> {
  try {
    yield* stream as AsyncIterable<Buffer>;
  } catch (error) {
    throw fault() ?? error;
  }
}
