import type { Schemas } from '#generated/index.js';
import { Injectable } from '@nestjs/common';
import { buffer } from 'node:stream/consumers';
import { addressOfBytes } from '../evidence/addresser.js';
import { comparable } from '../evidence/party-id.js';
import {
  listOf,
  missing,
  NotarisationSearch,
  NotarisationWriter,
  NotarySettings,
  quotaOf,
  StoredObject,
  StoredObjects,
} from '../notary/index.js';
import { Environment, parseBytes } from '../platform/config/environment.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import { CommitInDoubt } from '../platform/database/database-errors.js';
import { Database } from '../platform/database/database.js';
import type { Rows } from '../platform/database/rows.js';
import { Transaction } from '../platform/database/transaction.js';
import { addMonths } from '../platform/time/months.js';
import { notFound, Refusal } from '../platform/refusal.js';
import { Clock } from '../platform/time/clock.js';

export interface DocumentOptions {
  readonly fileName: string | null;
  readonly mediaType?: string;
  /** The party that the node wrote it for, who may read it too. */
  readonly issuedTo?: string;
  /** The party that it came from, against whose quota it counts. */
  readonly from?: string;
  /** It is a copy of that party's evidence, which has a quota of its own, so that data cannot crowd it out. */
  readonly isEvidence?: boolean;
  readonly months?: number;
}

const LEAST_EVIDENCE_QUOTA = 2 ** 30;
const MAX_SUBMITTER = 255;

/** Of bytes that were written or checked as one. */
export const receiptIn = (bytes: Buffer): Schemas['Receipt'] => JSON.parse(bytes.toString()) as Schemas['Receipt'];

const gone = (docId: string): Refusal => notFound(`${docId} is no longer kept`);

/** Keeps what a transfer leaves behind in the node's own notary, which stores, checks, gazettes and in the end removes it. */
@Injectable()
export class NotarisedDocuments {
  readonly months = this.env.integer('WAYBILL_RECEIPT_MONTHS', 1, 12_000) ?? 84;
  private readonly evidenceQuota = this.env.read('WAYBILL_EVIDENCE_QUOTA', parseBytes);

  constructor(
    private readonly env: Environment,
    private readonly database: Database,
    private readonly objects: StoredObjects,
    private readonly writer: NotarisationWriter,
    private readonly notarisations: NotarisationSearch,
    private readonly notary: NotarySettings,
    private readonly settings: NodeSettings,
    private readonly clock: Clock,
  ) {}

  stage(document: object): Promise<StoredObject> {
    return this.stageBytes([Buffer.from(`${JSON.stringify(document, null, 2)}\n`)]);
  }

  stageBytes(content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<StoredObject> {
    return this.objects.stage(content);
  }

  /** Only what the node issues is marked as the notary's own word. */
  async keep(tx: Transaction, object: StoredObject, options: DocumentOptions): Promise<void> {
    const { fileName, mediaType = 'application/json', issuedTo, from, isEvidence, months = this.months } = options;
    const own = comparable(this.settings.id);
    const submitter = comparable(from ?? own);
    const quota = from === undefined ? Infinity : quotaOf(submitter, this.notary.policy);
    const [result] = await this.writer.add(tx, [
      {
        object,
        terms: {
          acCode: '3',
          network: own,
          durability: addMonths(this.clock.now(), months),
          restrictList: listOf([own, issuedTo ?? own]),
        },
        submitter: isEvidence ? `evidence of ${submitter}`.slice(0, MAX_SUBMITTER) : submitter,
        quota: isEvidence ? (this.evidenceQuota ?? Math.max(quota, LEAST_EVIDENCE_QUOTA)) : quota,
        fileName,
        mediaType,
        byNotary: issuedTo !== undefined,
      },
    ]);
    if (!(result instanceof Refusal)) return;
    throw isEvidence
      ? new Refusal(409, "the provider's evidence has filled WAYBILL_EVIDENCE_QUOTA", { code: 'quota' })
      : result;
  }

  /** Keeps a staged object if `work`, in the same transaction, finds that it is still wanted. Otherwise it is removed. */
  async keepIf(
    object: StoredObject,
    options: DocumentOptions,
    work: (tx: Transaction) => Promise<boolean>,
  ): Promise<void> {
    let wanted = false;
    try {
      wanted = await this.database.write(
        async (tx) => (await work(tx)) && this.keep(tx, object, options).then(() => true),
      );
    } catch (error) {
      wanted = error instanceof CommitInDoubt;
      throw error;
    } finally {
      if (!wanted) await this.objects.unstage(object);
    }
  }

  async read(docId: string): Promise<Buffer> {
    const content = await this.objects.open(docId);
    if (!content) throw gone(docId);
    const bytes = await buffer(content);
    return addressOfBytes(bytes) === docId ? bytes : missing();
  }

  kept(docIds: string[], source?: Rows): Promise<Set<string>> {
    return this.notarisations.inForce(docIds, source);
  }

  /** Undefined once it has been disposed of. */
  readIfKept(docId: string): Promise<Buffer | undefined> {
    return this.read(docId).catch((error: unknown) => {
      if (error instanceof Refusal && error.status === 404) return undefined;
      throw error;
    });
  }

  async fileNameOf(docId: string): Promise<string | undefined> {
    const notarisation = await this.notarisations.findAny(docId);
    if (!notarisation) throw gone(docId);
    return notarisation.fileName ?? undefined;
  }

  async readReceipt(docId: string): Promise<Schemas['Receipt']> {
    return receiptIn(await this.read(docId));
  }
}
