import { createRequire } from 'node:module';
import type { DestinationStream } from 'pino';
import type Pretty from 'pino-pretty';

interface Entry {
  readonly msg?: string;
  readonly err?: { readonly stack?: string };
  readonly [field: string]: unknown;
}

/** Left to itself, `pino-pretty` prints some fields as they are, and a caller's line break would begin a new entry. */
export function terminalOutput(): DestinationStream {
  // Loaded only where it is used.
  const pretty = createRequire(import.meta.url)('pino-pretty') as typeof Pretty;
  return pretty({ sync: true, include: 'time,level', messageFormat: describe });
}

function describe({ time, level, msg, err, ...fields }: Entry): string {
  const details = JSON.stringify({ ...fields, err: err && { ...err, stack: undefined } });
  const frames = err?.stack?.match(/^ {4}at .*/gm) ?? [];
  return [`${msg} ${details}`, ...frames].map(escapeControls).join('\n');
}

/** JSON escapes only the first 32 of the characters that a terminal obeys. */
const escapeControls = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`);
