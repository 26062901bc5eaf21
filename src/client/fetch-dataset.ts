import { createReadStream } from 'node:fs';
import { access, constants, readFile, rename, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { Schemas } from '#generated/index.js';
import { addressOf } from '../evidence/addresser.js';
import type { Download } from './download.js';
import { EvidenceError, ExchangeError } from './errors.js';
import { Exchange, type ExchangeOptions } from './exchange.js';
import type { OperationMethods } from './methods.js';
import { SdkError, WaybillError } from './replies.js';

/** The ending that a file and its evidence have until the verdict is in. */
const UNVERIFIED = '.unverified';

export interface FetchOptions extends ExchangeOptions {
  readonly datasetId: string;
  /** The partner's id, if its address does not show it. */
  readonly providerId?: string;
  /** The file to write. Measurements are saved as CSV if its name ends in `.csv`, and otherwise as JSON. */
  readonly out: string;
  /** For a dataset of files: the path of the one to fetch. */
  readonly file?: string;
  /** For measurements: only those taken at or after this time. */
  readonly since?: string;
  /** For measurements: only those taken before this time. */
  readonly until?: string;
  /** Where to save the evidence, or `false` for a partner that gives none. The default is `out` and `.evidence.json`. */
  readonly evidence?: string | false;
  /** The armoured key of the partner's notary, from a source that you trust. The default is the one that came with a join. */
  readonly key?: string;
}

export interface FetchedFile {
  readonly path: string;
  readonly size: number;
  /** The name and media type that the partner gave it. */
  readonly name: string | undefined;
  readonly type: string | undefined;
  readonly agreementId: string;
  readonly transferId: string;
  /** Measurements that the partner no longer has. */
  readonly gaps: Schemas['Gaps'];
  readonly evidencePath: string | undefined;
  /** False if no evidence was asked for, or if there is no trusted key. Evidence that does not hold throws. */
  readonly verified: boolean;
  readonly verdict: Schemas['DeliveryVerdict'];
}

export async function fetchDataset(api: OperationMethods, options: FetchOptions): Promise<FetchedFile> {
  const { datasetId, connectorAddress, providerId, out, evidence = `${out}.evidence.json`, signal } = options;
  await checkPaths(out, evidence);
  const dataset = (await api.readPartnerCatalog({ connectorAddress, providerId, datasetId, signal })).items[0]!;
  checkFits(dataset, options);

  const exchange = new Exchange(api, dataset, options);
  const { id: transferId, agreementId } = await exchange.start();
  const draft = evidence ? out + UNVERIFIED : out;
  let download: Download, size: number;
  try {
    download = await open(api, exchange, dataset, transferId, options);
    size = await download.save(draft);
  } catch (error) {
    await exchange.abandon(transferId, 'the download failed');
    throw error;
  }
  const gaps = JSON.parse(download.headers.get('waybill-gaps') ?? '[]') as Schemas['Gaps'];
  const saved = { path: out, size, name: download.name, type: download.type, agreementId, transferId, gaps };
  // The provider may have ended it first. If it stays open, its evidence covers the file all the same.
  await api.completeTransfer(transferId, undefined, { signal }).catch(() => signal?.throwIfAborted());
  if (!evidence) {
    return { ...saved, evidencePath: undefined, verified: false, verdict: unchecked('no evidence was asked for') };
  }

  const fail = (why: string, verdict?: Schemas['DeliveryVerdict'], cause?: unknown): EvidenceError =>
    new EvidenceError(`${why} The file is kept as ${draft}.`, draft, transferId, verdict, { cause });
  let verdict: Schemas['DeliveryVerdict'] | undefined;
  try {
    const bundle = await exchange.until(
      () => api.downloadEvidence(transferId, { signal }).catch(unless('not-gazetted')),
      (within) => new ExchangeError(`the partner has not gazetted its receipt ${within}`),
    );
    await bundle.save(evidence + UNVERIFIED);
    const question = {
      docId: await addressOf(createReadStream(draft, { signal })),
      providerId: dataset.providerId,
      evidence: await readFile(evidence + UNVERIFIED, 'utf8'),
      key: options.key,
    };
    verdict = await api.verifyDelivery(question, { signal }).catch(unless('no-key'));
  } catch (error) {
    throw error instanceof SdkError
      ? fail(`The evidence could not be checked: ${error.message}.`, undefined, error)
      : error;
  }
  if (verdict && !verdict.holds) throw fail(verdict.summary, verdict);

  await rename(evidence + UNVERIFIED, evidence);
  await rename(draft, out);
  const noKey = unchecked("no key was given for the partner's notary, and none came with a join");
  return { ...saved, evidencePath: evidence, verified: verdict !== undefined, verdict: verdict ?? noKey };
}

const unchecked = (why: string): Schemas['DeliveryVerdict'] => ({
  holds: false,
  summary: `Not verified: ${why}.`,
  facts: [],
  unproven: [],
});

const unless =
  (code: string) =>
  (error: unknown): undefined => {
    if (!(error instanceof WaybillError && error.code === code)) throw error;
  };

/** Before anything is agreed. */
async function checkPaths(out: string, evidence: string | false): Promise<void> {
  if (evidence && resolve(evidence) === resolve(out)) throw new TypeError('evidence must name another file than out');
  for (const path of evidence ? [out, evidence] : [out]) {
    const isFolder = /(^|[\\/])$/.test(path) || (await stat(path).catch(() => undefined))?.isDirectory();
    if (isFolder) throw new TypeError(`"${path}" is a folder, and must be a file`);
    await access(dirname(resolve(path)), constants.W_OK);
  }
}

function checkFits({ id, files, paged }: Schemas['PartnerDataset'], { file, since, until }: FetchOptions): void {
  if (files && !file) throw new TypeError(`${id} is a dataset of files: name one as file, or subscribe to it for all`);
  if (!files && file) throw new TypeError(`file applies to a dataset of files, and ${id} is none`);
  if (!paged && (since ?? until)) throw new TypeError(`since and until apply to measurements, and ${id} has none`);
}

async function open(
  api: OperationMethods,
  exchange: Exchange,
  { id: datasetId, paged }: Schemas['PartnerDataset'],
  id: string,
  { out, file, since, until, signal }: FetchOptions,
): Promise<Download> {
  const accept = /\.csv$/i.test(out) ? 'text/csv' : undefined;
  if (paged) return api.fetchData(id, { all: true, from: since, to: until, headers: { accept }, signal });
  if (!file) return api.fetchData(id, { signal });

  let [cursor, version]: [string?, number?] = [];
  const found = await exchange.until(
    async () => {
      let page: Schemas['FilePage'];
      do {
        page = (await (await api.fetchData(id, { cursor, limit: 1000, signal })).json()) as Schemas['FilePage'];
        version = page.items.findLast(({ path }) => path === file)?.version ?? version;
        cursor = page.next;
      } while (page.more);
      if (!page.scanned || page.reading > 0) return undefined;
      if (version === undefined && page.settling === 0) throw new ExchangeError(`${datasetId} has no file ${file}`, id);
      return version;
    },
    (within) => new ExchangeError(`The partner has not listed ${file} ${within}`, id),
  );
  return api.fetchFile(id, found, { signal });
}
