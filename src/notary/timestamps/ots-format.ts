import { createHash } from 'node:crypto';

// The OpenTimestamps format: a tree of operations on a digest, whose leaves are attestations.
const MAGIC = Buffer.from('\x00OpenTimestamps\x00\x00Proof\x00\xbf\x89\xe2\xe8\x84\xe8\x92\x94', 'latin1');
const VERSION = 0x01;
const [ATTESTATION, FORK, APPEND, PREPEND, SHA256] = [0x00, 0xff, 0xf0, 0xf1, 0x08];
const HASHES: Record<number, string> = { 0x02: 'sha1', 0x03: 'ripemd160', [SHA256]: 'sha256' };
const PENDING = '83dfe30d2ef90c8e';
const BITCOIN = '0588960d73d71901';
const MAX_DEPTH = 255;
const MAX_MESSAGE_BYTES = 4096;

/** The ways on from one message. */
export type Timestamp = Branch[];

interface Branch {
  /** The operation or attestation, as it is written. */
  readonly head: Buffer;
  readonly argument: Buffer;
  /** Empty for an attestation. */
  readonly next: Timestamp;
}

/** A calendar's promise, and where in the tree its fulfilment belongs. */
export interface Pending {
  readonly calendar: string;
  readonly commitment: Buffer;
  readonly at: Timestamp;
}

class Reader {
  offset = 0;

  constructor(readonly bytes: Buffer) {}

  take(length: number): Buffer {
    if (this.offset + length > this.bytes.length) throw new Error('the timestamp is cut short');
    return this.bytes.subarray(this.offset, (this.offset += length));
  }

  /** Bytes after their length, which is an unsigned LEB128. */
  counted(): Buffer {
    let length = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      const byte = this.take(1)[0]!;
      length += (byte & 0x7f) * 2 ** shift;
      more = byte >= 0x80 && shift < 28;
    }
    return this.take(length);
  }

  timestamp(depth: number): Timestamp {
    if (depth > MAX_DEPTH) throw new Error('the timestamp is nested too deeply');
    const branches: Timestamp = [];
    for (let more = true; more;) {
      more = this.bytes[this.offset] === FORK;
      if (more) this.offset++;
      const start = this.offset;
      const tag = this.take(1)[0]!;
      if (tag === ATTESTATION) {
        this.take(8);
      } else if (tag !== APPEND && tag !== PREPEND && !HASHES[tag]) {
        throw new Error(`the timestamp has the unknown operation ${tag}`);
      }
      const argument = HASHES[tag] ? Buffer.alloc(0) : this.counted();
      branches.push({
        head: this.bytes.subarray(start, this.offset),
        argument,
        next: tag === ATTESTATION ? [] : this.timestamp(depth + 1),
      });
    }
    return branches;
  }
}

export function parseTimestamp(bytes: Buffer): Timestamp {
  const reader = new Reader(bytes);
  const timestamp = reader.timestamp(0);
  if (reader.offset < bytes.length) throw new Error('the timestamp is followed by other bytes');
  return timestamp;
}

export function serialise(timestamp: Timestamp): Buffer {
  const fork = (index: number): Buffer => Buffer.from(index < timestamp.length - 1 ? [FORK] : []);
  return Buffer.concat(timestamp.flatMap(({ head, next }, index) => [fork(index), head, serialise(next)]));
}

/** Adds the branches of `more`, which begins at the same message. */
export function merge(into: Timestamp, more: Timestamp): Timestamp {
  for (const branch of more) {
    const same = into.find(({ head }) => head.equals(branch.head));
    if (same) merge(same.next, branch.next);
    else into.push(branch);
  }
  return into;
}

const attests = ({ head }: Branch, kind: string): boolean =>
  head[0] === ATTESTATION && head.toString('hex', 1, 9) === kind;

export function reachesBitcoin(timestamp: Timestamp): boolean {
  return timestamp.some((branch) => attests(branch, BITCOIN) || reachesBitcoin(branch.next));
}

export function promisesIn(timestamp: Timestamp, message: Buffer): Pending[] {
  if (message.length > MAX_MESSAGE_BYTES) throw new Error('the timestamp builds too long a message');
  return timestamp.flatMap((branch) => {
    const { head, argument, next } = branch;
    if (attests(branch, PENDING)) {
      return [{ calendar: new Reader(argument).counted().toString(), commitment: message, at: timestamp }];
    }
    if (head[0] === ATTESTATION) return [];
    const hash = HASHES[head[0]!];
    const joined = head[0] === APPEND ? [message, argument] : [argument, message];
    return promisesIn(next, hash ? createHash(hash).update(message).digest() : Buffer.concat(joined));
  });
}

/** The `.ots` file for content with this SHA-256. */
export function otsFile(digest: Buffer, timestamp: Timestamp): Buffer {
  return Buffer.concat([MAGIC, Buffer.from([VERSION, SHA256]), digest, serialise(timestamp)]);
}
