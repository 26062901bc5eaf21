import { randomUUID } from 'node:crypto';
import { open, rm } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { unavailable } from '../domain/refusal.js';
import { DataFolder } from '../keys/data-folder.js';

const ROOM_BYTES = 5 * 2 ** 30;

/**
 * Finds the length of a stream by writing it to disk first. HTTP/1.0 has no other way to mark the end of a reply than
 * closing the connection, so without a length a body that broke off would look whole. Some receivers of a push
 * need a length too.
 */
@Injectable()
export class Spool {
  private used = 0;

  constructor(private readonly folder: DataFolder) {}

  async measure(source: Readable): Promise<{ content: Readable; size: number }> {
    const path = this.folder.path(`spool-${randomUUID()}`);
    const file = await open(path, 'wx+', 0o600);
    let size = 0;
    try {
      // Without a name, it goes with its handle, however the process ends.
      await rm(path);
      for await (const chunk of source as AsyncIterable<Uint8Array>) {
        size += chunk.length;
        if ((this.used += chunk.length) > ROOM_BYTES) {
          throw unavailable(
            'the node has no room to measure this body for a receiver that takes no chunks, as in HTTP/1.0',
          );
        }
        await file.appendFile(chunk);
      }
    } catch (error) {
      this.used -= size;
      await file.close();
      throw error;
    }
    return { content: file.createReadStream({ start: 0 }).once('close', () => (this.used -= size)), size };
  }
}
