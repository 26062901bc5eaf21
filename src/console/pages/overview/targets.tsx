import type { ComponentChildren } from 'preact';
import { Retry } from '../../parts/actions.js';
import { DatasetName, type Subject } from '../../parts/dataset-name.js';
import { Name } from '../../parts/values.js';
import { api, dataOf, withId } from '../../session/api.js';
import { subjectOf } from '../details/transfers.js';
import { InvitationActions } from '../partners/inviting.js';

/** What a lane belongs to. */
export interface Target {
  readonly name: ComponentChildren;
  readonly page?: string[];
  readonly actions?: ComponentChildren;
}

const retrying = (list: 'transfers' | 'negotiations' | 'destinations' | 'webhooks', id: string): ComponentChildren => (
  <Retry run={() => dataOf(api.POST(`/management/${list}/{id}/retry`, withId(id)))} />
);

const withParty = (subject: Subject, word: string, party: string): ComponentChildren => (
  <>
    “<DatasetName of={subject} />” {word} <Name>{party}</Name>
  </>
);

async function receiver(list: 'destinations' | 'webhooks', id: string): Promise<Target> {
  const { url } = await dataOf(api.GET(`/management/${list}/{id}`, withId(id)));
  return { name: <Name>{url}</Name>, page: [list, id], actions: retrying(list, id) };
}

export const TARGETS = {
  destination: (id) => receiver('destinations', id),
  webhook: (id) => receiver('webhooks', id),
  async transfer(id) {
    const transfer = await dataOf(
      api.GET('/management/transfers/{id}', { params: { path: { id }, query: { recent: 0 } } }),
    );
    const name = withParty(subjectOf(transfer), transfer.role === 'provider' ? 'to' : 'from', transfer.counterpartyId);
    return { name, page: ['transfers', id], actions: retrying('transfers', id) };
  },
  async negotiation(id) {
    const negotiation = await dataOf(api.GET('/management/negotiations/{id}', withId(id)));
    return {
      name: withParty(negotiation, 'with', negotiation.counterpartyId),
      page: ['negotiations', id],
      actions: retrying('negotiations', id),
    };
  },
  process: (id): Promise<Target> => TARGETS.transfer(id).catch(() => TARGETS.negotiation(id)),
  async subscription(id) {
    const subscription = await dataOf(api.GET('/management/subscriptions/{id}', withId(id)));
    return { name: withParty(subscription, 'from', subscription.providerId), page: ['subscriptions', id] };
  },
  async dataset(id) {
    const { title = id } = await dataOf(api.GET('/management/datasets/{id}', withId(id)));
    return { name: <Name>{`“${title}”`}</Name>, page: ['datasets', id] };
  },
  async feed(id) {
    const { topic, url } = await dataOf(api.GET('/management/feeds/{id}', withId(id)));
    return { name: <Name>{`${topic} at ${url}`}</Name>, page: ['feeds'] };
  },
  async invitation(id) {
    const invitation = await dataOf(api.GET('/management/invitations/{id}', withId(id)));
    return { name: <Name>{invitation.usedBy ?? id}</Name>, actions: <InvitationActions {...invitation} /> };
  },
} satisfies Record<string, (lane: string) => Promise<Target>>;
