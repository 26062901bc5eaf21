import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { Removal } from '../../parts/actions.js';
import type { Entries } from '../../parts/entries.js';
import { Tick } from '../../parts/fields.js';
import { api, dataOf, withId } from '../../session/api.js';
import { useNode } from '../../session/node.js';
import { isOfferedTo, namesItsPartners, unshareWith } from '../sending/unsharing.js';

interface Props {
  readonly agreement: Schemas['Agreement'];
  readonly partner: string;
  readonly title: string;
  /** This node's dataset that it is about, while that is published. */
  readonly published?: Schemas['PublishedDataset'];
}

export function AgreementRemoval({ agreement, partner, title, published }: Props): JSX.Element {
  const [{ id, negotiationId, consumerId }, node] = [agreement, useNode()];
  const remove = (entries: Entries): Promise<unknown> =>
    published && entries.ticked('unshare')
      ? unshareWith(partner, published.id, node.id)
      : dataOf(api.DELETE('/management/agreements/{id}', withId(id)));
  return (
    <Removal
      what={`the agreement with ${partner} on “${title}”`}
      consequence="Its running transfers end. Their evidence stays."
      run={remove}
    >
      {published && isOfferedTo(published, partner) && (
        <>
          <p class="warning">
            The dataset is still offered to this partner, so it can agree again. A subscription asks again by itself,
            within seconds.
            {!namesItsPartners(published) &&
              ' To stop that, first change the offer so that it names only the others, or remove the dataset.'}
          </p>
          {namesItsPartners(published) && (
            <Tick
              name="unshare"
              label="Stop sharing the dataset with this partner"
              hint="That takes the partner out of the offers, and ends all its agreements on the dataset."
            />
          )}
        </>
      )}
      {negotiationId && consumerId === node.id && (
        <p class="warning">
          If you subscribe to the dataset, the subscription agrees again by itself. Remove it first.
        </p>
      )}
    </Removal>
  );
}
