import type { JSX } from 'preact';
import { Card, Page } from '../../parts/page.js';
import { ReadingValue } from '../../parts/reading.js';
import { Filter, PagedTable, useFilter } from '../../parts/table.js';
import { Aside, Name, Time } from '../../parts/values.js';
import { link } from '../../routes.js';
import { api, dataOf } from '../../session/api.js';
import { CsvExport } from './export.js';
import { CsvImport } from './import.js';

export function Sensors(): JSX.Element {
  const start = useFilter('start');
  return (
    <Page
      title="Sensors"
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
          <Filter name="start" label="Sensors that begin with" />
        </div>
        <PagedTable
          filter={start}
          read={(query) =>
            dataOf(api.GET('/management/sensors', { params: { query: { ...query, startingWith: start } } })).then(
              ({ items, next }) => ({
                next,
                items: items.flatMap(({ id, last, searching }) =>
                  last.map((value, index) => ({
                    sensorId: id,
                    searching: searching && index === last.length - 1,
                    ...value,
                  })),
                ),
              }),
            )
          }
          empty={
            start
              ? 'No sensor begins so. Capitals count.'
              : 'No sensor has reported yet. Send measurements to POST /transfer, add a feed, or import a CSV file.'
          }
          columns={{
            Sensor: ({ sensorId, measurementType, unit }) => (
              <a href={link('measurements', sensorId, measurementType, unit)}>
                <Name>{sensorId}</Name>
              </a>
            ),
            Type: ({ measurementType, searching }) => (
              <>
                <Name>{measurementType}</Name>
                <Aside>{searching && 'Still looking through older records for further types.'}</Aside>
              </>
            ),
            'Last value': (reading) => <ReadingValue {...reading} />,
            Measured: ({ at }) => <Time at={at} />,
          }}
        />
      </Card>
    </Page>
  );
}
