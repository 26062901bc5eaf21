import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { counted } from '../../../evidence/counted.js';
import { FormAction, Removal } from '../../parts/actions.js';
import type { Entries } from '../../parts/entries.js';
import { FieldError } from '../../parts/faults.js';
import { Field, Lines, Tick } from '../../parts/fields.js';
import { Card, Page } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { Aside, Badge, localTime, Name, Problem, Time } from '../../parts/values.js';
import { api, dataOf, sentence, withId } from '../../session/api.js';
import { TlsFields, tlsIn } from './tls-fields.js';

type Feed = Schemas['Feed'];

const TEXTS = {
  sensorId: ['Sensor', 'By default {topic}. {topic[1]} is its second level, and {payload.id} a field.'],
  measurementType: ['Type', 'By default {path}, the place of each number in the message.'],
  time: ['Field with the time', 'Such as data.ts. By default, the time of arrival counts.'],
  timeZone: ['Time zone', 'Of times that name none, such as Europe/Berlin.'],
  values: ['Part with the numbers', 'Such as uplink_message.decoded_payload.'],
} as const;

const LISTS = {
  include: ['Only these fields', 'One on each line. * stands for any text.'],
  exclude: ['But not these fields', 'One on each line.'],
  excludeTopics: ['Topics to skip', 'One filter on each line.'],
} as const;

const namesOf = <Name extends string>(table: Record<Name, unknown>): Name[] => Object.keys(table) as Name[];

function unitOn(line: string): [path: string, unit: string] {
  const [, path, unit] = /^(.+?)\s*=\s*(.+)$/.exec(line) ?? [];
  if (!path || !unit) throw new FieldError('units', `“Units”: write “${line}” as field = unit`);
  return [path, unit];
}

function feedIn(entries: Entries): Schemas['NewFeed'] {
  const [url, units] = [new URL(entries.text('url')), entries.lines('units')];
  if (entries.touched('url.user') || entries.touched('url.password')) {
    [url.username, url.password] = [
      encodeURIComponent(entries.text('url.user')),
      encodeURIComponent(entries.text('url.password')),
    ];
  }
  return {
    ...Object.fromEntries(namesOf(TEXTS).map((name) => [name, entries.optional(name)])),
    ...Object.fromEntries(namesOf(LISTS).map((name) => [name, entries.lines(name)])),
    url: url.href,
    topic: entries.text('topic'),
    units: units && Object.fromEntries(units.map(unitOn)),
    quotedNumbers: entries.ticked('quotedNumbers') || undefined,
    tls: tlsIn(entries),
  };
}

function add(entries: Entries): Promise<string> {
  const body = { id: entries.attempts.id, ...feedIn(entries) };
  return entries.attempts.create(
    dataOf(api.POST('/management/feeds', { body })),
    'Added. The node is connecting to the broker.',
  );
}

async function change(entries: Entries, id: string): Promise<string> {
  await dataOf(
    api.PATCH('/management/feeds/{id}', {
      ...withId(id),
      body: entries.changes<Schemas['FeedChange']>(feedIn(entries)),
    }),
  );
  return 'Changed. The node is connecting again.';
}

const FeedFields = ({ old }: { old?: Feed }): JSX.Element => (
  <>
    <Field name="url" type="url" label="Broker" placeholder="mqtts://broker.example" defaultValue={old?.url} required />
    <Field
      name="topic"
      label="Topic"
      hint="+ stands for one level, and # for all further ones, as in plant/#."
      defaultValue={old?.topic}
      required
    />
    <details>
      <summary>How messages are read</summary>
      <div class="pairs">
        {namesOf(TEXTS).map((name) => (
          <Field name={name} label={TEXTS[name][0]} hint={TEXTS[name][1]} defaultValue={old?.[name]} />
        ))}
      </div>
      <div class="pairs">
        <Lines
          name="units"
          label="Units"
          hint="One on each line, as in temperature = °C."
          lines={Object.entries(old?.units ?? {}).map((pair) => pair.join(' = '))}
        />
        {namesOf(LISTS).map((name) => (
          <Lines name={name} label={LISTS[name][0]} hint={LISTS[name][1]} lines={old?.[name]} />
        ))}
      </div>
      <Tick name="quotedNumbers" label="Also read numbers that are in quotes" defaultChecked={old?.quotedNumbers} />
    </details>
    <details>
      <summary>Credentials and certificates</summary>
      <div class="pairs">
        <Field name="url.user" label="User" hint={old && 'Give both to replace them.'} />
        <Field name="url.password" type="password" label="Password" />
      </div>
      <TlsFields replacing={Boolean(old)} />
    </details>
  </>
);

function Intake({ counts: { readings, skipped, unreadable }, lastMessageAt, lastUnreadable }: Feed): JSX.Element {
  return (
    <>
      {counted(readings, 'reading')}
      {skipped > 0 && `, and ${counted(skipped, 'message')} skipped`}
      <Aside>
        {lastMessageAt ? (
          <>
            Last message <Time at={lastMessageAt} />
          </>
        ) : (
          'No message yet'
        )}
      </Aside>
      {lastUnreadable && (
        <details>
          <summary class="problem">{counted(unreadable, 'message')} could not be read</summary>
          <p>
            <Name>{`The last came on ${lastUnreadable.topic} at ${localTime(lastUnreadable.at)}: ${lastUnreadable.reason}.`}</Name>
          </p>
          <code>{lastUnreadable.payload}</code>
        </details>
      )}
    </>
  );
}

export function Feeds(): JSX.Element {
  const adding = (
    <FormAction primary linkable label="Add a feed" submit="Add" run={add}>
      <FeedFields />
    </FormAction>
  );
  return (
    <Page title="Feeds" lead="MQTT brokers from which this node takes measurements." actions={adding}>
      <Card>
        <PagedTable
          read={(query) => dataOf(api.GET('/management/feeds', { params: { query } }))}
          empty="There is none. Add a feed, and the numbers that your devices publish become measurements."
          columns={{
            Feed: ({ url, topic }) => (
              <>
                <strong>
                  <Name>{topic}</Name>
                </strong>
                <Aside>{url}</Aside>
              </>
            ),
            State: ({ state, reason, qos, sessionLostAt }) => (
              <>
                <Badge>{state}</Badge>
                <Problem>{reason && sentence(reason)}</Problem>
                <Aside>{qos === 0 && 'The broker keeps nothing while the feed is away.'}</Aside>
                <Aside>
                  {sessionLostAt &&
                    `On ${localTime(sessionLostAt)}, the broker had forgotten the feed, and any messages that waited.`}
                </Aside>
              </>
            ),
            Stored: (feed) => <Intake {...feed} />,
            Actions: (feed) => (
              <>
                <FormAction
                  label="Change"
                  title={`Change the feed of ${feed.topic}`}
                  run={(entries) => change(entries, feed.id)}
                >
                  <FeedFields old={feed} />
                </FormAction>
                <Removal
                  what={`the feed of ${feed.topic} at ${feed.url}`}
                  consequence="The node takes no more from it. Its measurements stay."
                  run={() => dataOf(api.DELETE('/management/feeds/{id}', withId(feed.id)))}
                />
              </>
            ),
          }}
        />
      </Card>
    </Page>
  );
}
