import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { FormAction, Removal } from '../../parts/actions.js';
import { Choice, Entries, Field, Lines } from '../../parts/fields.js';
import { Card, Page } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { Name, Time } from '../../parts/values.js';
import { api, dataOf, withId } from '../../session/api.js';
import { Backlog, BacklogActions } from './backlog.js';

/** What is left empty is left out, and so stays as it is. */
function accessIn(entries: Entries): Pick<Schemas['NewDestination'], 'headers' | 'tls'> {
  const [authorization, ca, cert, key] = ['authorization', 'ca', 'cert', 'key'].map((name) => entries.optional(name));
  return {
    ...(authorization && { headers: { authorization } }),
    ...((ca ?? cert ?? key) && { tls: { ca, cert, key } }),
  };
}

const Access = ({ hint }: { hint?: string }): JSX.Element => (
  <details>
    <summary>Credentials and certificates</summary>
    {hint && <p class="lead">{hint}</p>}
    <Field name="authorization" type="password" label="The Authorization header" />
    <Lines name="ca" label="Its CA" hint="In PEM, as are the next two." />
    <Lines name="cert" label="Our client certificate" />
    <Lines name="key" label="That certificate’s key" />
  </details>
);

async function add(entries: Entries): Promise<string> {
  const body = {
    url: entries.text('url'),
    sensorId: entries.optional('sensorId'),
    measurementType: entries.optional('measurementType'),
    format: entries.text('format') as Schemas['DeliveryFormat'],
    ...accessIn(entries),
  };
  await dataOf(api.POST('/management/destinations', { body }));
  return 'Added. It gets the measurements that come from now on.';
}

function Changing({ id, url }: Schemas['Destination']): JSX.Element {
  const change = (entries: Entries): Promise<unknown> =>
    dataOf(
      api.PATCH('/management/destinations/{id}', {
        ...withId(id),
        body: { url: entries.optional('url'), ...accessIn(entries) },
      }),
    );
  return (
    <FormAction label="Change" title="Change the destination" run={change}>
      <Field name="url" type="url" label="New URL" placeholder={url} hint="If empty, it stays." />
      <Access hint="A new header replaces all headers, and the three PEM fields are replaced together." />
    </FormAction>
  );
}

export function Destinations(): JSX.Element {
  const adding = (
    <FormAction primary label="Add a destination" submit="Add" run={add}>
      <Field name="url" type="url" label="URL" hint="HTTP or MQTT, such as mqtts://broker.example/plant." required />
      <div class="pairs">
        <Field name="sensorId" label="Sensor" placeholder="All" />
        <Field name="measurementType" label="Type" placeholder="All" />
      </div>
      <Choice name="format" label="Format" options={{ records: 'JSON records', senml: 'SenML' }} />
      <Access />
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
                {tls?.validUntil && (
                  <p class="lead">
                    Our certificate ends <Time at={tls.validUntil} />
                  </p>
                )}
              </>
            ),
            Gets: ({ sensorId, measurementType }) => (
              <Name>{`${measurementType ?? 'Everything'} of ${sensorId ?? 'all sensors'}`}</Name>
            ),
            Backlog: ({ id, backlog }) => <Backlog list="destinations" id={id} backlog={backlog} />,
            Actions: (destination) => (
              <>
                <BacklogActions list="destinations" {...destination} />
                <Changing {...destination} />
                <Removal
                  what="this destination"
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
