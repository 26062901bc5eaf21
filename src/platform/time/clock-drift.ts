import { DAY, iso } from './instant.js';

/** A difference that is not worth a doubt. */
export const TOLERANCE_MS = 60_000;
/** A node that finds more than this gone since it last ran doubts its clock. */
const LONGEST_PLAIN_STOP_MS = 7 * DAY;

/** What time it should be, by a timer that nobody can set, and how the clock differs. */
export interface ClockDrift {
  readonly expected: number;
  /** The clock less `expected`. A stop counts towards it, since nobody can tell one from a jump ahead. */
  readonly offset: number;
  /** The clock leapt ahead while the node ran. */
  readonly jumped: boolean;
  /** An offset that is believed once the node has run on for so much longer. */
  readonly trial: { readonly offset: number; readonly leftMs: number } | null;
}

export interface Reading {
  readonly now: number;
  /** Since the last reading. Null for the first after a start. */
  readonly ranMs: number | null;
}

export const noDrift = (now: number): ClockDrift => ({ expected: now, offset: 0, jumped: false, trial: null });

/** An offset is believed once it has lasted as long as it is large, or `settleMs`. */
export function nextDrift(last: ClockDrift, { now, ranMs }: Reading, settleMs: number): ClockDrift {
  let expected = last.expected + (ranMs ?? 0);
  const step = now - expected - last.offset;
  const jumped = step > TOLERANCE_MS && ranMs !== null ? last.offset >= 0 : last.jumped && step >= -TOLERANCE_MS;

  // A further stop leaves a trial running, or a node that is stopped each night would never catch up.
  const lasts = Math.abs(step) <= TOLERANCE_MS || (step > 0 && last.offset > 0);
  let trial = last.trial && lasts ? { ...last.trial, leftMs: last.trial.leftMs - (ranMs ?? 0) } : null;
  if (trial && trial.leftMs <= 0) [expected, trial] = [expected + trial.offset, null];

  const offset = now - expected;
  if (Math.abs(offset) <= TOLERANCE_MS) return noDrift(now);
  return { expected, offset, jumped, trial: trial ?? { offset, leftMs: Math.min(Math.abs(offset), settleMs) } };
}

/** Why the clock may be wrong, in words for an auditor. */
export function doubtOf({ expected, offset, jumped }: ClockDrift): string | undefined {
  if (offset >= 0 && offset <= LONGEST_PLAIN_STOP_MS && !jumped) return undefined;
  const how =
    offset < 0 ? 'had gone back' : jumped ? 'had jumped ahead' : 'had moved on a long way while the node was stopped';
  return `the clock ${how}: it read ${iso(expected + offset)} where the node expected ${iso(expected)}`;
}
