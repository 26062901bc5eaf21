import type { Readable } from 'node:stream';
import type { Answer } from '../../platform/outbound/outbound.js';
import { reportedGaps } from '../provider-answers.js';
import { addressIn, type PullRequest } from '../pull/pull-requests.js';
import { type Begun, blaming, cannotLand, Download } from './downloads.js';
import { plainName } from './places/names.js';
import type { OpenPlace } from './places/open-place.js';
import { understanding } from './provider-line.js';
import type { Outcome, RoundParts } from './round-parts.js';
import { LandingFailure } from './round.js';

const KEY = 'body_';
export const BODY_LANDED: Outcome = { shape: 'body', current: true, waits: false };

export const isBodyDraft = (key: string): boolean => key.startsWith(KEY);

/** What an earlier round fetched of an object. At least its last byte is asked for again, since a range cannot be empty. */
export async function begunBody(place: OpenPlace, signal: AbortSignal): Promise<Begun | undefined> {
  const key = place.drafts.keys().find(isBodyDraft);
  const draft = key && (await blaming(place, place.drafts.resume(key, (await place.drafts.sizeOf(key)) - 1, signal)));
  return draft ? { draft, docId: key.slice(KEY.length) } : undefined;
}

/** Lands a dataset's one body under its own name, unless it is what landed last. */
export async function landBody(
  { request, line, arrivals, lander, overdue }: RoundParts,
  asked: PullRequest,
  answer: Answer<Readable>,
  begun: Begun | undefined,
): Promise<Outcome> {
  const [{ place }, { transferId }, promised] = [lander, request, addressIn(answer)];
  const gaps = await understanding(() => reportedGaps(answer));
  const download = await Download.of(answer, line, asked, begun);
  try {
    const { mediaType, fileName, size } = download.body;
    const own = fileName && !place.objectionTo(fileName) ? fileName : fileName && plainName(fileName);
    const path = own ?? (await withEnding(request.datasetId, mediaType));
    const label = { mediaType, details: { path: fileName, gaps, resumedFrom: download.resumedFrom } };
    if ((size ?? 0) - (download.resumedFrom ?? 0) > (await place.room())) {
      throw new LandingFailure('place', `the disk has no room for the ${size} bytes of the data`);
    }

    await arrivals.during(transferId, label, overdue, async (arrival) => {
      const modifiedAt = answer.headers['last-modified'];
      const expected = { key: promised && KEY + promised, docId: promised, modifiedAt };
      const file = { ...(await blaming(place, download.into(place, arrival, expected))), ...label, path, modifiedAt };
      const after = { shape: 'body', transferId, docId: file.docId, fixed: promised !== undefined } as const;
      if (file.docId === lander.position.docId) {
        await lander.pass(arrival, file, after);
        return blaming(place, place.drafts.remove(file.draft));
      }
      const { choices, faults } = await lander.plan([file]);
      const [fault] = (choices.length > 0 ? await lander.land(arrival, { choices, after }) : faults).values();
      if (fault) throw cannotLand(fault);
    });
    for (const key of place.drafts.keys().filter(isBodyDraft)) await blaming(place, place.drafts.discard(key));
    return BODY_LANDED;
  } finally {
    download.end();
  }
}

async function withEnding(datasetId: string, mediaType: string): Promise<string> {
  const { default: mime } = await import('mime');
  const type = mediaType.replace(/;.*/s, '').trim().toLowerCase();
  const ending = mime.getExtension(type) ?? /\+(json|xml|zip)$/.exec(type)?.[1];
  const hasEnding = datasetId.includes('.') && mime.getType(datasetId) === type;
  return plainName(!ending || hasEnding || type === 'application/octet-stream' ? datasetId : `${datasetId}.${ending}`);
}
