import { pipeline, Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import { quote } from '../../platform/refusal.js';
import type { Answer } from '../../platform/outbound/outbound.js';
import { SendFailure } from '../../platform/outbox/courier.js';
import type { SourceBody } from '../dataset-kind.js';
import { labelsIn } from './labels.js';

/** The statuses with which a GET gives all that it asked for. */
const WHOLE = [200, 203, 204];

const DECODERS = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['x-gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

/** Another server's successful answer, unpacked. One that is not, or may not be, the whole of the data is refused. */
export function answerBody(answer: Answer<Readable>): SourceBody {
  const { body, status } = answer;
  if (WHOLE.includes(status)) return anyAnswerBody(answer);
  body.destroy();
  if (status === 202) throw new SendFailure('HTTP 202 says that the data is not ready', 'long');
  throw new SendFailure(`HTTP ${status} is not the whole of the data`, 'never');
}

/** The same for any status. */
export function anyAnswerBody(answer: Answer<Readable>, method = 'GET'): SourceBody {
  const { body, headers, status } = answer;
  if (method === 'HEAD' || status === 204 || status === 304) return { content: body, ...labelsIn(headers), size: 0 };
  try {
    const decoders = decodersFor(answer);
    checkEnd(answer, decoders.length > 0);
    const size = Number(headers['content-length']);
    return {
      content: decoders.reduce<Readable>((source, decoder) => pipeline(source, decoder(), () => undefined), body),
      ...labelsIn(headers),
      size: Number.isSafeInteger(size) && decoders.length === 0 ? size : undefined,
    };
  } catch (error) {
    body.destroy();
    throw error;
  }
}

function decodersFor({ headers }: Answer<unknown>): (() => Transform)[] {
  const codings = String(headers['content-encoding'] ?? '')
    .toLowerCase()
    .split(/[\s,]+/);
  const applied = codings.filter((coding) => coding !== '' && coding !== 'identity');
  if (applied.length > 2 || applied.some((coding) => !DECODERS.has(coding))) {
    throw new SendFailure(`its Content-Encoding ${quote(applied.join(', '))} cannot be unpacked`, 'never');
  }
  return applied.reverse().map((coding) => DECODERS.get(coding)!);
}

function checkEnd({ headers }: Answer<unknown>, compressed: boolean): void {
  const transfer = headers['transfer-encoding']?.toLowerCase();
  if (transfer !== undefined && transfer !== 'chunked') {
    throw new SendFailure(`its Transfer-Encoding ${quote(transfer)} cannot be unpacked`, 'never');
  }
  // A compressed stream marks its own end.
  if (!compressed && transfer === undefined && headers['content-length'] === undefined) {
    throw new SendFailure(
      'its reply has neither Content-Length nor chunks, so one that broke off could not be told from a whole one',
      'never',
    );
  }
}
