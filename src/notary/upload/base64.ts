import { invalid, quote } from '../../platform/refusal.js';

/** Decodes as it streams. Node's own decoder skips what it does not know, which would notarise the wrong bytes. */
export async function* decodeBase64(encoded: AsyncIterable<Buffer>, part: string): AsyncIterable<Buffer> {
  const refuse = (): Error => invalid(`the part ${quote(part)} is declared as base64, but is not`);
  let rest = '';
  for await (const chunk of encoded) {
    const text = rest + chunk.toString('latin1').replace(/[ \t\r\n]+/g, '');
    // The last group waits, because only the very last one may be padded.
    const whole = Math.max(0, text.length - 1) & ~3;
    if (/[^A-Za-z0-9+/]/.test(text.slice(0, whole))) throw refuse();
    yield Buffer.from(text.slice(0, whole), 'base64');
    rest = text.slice(whole);
  }
  if (!/^(?:|[A-Za-z0-9+/]{2}(?:==|[A-Za-z0-9+/][A-Za-z0-9+/=]?)?)$/.test(rest)) throw refuse();
  yield Buffer.from(rest, 'base64');
}
