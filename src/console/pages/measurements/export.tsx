import type { Operations } from '#generated/index.js';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Action } from '../../parts/actions.js';
import { numberInWords } from '../../parts/chart.js';
import { save } from '../../parts/saving.js';
import { api, dataOf, nextCursor } from '../../session/api.js';

type Filter = NonNullable<Operations['listMeasurements']['parameters']['query']>;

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
