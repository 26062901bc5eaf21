import { textOf } from './bytes.js';

/** A check that is generated from a schema of the documents. */
export interface ShapeCheck<T> {
  (value: unknown): value is T;
  errors: { instancePath: string; message: string }[];
}

/** Throws unless the bytes or the text are JSON of this shape. */
export function jsonIn<T>(content: Uint8Array | string, fits: ShapeCheck<T>): T {
  const value: unknown = parsed(content);
  if (fits(value)) return value;
  const { instancePath, message } = fits.errors[0]!;
  throw new Error(`${instancePath || 'it'} ${message}`);
}

/** A parser's message quotes the input, and tells a reader nothing. */
export function parsed(content: Uint8Array | string): unknown {
  try {
    return JSON.parse(typeof content === 'string' ? content : textOf(content));
  } catch {
    throw new Error('it is not JSON');
  }
}
