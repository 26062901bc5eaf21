import type { IncomingMessage } from 'node:http';
import type { Headers } from '../../platform/contract/reply.js';
import type { Body } from '../body.js';

/** Where `Range` asks to go on in the body with this address, or 0. */
export function askedStart({ headers }: IncomingMessage, docId: string): number {
  const { range = '', 'if-range': etag = `"${docId}"` } = headers;
  return etag === `"${docId}"` ? Number(/^bytes=(\d{1,15})-$/i.exec(range)?.[1] ?? 0) : 0;
}

/** A body whose address is known, to be sent from `start`, with the headers that say so. */
export function resumable(body: Body, start: number): { body: Body; headers: Headers } {
  const [{ docId, size = 0, details }, headers] = [body, { 'accept-ranges': 'bytes', etag: `"${body.docId}"` }];
  if (!docId) return { body, headers: {} };
  if (start === 0 || start >= size) return { body, headers };
  return {
    body: { ...body, details: { ...details, resumedFrom: start } },
    headers: { ...headers, 'content-length': size - start, 'content-range': `bytes ${start}-${size - 1}/${size}` },
  };
}
