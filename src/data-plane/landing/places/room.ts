import { LandingFailure } from '../round.js';

/** Landing leaves this much, so that it is not what stops a database on the same disk. */
const RESERVE_BYTES = 16 * 2 ** 20;

/** What drafts may take of the free bytes. `where` names the disk. */
export function roomIn(free: number, where: string): number {
  if (free <= RESERVE_BYTES) throw diskFull(where);
  return free - RESERVE_BYTES;
}

export const diskFull = (where: string, cause?: unknown): LandingFailure =>
  new LandingFailure('place', `the disk of ${where} is full`, { cause });

export const NO_SPACE = ['ENOSPC', 'EDQUOT'];
