import type { Operations, Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../../evidence/counted.js';
import { Action, FormAction } from '../../parts/actions.js';
import { numberInWords } from '../../parts/chart.js';
import { Choice, Entries, Field } from '../../parts/fields.js';
import { FileDrop } from '../../parts/file-drop.js';
import { save } from '../../parts/saving.js';
import { api, dataOf, nextCursor } from '../../session/api.js';

type Filter = NonNullable<Operations['listMeasurements']['parameters']['query']>;
type Options = NonNullable<Operations['submitTransfer']['parameters']['query']>;

export function CsvExport({ filter }: { filter: Filter }): JSX.Element {
  const [pages, setPages] = useState(0);
  async function run(): Promise<string> {
    const pieces: Blob[] = [];
    let cursor: string | undefined;
    do {
      const query = { ...filter, cursor, limit: 1000 };
      const call = api.GET('/management/measurements', {
        params: { query },
        headers: { accept: 'text/csv' },
        parseAs: 'text',
      });
      const text = await dataOf(call);
      setPages(pieces.push(new Blob([cursor ? text.slice(text.indexOf('\n') + 1) : text])));
      cursor = nextCursor((await call).response);
    } while (cursor);
    // With the mark, a spreadsheet reads it as UTF-8.
    return save(new Blob(['\ufeff', ...pieces]), `${filter.sensorId ?? 'measurements'}.csv`);
  }
  return (
    <Action
      reading
      label={pages > 1 ? `Exporting ${numberInWords(pages * 1000)}…` : 'Export CSV'}
      run={() => run().finally(() => setPages(0))}
    />
  );
}

async function send(entries: Entries): Promise<string> {
  const query = Object.fromEntries(
    ['timeZone', 'dateOrder', 'decimal', 'sensorId'].map((name) => [name, entries.optional(name)]),
  ) as Options;
  const { accepted, duplicates } = (await dataOf(
    api.POST('/transfer', {
      params: { query },
      headers: { 'content-type': 'text/csv', prefer: 'duplicates=skip' },
      body: '',
      bodySerializer: () => entries.file('file'),
    }),
  )) as unknown as Schemas['PartialAcceptance'];
  return `Stored ${counted(accepted.length, 'measurement')}.${duplicates > 0 ? ` Already there: ${duplicates}.` : ''}`;
}

export function CsvImport(): JSX.Element {
  return (
    <FormAction primary label="Import CSV" submit="Import" scope="measurements" run={send}>
      <FileDrop
        name="file"
        label="CSV file"
        hint="Up to 10,000 readings. “waybill import” takes any size. What is already there is not doubled."
        required
      />
      <Field
        name="timeZone"
        label="Time zone"
        hint="Of times that do not name one."
        defaultValue={Intl.DateTimeFormat().resolvedOptions().timeZone}
      />
      <details>
        <summary>If the file can be read two ways</summary>
        <Choice
          name="dateOrder"
          label="Order of dates"
          options={{ '': 'Find out', dmy: 'Day, month, year', mdy: 'Month, day, year', ymd: 'Year, month, day' }}
        />
        <Choice name="decimal" label="Decimal mark" options={{ '': 'Find out', point: 'Point', comma: 'Comma' }} />
        <Field name="sensorId" label="Sensor" hint="If the file does not name it." />
      </details>
    </FormAction>
  );
}
