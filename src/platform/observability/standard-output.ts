import { type DestinationStream, pino } from 'pino';

const GATHER_MS = 10;

/** Past this, lines are dropped: a reader that has stalled must not stall the node. */
const BACKLOG_BYTES = 16 * 2 ** 20;

/** Writes the lines of a few milliseconds at once. A write for each line was an eighth of what a request costs. */
export function standardOutput(): DestinationStream {
  const output = pino.destination({ sync: false, maxLength: BACKLOG_BYTES });
  let lines = '';
  const flush = (): void => {
    if (lines) output.write(lines);
    lines = '';
  };
  // Before pino's own listener, which writes out what `output` still holds.
  process.prependListener('exit', flush);
  return {
    write(line) {
      if (!lines) setTimeout(flush, GATHER_MS);
      lines += line;
    },
  };
}
