import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../../evidence/counted.js';
import { FormAction } from '../../parts/actions.js';
import type { Entries } from '../../parts/entries.js';
import { FieldError } from '../../parts/faults.js';
import { Field, Tick, Ticks } from '../../parts/fields.js';
import { api, dataOf, withId } from '../../session/api.js';
import { useNode } from '../../session/node.js';
import { OfferFields, offerIn } from './offer-fields.js';
import { holdsFiles, SourceFields, sourceIn } from './source-fields.js';
import { agreementsFor, endAgreements, servesEarlierSource } from './unsharing.js';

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

async function change(entries: Entries, old: Dataset, nodeId: string): Promise<string> {
  const body = entries.changes<Schemas['DatasetChange']>({
    title: entries.optional('title'),
    description: entries.optional('description'),
    formats: formatsIn(entries),
    source: old.source && sourceIn(entries, old.source),
    offers: old.offers.map((offer, index) => offerIn(entries, index, offer.id, offer)),
  });
  const changed = await dataOf(api.PATCH('/management/datasets/{id}', { ...withId(old.id), body }));
  const earlier = (await agreementsFor(old.id, nodeId)).filter((agreement) => servesEarlierSource(agreement, changed));
  const done = `Changed “${changed.title ?? old.id}”.`;
  if (entries.ticked('endEarlier')) {
    await endAgreements(earlier);
    return `${done} Ended ${counted(earlier.length, 'agreement')}.`;
  }
  const serving = earlier.filter(({ inForce }) => inForce).length;
  return serving > 0 ? `${done} The earlier source is still served under ${counted(serving, 'agreement')}.` : done;
}

function DatasetFields({ old }: { old?: Dataset }): JSX.Element {
  const [kind, setKind] = useState(old?.source?.kind);
  const ticked = old?.formats ?? Object.keys(FORMATS);
  const formats = [...new Set([...ticked, ...Object.keys(FORMATS)])].filter(
    (format) => !holdsFiles(kind) || format !== 'HttpData-PUSH',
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
      {old && (
        <>
          <p class="warning">
            A change does not reach the agreements that were made. They keep their terms and their source: the earlier
            folder and patterns, URL or sensors. Their partners still get new data from it, even files that you exclude
            now. Only a new key for the same address reaches them.
          </p>
          {old.source && (
            <Tick
              name="endEarlier"
              label="End the agreements that serve an earlier source"
              hint="Their transfers end. A subscription agrees again by itself, and then gets only what the dataset holds now."
            />
          )}
        </>
      )}
    </>
  );
}

export const Publishing = (): JSX.Element => (
  <FormAction primary linkable label="Publish a dataset" submit="Publish" run={publish}>
    <DatasetFields />
  </FormAction>
);

export function ChangingDataset({ old }: { old: Dataset }): JSX.Element {
  const node = useNode();
  return (
    <FormAction
      label="Change"
      title={`Change “${old.title ?? old.id}”`}
      run={(entries) => change(entries, old, node.id)}
    >
      <DatasetFields old={old} />
    </FormAction>
  );
}
