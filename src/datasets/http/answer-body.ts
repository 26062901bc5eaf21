import type { IncomingHttpHeaders } from 'node:http';
import { pipeline, Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import contentDisposition from 'content-disposition';
import { quote } from '../../platform/refusal.js';
import type { Answer } from '../../platform/outbound/outbound.js';
import { SendFailure } from '../../platform/outbox/courier.js';
import type { SourceBody } from '../dataset-kind.js';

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
  try {
    const { body, headers, status } = answer;
    const decoders = decodersFor(answer);
    checkWhole(answer, decoders.length > 0);
    const size = status === 204 ? 0 : Number(headers['content-length']);
    return {
      content: decoders.reduce<Readable>((source, decoder) => pipeline(source, decoder(), () => undefined), body),
      ...labelsIn(headers),
      size: Number.isSafeInteger(size) && decoders.length === 0 ? size : undefined,
    };
  } catch (error) {
    answer.body.destroy();
    throw error;
  }
}

/** What another party calls a body, as far as that is safe to pass on. */
export function labelsIn(headers: IncomingHttpHeaders): Pick<SourceBody, 'mediaType' | 'fileName'> {
  const type = [headers['content-type'] ?? ''].flat().at(-1)!;
  return {
    mediaType: /^[\w!#$&^.+-]+\/[\t -~]+$/.test(type) ? type : 'application/octet-stream',
    fileName: fileNameIn(headers),
  };
}

/** Without its folders, which would tell of the server, and could lead a receiver astray. */
function fileNameIn(headers: IncomingHttpHeaders): string | undefined {
  try {
    const { filename = '' } = contentDisposition.parse(String(headers['content-disposition'])).parameters;
    return (
      [...filename.replace(/^.*[/\\]|[\p{Cc}\p{Cf}]/gsu, '')].slice(0, 255).join('').replace(/^\.+$/, '') || undefined
    );
  } catch {
    return undefined;
  }
}

function decodersFor({ headers, status }: Answer<unknown>): (() => Transform)[] {
  const codings = String(headers['content-encoding'] ?? '')
    .toLowerCase()
    .split(/[\s,]+/);
  const applied = status === 204 ? [] : codings.filter((coding) => coding !== '' && coding !== 'identity');
  if (applied.length > 2 || applied.some((coding) => !DECODERS.has(coding))) {
    throw new SendFailure(`its Content-Encoding ${quote(applied.join(', '))} cannot be unpacked`, 'never');
  }
  return applied.reverse().map((coding) => DECODERS.get(coding)!);
}

function checkWhole({ status, headers }: Answer<unknown>, compressed: boolean): void {
  if (status === 202) throw new SendFailure('HTTP 202 says that the data is not ready', 'long');
  if (!WHOLE.includes(status)) throw new SendFailure(`HTTP ${status} is not the whole of the data`, 'never');
  const transfer = headers['transfer-encoding']?.toLowerCase();
  if (transfer !== undefined && transfer !== 'chunked') {
    throw new SendFailure(`its Transfer-Encoding ${quote(transfer)} cannot be unpacked`, 'never');
  }
  // A compressed stream marks its own end.
  if (status !== 204 && !compressed && transfer === undefined && headers['content-length'] === undefined) {
    throw new SendFailure(
      'its reply has neither Content-Length nor chunks, so one that broke off could not be told from a whole one',
      'never',
    );
  }
}
