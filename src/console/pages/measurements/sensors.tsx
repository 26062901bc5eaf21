import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Field } from '../../parts/fields.js';
import { Card, Page } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { Name, Time } from '../../parts/values.js';
import { link } from '../../routes.js';
import { api, dataOf } from '../../session/api.js';
import { CsvExport } from './export.js';
import { CsvImport } from './import.js';
import { Imports } from './imports.js';

export function Sensors(): JSX.Element {
  const [start, setStart] = useState('');
  return (
    <Page
      title="Measurements"
      lead="Each sensor with its last values. Choose one to see its plot."
      actions={
        <>
          <CsvExport filter={{}} />
          <CsvImport />
        </>
      }
    >
      <Card>
        <div class="bar">
          <Field
            name="start"
            type="search"
            label="Sensors that begin with"
            onInput={({ currentTarget }) => setStart(currentTarget.value.trim())}
          />
        </div>
        <PagedTable
          key={start}
          read={(query) =>
            dataOf(
              api.GET('/management/sensors', { params: { query: { ...query, startingWith: start || undefined } } }),
            ).then(({ items, next }) => ({
              next,
              items: items.flatMap(({ id, last }) => last.map((value) => ({ sensorId: id, ...value }))),
            }))
          }
          empty={
            start
              ? 'No sensor begins so. Capitals count.'
              : 'No sensor has reported yet. Send measurements to POST /transfer, or import a CSV file.'
          }
          columns={{
            Sensor: ({ sensorId, measurementType, unit }) => (
              <a href={link('measurements', sensorId, measurementType, unit)}>
                <Name>{sensorId}</Name>
              </a>
            ),
            Type: ({ measurementType }) => <Name>{measurementType}</Name>,
            'Last value': ({ value, text, unit }) => (
              <>
                <strong>
                  <Name>{value ?? text ?? 'data'}</Name>
                </strong>{' '}
                {unit !== 'unknown' && <Name>{unit}</Name>}
              </>
            ),
            Measured: ({ at }) => <Time at={at} />,
          }}
        />
      </Card>
      <Imports />
    </Page>
  );
}
