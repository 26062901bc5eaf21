import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { FormAction } from '../../parts/actions.js';
import { BucketFields, bucketIn } from '../../parts/bucket-fields.js';
import type { Entries } from '../../parts/entries.js';
import { Choice, Field, Tick } from '../../parts/fields.js';
import { Name, Terms } from '../../parts/values.js';
import { go } from '../../routes.js';
import { ALL, api, dataOf, withId } from '../../session/api.js';

type Subscription = Schemas['Subscription'];
type Place = Subscription['into'];

export interface Offered {
  readonly address: string;
  readonly dataset: Schemas['PartnerDataset'];
  readonly offer: Schemas['PartnerOffer'];
}

function placeIn(entries: Entries, old?: Place): Place {
  const [kind, keepVersions] = [entries.text('into.kind'), entries.ticked('into.keepVersions')];
  if (kind === 'measurements') return { kind };
  const place: Place =
    kind === 'folder'
      ? { kind, path: entries.text('into.path'), keepVersions }
      : { kind: 's3', ...bucketIn(entries, 'into'), keepVersions };
  return entries.over(old?.kind === kind ? old : undefined, 'into', place);
}

const silenceIn = (entries: Entries): number | undefined =>
  Math.round((entries.number('silenceSeconds') ?? 0) * 3600) || undefined;

function Landing({ measurements, old }: { measurements: boolean; old?: Subscription }): JSX.Element {
  const [into, silence] = [old?.into, old?.silenceSeconds];
  const [kind, setKind] = useState<string>(into?.kind ?? 'folder');
  const options = { folder: 'A folder', s3: 'A bucket', ...(measurements && { measurements: 'Our measurements' }) };
  return (
    <>
      <Choice name="into.kind" label="Into" options={options} chosen={kind} onChoice={setKind} />
      {kind === 'folder' && (
        <Field
          name="into.path"
          label="Folder"
          hint="On the node’s machine, below one of WAYBILL_FOLDERS."
          defaultValue={into?.kind === 'folder' ? into.path : undefined}
          required
        />
      )}
      {kind === 's3' && <BucketFields at="into" old={into?.kind === 's3' ? into : undefined} />}
      {kind !== 'measurements' && (
        <Tick
          name="into.keepVersions"
          label="Keep the files that new versions replace"
          defaultChecked={into?.kind !== 'measurements' && into?.keepVersions}
        />
      )}
      <Field
        name="silenceSeconds"
        type="number"
        min={0}
        max={8784}
        step="any"
        label="Warn after so many hours with nothing new"
        placeholder="Never"
        defaultValue={silence ? String(silence / 3600) : undefined}
      />
    </>
  );
}

export function Subscribing({
  address: connectorAddress,
  dataset,
  offer: { id: offerId, policy, terms },
}: Offered): JSX.Element {
  const { id: datasetId, providerId, title = datasetId, paged } = dataset;
  async function subscribe(entries: Entries): Promise<void> {
    const [{ attempts }, into, silenceSeconds] = [entries, placeIn(entries), silenceIn(entries)];
    const body = { id: attempts.id, providerId, connectorAddress, datasetId, offerId, policy, into, silenceSeconds };
    await attempts.once(
      async () =>
        (await dataOf(api.GET('/management/subscriptions', ALL))).items.filter(({ id }) => id === attempts.id),
      () => dataOf(api.POST('/management/subscriptions', { body })),
    );
    go('subscriptions', attempts.id);
  }
  return (
    <FormAction
      primary
      label="Subscribe…"
      title={`Subscribe to “${title}”?`}
      submit="Agree and subscribe"
      run={subscribe}
    >
      <p>
        The terms that you agree to with <Name>{providerId}</Name>:
      </p>
      <Terms of={terms} />
      <Landing measurements={Boolean(paged)} />
    </FormAction>
  );
}

export function ChangingSubscription({ old, title }: { old: Subscription; title: string }): JSX.Element {
  async function change(entries: Entries): Promise<string> {
    const body = entries.changes<Schemas['SubscriptionChange']>({
      into: placeIn(entries, old.into),
      silenceSeconds: silenceIn(entries),
    });
    await dataOf(api.PATCH('/management/subscriptions/{id}', { ...withId(old.id), body }));
    return 'Changed.';
  }
  return (
    <FormAction label="Change" title={`Change the subscription to “${title}”`} run={change}>
      <Landing measurements={old.into.kind === 'measurements'} old={old} />
      <p>Another place gets the whole dataset, and the old one keeps its files.</p>
    </FormAction>
  );
}
