import { addAbortSignal, type Readable } from 'node:stream';
import type { Answer } from '../../platform/outbound/outbound.js';
import type { Body } from '../body.js';
import { providerBody } from '../provider-answers.js';
import { addressIn, type PullRequest } from '../pull/pull-requests.js';
import { resuming } from '../pull/resuming.js';
import type { Arrival } from './arrivals.js';
import type { Draft } from './places/drafts.js';
import type { OpenPlace } from './places/open-place.js';
import { BrokeOff, type ProviderLine, received, understanding } from './provider-line.js';
import { LandingFailure } from './round.js';

/** What an earlier download left of bytes whose address is known. */
export interface Begun {
  readonly draft: Draft;
  readonly docId: string;
}

/** The headers that ask for the rest. */
export const restOf = (begun: Begun | undefined): Record<string, string> | undefined =>
  begun && { range: `bytes=${begun.draft.addresser.size}-`, 'if-range': `"${begun.docId}"` };

/** One reply on its way into a draft. */
export class Download {
  private constructor(
    /** Its size is that of the whole. */
    readonly body: Body,
    private readonly begun: Begun | undefined,
  ) {}

  /** `request` is what was asked, without the range. The body asks for its own rest if it breaks off. */
  static async of(
    answer: Answer<Readable>,
    line: ProviderLine,
    request: PullRequest,
    begun?: Begun,
  ): Promise<Download> {
    const ask = (headers: Record<string, string>): Promise<Answer<Readable>> => line.askAny({ ...request, headers });
    if (answer.status !== 206 || !begun) {
      return new Download(resuming(await understanding(() => providerBody(answer)), answer, ask), undefined);
    }

    const start = begun.draft.addresser.size;
    const rest = await understanding(() => providerBody({ ...answer, status: 200 }));
    const size = start + (rest.size ?? NaN);
    if (answer.headers['content-range'] !== `bytes ${start}-${size - 1}/${size}` || addressIn(answer) !== begun.docId) {
      rest.content.destroy();
      throw new BrokeOff('asked for the rest, the provider sent other bytes');
    }
    return new Download(resuming({ ...rest, size }, answer, ask, start), begun);
  }

  get resumedFrom(): number | undefined {
    return this.begun?.draft.addresser.size;
  }

  /**
   * Resolves once the draft is whole, checked and on disk. With a `key`, one that broke off is kept for a later download.
   * An error that is no `LandingFailure` is the disk's.
   */
  async into(
    { drafts }: OpenPlace,
    arrival: Arrival,
    {
      key,
      docId,
      size = this.body.size,
      modifiedAt,
    }: { key?: string; docId?: string; size?: number; modifiedAt?: string },
  ): Promise<{ draft: string; size: number; docId: string }> {
    const content = addAbortSignal(
      arrival.signal,
      this.body.content.on('error', () => undefined),
    );
    const draft = this.begun?.draft ?? (await drafts.begin(key));
    const { addresser } = draft;
    arrival.measure = () => addresser;
    try {
      await drafts.fill(draft, received(content, (size ?? Infinity) - addresser.size), modifiedAt);
      if (addresser.size !== (size ?? addresser.size)) throw new BrokeOff('the data was cut short');
    } catch (error) {
      if (!key) await drafts.remove(draft.name).catch(() => undefined);
      throw error;
    }
    const measured = addresser.digest();
    if (measured === (docId ?? measured)) return { draft: draft.name, size: addresser.size, docId: measured };
    await drafts.remove(draft.name);
    throw new BrokeOff('the bytes do not have the address that the provider gave');
  }

  end(): void {
    this.body.content.on('error', () => undefined).destroy();
  }
}

/** For a round that has one body, where any fault of the disk's is the place's. */
export function blaming<T>(place: OpenPlace, work: Promise<T>): Promise<T> {
  return work.catch(async (error: unknown) => {
    if (error instanceof LandingFailure) throw error;
    throw cannotLand(await place.blame(error));
  });
}

export const cannotLand = ({ message }: Error): LandingFailure =>
  new LandingFailure('place', `the data cannot land: ${message}`);
