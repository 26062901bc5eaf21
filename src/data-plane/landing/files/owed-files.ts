import type { Schemas } from '#generated/index.js';
import { atMost, under, unlike } from '../../../platform/database/condition.js';
import type { Database } from '../../../platform/database/database.js';
import { iso } from '../../../platform/time/instant.js';
import { LandedFile, OwedFile } from '../../tables/landing.table.js';
import { digestOf } from '../places/names.js';
import type { FileFault } from '../places/open-place.js';
import type { RoundResult } from '../round.js';

export type Listed = Schemas['FileVersion'];

/** So many files are kept as refused or failing. A provider decides how many there are. */
export const MOST_FAULTS = 1000;
const SHOWN = 100;
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS, LASTING_PAUSE_MS] = [1000, 300_000, 86_400_000];

/** The files that one owner's position has passed, and that have yet to land: large ones, and those that could not. */
export class OwedFiles {
  constructor(
    private readonly database: Database,
    private readonly ownerId: string,
  ) {}

  /** Gives those of a page that have neither landed nor are owed already. What is owed of an older version is dropped. */
  async news(files: readonly Listed[], pass: number): Promise<Listed[]> {
    const [{ ownerId }, byKey] = [this, new Map(files.map((file) => [digestOf(file.path), file]))];
    const match = { ownerId, pathKey: [...byKey.keys()] };
    const landed = await this.database.findAll(LandedFile, match, { only: ['pathKey', 'docId'] });
    const owed = await this.database.findAll(OwedFile, match);
    const still = owed.filter(({ pathKey, file }) => byKey.get(pathKey)!.docId === file.docId);
    if (owed.length > 0) {
      await this.database.write(async (tx) => {
        await tx.delete(OwedFile, { ownerId, pathKey: owed.map(({ pathKey }) => pathKey) });
        await tx.insert(
          OwedFile,
          still.map((row) => ({ ...row, pass, file: byKey.get(row.pathKey)! })),
        );
      });
    }
    for (const { pathKey, docId } of landed) if (byKey.get(pathKey)!.docId === docId) byKey.delete(pathKey);
    for (const { pathKey } of still) byKey.delete(pathKey);
    return [...byKey.values()];
  }

  /** Those without a fault are due at once. Gives false if some found no room. */
  async add(files: readonly Listed[], pass: number, faults?: ReadonlyMap<string, FileFault>): Promise<boolean> {
    if (files.length === 0) return true;
    const [{ ownerId }, now] = [this, Date.now()];
    return this.database.write(async (tx) => {
      let room = faults?.size ? MOST_FAULTS - (await tx.count(OwedFile, { ownerId, state: unlike('waiting') })) : 0;
      const rows = files.flatMap((file): OwedFile[] => {
        const fault = faults?.get(file.path);
        if (fault && room-- <= 0) return [];
        const keys = { ownerId, pathKey: digestOf(file.path), draftKey: digestOf(file.path, file.docId) };
        const waiting = { state: 'waiting', reason: null, attempts: 0, retryAt: 0 } as const;
        return [{ ...keys, size: file.size, file, pass, since: now, ...(fault ? afterFault(fault, 0) : waiting) }];
      });
      await tx.delete(OwedFile, { ownerId, pathKey: rows.map(({ pathKey }) => pathKey) });
      await tx.insert(OwedFile, rows);
      return rows.length === files.length;
    });
  }

  /** Gives false if it found no room, and was dropped. */
  fail({ pathKey, draftKey, state, attempts }: OwedFile, fault: FileFault): Promise<boolean> {
    const { ownerId } = this;
    return this.database.write(async (tx) => {
      const fits =
        state !== 'waiting' || (await tx.count(OwedFile, { ownerId, state: unlike('waiting') })) < MOST_FAULTS;
      const changes = { ...afterFault(fault, attempts), ...(state === 'waiting' && { since: Date.now() }) };
      await (fits
        ? tx.update(OwedFile, { ownerId, pathKey, draftKey }, changes)
        : tx.delete(OwedFile, { ownerId, pathKey, draftKey }));
      return fits;
    });
  }

  async drop({ pathKey, draftKey }: OwedFile): Promise<void> {
    await this.database.write((tx) => tx.delete(OwedFile, { ownerId: this.ownerId, pathKey, draftKey }));
  }

  /** At the end of a pass, drops what the provider no longer lists. */
  async dropUnlisted(pass: number): Promise<void> {
    const match = { ownerId: this.ownerId, pass: under(pass) };
    if (await this.database.find(OwedFile, match)) {
      await this.database.write((tx) => tx.delete(OwedFile, match));
    }
  }

  /** The smallest first. Those of an earlier pass are left out, since their versions may be another list's. */
  due(pass: number, by: number, mostBytes: number, limit: number): Promise<OwedFile[]> {
    const match = { ownerId: this.ownerId, size: atMost(mostBytes), pass, retryAt: atMost(by) };
    return this.database.findAll(OwedFile, match, { orderBy: 'size', limit, index: 'owed_file_by_ownerId_size' });
  }

  /** When the next one is due, if any is owed. */
  async nextRetry(): Promise<number | undefined> {
    return (await this.database.find(OwedFile, { ownerId: this.ownerId }, { orderBy: 'retryAt' }))?.retryAt;
  }

  async withDrafts(draftKey: string[]): Promise<string[]> {
    const rows = await this.database.findAll(OwedFile, { ownerId: this.ownerId, draftKey }, { only: ['draftKey'] });
    return rows.map((row) => row.draftKey);
  }

  async report(): Promise<Pick<RoundResult, 'unlanded' | 'unlandedCount'>> {
    const match = { ownerId: this.ownerId, state: unlike('waiting') };
    const rows = await this.database.findAll(OwedFile, match, { orderBy: ['since', 'pathKey'], limit: SHOWN });
    return {
      unlanded: rows.map(({ file, state, reason, since }) => ({
        path: file.path.slice(0, 4096),
        state: state as FileFault['state'],
        reason: reason!,
        since: iso(since),
      })),
      unlandedCount: rows.length < SHOWN ? rows.length : await this.database.count(OwedFile, match),
    };
  }
}

function afterFault(
  { state, message, lasting }: FileFault,
  attempts: number,
): Pick<OwedFile, 'state' | 'reason' | 'attempts' | 'retryAt'> {
  const retryAt =
    Date.now() + (lasting ? LASTING_PAUSE_MS : Math.min(FIRST_PAUSE_MS * 2 ** attempts, LONGEST_PAUSE_MS));
  return { state, reason: message.replace(/\p{Cs}/gu, '\ufffd'), attempts: attempts + 1, retryAt };
}
