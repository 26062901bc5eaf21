import { isUtf8 } from 'node:buffer';
import type { IncomingHttpHeaders } from 'node:http';
import type { SourceBody } from '../dataset-kind.js';

const PARAMETER = /(?:^|;)\s*([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/gs;

/** What another party calls a body, as far as that is safe to pass on. */
export function labelsIn(headers: IncomingHttpHeaders): Pick<SourceBody, 'mediaType' | 'fileName'> {
  const [type, disposition] = [lastOf(headers['content-type']), lastOf(headers['content-disposition'])];
  const mediaType = [type, type.split(';', 1)[0]!].find((text) => /^[\w!#$&^.+-]+\/[\t -~]+$/.test(text));
  const name = parameterIn(disposition, 'filename') ?? parameterIn(type, 'name');
  return { mediaType: mediaType ?? 'application/octet-stream', fileName: name && harmless(name) };
}

const lastOf = (header: string | string[] = ''): string => [header].flat().at(-1)!;

/** Reads it as browsers do. A parser that keeps to RFC 6266 refuses much of what servers send, such as a bare name with spaces. */
function parameterIn(header: string, name: string): string | undefined {
  const values = new Map<string, string>();
  for (const [, key, quoted, bare] of header.matchAll(PARAMETER)) {
    // A Windows path's backslashes are no escapes.
    const value = quoted?.replace(/\\(["\\])/g, '$1') ?? bare!.trim();
    if (value && !values.has(key!.toLowerCase())) values.set(key!.toLowerCase(), value);
  }
  const [extended, plain] = [values.get(`${name}*`), values.get(name)];
  const [, charset, text] = /^(?:([\w-]*)'[\w-]*')?(.+)$/s.exec(extended ?? '') ?? [];
  return (text && decoded(unescaped(text, '%'), charset)) || (plain && fromPlain(plain));
}

function fromPlain(value: string): string {
  const words = value.replace(
    /=\?([\w-]+)\?([bq])\?([^?]*)\?=(?:\s+(?==\?))?/gi,
    (word, charset: string, form: string, text: string) =>
      decoded(/b/i.test(form) ? Buffer.from(text, 'base64') : unescaped(text.replaceAll('_', ' '), '='), charset) ??
      word,
  );
  if (words !== value || /[^\0-\xff]/.test(value)) return words;
  return [unescaped(value, '%'), Buffer.from(value, 'latin1')].find(isUtf8)?.toString() ?? value;
}

/** A header's characters stand for its bytes. */
function unescaped(text: string, sign: string): Buffer {
  const byte = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));
  return Buffer.from(text.replace(new RegExp(`${sign}([\\da-f]{2})`, 'gi'), byte), 'latin1');
}

function decoded(bytes: Buffer, charset: string | undefined): string | undefined {
  try {
    return new TextDecoder(charset || 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Without its folders, which would tell of the server, and could lead a receiver astray. */
const harmless = (name: string): string | undefined =>
  [...name.replace(/^.*[/\\]|[\p{Cc}\p{Cf}]/gsu, '')].slice(0, 255).join('').replace(/^\.+$/, '') || undefined;
