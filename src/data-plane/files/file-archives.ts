import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { pack } from 'tar-stream';
import { type FileVersion, SharedFiles, SMALL_FILE_BYTES, type SmallFile } from '../../datasets/index.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import type { Call } from '../../platform/contract/operation.js';
import { INERT, Reply } from '../../platform/contract/reply.js';
import { above, under } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { withHeartbeat } from '../../platform/jobs/lease.js';
import { invalid, unavailable } from '../../platform/refusal.js';
import { DeliveryLedger } from '../delivery-ledger.js';
import { type Carry, DeliveryRecorder } from '../delivery-recorder.js';
import { Delivery } from '../tables/delivery.table.js';
import { type FileTransfer, labelsOf } from './file-pulls.js';

const MAX_BYTES = 64 * 2 ** 20;
/** What is read, recorded and sent at a time. */
const BATCH_BYTES = 2 * 2 ** 20;
const END_OF_ARCHIVE = Buffer.alloc(1024);
const HEADERS = { ...INERT, 'content-type': 'application/x-tar', 'cache-control': 'private, no-store' };

/**
 * Serves many small files as one tar archive. Each is a delivery, which is on record before its bytes go. A consumer uses
 * an archive only if it came whole, so they become complete all at once, just before the archive's last bytes go.
 */
@Injectable()
export class FileArchives {
  constructor(
    private readonly database: Database,
    private readonly files: SharedFiles,
    private readonly deliveries: DeliveryRecorder,
    private readonly ledger: DeliveryLedger,
    private readonly settings: NodeSettings,
  ) {}

  async pull(reading: FileTransfer, { body, response }: Call<'pullFiles'>): Promise<Reply<Readable>> {
    const batches = inBatches(await this.files.find(reading, body.versions));
    // Before the reply begins, so that a source which is away gives a refusal.
    const first = await this.files.readSmall(reading, batches[0]!);
    const replyOf = (content: Readable): Reply<Readable> => new Reply(content, HEADERS);
    return this.deliveries.respond(reading.transferId, response, replyOf, (carry) =>
      this.deliver(reading.transferId, this.readAhead(reading, first, batches.slice(1)), carry),
    );
  }

  private async *readAhead(
    reading: FileTransfer,
    first: SmallFile[],
    rest: FileVersion[][],
  ): AsyncIterable<SmallFile[]> {
    let read = first;
    for (const batch of rest) {
      const next = this.files.readSmall(reading, batch);
      next.catch(() => undefined);
      yield read;
      read = await next;
    }
    yield read;
  }

  private async deliver(transferId: string, batches: AsyncIterable<SmallFile[]>, carry: Carry): Promise<void> {
    // Their ids begin alike, so that one statement reaches them all.
    const prefix = `${randomUUID()}.`;
    const all = { id: [above(prefix), under(`${prefix}~`)], receipt: 0 };
    const update = (match: object, changes: Partial<Delivery>): Promise<number> =>
      this.database.write((tx) => tx.update(Delivery, { ...all, ...match }, changes));
    const [{ deliveries, ledger }, control] = [this, new AbortController()];
    let count = 0;

    async function* archive(): AsyncGenerator<Buffer, void> {
      for await (const files of batches) {
        if (files.length === 0) continue;
        const rows = files.map((file) => ({
          id: prefix + ++count,
          ...labelsOf(file),
          size: file.size,
          docId: file.docId,
        }));
        yield (await Promise.all([entriesOf(files), ledger.begin(transferId, rows)]))[0];
      }
      if (count > 0 && (await update({}, { leaseUntil: 0, complete: true })) < count) {
        throw unavailable('a receipt has taken the archive for broken off');
      }
      yield END_OF_ARCHIVE;
    }

    const chunks = archive();
    const content = Readable.from(chunks, { objectMode: false }).on('error', () => undefined);
    // At times no row is under way. The count at the end shows whether any was lost.
    const renew = (leaseUntil: number): Promise<boolean> =>
      update({ leaseUntil: above(0) }, { leaseUntil }).then(() => true);
    const unwatch = deliveries.watch(transferId, control);
    try {
      await withHeartbeat(this.settings.leaseMs, renew, control, () => carry(content, control.signal));
    } catch (error) {
      content.destroy();
      // This waits for a write that is under way.
      await chunks.return().catch(() => undefined);
      await update({}, { leaseUntil: 0, complete: false });
      throw error;
    } finally {
      unwatch();
    }
  }
}

/** At least one, which may be empty. */
function inBatches(files: FileVersion[]): FileVersion[][] {
  const large = files.find(({ size }) => size > SMALL_FILE_BYTES);
  if (large) throw invalid(`versions names ${large.version}, which has more than 1 MiB; pull that file alone`);
  if (files.reduce((sum, { size }) => sum + size, 0) > MAX_BYTES) {
    throw invalid('versions names files of more than 64 MiB together; ask for fewer');
  }
  const batches: FileVersion[][] = [[]];
  let bytes = 0;
  for (const file of files) {
    if ((bytes += file.size) > BATCH_BYTES) {
      batches.push([]);
      bytes = file.size;
    }
    batches.at(-1)!.push(file);
  }
  return batches;
}

/** In one piece, since three writes for each file would cost more than all else. */
function entriesOf(files: SmallFile[]): Promise<Buffer> {
  const [archive, pieces] = [pack(), [] as Uint8Array[]];
  for (const { version, modifiedAt, bytes } of files) {
    archive.entry(
      { name: String(version), mtime: new Date(Math.min(modifiedAt, 2 ** 31 * 1000 - 1)) },
      bytes as Buffer,
    );
  }
  archive.finalize();
  return new Promise((resolve, reject) => {
    archive.on('data', (piece) => pieces.push(piece as Uint8Array)).on('error', reject);
    archive.on('end', () => resolve(Buffer.concat(pieces).subarray(0, -END_OF_ARCHIVE.length)));
  });
}
