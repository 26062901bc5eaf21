import { SingleBar } from 'cli-progress';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readKey } from 'openpgp';
import { Agent, request } from 'undici';
import { addressOfText } from '../../evidence/addresser.js';
import { attempt, BrokenLink } from '../../evidence/broken-link.js';
import { textOf } from '../../evidence/bytes.js';
import type { NotaryGet, Sighting } from '../../evidence/gazette-chain.js';
import { Fork, GazetteChain } from '../../evidence/gazette-chain.js';
import { keyIn, proofIn, readSigned } from '../../evidence/signed-gazette.js';
import { printable } from '../../evidence/verdict-text.js';
import { codeOf, messageOf } from '../../platform/refusal.js';
import { DataFolder } from '../../platform/keys/data-folder.js';
import { below, checkUrl } from '../../platform/outbound/urls.js';
import { giveUp } from '../get/progress.js';

const LAST_SEEN = 'last-seen.json';
const TIMEOUT_MS = 30_000;
const MAX_REPLY_BYTES = 256 * 2 ** 20;

export interface WitnessOptions {
  readonly dir: string;
  readonly key?: string;
  readonly ca?: string;
}

export async function followNotary(url: string, { dir, key: keyFile, ca }: WitnessOptions): Promise<void> {
  checkUrl('the address', url);
  const folder = new DataFolder(dir);
  const before = await lastSeenIn(folder);
  const dispatcher = new Agent({
    connect: { ca: ca && (await readFile(ca)), allowPartialTrustChain: true },
    headersTimeout: TIMEOUT_MS,
    bodyTimeout: TIMEOUT_MS,
    maxResponseSize: MAX_REPLY_BYTES,
  });
  const bar = new SingleBar({ format: 'gazette {value}', clearOnComplete: true });
  bar.start(Infinity, before?.number ?? 0);
  let last: Sighting | undefined;
  try {
    const key =
      keyFile === undefined
        ? undefined
        : await attempt('key', async () => readKey({ armoredKey: textOf(await readFile(keyFile)) }));
    for await (const gazette of new GazetteChain(getterFor(url, dispatcher)).after(before)) {
      if (key) await readSigned(gazette, key);
      bar.update((last = gazette).number);
    }
  } catch (error) {
    if (error instanceof Fork) throw await keep(error, folder);
    throw error instanceof BrokenLink ? giveUp(`The broken link is the ${error.message}.`) : error;
  } finally {
    bar.stop();
    if (last) await folder.replace(LAST_SEEN, JSON.stringify(last));
    await dispatcher.close();
  }
  if (before && !last) {
    throw giveUp(`The notary no longer lists gazette ${before.number}, which is kept in ${folder.path(LAST_SEEN)}.`);
  }
  console.log(await summary(before, last));
}

async function lastSeenIn(folder: DataFolder): Promise<Sighting | undefined> {
  try {
    const sighting = JSON.parse(await readFile(folder.path(LAST_SEEN), 'utf8')) as Sighting;
    await readSigned(sighting);
    return sighting;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw giveUp(`${folder.path(LAST_SEEN)} is damaged: ${messageOf(error)}`);
  }
}

function getterFor(base: string, dispatcher: Agent): NotaryGet {
  return async (path) => {
    try {
      const { statusCode, body } = await request(below(base, path), { dispatcher });
      const bytes = await body.bytes();
      if (statusCode === 400 || statusCode === 404) return undefined;
      if (statusCode !== 200) throw new Error(`HTTP ${statusCode}`);
      return bytes;
    } catch (error) {
      throw giveUp(`The notary cannot be read: ${messageOf(error)}`);
    }
  };
}

/** As the files that `gpg --verify` takes. What was seen stays, so each later run reports the fork again. */
async function keep({ message, gazettes }: Fork, folder: DataFolder): Promise<Error> {
  const kept = folder.path(`fork-${addressOfText(gazettes[1].proof)}`);
  await mkdir(kept, { recursive: true });
  for (const [index, name] of ['earlier', 'later'].entries()) {
    await writeFile(join(kept, `${name}.json`), gazettes[index]!.proof, { flush: true });
    await writeFile(join(kept, `${name}.sig`), gazettes[index]!.signature, { flush: true });
  }
  return giveUp(`The chain has forked: ${message}. Both gazettes are in ${kept}.`);
}

async function summary(before: Sighting | undefined, last: Sighting | undefined): Promise<string> {
  if (!last) return 'The notary has no gazette yet.';
  const proof = await proofIn(last.proof);
  const by = printable(`${proof.notary}, with the key ${(await keyIn(proof)).getFingerprint()}`);
  if (last.number === before?.number) return `Gazette ${last.number} is still the last of ${by}.`;
  return before
    ? `Gazette ${last.number} extends gazette ${before.number} of ${by}.`
    : `The gazettes up to ${last.number} are one chain, of ${by}.`;
}
