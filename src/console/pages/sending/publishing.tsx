import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { FormAction } from '../../parts/actions.js';
import type { Entries } from '../../parts/entries.js';
import { FieldError } from '../../parts/faults.js';
import { Field, Ticks } from '../../parts/fields.js';
import { api, dataOf, withId } from '../../session/api.js';
import { OfferFields, offerIn } from './offer-fields.js';
import { holdsFiles, SourceFields, sourceIn } from './source-fields.js';

type Dataset = Schemas['PublishedDataset'];

const FORMATS: Record<string, string> = {
  'HttpData-PULL': 'The partner may pull it',
  'HttpData-PUSH': 'The partner may have it pushed',
};

/** An id has Latin letters only. If that loses a part of the title, it would no longer tell datasets apart by itself. */
function idFrom(title: string, unique: string): string {
  const plain = title.toLowerCase().replaceAll('ß', 'ss').normalize('NFKD').replace(/\p{M}/gu, '');
  const latin = plain.match(/[a-z0-9]+/g)?.join('-') ?? '';
  const isWhole = latin !== '' && latin.length <= 60 && !/[\p{L}\p{N}]/u.test(plain.replace(/[a-z0-9]/g, ''));
  return isWhole ? latin : `${/[a-z]/.test(latin) ? latin.slice(0, 50) : 'dataset'}-${unique.slice(0, 8)}`;
}

function formatsIn(entries: Entries): string[] {
  const formats = entries.lines('formats');
  if (!formats) throw new FieldError('formats', 'Tick at least one way to deliver it');
  return formats;
}

function publish(entries: Entries): Promise<string> {
  const title = entries.text('title');
  const id = entries.optional('id') ?? idFrom(title, entries.attempts.id);
  const body = {
    id,
    title,
    description: entries.optional('description'),
    formats: formatsIn(entries),
    source: sourceIn(entries),
    offers: [offerIn(entries, 0, `${id.slice(0, 249)}-offer`)],
  };
  return entries.attempts.create(dataOf(api.POST('/management/datasets', { body })), `Published “${title}”.`);
}

async function change(entries: Entries, old: Dataset): Promise<string> {
  const body = entries.changes<Schemas['DatasetChange']>({
    title: entries.optional('title'),
    description: entries.optional('description'),
    formats: formatsIn(entries),
    source: old.source && sourceIn(entries, old.source),
    offers: old.offers.map((offer, index) => offerIn(entries, index, offer.id, offer)),
  });
  const { title = old.id } = await dataOf(api.PATCH('/management/datasets/{id}', { ...withId(old.id), body }));
  return `Changed “${title}”.`;
}

function DatasetFields({ old }: { old?: Dataset }): JSX.Element {
  const [kind, setKind] = useState(old?.source?.kind);
  const ticked = old?.formats ?? Object.keys(FORMATS);
  const formats = [...new Set([...ticked, ...Object.keys(FORMATS)])].filter(
    (format) => !holdsFiles(kind) || !/push$/i.test(format),
  );
  return (
    <>
      <Field name="title" label="Title" defaultValue={old?.title} required={!old} />
      <Field name="description" label="Description" defaultValue={old?.description} />
      {(!old || old.source) && <SourceFields old={old?.source} onKind={setKind} />}
      {(old?.offers ?? [undefined]).map((offer, index, { length }) => (
        <OfferFields index={index} old={offer} legend={length > 1 ? `The offer ${offer!.id}` : 'On which terms'} />
      ))}
      <details>
        <summary>{old ? 'Delivery' : 'Delivery and id'}</summary>
        <Ticks
          name="formats"
          label="Delivery"
          options={formats.map((format) => [format, FORMATS[format] ?? format])}
          ticked={ticked}
        />
        {!old && (
          <Field
            name="id"
            also="offers[0].id"
            label="Id"
            hint="If empty, it is made from the title. No two datasets can have the same."
            rule="must have only Latin letters, digits and _ . : ~ -, and begin with a letter or digit"
          />
        )}
      </details>
      {old && <p>Agreements that were made keep their terms, and what the dataset held then.</p>}
    </>
  );
}

export const Publishing = (): JSX.Element => (
  <FormAction primary label="Publish a dataset" submit="Publish" run={publish}>
    <DatasetFields />
  </FormAction>
);

export const ChangingDataset = ({ old }: { old: Dataset }): JSX.Element => (
  <FormAction label="Change" title={`Change “${old.title ?? old.id}”`} run={(entries) => change(entries, old)}>
    <DatasetFields old={old} />
  </FormAction>
);
