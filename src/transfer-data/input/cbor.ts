import { isUtf8 } from 'node:buffer';
import { decode, Token, Tokenizer, Type } from 'cborg';
import { MAX_DEPTH, MAX_VALUES } from '../../platform/contract/json.js';
import { Digits, numericOf } from '../../platform/json/digits.js';
import { invalid, messageOf, Refusal } from '../../platform/refusal.js';

/** RFC 8428, section 6: the labels from -6 up. */
const LABELS = ['bs', 'bv', 'bu', 'bt', 'bn', 'bver', 'n', 'u', 'v', 'vs', 'vb', 's', 't', 'ut', 'vd'];

const [OPEN_BYTES, OPEN_TEXT] = [0x5f, 0x7f];
const OPTIONS = {
  allowIndefinite: true,
  allowUndefined: true,
  allowBigInt: true,
  useMaps: true,
  retainStringBytes: true,
};

function bigNumber(bytes: unknown): bigint {
  if (!(bytes instanceof Uint8Array) || bytes.length > 16) throw new Error('a big number has more than 16 bytes');
  return BigInt(`0x0${Buffer.from(bytes).toString('hex')}`);
}

/** Leshan writes each time so. */
function decimalFraction(parts: unknown): Digits {
  const [exponent, mantissa] = Array.isArray(parts) ? (parts as unknown[]) : [];
  if (!Number.isSafeInteger(exponent) || !(Number.isSafeInteger(mantissa) || typeof mantissa === 'bigint')) {
    throw new Error('a decimal fraction is not two integers');
  }
  return new Digits(`${String(mantissa)}${exponent === 0 ? '' : `e${String(exponent)}`}`);
}

const TAGS: Record<number, (content: () => unknown) => unknown> = {
  0: (content) => content(),
  1: (content) => content(),
  2: (content) => bigNumber(content()),
  3: (content) => -1n - bigNumber(content()),
  4: (content) => decimalFraction(content()),
  55799: (content) => content(),
};

/** Adds to the library's tokenizer a limit on values, a check of UTF-8, and strings that come in pieces. */
class CheckedTokenizer extends Tokenizer {
  private count = 0;

  override next(): Token {
    const first = this.data[this.pos()];
    if (first !== OPEN_BYTES && first !== OPEN_TEXT) return this.checked();
    const [type, pieces] = [first === OPEN_BYTES ? Type.bytes : Type.string, [] as unknown[]];
    this._pos++;
    for (let piece = this.checked(); piece.type !== Type.break; piece = this.checked()) {
      if (piece.type !== type) throw new Error('a string has a piece of another type');
      pieces.push(piece.value);
    }
    return new Token(type, type === Type.bytes ? Buffer.concat(pieces as Uint8Array[]) : pieces.join(''));
  }

  private checked(): Token {
    const token = super.next();
    // About JSON's limit: names are tokens too, and a map or bytes take the memory of many numbers.
    this.count += token.type === Type.map || token.type === Type.bytes ? 8 : 1;
    if (this.count > 2 * MAX_VALUES) throw new Refusal(413, 'the body holds too many values');
    if (token.byteValue && !isUtf8(token.byteValue)) throw new Error('a text is not UTF-8');
    return token;
  }
}

/** A SenML pack in CBOR, as its JSON form would be parsed. */
export function parseCbor(bytes: Buffer): unknown {
  try {
    const data = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    return asJson(decode(data, { ...OPTIONS, tags: TAGS, tokenizer: new CheckedTokenizer(data, OPTIONS) }), 0);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw error instanceof RangeError
      ? tooDeep()
      : invalid(`the body is not CBOR: ${messageOf(error).replace('CBOR decode error: ', '')}`);
  }
}

const tooDeep = (): Error => invalid(`the body is nested deeper than ${MAX_DEPTH} levels`);

function asJson(value: unknown, depth: number): unknown {
  if (typeof value === 'bigint') return numericOf(String(value));
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64url');
  if (!Array.isArray(value) && !(value instanceof Map)) return value ?? null;
  if (depth >= MAX_DEPTH) throw tooDeep();
  if (Array.isArray(value)) return value.map((item) => asJson(item, depth + 1));
  const nameOf = (key: unknown): string => (depth === 1 && typeof key === 'number' && LABELS[key + 6]) || String(key);
  return Object.fromEntries([...value].map(([key, item]) => [nameOf(key), asJson(item, depth + 1)]));
}
