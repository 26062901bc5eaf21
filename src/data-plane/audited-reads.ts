import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { audit } from '../platform/audit/audit.js';
import type { Call } from '../platform/contract/operation.js';
import { queryIn } from '../platform/contract/parameters.js';
import type { Bytes, Reply } from '../platform/contract/reply.js';
import { Database } from '../platform/database/database.js';

/** Enters the operator's readings of a transfer's data in the audit trail. */
@Injectable()
export class AuditedReads {
  constructor(private readonly database: Database) {}

  /** No byte is handed over before the entry is on disk. A reading that is refused leaves none. */
  async of(call: Call<'fetchData'> | Call<'fetchFile'>, reading: Promise<Reply<Bytes>>): Promise<Reply<Bytes>> {
    const [reply, { id, ...file }] = [await reading, call.path];
    const query = call.queryFault ? { query: queryIn(call.request.url) } : call.query;
    const stream = reply.content instanceof Readable ? reply.content : undefined;
    // It may break off meanwhile, and then fails whoever reads it.
    stream?.on('error', () => undefined);
    try {
      await this.database.write((tx) => audit(tx, call.actor, `transfers/${id}`, { after: { ...file, ...query } }));
    } catch (error) {
      stream?.destroy();
      throw error;
    }
    return reply;
  }
}
