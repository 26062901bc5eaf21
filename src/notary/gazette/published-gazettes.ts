import { Injectable } from '@nestjs/common';
import { Readable } from 'node:stream';
import { contentOf, entriesOf } from '../../evidence/blocks.js';
import { carOf } from '../../evidence/car.js';
import type { Page, PageQuery } from '../../platform/contract/page.js';
import { encodeCursor } from '../../platform/contract/page.js';
import { above } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { found } from '../../platform/refusal.js';
import { Gazette, GazetteBlock } from '../tables/gazette.table.js';

const BLOCKS_PER_READ = 64;

/** Reads published gazettes. */
@Injectable()
export class PublishedGazettes {
  constructor(private readonly database: Database) {}

  latest(): Promise<Gazette | undefined> {
    return this.database.find(Gazette, {}, { orderBy: 'number', descending: true });
  }

  async get(id: string): Promise<Gazette> {
    return found(await this.database.find(Gazette, { id }), 'gazette');
  }

  page({ after = 0, cursor = encodeCursor([after]), limit }: PageQuery & { after?: number }): Promise<Page<Gazette>> {
    return this.database.page(Gazette, 'number', { cursor, limit });
  }

  /** A block, and the gazette that it is part of. The blocks of a gazette that is still being built do not count. */
  async block(cid: string): Promise<{ block: GazetteBlock; gazette: Gazette } | undefined> {
    const block = await this.database.find(GazetteBlock, { cid });
    const gazette = block && (await this.database.find(Gazette, { number: block.gazette }));
    return gazette && { block, gazette };
  }

  async publicFile(cid: string): Promise<Buffer | undefined> {
    const block = (await this.block(cid))?.block;
    return block?.isPublic ? asBuffer(contentOf(block.bytes)) : undefined;
  }

  /** The directory, and the files in it with these names. */
  async directory({ id }: Gazette, ...names: string[]): Promise<GazetteBlock[]> {
    const root = (await this.database.find(GazetteBlock, { cid: id }))!;
    const entries = entriesOf(root.bytes);
    return [root, ...(await this.database.findAll(GazetteBlock, { cid: names.map((name) => entries.get(name)!) }))];
  }

  async file(gazette: Gazette, name: 'proof.json' | 'proof.sig'): Promise<Buffer> {
    const [, file] = await this.directory(gazette, name);
    return asBuffer(contentOf(file!.bytes))!;
  }

  car(gazette: Gazette): Readable {
    return Readable.from(carOf(gazette.id, this.publicBlocks(gazette)), { objectMode: false });
  }

  private async *publicBlocks({ number }: Gazette): AsyncIterable<GazetteBlock> {
    for (let after: string | undefined = ''; after !== undefined;) {
      const blocks: GazetteBlock[] = await this.database.findAll(
        GazetteBlock,
        { gazette: number, isPublic: true, cid: above(after) },
        { orderBy: 'cid', limit: BLOCKS_PER_READ },
      );
      yield* blocks;
      after = blocks.at(-1)?.cid;
    }
  }
}

const asBuffer = (bytes: Uint8Array | undefined): Buffer | undefined => bytes && Buffer.from(bytes);
