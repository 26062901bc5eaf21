import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { previewNotes } from '../../../evidence/import-words.js';
import { Table } from '../../parts/table.js';
import { Name } from '../../parts/values.js';

const inUtc = (time: string): string => time.replace('T', ' ').replace('Z', '');

export function ImportPreview(preview: Schemas['FilePreview']): JSX.Element {
  return (
    <section class="preview as-read" aria-label="How the file is read" tabindex={0}>
      <Table
        items={preview.series}
        empty="No reading can be stored."
        columns={{
          Sensor: ({ sensorId }) => <Name>{sensorId}</Name>,
          Type: ({ measurementType }) => <Name>{measurementType}</Name>,
          Unit: ({ unit }) => <Name>{unit}</Name>,
          Count: ({ count }) => count,
          'First (UTC)': ({ first }) => inUtc(first),
          'Last (UTC)': ({ last }) => inUtc(last),
          Values: ({ min, max }) => (min === max ? min : `${min} to ${max}`),
        }}
      />
      {previewNotes(preview).map((note) => (
        <p>{note}</p>
      ))}
      {preview.refused > 0 && (
        <p class="failure">
          Refused: {preview.refused}. The first is {preview.causes[0]}
        </p>
      )}
    </section>
  );
}
