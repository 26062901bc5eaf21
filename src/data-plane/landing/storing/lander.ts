import { randomUUID } from 'node:crypto';
import type { Database } from '../../../platform/database/database.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import { type Fetched, LandedFile, LandingIntent, type LandingPlan, OwedFile } from '../../tables/landing.table.js';
import type { Arrival, Arrivals } from '../arrivals.js';
import { addressOfFile } from '../places/drafts.js';
import { digestOf } from '../places/names.js';
import type { FileFault, OpenPlace } from '../places/open-place.js';
import type { Position } from '../position.js';
import type { RoundRequest } from '../round.js';
import { type Choice, type Named, Naming, type Wanted } from './naming.js';

export interface Landable extends Pick<LandingPlan, 'once'> {
  /** Each with its draft on disk. */
  readonly choices: readonly Choice[];
  /** The choices were made so long ago that the names may have been taken since. */
  readonly stale?: boolean;
  /** What changes in the position before the files get their names, and once all have landed. */
  readonly before?: Position;
  readonly after?: Position;
}

/**
 * Lands drafts for one round, in an order that a crash cannot spoil: the intent is stored, the files get their names, the
 * folders are synced, and one transaction completes the deliveries and moves the position.
 */
export class Lander {
  files = 0;
  bytes = 0;

  constructor(
    private readonly database: Database,
    private readonly arrivals: Arrivals,
    private readonly request: RoundRequest,
    readonly place: OpenPlace,
    public position: Position,
    /** Ends what takes long. A step that it ends is finished by the next round. */
    private readonly signal: AbortSignal,
  ) {}

  /** Finishes what an earlier round had begun to name. A file that is neither drafted nor named is fetched again. */
  async recover(): Promise<void> {
    for (const intent of await this.database.findAll(LandingIntent, { ownerId: this.request.ownerId })) {
      const [drafted, gone] = [[] as Fetched[], [] as Fetched[]];
      for (const file of intent.plan.files) {
        const address = await addressOfFile(this.place.drafts.pathOf(file.draft), file.size, this.signal).catch(
          () => undefined,
        );
        this.signal.throwIfAborted();
        (address === file.docId ? drafted : gone).push(file);
      }
      await this.carryOut(intent, true, async (naming) => [
        ...(await naming.recognise(gone)),
        ...(await naming.name([], drafted)),
      ]);
    }
  }

  /** Where these files would go, and why the others cannot. */
  async plan<File extends Wanted>(
    files: readonly File[],
  ): Promise<{ choices: Choice<File>[]; faults: Map<string, FileFault> }> {
    const naming = this.naming(this.place.visit(this.signal));
    return { choices: await naming.choose(files), faults: naming.faults };
  }

  /** Gives the faults of those that did not land, by path. */
  async land({ record }: Arrival, { choices, stale, before, after, once }: Landable): Promise<Map<string, FileFault>> {
    const files = choices.map(({ file, name }) => ({ ...file, nameKey: this.place.keyOf(name) }));
    const intent = { id: randomUUID(), ownerId: this.request.ownerId, plan: { arrival: record, files, after, once } };
    await this.move(before, async (tx) => {
      await this.arrivals.demandUnanswered(tx, record);
      await tx.insert(LandingIntent, [intent]);
    });
    const isVacant = ({ occupant }: Choice): boolean => !stale && !occupant;
    const others = choices.filter((choice) => !isVacant(choice)).map(({ file }) => file);
    return this.carryOut(intent, false, (naming) => naming.name(choices.filter(isVacant), others));
  }

  /** Completes the delivery of a body that has nothing to land: it is empty, or has landed before. */
  pass({ record }: Arrival, body: Omit<Fetched, 'draft' | 'path'>, after: Position): Promise<void> {
    return this.move(after, (tx) => this.arrivals.complete(tx, record, [body]));
  }

  /** Changes the position, in one transaction with `work`. The caller's `commit` is what shows that the round is still its own. */
  async move(
    changes: Position = {},
    work?: (tx: Transaction) => Promise<unknown>,
    landed: readonly Fetched[] = [],
  ): Promise<void> {
    const progress = { files: landed.length, bytes: landed.reduce((sum, { size }) => sum + size, 0) };
    const all = { ...changes, mountDepth: this.place.mountDepth };
    await this.database.write(async (tx) => {
      await this.request.commit(tx, { ...progress, position: JSON.stringify({ ...this.position, ...all }) });
      await work?.(tx);
    });
    this.position = { ...this.position, ...all };
    this.files += progress.files;
    this.bytes += progress.bytes;
  }

  /** Writes nothing if nothing changes, as after a wait in which nothing came. */
  async moveIfChanged(changes: Position, work?: (tx: Transaction) => Promise<unknown>): Promise<void> {
    const isNew = ([name, value]: [string, unknown]): boolean => this.position[name as keyof Position] !== value;
    if (Object.entries(changes).some(isNew)) await this.move(changes, work);
  }

  private async carryOut(
    { id, ownerId, plan }: LandingIntent,
    recovering: boolean,
    giveNames: (naming: Naming) => Promise<Named[]>,
  ): Promise<Map<string, FileFault>> {
    const visit = this.place.visit(this.signal, recovering);
    const naming = this.naming(visit);
    const named = await giveNames(naming);
    this.signal.throwIfAborted();
    await visit.sync().catch(async (error: unknown) => {
      const fault = await this.place.blame(error);
      for (const { file } of named.splice(0)) naming.faults.set(file.path, fault);
    });

    const [files, at] = [named.map(({ file }) => file), Date.now()];
    const records = (plan.once ? [] : named).map(({ file: { path, docId, size }, name, mark = null }) => {
      return {
        ownerId,
        pathKey: digestOf(path),
        nameKey: this.place.keyOf(name),
        renamed: name !== path,
        docId,
        size,
        mark,
        at,
      };
    });
    const pathKey = records.map((record) => record.pathKey);
    const record = async (tx: Transaction): Promise<void> => {
      if ((await tx.delete(LandingIntent, { id })) === 0) throw new Error('another round has landed these files');
      if (files.length > 0) await this.arrivals.complete(tx, plan.arrival, files);
      await tx.delete(LandedFile, { ownerId, pathKey });
      await tx.insert(LandedFile, records);
      await tx.delete(OwedFile, { ownerId, pathKey, draftKey: files.map(({ path, docId }) => digestOf(path, docId)) });
    };
    await this.move(files.length === plan.files.length ? plan.after : undefined, record, files);
    return naming.faults;
  }

  private naming(visit: ReturnType<OpenPlace['visit']>): Naming {
    const { ownerId, place } = this.request;
    return new Naming(this.database, { ownerId, place: this.place, keepsVersions: place.keepVersions ?? false }, visit);
  }
}
