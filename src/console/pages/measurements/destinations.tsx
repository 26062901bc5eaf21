import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { FormAction, Removal } from '../../parts/actions.js';
import type { Entries } from '../../parts/entries.js';
import { Choice, Field } from '../../parts/fields.js';
import { Card, Page } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { Aside, Name, Time } from '../../parts/values.js';
import { api, dataOf, withId } from '../../session/api.js';
import { Backlog, BacklogActions } from '../set-up/backlog.js';
import { TlsFields, tlsIn } from './tls-fields.js';

type Destination = Schemas['Destination'];

const FORMATS = { records: 'JSON records: numbers only', senml: 'SenML: numbers, text and data' };

function destinationIn(entries: Entries): Schemas['NewDestination'] {
  const authorization = entries.optional('headers');
  return {
    url: entries.text('url'),
    sensorId: entries.optional('sensorId'),
    measurementType: entries.optional('measurementType'),
    format: entries.text('format') as Schemas['DeliveryFormat'],
    headers: authorization ? { authorization } : undefined,
    tls: tlsIn(entries),
  };
}

function add(entries: Entries): Promise<string> {
  const body = { id: entries.attempts.id, ...destinationIn(entries) };
  return entries.attempts.create(
    dataOf(api.POST('/management/destinations', { body })),
    'Added. It gets the measurements that come from now on.',
  );
}

async function change(entries: Entries, id: string): Promise<string> {
  const body = entries.changes<Schemas['DestinationChange']>(destinationIn(entries));
  return `Changed ${(await dataOf(api.PATCH('/management/destinations/{id}', { ...withId(id), body }))).url}.`;
}

const DestinationFields = ({ old }: { old?: Destination }): JSX.Element => (
  <>
    <Field
      name="url"
      type="url"
      label="URL"
      hint="HTTP or MQTT, such as mqtts://broker.example/plant."
      defaultValue={old?.url}
      required
    />
    <div class="pairs">
      <Field name="sensorId" label="Sensor" placeholder="All" defaultValue={old?.sensorId} />
      <Field name="measurementType" label="Type" placeholder="All" defaultValue={old?.measurementType} />
    </div>
    <Choice name="format" label="Format" options={FORMATS} chosen={old?.format} />
    <details>
      <summary>Credentials and certificates</summary>
      <Field
        name="headers"
        type="password"
        label="The Authorization header"
        hint={old && 'A new one replaces all headers.'}
        rule="must be in plain ASCII"
      />
      <TlsFields replacing={Boolean(old)} />
    </details>
    {old && (
      <p>A new sensor or type applies to what comes from now on. A new URL or format applies to what waits, too.</p>
    )}
  </>
);

function Gets({ sensorId, measurementType, format }: Destination): JSX.Element {
  const what = format === 'senml' ? 'All values' : 'The numbers';
  return (
    <>
      <Name>{`${what}${measurementType ? ` for ${measurementType}` : ''} of ${sensorId ?? 'all sensors'}`}</Name>
      <Aside>{format === 'senml' ? 'As SenML' : 'As JSON records, which hold no text or data'}</Aside>
    </>
  );
}

export function Destinations(): JSX.Element {
  const adding = (
    <FormAction primary label="Add a destination" submit="Add" run={add}>
      <DestinationFields />
    </FormAction>
  );
  return (
    <Page title="Destinations" lead="Your own systems, to which measurements are forwarded." actions={adding}>
      <Card>
        <PagedTable
          read={(query) => dataOf(api.GET('/management/destinations', { params: { query } }))}
          empty="There is none, so measurements only stay here. Add a destination to forward them."
          columns={{
            Destination: ({ url, tls }) => (
              <>
                <Name>{url}</Name>
                <Aside>
                  {tls?.validUntil && (
                    <>
                      Our certificate ends <Time at={tls.validUntil} />
                    </>
                  )}
                </Aside>
              </>
            ),
            Gets: (destination) => <Gets {...destination} />,
            Backlog: (destination) => <Backlog list="destinations" {...destination} />,
            Actions: (destination) => (
              <>
                <BacklogActions list="destinations" {...destination} />
                <FormAction
                  label="Change"
                  title={`Change ${destination.url}`}
                  run={(entries) => change(entries, destination.id)}
                >
                  <DestinationFields old={destination} />
                </FormAction>
                <Removal
                  what={`the destination ${destination.url}`}
                  consequence="What still waits for it is not sent."
                  run={() => dataOf(api.DELETE('/management/destinations/{id}', withId(destination.id)))}
                />
              </>
            ),
          }}
        />
      </Card>
    </Page>
  );
}
