import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { Addresser, addressOf } from '../notary/evidence/addresser.js';
import { attempt, BrokenLink } from '../notary/evidence/gazette-reader.js';
import { type Verified, verifyProof } from '../notary/evidence/verify.js';
import type { Schemas } from '../platform/contract/documents.js';
import { decodeText } from '../platform/contract/json.js';
import { checkNamed } from '../platform/contract/schemas.js';

const MAX_EVIDENCE_BYTES = 512 * 2 ** 20;

export interface Files {
  readonly file: string;
  readonly proof: string;
  readonly key: string;
  readonly receipt?: string;
}

/** The whole chain, from a file to a notary's key. It needs no node, no data folder and no network. */
export async function verifyFiles({ file, proof, key, receipt }: Files): Promise<{ holds: boolean; lines: string[] }> {
  try {
    const docId = await attempt('file', () => addressOf(createReadStream(file, { highWaterMark: 2 ** 20 })));
    const car = await read('proof', proof);
    const armouredKey = await attempt('key', async () => decodeText(await read('key', key), 'it'));
    if (!receipt) {
      return report('Verified: the file was notarised.', {
        address: docId,
        ...facts(await verifyProof(docId, car, armouredKey)),
      });
    }

    const bytes = await read('receipt', receipt);
    const receiptId = new Addresser().update(bytes).digest();
    const verified = await verifyProof(receiptId, car, armouredKey, 'receipt');
    if (!verified.byNotary) {
      throw new BrokenLink('receipt', 'someone had it notarised, but the notary did not issue it');
    }
    const statement = await attempt('receipt', () =>
      checkNamed('data-plane', 'Receipt')(JSON.parse(bytes.toString()), 'it'),
    );
    return report('Verified: the provider states that it sent this file.', {
      address: docId,
      ...delivery(statement, docId),
      receipt: receiptId,
      ...facts(verified),
    });
  } catch (error) {
    if (!(error instanceof BrokenLink)) throw error;
    return { holds: false, lines: [printable(`Not verified. The broken link is the ${error.message}.`)] };
  }
}

function delivery(receipt: Schemas['Receipt'], docId: string): Record<string, string> {
  const matches = receipt.deliveries.filter((candidate) => candidate.docId === docId);
  const whole = matches.find(({ complete }) => complete);
  if (!whole) {
    throw new BrokenLink(
      'file',
      matches.length > 0
        ? 'the receipt lists it as a delivery that broke off'
        : `its address ${docId} is not among the receipt's deliveries`,
    );
  }
  return {
    sent: `${whole.at}, ${whole.size} bytes`,
    from: receipt.providerId,
    to: receipt.consumerId,
    agreement: receipt.agreement.id,
    transfer: receipt.providerPid,
  };
}

function facts({ notary, fingerprint, gazette, signedAt, durability }: Verified): Record<string, string> {
  return { notary, key: fingerprint, gazette, notarised: signedAt, 'kept until': durability };
}

function report(verdict: string, rows: Record<string, string>): { holds: true; lines: string[] } {
  return {
    holds: true,
    lines: [verdict, ...Object.entries(rows).map(([name, value]) => printable(`  ${name.padEnd(11)}${value}`))],
  };
}

/** Evidence comes from others, and must not be able to write lines of its own on the terminal. */
const printable = (line: string): string => line.replace(/[\p{Cc}\p{Cf}]/gu, '\ufffd');

function read(link: string, path: string): Promise<Buffer> {
  return attempt(link, async () => {
    if ((await stat(path)).size > MAX_EVIDENCE_BYTES) throw new Error('it is larger than 512 MiB');
    return readFile(path);
  });
}
