import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { type Content, type FileVersion, type Reading, SharedFiles } from '../../datasets/index.js';
import { SendFailure } from '../../platform/outbox/courier.js';
import { Refusal } from '../../platform/refusal.js';
import { labelsOf } from '../files/file-pulls.js';
import { objectionToKey } from '../landing/places/names.js';
import type { Push } from '../tables/push.table.js';
import type { Progress } from './push-schedule.js';
import type { Sink } from './sinks.js';

const FILES = 64;
const AT_ONCE = 4;
const LOOK_MS = 250;

/** Pushes a dataset of files, in the order of their versions. It ends once a scan has found nothing that is still to come. */
@Injectable()
export class FileTurns {
  constructor(private readonly files: SharedFiles) {}

  async take(
    { transferId, position }: Push,
    files: Extract<Content, { shape: 'files' }>,
    { folder }: Sink,
  ): Promise<Progress> {
    if (!folder) throw new SendFailure('a dataset of files can be pushed only to an AmazonS3 address', 'never');
    const reading = { files, transferId };
    const {
      items,
      scanned,
      settling,
      reading: unread,
      unsettled,
      leftOut,
      trouble,
    } = await this.files.list(reading, position, FILES);
    if (items.length === 0) {
      if (trouble) throw new SendFailure(trouble, 'long');
      if (!scanned || settling + unread > 0) return { waitMs: LOOK_MS };
      return { finished: true, incomplete: Boolean(unsettled) || Boolean(leftOut) };
    }

    const listed = await this.files.find(
      reading,
      items.map(({ version }) => version),
    );
    const fitting = listed.filter(({ path }) => !objectionToKey(folder.prefix, path));
    const failures = new Map<number, unknown>();
    await pLimit(AT_ONCE).map(fitting, async (file) => {
      if (failures.size === 0) {
        await this.send(reading, file, folder).catch((error: unknown) => failures.set(file.version, error));
      }
    });
    // What went before a failure is not sent again. The next turn meets the failure first, and reports it.
    const failed = Math.min(...failures.keys());
    if (failed === fitting[0]?.version) throw failures.get(failed);
    return { position: Math.min(items.at(-1)!.version, failed - 1), incomplete: fitting.length < listed.length };
  }

  /** A file that has changed is taken off the list, and comes again with a later version. */
  private async send(reading: Reading, file: FileVersion, folder: NonNullable<Sink['folder']>): Promise<void> {
    let isWithdrawn = false;
    const onDamage = async (): Promise<void> => {
      await this.files.withdraw(reading, [file]);
      isWithdrawn = true;
    };
    try {
      const content = await this.files.open(reading, file);
      await folder.send({ ...labelsOf(file), content, size: file.size, docId: file.docId, onDamage }, file.path);
    } catch (error) {
      if (!isWithdrawn && !(error instanceof Refusal && error.status === 410)) throw error;
    }
  }
}
