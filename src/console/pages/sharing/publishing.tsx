import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { termsInWords } from '../../../evidence/policy-words.js';
import { FormAction } from '../../parts/actions.js';
import { Choice, Entries, Field, Lines, Tick } from '../../parts/fields.js';
import { useLoad } from '../../parts/loading.js';
import { api, dataOf } from '../../session/api.js';

function policyOf(entries: Entries): Schemas['Policy'] {
  const [purpose, days] = [entries.optional('purpose'), Number(entries.text('days'))];
  const constraint: Schemas['PolicyConstraint'][] = [];
  if (purpose) constraint.push({ leftOperand: 'purpose', operator: 'eq', rightOperand: purpose });
  if (days) constraint.push({ leftOperand: 'inForceDate', operator: 'lt', rightOperand: `contractAgreement+${days}d` });
  return {
    permission: [{ action: 'use', ...(constraint.length > 0 && { constraint }) }],
    ...(entries.optional('private') && { prohibition: [{ action: 'distribute' }] }),
  };
}

function sourceOf(entries: Entries): Schemas['Dataset'] {
  if (entries.text('kind') === 'object') return { kind: 'object', docId: entries.text('docId') };
  if (entries.text('kind') === 'http') return { kind: 'http', url: entries.text('url') };
  const [sensorId, measurementType] = [entries.optional('sensorId'), entries.optional('measurementType')];
  return { kind: 'measurements', sensorId, measurementType, from: entries.instant('from'), to: entries.instant('to') };
}

async function publish(entries: Entries): Promise<string> {
  const [title, audience, formats] = [entries.text('title'), entries.text('audience'), entries.list('formats')];
  if (formats.length === 0) throw new Error('Tick at least one way to deliver it');
  const fromTitle = title
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .match(/[a-z0-9]+/g)
    ?.join('-')
    .slice(0, 60);
  const id = entries.optional('id') ?? fromTitle ?? crypto.randomUUID();
  const offer: Schemas['Offer'] = {
    id: `${id}-offer`,
    consumers: audience === 'partners' || audience === 'members' ? audience : entries.list('consumers'),
    policy: policyOf(entries),
    approval: entries.optional('manual') ? 'manual' : 'auto',
  };
  const body = {
    id,
    title,
    description: entries.optional('description'),
    formats,
    source: sourceOf(entries),
    offers: [offer],
  };
  await dataOf(api.POST('/management/datasets', { body }));
  return 'Published.';
}

export const Publishing = (): JSX.Element => (
  <FormAction primary label="Publish a dataset" submit="Publish" run={publish}>
    <Field name="title" label="Title" required />
    <Field name="description" label="Description" />
    <Source />
    <Offering />
    <details>
      <summary>Delivery and id</summary>
      <Tick name="formats" value="HttpData-PULL" label="The partner may pull it" defaultChecked />
      <Tick name="formats" value="HttpData-PUSH" label="The partner may have it pushed" defaultChecked />
      <Field name="id" label="Id" hint="If empty, it is made from the title." />
    </details>
  </FormAction>
);

function Source(): JSX.Element {
  const [kind, setKind] = useState('measurements');
  const { data } = useLoad(() => dataOf(api.GET('/management/sensors')), [], Infinity);
  return (
    <fieldset>
      <legend>What it holds</legend>
      <Choice
        name="kind"
        label="Kind"
        options={{ measurements: 'Measurements', object: 'A notarised file', http: 'What a backend answers' }}
        onChoice={setKind}
      />
      {kind === 'object' && <Field name="docId" label="The file’s address" hint="From the Notary page." required />}
      {kind === 'http' && (
        <Field name="url" type="url" label="The backend’s URL" hint="The partner never sees it." required />
      )}
      {kind === 'measurements' && (
        <div class="pairs">
          <Field name="sensorId" label="Sensor" placeholder="All" list="sensors" />
          <Field name="measurementType" label="Type" placeholder="All" />
          <Field name="from" type="datetime-local" label="From" />
          <Field name="to" type="datetime-local" label="Until" />
          <datalist id="sensors">
            {data?.items.map(({ id }) => (
              <option value={id} />
            ))}
          </datalist>
        </div>
      )}
    </fieldset>
  );
}

function Offering(): JSX.Element {
  const [audience, setAudience] = useState('partners');
  const [terms, setTerms] = useState(['May use.']);
  return (
    <fieldset onInput={({ currentTarget }) => setTerms(termsInWords(policyOf(new Entries(currentTarget.form!))))}>
      <legend>On which terms</legend>
      <Choice
        name="audience"
        label="For whom"
        options={{
          partners: 'All registered partners',
          members: 'All members of the dataspace',
          named: 'Only those that I name',
        }}
        onChoice={setAudience}
      />
      {audience === 'named' && <Lines name="consumers" label="Their ids" hint="One on each line." required />}
      <div class="pairs">
        <Field name="purpose" label="Only for the purpose" placeholder="Any" />
        <Field name="days" type="number" min={1} max={36500} label="For so many days" placeholder="No end" />
      </div>
      <Tick name="private" label="They must not pass it on" />
      <Tick name="manual" label="I approve each request myself" />
      <p class="preview">
        The partner will read: <output>{terms.join(' ')}</output>
      </p>
      <small>The node enforces the days. The rest is the partner’s promise.</small>
    </fieldset>
  );
}
