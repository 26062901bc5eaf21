import { randomUUID } from 'node:crypto';
import { open, rm } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { unavailable } from '../refusal.js';
import { type Holder, Shares } from '../limits/shares.js';
import { DataFolder } from '../keys/data-folder.js';

/** One holder's share is half of it, which is as much as the largest object. */
const ROOM_BYTES = 10 * 2 ** 30;

/**
 * Finds the length of a stream by writing it to disk first. HTTP/1.0 has no other way to mark the end of a reply than
 * closing the connection, so without a length a body that broke off would look whole. Some receivers of a push
 * need a length too.
 */
@Injectable()
export class Spool {
  private readonly room = new Shares(ROOM_BYTES);

  constructor(private readonly folder: DataFolder) {}

  async measure(source: Readable, holder: Holder = ['node']): Promise<{ content: Readable; size: number }> {
    const path = this.folder.path(`spool-${randomUUID()}`);
    const file = await open(path, 'wx+', 0o600);
    let size = 0;
    try {
      // Without a name, it goes with its handle, however the process ends.
      await rm(path);
      for await (const chunk of source as AsyncIterable<Uint8Array>) {
        if (!this.room.take(holder, chunk.length)) {
          throw unavailable(
            'the node has no room to measure this body for a receiver that takes no chunks, as in HTTP/1.0',
          );
        }
        size += chunk.length;
        await file.appendFile(chunk);
      }
    } catch (error) {
      this.room.release(holder, size);
      await file.close();
      throw error;
    }
    return { content: file.createReadStream({ start: 0 }).once('close', () => this.room.release(holder, size)), size };
  }
}
