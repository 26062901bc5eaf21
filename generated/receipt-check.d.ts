// Generated from openapi/ by `make generate`. Do not edit.

import type { Schemas } from './index.js';

declare const check: {
  (value: unknown): value is Schemas['Receipt'];
  errors: { instancePath: string; message: string }[];
};
export default check;
