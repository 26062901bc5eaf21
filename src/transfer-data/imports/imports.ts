import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type Actor, audit } from '../../platform/audit/audit.js';
import type { Schemas } from '../../platform/contract/documents.js';
import type { Call } from '../../platform/contract/operation.js';
import { mapPage, type PageQuery } from '../../platform/contract/page.js';
import { above, atLeast, atMost } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { PRIMARY_KEY } from '../../platform/database/rows.js';
import { found, Refusal } from '../../platform/refusal.js';
import { iso } from '../../platform/time/instant.js';
import { DestinationBacklog } from '../destinations/destination-backlog.js';
import type { Expansion } from '../domain/expansion.js';
import type { Reading } from '../domain/measurement.js';
import { Intake } from '../intake.js';
import { FileImport } from '../tables/file-import.table.js';
import { Measurement } from '../tables/measurement.table.js';

const DEFAULT_SYSTEM = 'import';
/** Earlier releases stored the console's imports under the subject of its token. */
const CONSOLE_SYSTEM = 'operator';
/** An export can name any number of systems, and each costs a look. */
const MAX_EXPORTED_SYSTEMS = 100;
const STEP = 1000;

/** A file, or a part of one. */
export interface Part {
  readonly readings: Reading[];
  readonly expansion: Expansion;
  /** For each reading, how many that say the same were in earlier parts. */
  readonly earlier?: readonly number[];
}

function view({ id, at, owner, fileName, count, undone }: FileImport): Schemas['FileImport'] {
  return {
    id,
    at: iso(at),
    system: owner,
    fileName: fileName ?? undefined,
    stored: count,
    undone: undone ?? undefined,
  };
}

/** Stores files so that they can be taken back. */
@Injectable()
export class Imports {
  constructor(
    private readonly database: Database,
    private readonly intake: Intake,
    private readonly pending: DestinationBacklog,
  ) {}

  async add(
    actor: Actor,
    {
      id = randomBytes(6).toString('hex'),
      system: owner = DEFAULT_SYSTEM,
      fileName,
    }: Call<'importMeasurements'>['query'],
    { readings, expansion, earlier }: Part,
  ): Promise<Omit<Schemas['FileImportResult'], 'refused'>> {
    const byDefault = [DEFAULT_SYSTEM, actor.id].includes(owner);
    const systems = byDefault ? await this.defaultSystems(actor, readings) : [owner];

    return this.intake.inTurn({ owner, readings }, expansion, () =>
      this.database.write(async (tx) => {
        // The counter's lock comes first, so two first parts of one import cannot miss each other.
        const next = await tx.increment('imports', 1);
        const before = await tx.lock(FileImport, { id });
        if (before && (before.undone || before.owner !== owner)) {
          throw new Refusal(
            409,
            `the import ${id} ${before.owner === owner ? 'was taken back' : 'is of another system'}`,
          );
        }
        const serial = before?.serial ?? next;
        const added = await this.intake.storeNew(
          tx,
          { owner, readings, importSerial: serial },
          { systems, earlier, byMeter: true },
        );
        const stored = added.readings.length;
        if (stored > 0) {
          const after: FileImport = {
            ...(before ?? {
              id,
              serial,
              owner,
              byDefault,
              fileName: fileName ?? null,
              firstId: added.firstId,
              undone: null,
            }),
            at: added.acceptedAt,
            lastId: added.firstId + stored - 1,
            count: (before?.count ?? 0) + stored,
          };
          await (before ? tx.update(FileImport, { id }, after) : tx.insert(FileImport, [after]));
          await audit(tx, actor, `imports/${id}`, {
            action: before ? 'change' : 'create',
            before: before && view(before),
            after: view(after),
          });
        }
        return {
          id: before || stored > 0 ? id : undefined,
          system: owner,
          stored,
          duplicates: readings.length - stored,
        };
      }),
    );
  }

  async list(query: PageQuery): Promise<Schemas['FileImportPage']> {
    return mapPage(await this.database.page(FileImport, 'serial', { ...query, order: 'newest' }), view);
  }

  async get(id: string): Promise<Schemas['FileImport']> {
    return view(found(await this.database.find(FileImport, { id }), 'import'));
  }

  /** In steps, each of which is true by itself. The first ends the import, so that no part follows. */
  async undo(actor: Actor, id: string): Promise<Schemas['FileImport']> {
    const { serial, firstId, lastId } = await this.database.write(async (tx) => {
      const row = found(await tx.lock(FileImport, { id }), 'import');
      await tx.update(FileImport, { id }, { undone: row.undone ?? { removed: 0, kept: 0, finished: false } });
      await audit(tx, actor, `imports/${id}`, { action: 'remove', before: view(row) });
      return row;
    });
    let kept = 0;
    for (let from = firstId, finished = false; !finished;) {
      const rows = await this.database.findAll(
        Measurement,
        { id: [atLeast(from), atMost(lastId)] },
        { index: PRIMARY_KEY, orderBy: 'id', limit: STEP, only: ['id', 'importSerial'] },
      );
      const ids = rows.filter(({ importSerial }) => importSerial === serial).map((row) => row.id);
      [from, finished] = [(rows.at(-1)?.id ?? lastId) + 1, rows.length < STEP];
      kept = await this.pending.removeUnseen(ids, async (tx, step) => {
        const { undone } = found(await tx.lock(FileImport, { id }), 'import');
        const soFar = finished || !undone!.finished ? { kept: kept + step.kept, finished } : undone!;
        await tx.update(FileImport, { id }, { undone: { ...soFar, removed: undone!.removed + step.removed } });
        return kept + step.kept;
      });
    }
    return this.get(id);
  }

  /** Where the same file may be already, if nobody chose a system. The node's own export names the system of each row. */
  private async defaultSystems(actor: Actor, readings: readonly Reading[]): Promise<string[]> {
    const exported = new Set(
      readings.map(({ metadata }) => metadata?.system).filter((name) => typeof name === 'string'),
    );
    const systems = new Set([
      DEFAULT_SYSTEM,
      CONSOLE_SYSTEM,
      actor.id,
      ...[...exported].slice(0, MAX_EXPORTED_SYSTEMS),
    ]);
    const after = async (owner: string): Promise<string | undefined> =>
      (await this.database.find(FileImport, { byDefault: true, owner: above(owner) }, { orderBy: 'owner' }))?.owner;
    for (let owner = await after(''); owner !== undefined; owner = await after(owner)) systems.add(owner);
    return [...systems];
  }
}
