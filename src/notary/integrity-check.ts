import { Injectable } from '@nestjs/common';
import { addressOf } from '../evidence/addresser.js';
import { BrokenLink } from '../evidence/broken-link.js';
import type { Proof } from '../evidence/gazette-format.js';
import { GazetteReader } from '../evidence/gazette-reader.js';
import { AuditTrail } from '../platform/audit/audit-trail.js';
import { above, PRESENT } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import { DAY, iso } from '../platform/time/instant.js';
import { messageOf, quote } from '../platform/refusal.js';
import { NotaryKey } from './gazette/notary-key.js';
import { NotarisationSearch } from './notarisation-search.js';
import { StoredObjects } from './stored-objects.js';
import { ObjectStore, timeOfKey } from './stores/object-store.js';
import { Gazette, GazetteBlock } from './tables/gazette.table.js';
import { oneNotListed, withoutObject } from './tables/notarisation.table.js';
import { StoredObject } from './tables/stored-object.table.js';

const PAGE = 1000;

export interface Extent {
  readonly objects: number;
  readonly bytes: number;
  readonly gazettes: number;
}

export interface Finding {
  readonly text: string;
  /** Nothing more can be done about it, so it is told but is no fault. */
  readonly mended?: boolean;
}

/** Checks that the notary still has what it promised. It only reads, so it can run beside a live node. */
@Injectable()
export class IntegrityCheck {
  constructor(
    private readonly database: Database,
    private readonly objects: StoredObjects,
    private readonly notarisations: NotarisationSearch,
    private readonly store: ObjectStore,
    private readonly key: NotaryKey,
    private readonly trail: AuditTrail,
  ) {}

  async extent(): Promise<Extent> {
    return {
      objects: await this.database.count(StoredObject),
      bytes: await this.database.sum(StoredObject, 'size'),
      gazettes: await this.database.count(Gazette),
    };
  }

  /** `onRead` is told of the bytes as they are hashed. */
  async *objectFaults(onRead: (bytes: number) => void): AsyncIterable<Finding> {
    for await (const page of this.objects.all()) {
      for (const { docId } of page) {
        const fault = await this.rehash(docId, onRead).catch((error: unknown) => ({
          text: `cannot be read: ${messageOf(error)}`,
        }));
        // Bytes that nothing obliges the notary to keep may be disposed of at any moment.
        if (fault && (await this.notarisations.findAny(docId))) {
          yield { ...fault, text: `object ${docId} ${fault.text}` };
        }
      }
    }
    for (const { docId } of await withoutObject(this.database, PAGE)) {
      yield { text: `object ${docId} is missing from the database` };
    }
  }

  /** With those of the audit trail, which the gazettes sign. */
  async *gazetteFaults(onChecked: () => void): AsyncIterable<Finding> {
    const overridden = await this.database.max(Gazette, 'number', { clockOverride: PRESENT });
    const [signers, auditHeads] = [new Set<string>(), new Map<string, number>()];
    // The last whose date was not in doubt.
    let sound: Gazette | undefined;
    for (let previous: Gazette | undefined; ; onChecked()) {
      const gazette = await this.database.find(
        Gazette,
        { number: above(previous?.number ?? 0) },
        { orderBy: 'number' },
      );
      if (!gazette) break;
      const { number, id, signedAt, clockDoubt, clockOverride } = gazette;
      try {
        const { notary, audit_head: head } = await this.checkGazette(gazette, previous);
        signers.add(notary);
        if (head && !auditHeads.has(head)) auditHeads.set(head, number);
      } catch (error) {
        if (!(error instanceof BrokenLink)) throw error;
        yield { text: `gazette ${number} (${id}) is damaged at its ${error.message}` };
      }
      if (sound && signedAt < sound.signedAt) {
        const text = `gazette ${number} is dated ${iso(signedAt)}, before gazette ${sound.number} of ${iso(sound.signedAt)}`;
        const remedy = 'One of the clocks was wrong. Say so in a new gazette, with POST /management/gazette/override';
        const why = clockOverride
          ? `The operator said why: ${quote(clockOverride)}`
          : `The operator overrode the dates in gazette ${overridden}`;
        yield { text: `${text}. ${number <= overridden ? why : remedy}.`, mended: number <= overridden };
      }
      if (clockDoubt) yield { text: `when gazette ${number} was signed, ${clockDoubt}.`, mended: true };
      else sound = gazette;
      previous = gazette;
    }
    for (const objection of [...signers].flatMap((signer) => this.key.objectionTo(signer) ?? [])) {
      yield { text: `${objection}.` };
    }
    for await (const text of this.trail.faults(auditHeads)) yield { text };
  }

  /** Keys that no record refers to, from nodes that died just before a commit. Younger ones may be uploads in progress. */
  async *strays(): AsyncIterable<string> {
    for await (const storeKey of this.store.keys()) {
      if (timeOfKey(storeKey) < Date.now() - DAY && !(await this.database.find(StoredObject, { storeKey }))) {
        yield storeKey;
      }
    }
  }

  private async rehash(docId: string, onRead: (bytes: number) => void): Promise<Finding | undefined> {
    const content = await this.objects.open(docId);
    if (!content) return { text: 'is missing' };
    const address = await addressOf(content, onRead);
    if (address === docId) return undefined;
    const notarisation = await this.notarisations.findAny(docId);
    if (!notarisation || !(await this.notarisations.isMisaddressed(notarisation))) {
      return { text: 'is damaged: its bytes no longer have this address' };
    }

    const cause =
      'got a wrong address from Waybill 0.1.0, as did all from 2 GiB up to 4 GiB. It stays readable under it, but ' +
      `its proof fits no file, and damage to it cannot be seen. Its bytes have the address ${address}`;
    return (await this.notarisations.findAny(address))
      ? { text: `${cause}, under which they are notarised too.`, mended: true }
      : { text: `${cause}. Have its owner compare them with the original, and notarise them again.` };
  }

  private async checkGazette({ id, number, proofId, lastId }: Gazette, previous: Gazette | undefined): Promise<Proof> {
    if (number !== (previous?.number ?? 0) + 1) throw new BrokenLink('chain', `gazette ${number - 1} is missing`);
    const source = async (cid: string): Promise<Buffer | undefined> =>
      (await this.database.find(GazetteBlock, { cid }))?.bytes;
    const reader = await GazetteReader.open(source, id, this.key.key.toPublic());
    if (reader.proofId !== proofId) throw new BrokenLink('proof.json', 'it is not the one on record');

    if ((reader.proof.number ?? number) !== number) throw new BrokenLink('proof.json', 'it has another number');
    let chained = previous === undefined;
    for await (const { object } of reader.entries({ partial: false })) chained ||= object === previous?.proofId;
    if (!chained) throw new BrokenLink('chain', "it does not list the previous gazette's proof.json");

    const unlisted = await oneNotListed(this.database, previous?.lastId ?? 0, lastId, number);
    if (unlisted) throw new BrokenLink('detail', `none lists ${unlisted.docId}`);
    return reader.proof;
  }
}
