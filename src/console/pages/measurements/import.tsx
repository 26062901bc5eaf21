import type { Operations, Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { counted } from '../../../evidence/counted.js';
import { withOptionsAs } from '../../../evidence/import-words.js';
import { FormAction } from '../../parts/actions.js';
import { Entries } from '../../parts/entries.js';
import { Choice, Field, Tick } from '../../parts/fields.js';
import { FileDrop } from '../../parts/file-drop.js';
import { useWaiting } from '../../parts/waiting.js';
import { api, dataOf, explain } from '../../session/api.js';
import { ImportPreview } from './import-preview.js';

type Options = NonNullable<Operations['previewImport']['parameters']['query']>;

interface Option {
  readonly label: string;
  readonly hint?: string;
  readonly choices?: Record<string, string>;
  readonly isList?: true;
}

const OPTIONS: Record<Exclude<keyof Options, 'timeZone'> | 'charset', Option> = {
  timeColumn: { label: 'Time column', hint: 'By heading or number. Put commas between several.', isList: true },
  timeFormat: { label: 'Form of the time', hint: 'Such as DD.MM.YYYY HH:mm, unix, unix-ms or excel.' },
  series: { label: 'Columns that name the series', hint: 'Such as the number of a meter.', isList: true },
  text: { label: 'Columns to keep as text', isList: true },
  ignore: { label: 'Columns to leave out', isList: true },
  dateOrder: {
    label: 'Order of dates',
    choices: { dmy: 'Day, month, year', mdy: 'Month, day, year', ymd: 'Year, month, day' },
  },
  decimal: { label: 'Decimal mark', choices: { point: 'Point', comma: 'Comma' } },
  repeatedHour: {
    label: 'When the clocks go back',
    choices: { 'in-order': 'In the order of the rows', first: 'The first hour', second: 'The second hour' },
  },
  implausibleTimes: { label: 'Implausible times', choices: { skip: 'Leave them out', keep: 'Store them' } },
  repeats: { label: 'Rows of one series and time', choices: { keep: 'Keep them all' } },
  sensorId: { label: 'Sensor', hint: 'If the file does not name it.' },
  measurementType: { label: 'Type', hint: 'If the file does not name it.' },
  unit: { label: 'Unit', hint: 'If the file does not name it.' },
  charset: { label: 'Code page', hint: 'Such as windows-1251, if the file is not Unicode.' },
};
const TYPING_PAUSE_MS = 250;
const LENIENT = 'Store the rest if some cells are refused';

/** `dateOrder=dmy` becomes `“Order of dates: Day, month, year”`. */
function inFormWords(message: string): string {
  return withOptionsAs(message, (name, value) => {
    if (name === 'lenient') return `“${LENIENT}”`;
    const { label = 'Time zone', choices } = (OPTIONS as Partial<Record<string, Option>>)[name] ?? {};
    return /^(COLUMN|NAME|PATTERN)$/.test(value)
      ? `“${label}”`
      : `“${label}: ${choices?.[value] ?? value.replaceAll('"', '')}”`;
  });
}

function requestOf(entries: Entries): {
  query: Options;
  file: { headers: Record<string, string>; body: string; bodySerializer: () => File };
} {
  const given = Object.entries(OPTIONS).flatMap(([name, { isList }]) => {
    const value = entries.optional(name);
    return value === undefined ? [] : [[name, isList ? [value] : value]];
  });
  const { charset, ...options } = Object.fromEntries(given) as Options & { charset?: string };
  const type = charset ? `text/csv; charset=${charset.replace(/[^\w-]/g, '')}` : 'text/csv';
  return {
    query: { ...options, timeZone: entries.optional('timeZone') },
    file: { headers: { 'content-type': type }, body: '', bodySerializer: () => entries.file('file') },
  };
}

async function store(entries: Entries): Promise<string> {
  const { query, file } = requestOf(entries);
  const fileName = [...entries.file('file').name.replace(/\p{C}/gu, '').trim()].slice(0, 100).join('') || undefined;
  const params = { query: { ...query, fileName, lenient: entries.optional('lenient') !== undefined } };
  const { stored, duplicates, refused } = await dataOf(api.POST('/management/imports', { params, ...file })).catch(
    (error: unknown) => {
      if (error instanceof Error) error.message = inFormWords(error.message);
      throw error;
    },
  );
  return `Stored ${counted(stored, 'measurement')}.${duplicates > 0 ? ` Already there: ${duplicates}.` : ''}${refused > 0 ? ` Refused: ${refused}.` : ''}`;
}

/** Shows how the file is read whenever it or an option changes. It cannot be imported until that is shown. */
function ImportFields(): JSX.Element {
  const [[shown, setShown], asked] = [useState<Schemas['FilePreview'] | string | undefined>(undefined), useRef(0)];
  const [[isOpen, setOpen], [isStale, setStale]] = [useState(false), useState(false)];
  const latest = useRef('');
  useWaiting(isStale);
  async function show(form: HTMLFormElement): Promise<void> {
    const entries = new Entries(form);
    const [{ query, file }, { name, size, lastModified }] = [requestOf(entries), entries.file('file')];
    const request = JSON.stringify([query, file.headers, name, size, lastModified]);
    // Leaving a field is a change too, and must not disable the button that is being clicked.
    if (request === latest.current) return;
    latest.current = request;
    const turn = ++asked.current;
    setStale(Boolean(name));
    if (!name) return setShown(undefined);
    await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MS));
    if (turn !== asked.current) return;
    const result = await dataOf(api.POST('/management/import-preview', { params: { query }, ...file })).catch(
      (error: unknown) => inFormWords(explain(error)).replace(/^timeZone /, '“Time zone”: '),
    );
    if (turn !== asked.current) return;
    setStale(false);
    setShown(typeof result === 'string' ? result : { ...result, causes: result.causes.map(inFormWords) });
    if (typeof result === 'string') setOpen(true);
  }
  const onEdit = ({ currentTarget }: Event): void => void show((currentTarget as Element).closest('form')!);
  return (
    <div class="fields" onInput={onEdit} onChange={onEdit}>
      <FileDrop
        name="file"
        label="CSV file"
        hint="Up to 10,000 readings. “waybill import” takes any size. What is already there is not doubled."
        required
      />
      <Field
        name="timeZone"
        label="Time zone"
        hint="Of times for which the file names none."
        defaultValue={Intl.DateTimeFormat().resolvedOptions().timeZone}
      />
      <small role="status">
        {isStale ? 'Reading the file for the preview…' : shown && 'Nothing is stored until you import it.'}
      </small>
      <div aria-live="polite" class={isStale ? 'stale' : undefined}>
        {typeof shown === 'string' ? <p class="failure">{shown}</p> : shown && <ImportPreview {...shown} />}
      </div>
      <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>Say how the file is read</summary>
        {Object.entries(OPTIONS).map(([name, { label, hint, choices }]) =>
          choices ? (
            <Choice name={name} label={label} options={{ '': 'Find out, or ask', ...choices }} />
          ) : (
            <Field name={name} label={label} hint={hint} />
          ),
        )}
      </details>
      <Tick name="lenient" label={LENIENT} />
    </div>
  );
}

export function CsvImport(): JSX.Element {
  return (
    <FormAction primary label="Import CSV" submit="Import" about="file" run={store}>
      <ImportFields />
    </FormAction>
  );
}
