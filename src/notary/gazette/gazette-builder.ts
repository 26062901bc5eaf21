import { randomBytes } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { BalancedTree } from '../../evidence/balanced-tree.js';
import { type Block, directoryBlock, fileBlock, type Link } from '../../evidence/blocks.js';
import { type Proof, PROTOCOL, type Row } from '../../evidence/gazette-format.js';
import { iso } from '../../platform/time/instant.js';
import { addMonths } from '../../platform/time/months.js';
import { ACCESS_CODES, type AccessCode } from '../domain/notarisation-terms.js';
import type { Notarisation } from '../tables/notarisation.table.js';
import type { NotaryKey } from './notary-key.js';

/** A proof holds one detail a level, so this bounds its size: three levels hold two million entries. */
const ROWS_PER_DETAIL = 128;
const FILES_PER_FOLDER = 1000;

/** Between these, requests are answered. */
const ITEMS_PER_TURN = 512;

/** An object without a notarisation is one that the gazette lists of its own accord. */
type Item = { readonly durability: number } & (
  | { readonly object: string; readonly notarisationId?: number; readonly byNotary?: boolean }
  | { readonly detail: string }
);

/** A finished block, and what it refers to. */
export interface Written {
  readonly block: Block;
  readonly isPublic: boolean;
  readonly notarisationIds: number[];
  readonly details: string[];
}

export interface Listed extends Pick<Notarisation, 'id' | 'docId' | 'durability' | 'acCode' | 'byNotary'> {
  /** Stands for its restrict list. */
  readonly audience: string;
}

/** A gazette in the making. It hands over each block as soon as that is finished, so its memory stays bounded. */
export class GazetteBuilder {
  /** No promise in a gazette ends before this. */
  readonly shortestDurability: number;
  /** The caller takes these away and stores them. */
  readonly written: Written[] = [];
  private readonly byCode = new Map<AccessCode, BalancedTree<Item>>();
  private readonly publicDetails = new BalancedTree<Link>(FILES_PER_FOLDER, (links) => this.folder(links));

  private added = 0;

  constructor(private readonly signedAt: number) {
    this.shortestDurability = addMonths(signedAt, 1);
  }

  get isEmpty(): boolean {
    return this.byCode.size === 0;
  }

  /** Private addresses share a detail only with those that the very same businesses may see. */
  async add(notarisations: readonly Listed[]): Promise<void> {
    const groups = new Map<string, { code: AccessCode; items: Item[] }>();
    for (const { id, docId, durability, acCode: code, byNotary, audience } of notarisations) {
      const group = isPublic(code) ? code : code + audience;
      if (!groups.has(group)) groups.set(group, { code, items: [] });
      groups.get(group)!.items.push({
        object: docId,
        notarisationId: id,
        byNotary,
        durability: Math.max(durability, this.shortestDurability),
      });
    }
    for (const { code, items } of groups.values()) await this.addGroup(code, items);
  }

  addPublic(object: string): Promise<void> {
    return this.addGroup('0', [{ object, durability: this.shortestDurability }]);
  }

  /** A file that is part of the gazette's public blocks. Returns its address. */
  addFile(content: string): string {
    const block = this.write(fileBlock(Buffer.from(content)), true);
    this.publicDetails.add(block);
    return block.cid.toString();
  }

  /** Returns the addresses of the gazette and of its `proof.json`. */
  async finish(
    notary: string,
    key: NotaryKey,
    statements: Pick<Proof, 'number' | 'previous' | 'clock_doubt' | 'clock_override' | 'audit_head'> = {},
  ): Promise<{ id: string; proofId: string }> {
    const tops = [...this.byCode].flatMap(([code, tree]) => tree.top().map((item) => ({ code, item })));
    const items = tops.map(({ item }) => item);
    const rows = tops.map(({ code, item }) => ({ ...rowOf(item), network: notary, ac_code: code }));
    const header = this.write(fileBlock(Buffer.from(JSON.stringify(rows))), true, items);

    const proof: Proof = {
      protocol: PROTOCOL,
      sig_date: iso(this.signedAt),
      notary,
      pub_key: key.armoured,
      durability: iso(longestOf(items)),
      hoc_head: header.cid.toString(),
      ...statements,
    };
    const text = Buffer.from(`${JSON.stringify(proof, null, 2)}\n`);
    const proofFile = this.write(fileBlock(text), true);
    const entries: [string, Link][] = [
      ['proof.json', proofFile],
      ['proof.sig', this.write(fileBlock(Buffer.from(await key.sign(text))), true)],
      [proof.hoc_head, header],
    ];
    const details = this.publicDetails.top();
    if (details.length > 0) entries.push(['details', this.folder(details)]);
    return { id: this.write(directoryBlock(entries), true).cid.toString(), proofId: proofFile.cid.toString() };
  }

  private async addGroup(code: AccessCode, items: Item[]): Promise<void> {
    const join = (children: Item[]): Item => this.detail(code, children);
    const group = new BalancedTree<Item>(ROWS_PER_DETAIL, join);
    for (const item of items) {
      group.add(item);
      if (++this.added % ITEMS_PER_TURN === 0) await nextTurn();
    }
    if (!this.byCode.has(code)) this.byCode.set(code, new BalancedTree<Item>(ROWS_PER_DETAIL, join));
    this.byCode.get(code)!.add(join(group.top()));
  }

  private detail(code: AccessCode, items: Item[]): Item {
    const block = this.write(fileBlock(Buffer.from(JSON.stringify(items.map(rowOf)) + salt())), isPublic(code), items);
    if (isPublic(code)) this.publicDetails.add({ cid: block.cid, treeSize: block.treeSize });
    return { detail: block.cid.toString(), durability: longestOf(items) };
  }

  private folder(links: Link[]): Link {
    const { cid, treeSize } = this.write(directoryBlock(links.map((link) => [link.cid.toString(), link])), true);
    return { cid, treeSize };
  }

  private write(block: Block, visible: boolean, items: Item[] = []): Block {
    this.written.push({
      block,
      isPublic: visible,
      notarisationIds: items.flatMap((item) => ('object' in item ? (item.notarisationId ?? []) : [])),
      details: items.flatMap((item) => ('detail' in item ? item.detail : [])),
    });
    return block;
  }
}

const isPublic = (code: AccessCode): boolean => ACCESS_CODES[code].gazetted === 'to all';

const longestOf = (items: Item[]): number => Math.max(...items.map(({ durability }) => durability));

function rowOf(item: Item): Row {
  const durability = iso(item.durability);
  return 'object' in item
    ? { object: item.object, durability, by_notary: item.byNotary || undefined }
    : { hoc_detail: item.detail, durability };
}

/**
 * A detail's address and durability are public. Without a salt, anyone who has a document could compute the detail
 * that would list it, and so learn that it was notarised. The salt is white space, which leaves the JSON as specified.
 */
function salt(): string {
  return `${[...randomBytes(128)].map((byte) => (byte & 1 ? ' ' : '\t')).join('')}\n`;
}
