import type { Schemas } from '#generated/index.js';
import { counted } from './counted.js';

/** A text in quotes, which stays as it is, or an option with its value, as a refusal of a file names it. */
const OPTION =
  /"(?:[^"\\]|\\.)*"|\b(timeColumn|timeFormat|timeZone|dateOrder|repeatedHour|implausibleTimes|decimal|series|text|ignore|repeats|sensorId|charset|lenient)=("[^"]*"|[^\s;]*[^\s;,.])/g;

/** Puts the options that a refusal names, such as `dateOrder=dmy`, in the words of a command or a form. */
export const withOptionsAs = (message: string, words: (name: string, value: string) => string): string =>
  message.replace(OPTION, (all, name: string | undefined, value: string) => (name ? words(name, value) : all));

const USES = { time: 'Time', label: 'Names and units', text: 'Kept as text', 'left-out': 'Left out' };

/** What a preview says beside its series. */
export function previewNotes({ series, seriesCount, columns, timeZones, skipped }: Schemas['FilePreview']): string[] {
  const uses = Object.entries(USES).map(([use, words]) => {
    const named = columns
      .filter((column) => column.use === use)
      .map(({ heading, position }) => (heading ? `"${heading}"` : `column ${position}`));
    return named.length > 0 && `${words}: ${named.join(', ')}`;
  });
  return [
    seriesCount > series.length && `There are ${seriesCount - series.length} more series.`,
    ...uses,
    timeZones.length > 0 && `Times without an offset are read in: ${timeZones.join(', ')}`,
    skipped > 0 && `Skipped: ${counted(skipped, 'row')}`,
  ].filter((note) => note !== false);
}

export const undoingInWords = ({ removed, kept }: Schemas['FileImportUndoing']): string =>
  `Measurements removed in all: ${removed}. Kept, since a partner or a destination may have them: ${kept}.`;
