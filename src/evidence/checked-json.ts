import { textOf } from './bytes.js';

/** A check that is generated from a schema of the documents. */
export interface ShapeCheck<T> {
  (value: unknown): value is T;
  errors: { instancePath: string; message: string }[];
}

/** Throws unless the bytes or the text are JSON of this shape. */
export function jsonIn<T>(content: Uint8Array | string, fits: ShapeCheck<T>): T {
  const value: unknown = JSON.parse(typeof content === 'string' ? content : textOf(content));
  if (fits(value)) return value;
  const { instancePath, message } = fits.errors[0]!;
  throw new Error(`${instancePath || 'it'} ${message}`);
}
