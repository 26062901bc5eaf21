import type { Schemas } from '#generated/index.js';

type Part = Schemas['SeriesPart'];

/** Into how many parts the node divides a period. */
const PARTS = 500;
/** A pause is a gap if it is this many times as long as the usual one, so a single late or missed reading is none. */
const GAP = 2.5;

/** The parts of a series, with a point that has no values in each outage. */
export function withGaps(parts: Part[]): { points: (Partial<Part> & { at: number })[]; gaps: number } {
  const width = (parts.at(-1)!.at - parts[0]!.at) / PARTS;
  // Where a part has several readings, they come at least as often as parts do.
  const pauses = parts.slice(0, -1).map(({ at, count }, index) => (count > 1 ? width : parts[index + 1]!.at - at));
  const usual = Math.max(width, pauses.toSorted((one, other) => one - other)[Math.floor((pauses.length - 1) / 2)] ?? 0);
  const points = parts.flatMap((part, index) => {
    const pause = (parts[index + 1]?.at ?? part.at) - part.at;
    return pause > GAP * usual ? [part, { at: part.at + pause / 2 }] : [part];
  });
  return { points, gaps: points.length - parts.length };
}
