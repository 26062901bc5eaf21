import { fitsEvidenceBundle } from '#generated/checks.js';
import { BrokenLink } from './broken-link.js';
import { type ByteSource, type OnProgress, slicesOf } from './byte-source.js';
import { encodingOf } from './bytes.js';

const [QUOTE, BACKSLASH, OPEN, CLOSE, COLON, COMMA] = [0x22, 0x5c, 0x7b, 0x7d, 0x3a, 0x2c];
const WHITE_SPACE = [0x20, 0x09, 0x0a, 0x0d];
const MAX_NAME_BYTES = 4096;
const MAX_PARTS = 2_000_000;
const MAX_PART_BYTES = 500 * 2 ** 20;

/** The bytes are no bundle's JSON. */
export class NotABundle extends Error {
  constructor(readonly cutShort = false) {
    super('it is not an evidence bundle');
  }
}

/** Where each part's JSON string lies in a bundle, so that one part can be read without the others. */
export class BundleIndex {
  private constructor(
    private readonly source: ByteSource,
    private readonly decode: (bytes: Uint8Array) => string,
    /** For each name, the number of its span. */
    private readonly parts: Readonly<Record<string, string>>,
    private readonly spans: readonly number[],
  ) {}

  static async of(source: ByteSource, onProgress?: OnProgress): Promise<BundleIndex> {
    const head = await source.read(0, Math.min(3, source.size));
    const encoding = encodingOf(head);
    const start = encoding !== 'utf-8' ? 2 : head.join() === '239,187,191' ? 3 : 0;
    const scan = new Scan(encoding, start);
    for await (const slice of slicesOf(source, start)) {
      scan.take(slice);
      onProgress?.('Reading the bundle', scan.offset, source.size);
    }
    const skeleton = scan.skeleton();
    if (fitsEvidenceBundle(skeleton)) return new BundleIndex(source, scan.decode, skeleton.parts, scan.spans);
    const { type } = skeleton as { type?: unknown };
    if (typeof type !== 'string' || !/^waybill-evidence\/([3-9]|\d\d+)$/.test(type)) throw new NotABundle();
    throw new BrokenLink('bundle', `it is a ${type}, which takes a later version of Waybill to verify`);
  }

  get names(): string[] {
    return Object.keys(this.parts);
  }

  has(name: string): boolean {
    return Object.hasOwn(this.parts, name);
  }

  async text(name: string): Promise<string> {
    if (!this.has(name)) throw new BrokenLink('bundle', `its part ${name} is missing`);
    const at = Number(this.parts[name]);
    const [start, end] = [this.spans[at]!, this.spans[at + 1]!];
    if (end - start > MAX_PART_BYTES) throw new BrokenLink('bundle', `its part ${name} is too large to read`);
    const bytes = await this.source.read(start, end);
    try {
      return String(JSON.parse(this.decode(bytes)));
    } catch {
      throw new BrokenLink('bundle', `its part ${name} is damaged`);
    }
  }
}

/**
 * Reduces a bundle to a skeleton, in which each part's text is replaced by the number of its span. It only finds where
 * strings end: `JSON.parse` judges the skeleton, and each part when that is read.
 */
class Scan {
  readonly spans: number[] = [];
  private readonly tokens: string[] = [];
  private readonly width: number;
  private depth = 0;
  private escaped = false;
  /** The string that is being read. `kept` has its bytes, unless it is a part's text. */
  private open: { readonly start: number; readonly kept: number[] | undefined } | undefined;
  readonly decode: (bytes: Uint8Array) => string;

  constructor(
    private readonly encoding: string,
    public offset: number,
  ) {
    const decoder = new TextDecoder(encoding, { fatal: true });
    this.decode = (bytes) => decoder.decode(bytes);
    this.width = encoding === 'utf-8' ? 1 : 2;
  }

  take(bytes: Uint8Array): void {
    const { width } = this;
    const units = width === 1 ? bytes : asciiOf(bytes, this.encoding === 'utf-16le');
    for (let at = 0; at < units.length;) {
      const from = at;
      if (!this.open) this.token(units[at++]!, this.offset + from * width);
      if (!this.open) continue;
      const end = this.endOfString(units, at);
      at = end ?? units.length;
      const { start, kept } = this.open;
      if (kept && kept.length + (at - from) * width > MAX_NAME_BYTES) throw new NotABundle();
      kept?.push(...bytes.subarray(from * width, at * width));
      if (end === undefined) break;
      this.tokens.push(kept ? this.name(kept) : `"${this.spans.push(start, this.offset + end * width) - 2}"`);
      this.open = undefined;
    }
    this.offset += bytes.length;
  }

  skeleton(): unknown {
    if (this.open || this.depth > 0) throw new NotABundle(true);
    try {
      return JSON.parse(this.tokens.splice(0).join(''));
    } catch {
      throw new NotABundle();
    }
  }

  /** A bundle has only objects and strings, two deep. So a large file of other JSON is refused at once. */
  private token(unit: number, offset: number): void {
    if (WHITE_SPACE.includes(unit)) return;
    if (unit === QUOTE) {
      this.open = { start: offset, kept: this.depth === 2 && this.tokens.at(-1) === ':' ? undefined : [] };
      return;
    }
    const ended = this.depth === 0 && this.tokens.length > 0;
    this.depth += unit === OPEN ? 1 : unit === CLOSE ? -1 : 0;
    if (ended || this.depth > 2 || ![OPEN, CLOSE, COLON, COMMA].includes(unit)) throw new NotABundle();
    if (this.tokens.push(String.fromCharCode(unit)) > 4 * MAX_PARTS) {
      throw new BrokenLink('bundle', `it has over ${MAX_PARTS} parts. Ask for one of a shorter period`);
    }
  }

  /** The place after the closing quote, if this slice has it. */
  private endOfString(units: Uint8Array, from: number): number | undefined {
    let at = from + Number(this.escaped);
    this.escaped = false;
    while (at < units.length) {
      const unit = units[at];
      if (unit === QUOTE) return at + 1;
      at += unit === BACKSLASH ? 2 : 1;
    }
    this.escaped = at > units.length;
    return undefined;
  }

  private name(bytes: number[]): string {
    try {
      return this.decode(Uint8Array.from(bytes));
    } catch {
      throw new NotABundle();
    }
  }
}

/** One byte for each UTF-16 code unit. What is not ASCII has no meaning to the scan, and becomes 0xff. */
function asciiOf(bytes: Uint8Array, littleEndian: boolean): Uint8Array {
  const units = new Uint8Array(Math.ceil(bytes.length / 2));
  const [low, high] = littleEndian ? [0, 1] : [1, 0];
  for (let at = 0; at < units.length; at++) {
    units[at] = bytes[2 * at + high] === 0 ? (bytes[2 * at + low] ?? 0xff) : 0xff;
  }
  return units;
}
