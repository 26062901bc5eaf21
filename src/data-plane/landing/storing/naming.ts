import type { Rows } from '../../../platform/database/rows.js';
import { type Fetched, LandedFile, LandingIntent } from '../../tables/landing.table.js';
import { ASIDE, digestOf, tagged, VERSIONS } from '../places/names.js';
import { FileFault, type Occupant, type OpenPlace, type PlaceVisit } from '../places/open-place.js';
import { eachOf } from '../signals.js';

/** Each further try means that someone else took the name within a moment. */
const TRIES = 4;

export type Wanted = Pick<Fetched, 'path' | 'size'> & { readonly docId?: string };

/** Where a file is to go, and what was there. */
export interface Choice<File extends Wanted = Fetched> {
  readonly file: File;
  readonly name: string;
  readonly occupant: Occupant | undefined;
  /** The version of this path that landed last. */
  readonly earlier: LandedFile | undefined;
}

export interface Named {
  readonly file: Fetched;
  readonly name: string;
  readonly mark: string | undefined;
}

export interface Owner {
  readonly ownerId: string;
  readonly place: OpenPlace;
  readonly keepsVersions: boolean;
}

/**
 * Gives one batch of files their names. Nothing is overwritten but the owner's own earlier version of the same path,
 * unedited. A name that belongs to another path or owner, or to a folder, is left to it, and the file gets a tagged one.
 */
export class Naming {
  /** By path. */
  readonly faults = new Map<string, FileFault>();

  constructor(
    private readonly rows: Rows,
    private readonly owner: Owner,
    private readonly visit: PlaceVisit,
  ) {}

  /** Changes nothing, so it also serves to find out beforehand which files could not land. */
  async choose<File extends Wanted>(files: readonly File[]): Promise<Choice<File>[]> {
    const { ownerId, place } = this.owner;
    const records = await this.rows.findAll(LandedFile, { ownerId, pathKey: files.map(({ path }) => digestOf(path)) });
    const byPath = new Map(records.map((record) => [record.pathKey, record]));
    const choices = new Map<File, Choice<File>>();
    const take = async (file: File, renamed: boolean, earlier: LandedFile | undefined): Promise<void> => {
      choices.delete(file);
      const name = renamed ? tagged(file.path, place.ownerTag) : file.path;
      choices.set(file, { file, name, earlier, occupant: await this.visit.look(name) });
    };
    await this.forEach(
      files.map((file) => ({ file })),
      async ({ file }) => {
        const objection = place.objectionTo(file.path);
        if (objection) throw new FileFault('refused', objection, true);
        const earlier = byPath.size > 0 ? byPath.get(digestOf(file.path)) : undefined;
        await take(file, earlier?.renamed ?? false, earlier);
      },
    );

    const occupied = [...choices.values()].filter(({ file, name, occupant }) => occupant && name === file.path);
    const claimed = await this.claimedAmong(occupied);
    await this.forEach(occupied, async (choice) => {
      const isTaken = choice.occupant!.kind === 'folder' || (claimed.has(choice) && !(await this.isThere(choice)));
      if (isTaken) await take(choice.file, true, choice.earlier);
    });
    return files.flatMap((file) => (this.faults.has(file.path) ? [] : (choices.get(file) ?? [])));
  }

  /** `vacant` were chosen a moment ago, and had no occupant. What is named is not yet synced. */
  async name(vacant: readonly Choice[], others: readonly Fetched[]): Promise<Named[]> {
    const named: Named[] = [];
    let left = [...others];
    const putAll = (choices: readonly Choice[]): Promise<void> =>
      this.forEach(choices, async (choice) => {
        const put = await this.put(choice);
        if (!put) return left.push(choice.file);
        named.push({ file: choice.file, name: choice.name, mark: put.mark });
        await this.owner.place.drafts.remove(choice.file.draft).catch(() => undefined);
      });
    await putAll(vacant);
    for (let tries = 0; left.length > 0 && tries < TRIES; tries++) {
      const choices = await this.choose(left);
      left = [];
      await putAll(choices);
    }
    for (const { path } of left) this.faults.set(path, new FileFault('failing', 'its name keeps being taken'));
    return named;
  }

  /** For files whose drafts are gone: those that have their names already. */
  async recognise(files: readonly Fetched[]): Promise<Named[]> {
    const named: Named[] = [];
    await this.forEach(await this.choose(files), async (choice) => {
      if (!(await this.isThere(choice))) return;
      await this.visit.adopt(choice.name);
      named.push({ file: choice.file, name: choice.name, mark: choice.occupant!.mark });
    });
    return named;
  }

  private async put({ file, name, occupant, earlier }: Choice): Promise<Pick<Occupant, 'mark'> | undefined> {
    if (!occupant) return this.visit.put(file, name, false);
    const own = earlier?.nameKey === this.owner.place.keyOf(name) ? earlier : undefined;
    let address: string | undefined;
    if (own?.mark && own.mark === occupant.mark) {
      address = own.docId;
    } else if (occupant.kind === 'file' && [file.size, own?.size].includes(occupant.size)) {
      address = await this.visit.addressOf(name, occupant);
    }
    if (address === file.docId) return this.visit.adopt(name).then(() => occupant);
    if (!own || address !== own.docId) await this.visit.setAside(name, occupant, ASIDE);
    else if (this.owner.keepsVersions) await this.visit.setAside(name, occupant, VERSIONS);
    return this.visit.put(file, name, true);
  }

  private async isThere({ file, name, occupant }: Choice<Wanted>): Promise<boolean> {
    if (!file.docId || occupant?.kind !== 'file' || occupant.size !== file.size) return false;
    return (await this.visit.addressOf(name, occupant)) === file.docId;
  }

  /** Those whose occupant may be another path's or owner's. An intent becomes a record in one step, so intents are read first. */
  private async claimedAmong(choices: readonly Choice<Wanted>[]): Promise<Set<Choice<Wanted>>> {
    if (choices.length === 0) return new Set();
    const { ownerId, place } = this.owner;
    const keys = choices.map(({ name }) => place.keyOf(name));
    const intents = await this.rows.findAll(LandingIntent, {});
    const claims = new Map<string, Pick<LandedFile, 'ownerId' | 'pathKey' | 'docId' | 'at'>[]>(
      keys.map((key) => [key, []]),
    );
    for (const { ownerId, plan } of intents) {
      for (const { nameKey, path, docId } of plan.files) {
        claims.get(nameKey)?.push({ ownerId, pathKey: digestOf(path), docId, at: Infinity });
      }
    }
    for (const record of await this.rows.findAll(LandedFile, { nameKey: keys })) {
      claims.get(record.nameKey)!.push(record);
    }

    return new Set(
      choices.filter(({ file, earlier }, index) => {
        const own = earlier?.nameKey === keys[index] ? earlier : undefined;
        const others = claims
          .get(keys[index]!)!
          .filter((claim) => claim.ownerId !== ownerId || claim.pathKey !== digestOf(file.path));
        // An older claim to other bytes is to a file that had been moved away when this path took the name.
        return others.some(({ at, docId }) => !own || at >= own.at || docId === own.docId);
      }),
    );
  }

  private forEach<Item extends { file: Wanted }>(
    items: readonly Item[],
    work: (item: Item) => Promise<unknown>,
  ): Promise<void> {
    const { place } = this.owner;
    return eachOf(items, place.atOnce, (item) =>
      work(item).catch(async (error: unknown) => this.faults.set(item.file.path, await place.blame(error))),
    );
  }
}
