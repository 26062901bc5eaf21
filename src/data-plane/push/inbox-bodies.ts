import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { Schemas } from '#generated/index.js';
import { above, under, unlike } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { iso } from '../../platform/time/instant.js';
import { NotarisedDocuments } from '../notarised-documents.js';
import { Delivery } from '../tables/delivery.table.js';

/** The serial and the address of the last body that was read. */
export type InboxPosition = [serial: number, docId: string];

type Gap = Schemas['InboxGap'];

const BY_TRANSFER = { index: 'delivery_by_transferId', orderBy: 'serial' } as const;
const STEP = 1000;

/** Finds the bodies that an inbox still has. A body that was pushed again because its reply was lost counts once. */
@Injectable()
export class InboxBodies {
  /** By transfer, what has gone from the beginning. That can be years of rows, and need not be read for each reader. */
  private readonly beginnings = new LRUCache<string, { position: InboxPosition; passed: Gap[] }>({ max: 1000 });

  constructor(
    private readonly database: Database,
    private readonly documents: NotarisedDocuments,
  ) {}

  /** The next body, and those before it that have gone. */
  async after(transferId: string, start: InboxPosition): Promise<{ delivery?: Delivery; passed: Gap[] }> {
    let { position, passed } = (start[0] === 0 && this.beginnings.get(transferId)) || { position: start, passed: [] };
    for (let limit = 2; ; limit = STEP) {
      const match = { transferId, serial: above(position[0]), complete: true };
      const rows = await this.database.findAll(Delivery, match, { ...BY_TRANSFER, limit });
      const kept = await this.documents.kept(rows.map(({ docId }) => docId!));
      let delivery: Delivery | undefined;
      for (const row of rows) {
        const [isLost, isRepeat] = [row.details?.lost, row.docId === position[1]];
        if (!isLost && !isRepeat && kept.has(row.docId!)) {
          delivery = row;
          break;
        }
        // What was lost may be pushed again, and is then no repeat.
        position = [row.serial, isLost ? position[1] : row.docId!];
        if (!isRepeat) passed = including(passed, row);
      }
      if (start[0] === 0) this.beginnings.set(transferId, { position, passed });
      if (delivery || rows.length < limit) return { delivery, passed: await this.withRefills(transferId, passed) };
    }
  }

  async anyAfter(transferId: string, [serial, docId]: InboxPosition): Promise<boolean> {
    const match = { transferId, serial: above(serial), complete: true, docId: unlike(docId) };
    return (await this.database.find(Delivery, match, BY_TRANSFER)) !== undefined;
  }

  /** The last id of the last batch that is here, or 0 if none is. Undefined if that batch did not say. */
  async lastBatchId(transferId: string): Promise<number | undefined> {
    const last = await this.lastArrived(transferId);
    return last ? last.details?.lastId : 0;
  }

  /** A batch is taken only if it follows on from the one before, so a later one has made up for those that were lost. */
  private async withRefills(transferId: string, gaps: Gap[]): Promise<Gap[]> {
    const last = gaps.some(({ cause }) => cause === 'lost') ? await this.lastArrived(transferId) : undefined;
    const isRefilled = ({ cause, to }: Gap): boolean =>
      cause === 'lost' && last?.details?.lastId !== undefined && last.at > Date.parse(to);
    return gaps.map((gap) => (isRefilled(gap) ? { ...gap, pushedAgain: true } : gap));
  }

  private async lastArrived(transferId: string): Promise<Delivery | undefined> {
    for (let [before, limit] = [Number.MAX_SAFE_INTEGER, 1]; ; limit = STEP) {
      const match = { transferId, serial: under(before), complete: true };
      const rows = await this.database.findAll(Delivery, match, { ...BY_TRANSFER, descending: true, limit });
      const last = rows.find(({ details }) => !details?.lost);
      if (last || rows.length === 0) return last;
      before = rows.at(-1)!.serial;
    }
  }
}

function including(gaps: Gap[], { at, details }: Delivery): Gap[] {
  const [cause, time] = [details?.lost ? 'lost' : 'expired', iso(at)] as const;
  const { count = 0, from = time } = gaps.find((gap) => gap.cause === cause) ?? {};
  return [...gaps.filter((gap) => gap.cause !== cause), { cause, count: count + 1, from, to: time }];
}
