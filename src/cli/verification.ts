import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { Addresser } from '../notary/evidence/addresser.js';
import { attempt, BrokenLink } from '../notary/evidence/gazette-reader.js';
import { type Fact, proofFacts, receiptFacts, reservation } from '../notary/evidence/report.js';
import { wasMisaddressed } from '../notary/evidence/unixfs.js';
import { checkSigner, verifyProof } from '../notary/evidence/verify.js';
import type { Schemas } from '../platform/contract/documents.js';
import { decodeText } from '../platform/contract/json.js';
import { checkNamed } from '../platform/contract/schemas.js';

const MAX_EVIDENCE_BYTES = 512 * 2 ** 20;

export interface Files {
  readonly file: string;
  readonly proof: string;
  readonly key: string;
  readonly receipt?: string;
  readonly fingerprint?: string;
  readonly keyOwner?: string;
}

/** The whole chain, from a file to a notary's key. It needs no node, no data folder and no network. */
export async function verifyFiles(files: Files): Promise<{ holds: boolean; lines: string[] }> {
  const addresser = new Addresser();
  try {
    await attempt('file', async () => {
      for await (const chunk of createReadStream(files.file, { highWaterMark: 2 ** 20 }))
        addresser.update(chunk as Buffer);
    });
    const [verdict, facts] = await verify(addresser.digest(), files);
    const rows = facts.flatMap(([heading, text]) => (text === undefined ? [] : `  ${heading.padEnd(11)}${text}`));
    return { holds: true, lines: [verdict, ...rows].map(printable) };
  } catch (error) {
    if (!(error instanceof BrokenLink)) throw error;
    const lines = [printable(`Not verified. The broken link is the ${error.message}.`)];
    if (wasMisaddressed(addresser.size) && ['file', 'object'].includes(error.link)) {
      lines.push('Waybill 0.1.0 gave files from 2 GiB up to 4 GiB a wrong address, so its evidence fits no such file.');
    }
    return { holds: false, lines };
  }
}

async function verify(docId: string, { proof, key, receipt, fingerprint, keyOwner }: Files): Promise<[string, Fact[]]> {
  const car = await read('proof', proof);
  const armouredKey = await attempt('key', async () => decodeText(await read('key', key), 'it'));
  const trust = { fingerprint, owner: keyOwner };
  if (!receipt) {
    const verified = await verifyProof(docId, car, armouredKey, trust);
    return ['Verified: the file was notarised.', [['address', docId], ...proofFacts(verified)]];
  }

  const bytes = await read('receipt', receipt);
  const receiptId = new Addresser().update(bytes).digest();
  const verified = await verifyProof(receiptId, car, armouredKey, { ...trust, link: 'receipt' });
  if (!verified.byNotary) throw new BrokenLink('receipt', 'someone had it notarised, but the notary did not issue it');
  const statement = await attempt('receipt', () =>
    checkNamed('data-plane', 'Receipt')(JSON.parse(bytes.toString()), 'it'),
  );
  checkSigner('receipt', statement.providerId, verified.keyNames, trust);

  const deliveries = wholeDeliveries(statement, docId);
  const reservations = deliveries.map((delivery) => reservation(delivery, statement.agreement.dataset?.kind));
  return [
    `Verified: the provider states that it sent this file.${reservations.every(Boolean) ? ` ${reservations[0]}` : ''}`,
    [
      ['address', docId],
      ...receiptFacts(statement, deliveries, verified),
      ['receipt', receiptId],
      ...proofFacts(verified),
    ],
  ];
}

function wholeDeliveries(receipt: Schemas['Receipt'], docId: string): Schemas['Delivery'][] {
  const matches = receipt.deliveries.filter((candidate) => candidate.docId === docId);
  const whole = matches.filter(({ complete }) => complete);
  if (whole.length > 0) return whole;
  throw new BrokenLink(
    'file',
    matches.length > 0
      ? 'the receipt lists it as a delivery that broke off'
      : `its address ${docId} is not among the receipt's deliveries`,
  );
}

/** Evidence comes from others, and must not be able to write lines of its own on the terminal. */
const printable = (line: string): string => line.replace(/[\p{Cc}\p{Cf}]/gu, '\ufffd');

function read(link: string, path: string): Promise<Buffer> {
  return attempt(link, async () => {
    if ((await stat(path)).size > MAX_EVIDENCE_BYTES) throw new Error('it is larger than 512 MiB');
    return readFile(path);
  });
}
