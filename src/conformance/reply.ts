import { Ajv, type SchemaObject } from 'ajv';
import { ensure, Failure } from './verdicts.js';

/** A reply, or a callback. */
export interface Received {
  readonly headers: Record<string, string | string[] | undefined>;
  readonly bytes: Buffer;
  /** What was asked and what came, for the report. */
  readonly summary: string;
}

export interface Reply extends Received {
  readonly status: number;
}

const ajv = new Ajv();

/** Undefined if there is more. */
export async function readUpTo(stream: AsyncIterable<Buffer>, limit: number): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    if ((size += chunk.length) > limit) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export const isSuccess = ({ status }: Reply): boolean => status >= 200 && status < 300;

export const isRefusal = ({ status }: Reply): boolean => status >= 400 && status < 500;

export function expectStatus(reply: Reply, ...allowed: number[]): Reply {
  ensure(allowed.includes(reply.status), `expected ${allowed.join(' or ')}, but ${reply.summary}`);
  return reply;
}

export function expectSuccess(reply: Reply): Reply {
  ensure(isSuccess(reply), `expected 2xx, but ${reply.summary}`);
  return reply;
}

export function expectRefusal(reply: Reply, what: string): Reply {
  ensure(isRefusal(reply), `expected 4xx for ${what}, but ${reply.summary}`);
  return reply;
}

export function expectJsonType({ headers, summary }: Received): void {
  const type = String(headers['content-type'] ?? 'missing');
  ensure(/^application\/json\s*(;|$)/i.test(type), `the media type is ${type}, not application/json: ${summary}`);
}

/** Undefined if the body is not JSON. */
export function jsonOf({ bytes }: Pick<Received, 'bytes'>): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}

/** The schema of an object. Properties that it does not name are allowed. */
export function objectWith(required: Record<string, object>, optional: Record<string, object> = {}): SchemaObject {
  return { type: 'object', required: Object.keys(required), properties: { ...required, ...optional } };
}

/** A reader that fails unless the body fits the schema. */
export function shape<T>(name: string, schema: SchemaObject): (received: Received) => T {
  const fits = ajv.compile<T>(schema);
  return (received) => {
    const body = jsonOf(received);
    if (fits(body)) return body;
    const fault = body === undefined ? 'it is not JSON' : ajv.errorsText(fits.errors, { dataVar: 'body' });
    throw new Failure(`the body is no ${name} (${fault}): ${received.summary}`);
  };
}

/** When the reply was made by the server's own clock, which need not agree with ours. NaN if it does not say. */
export const dateOf = ({ headers }: Reply): number => Date.parse(String(headers.date));
