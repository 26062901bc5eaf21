import pLimit from 'p-limit';
import type { Schemas } from '#generated/index.js';
import { pause } from '../../../platform/lifecycle.js';
import { shapeOf } from '../../pull/pull-requests.js';
import { FileFault } from '../places/open-place.js';
import { listIn } from '../provider-line.js';
import type { Outcome, RoundParts } from '../round-parts.js';
import { LandingFailure } from '../round.js';
import { withControl } from '../signals.js';
import { inArchives, landArchive, SMALL_BYTES } from './archives.js';
import { Backlog } from './backlog.js';
import type { Listed, OwedFiles } from './owed-files.js';

type Page = Schemas['FilePage'];

/** One is fetched while others are written and synced. */
const ARCHIVES_AT_ONCE = 3;
/** How soon a new file is noticed while large ones are under way, or while the provider is still reading. */
const LOOK_MS = 250;
/** While files cannot land, the list is read anew so often. Only that shows which of them the provider has removed. */
const PASS_MS = 600_000;

/**
 * Reads the provider's list to its present end. Small files land in archives before the position passes them. Large ones,
 * and those that could not land, are stored as owed and left to the `Backlog`, so they hold up nothing.
 */
export class FileRound {
  private readonly backlog: Backlog;
  private readonly inArchive = pLimit(ARCHIVES_AT_ONCE);
  /** The pages that are still landing, and the paths in their archives. */
  private earlier = { landed: Promise.resolve(), paths: new Set<string>() };
  private overflowed: boolean;

  private constructor(
    private readonly parts: RoundParts,
    private readonly owed: OwedFiles,
    private readonly control: AbortController,
  ) {
    this.overflowed = parts.lander.position.overflowed ?? false;
    this.backlog = new Backlog(parts, owed, control, () => (this.overflowed = true));
  }

  /** `first` is the list's beginning, if that has been read already. */
  static run(parts: RoundParts, owed: OwedFiles, first?: Page): Promise<Outcome> {
    return withControl(parts.request.signal, async (control) => {
      const round = new FileRound(parts, owed, control);
      try {
        return await round.follow(first);
      } catch (error) {
        control.abort(error);
        throw error;
      } finally {
        await round.earlier.landed;
        await round.backlog.rest();
      }
    });
  }

  private async follow(first: Page | undefined): Promise<Outcome> {
    const [{ lander }, { signal }] = [this.parts, this.control];
    const retryAt = await this.owed.nextRetry();
    const age = Math.abs(Date.now() - (lander.position.passAt ?? 0));
    if (first || ((retryAt !== undefined || this.overflowed) && age > PASS_MS)) await this.beginPass();
    await this.backlog.start();
    const { patience = 0, cursor } = lander.position;
    const untilRetry = Math.max(0, Math.ceil(((retryAt ?? Infinity) - Date.now()) / 1000));
    let page = first ?? (await this.list(cursor, Math.min(this.parts.request.waitSeconds, patience, untilRetry)));
    const isQuiet = page.items.length === 0;

    for (; ; page = await this.list(page.next, 0)) {
      await this.take(page);
      if (page.more && page.items.length > 0) continue;
      await this.earlier.landed;
      signal.throwIfAborted();
      if (!page.more) await this.owed.dropUnlisted(lander.position.pass!);
      await this.backlog.start();
      if (!this.backlog.isBusy) break;
      await this.backlog.rest(LOOK_MS);
    }
    signal.throwIfAborted();
    await lander.moveIfChanged({ overflowed: this.overflowed });
    if (page.trouble) {
      throw new LandingFailure('provider', `the provider cannot read its source: ${asLine(page.trouble)}`);
    }
    const current = patienceAfter(page) > 1;
    // The caller runs the next round at once.
    if (!current && isQuiet) await pause(LOOK_MS, signal);
    return { shape: 'files', current, waits: true };
  }

  /** A provider that was restored, or that has another source, may have listed anything behind the cursor. */
  private beginPass(): Promise<void> {
    const { lander, line } = this.parts;
    this.overflowed = false;
    const fresh = { cursor: undefined, pass: (lander.position.pass ?? 0) + 1, passAt: Date.now(), patience: 0 };
    return lander.move({ shape: 'files', transferId: line.transferId, overflowed: false, ...fresh });
  }

  private async list(cursor: string | undefined, wait: number): Promise<Page> {
    const request = { query: { cursor, limit: 1000, wait: wait || undefined }, signal: this.control.signal };
    const answer = await this.parts.line.ask(request, cursor === undefined ? [] : [400]);
    if (answer.ok && shapeOf(answer) === 'files') return listIn(answer);
    answer.body.destroy();
    await this.earlier.landed;
    // The next round asks what the dataset is, and reads its list from the beginning.
    await this.parts.lander.move({ transferId: undefined });
    throw new LandingFailure(
      'provider',
      answer.ok ? 'the provider did not give its list of files' : 'the provider no longer knows the cursor',
    );
  }

  /** Resolves once the page before this one has landed, so that the provider always has work. */
  private async take(page: Page): Promise<void> {
    const [{ lander }, before] = [this.parts, this.earlier];
    const pass = lander.position.pass!;
    if (page.items.some(({ path }) => before.paths.has(path))) await before.landed;
    const small = await this.backlog.makingWayFor(page.items, async () => {
      const news = await this.owed.news(page.items, pass);
      const absurd = news.filter(
        ({ size, version }) => !Number.isSafeInteger(size) || size < 0 || !Number.isSafeInteger(version),
      );
      const fault = new FileFault('refused', 'the provider lists it with an impossible size or version', true);
      const single = news.filter((file) => file.size > SMALL_BYTES || absurd.includes(file));
      const sized = single.map((file) => (absurd.includes(file) ? { ...file, size: 0 } : file));
      this.noteRoom(await this.owed.add(sized, pass, new Map(absurd.map(({ path }) => [path, fault]))));
      return news.filter((file) => file.size <= SMALL_BYTES && !absurd.includes(file));
    });
    await this.backlog.start();

    const archives = inArchives(small).map((files) =>
      this.inArchive(() => this.guarded(() => this.landSmall(files, pass))),
    );
    const landed = Promise.all([before.landed, ...archives]).then(() =>
      this.guarded(() =>
        lander.moveIfChanged({ cursor: page.next, patience: patienceAfter(page), overflowed: this.overflowed }),
      ),
    );
    this.earlier = { landed, paths: new Set(small.map(({ path }) => path)) };
    await before.landed;
    this.control.signal.throwIfAborted();
  }

  private async landSmall(files: Listed[], pass: number): Promise<void> {
    const { left, faults } = await landArchive(this.parts, files);
    this.noteRoom(await this.owed.add(left, pass, faults));
  }

  /** The first failure ends the round. No step begins after it, so the position never passes what did not land. */
  private async guarded(step: () => Promise<void>): Promise<void> {
    if (!this.control.signal.aborted) await step().catch((error: unknown) => this.control.abort(error));
  }

  private noteRoom(found: boolean): void {
    this.overflowed ||= !found;
  }
}

/** The provider's wait ends only with a new version, and not when it finds that there is none to come. */
function patienceAfter({ more, scanned, reading, settling }: Page): number {
  if (more || !scanned || reading > 0) return 0;
  return settling > 0 ? 1 : 20;
}

const asLine = (text: string): string => text.slice(0, 300).replace(/[\s\p{Cc}\p{Cf}\p{Cs}]+/gu, ' ');
