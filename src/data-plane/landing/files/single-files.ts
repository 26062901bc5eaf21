import type { OwedFile } from '../../tables/landing.table.js';
import { Download, restOf } from '../downloads.js';
import { FileFault } from '../places/open-place.js';
import { BrokeOff, complaintIn } from '../provider-line.js';
import type { RoundParts } from '../round-parts.js';
import { asFetched } from './archives.js';

/** Answers that concern this file, and not the transfer. */
const ABOUT_THE_FILE = [400, 410, 416, 500, 502];

/**
 * Lands one file by a request of its own, from where an earlier one stopped. `promised` is what other downloads are still
 * going to write.
 */
export async function landFile(
  { lander, arrivals, line }: RoundParts,
  { file, draftKey: key }: OwedFile,
  promised: number,
  signal: AbortSignal,
): Promise<'landed' | 'gone' | FileFault> {
  const { place } = lander;
  try {
    const room = (await place.room()) - promised;
    const { choices, faults } = await lander.plan([file]);
    if (!choices[0]) return faults.get(file.path)!;
    if (file.size - (await place.drafts.sizeOf(key)) > room) {
      return new FileFault('failing', `the disk has no room for its ${file.size} bytes`);
    }
    const draft = await place.drafts.resume(key, file.size - 1, signal);
    const begun = draft && { draft, docId: file.docId };

    return await arrivals.during(line.transferId, asFetched(file, ''), signal, async (arrival) => {
      const request = { path: `files/${file.version}`, signal: arrival.signal };
      const answer = await line.ask({ ...request, headers: restOf(begun) }, ABOUT_THE_FILE);
      if (!answer.ok) {
        const { text } = await complaintIn(answer);
        if (answer.status !== 410) return new FileFault('failing', text);
        await place.drafts.discard(key);
        return 'gone';
      }
      const download = await Download.of(answer, line, request, begun);
      const details = { path: file.path, resumedFrom: download.resumedFrom };
      const whole = await download.into(place, arrival, { ...file, key }).finally(() => download.end());
      const choice = { ...choices[0]!, file: { ...asFetched(file, whole.draft), details } };
      return (await lander.land(arrival, { choices: [choice], stale: true })).get(file.path) ?? 'landed';
    });
  } catch (error) {
    signal.throwIfAborted();
    if (error instanceof BrokeOff) return new FileFault('failing', error.message);
    if (!(error instanceof Error && 'syscall' in error && 'errno' in error) || 'address' in error) throw error;
    return place.blame(error);
  }
}
