import { readFile } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import type { Answer } from '../../../platform/outbound/outbound.js';
import { CSV, SENML } from '../../../transfer-data/index.js';
import { reportedGaps } from '../../provider-answers.js';
import type { PullRequest } from '../../pull/pull-requests.js';
import { blaming, cannotLand, Download } from '../downloads.js';
import { fitted, plainName, stampOf } from '../places/names.js';
import type { Position } from '../position.js';
import { understanding } from '../provider-line.js';
import type { Outcome, RoundParts } from '../round-parts.js';
import { isNothingNew, positionAfter } from './feed-replies.js';

/** A provider without CSV gives SenML, which is JSON and, unlike its plain JSON, has every record. */
export const FEED_TYPES = `${CSV}, ${SENML};q=0.9, */*;q=0.8`;
/** A body without measurements is smaller than this. */
const EMPTY_BYTES = 2 ** 14;

export const feedRequest = ({ cursor, waits }: Position, wait: number): PullRequest => ({
  accept: FEED_TYPES,
  query: waits ? { cursor, all: true, wait } : { cursor, limit: 1000 },
});

/** Lands one reply of measurements as one file, byte for byte, so that it verifies. */
export async function landMeasurements(
  { request, line, arrivals, lander, overdue }: RoundParts,
  asked: PullRequest,
  answer: Answer<Readable>,
): Promise<Outcome> {
  const [{ place, position }, after] = [lander, positionAfter(answer)];
  const outcome = (current: boolean): Outcome => ({ shape: 'feed', current, waits: after.waits! });
  if (isNothingNew(answer)) {
    await lander.moveIfChanged(after);
    return outcome(true);
  }
  const { all, wait, ...query } = (asked.query ?? {}) as { all?: boolean; wait?: number };
  const details = { query, gaps: await understanding(() => reportedGaps(answer)) };
  const download = await Download.of(answer, line, asked);
  const { mediaType } = download.body;
  const isCsv = mediaType.startsWith(CSV);

  const landing = arrivals.during(request.transferId, { mediaType, details }, overdue, async (arrival) => {
    const body = { ...(await blaming(place, download.into(place, arrival, {}))), mediaType, details };
    if (
      body.size < EMPTY_BYTES &&
      isEmpty(await blaming(place, readFile(place.drafts.pathOf(body.draft), 'utf8')), isCsv)
    ) {
      await lander.pass(arrival, body, after);
      await blaming(place, place.drafts.remove(body.draft));
      return outcome(true);
    }
    // A file that is fetched again after a crash takes the same name, and names rise even if the clock goes back.
    const namedAt = position.naming ? position.namedAt! : Math.max(arrival.record.at, (position.namedAt ?? 0) + 1);
    const ending = isCsv ? 'csv' : 'json';
    const path = fitted(`${plainName(request.datasetId)}.${ending}`, `_${stampOf(namedAt)}`);
    const { choices, faults } = await lander.plan([{ ...body, path }]);
    const steps = { before: { namedAt, naming: true }, after: { ...after, naming: false }, once: true };
    const [fault] = (choices.length > 0 ? await lander.land(arrival, { choices, ...steps }) : faults).values();
    if (fault) throw cannotLand(fault);
    return outcome(all === true || after.finished === true);
  });
  return landing.finally(() => download.end());
}

function isEmpty(text: string, isCsv: boolean): boolean {
  if (isCsv) return !text.trimEnd().includes('\n');
  try {
    const page = JSON.parse(text) as unknown[] | { items?: unknown[] };
    return (Array.isArray(page) ? page : page.items)?.length === 0;
  } catch {
    return false;
  }
}
