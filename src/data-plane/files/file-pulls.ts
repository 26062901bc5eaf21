import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { type FileVersion, gone, mediaTypeOf, type Reading, SharedFiles } from '../../datasets/index.js';
import type { Call } from '../../platform/contract/operation.js';
import type { Reply } from '../../platform/contract/reply.js';
import type { TransferSummary } from '../../transfers/index.js';
import type { Body } from '../body.js';
import { DeliveryRecorder } from '../delivery-recorder.js';
import { askedStart, resumable } from '../pull/ranges.js';
import { partId, SentParts } from './sent-parts.js';

/** Sending a smaller file again costs less than keeping a record of how far it got. */
const LEAST_RESUMABLE_BYTES = 2 ** 16;

/** A started transfer of a dataset of files. */
export interface FileTransfer extends Reading {
  readonly transfer: TransferSummary;
}

/** What a file's delivery says of it, however it is sent. */
export const labelsOf = ({ path }: FileVersion): Pick<Body, 'mediaType' | 'details'> => ({
  mediaType: mediaTypeOf(path) ?? 'application/octet-stream',
  details: { path },
});

/** Serves one file at a time. */
@Injectable()
export class FilePulls {
  constructor(
    private readonly files: SharedFiles,
    private readonly parts: SentParts,
    private readonly deliveries: DeliveryRecorder,
  ) {}

  async pull(reading: FileTransfer, { path, request, response }: Call<'pullFile'>): Promise<Reply<Readable>> {
    const [file] = await this.files.find(reading, [path.version]);
    if (!file) throw gone();
    const [{ size, docId }, id] = [file, partId(reading.transfer, file)];
    const keepsRecord = size >= LEAST_RESUMABLE_BYTES;
    const [asked, sent] = [askedStart(request, docId), keepsRecord ? await this.parts.bytesOf(id) : 0];

    const source = (await this.files.open(reading, file)).on('error', () => undefined);
    const content = keepsRecord
      ? Readable.from(this.parts.through(id, sent, size, source), { objectMode: false })
      : source;
    // One that was never read would otherwise stay open.
    content.once('close', () => source.destroy());
    const whole: Body = {
      ...labelsOf(file),
      content,
      size,
      docId,
      fileName: file.path.split('/').findLast(Boolean),
      onDamage: () => this.files.withdraw(reading, [file]),
    };
    const { body, headers } = resumable(whole, asked <= sent ? asked : 0);
    return this.deliveries.reply(reading.transferId, body, response, headers);
  }
}
