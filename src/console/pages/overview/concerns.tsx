import type { Schemas } from '#generated/index.js';
import type { ComponentChildren, JSX } from 'preact';
import { Action, FormAction, Retry } from '../../parts/actions.js';
import { save } from '../../parts/saving.js';
import { Name, Time } from '../../parts/values.js';
import { link } from '../../routes.js';
import { api, dataOf, withId } from '../../session/api.js';
import { Decision } from '../sharing/negotiations.js';

const WARNING_MS = 21 * 86_400_000;
const SEEN = `waybill seen ${location.pathname}`;

/** Something that needs the operator, with what mends it. */
export interface Concern {
  readonly id: string;
  readonly grave: boolean;
  readonly title: ComponentChildren;
  readonly detail: ComponentChildren;
  readonly actions?: ComponentChildren;
}

const Open = ({ to, label = 'Open' }: { to: string[]; label?: string }): JSX.Element => (
  <a class="button" href={link(...to)}>
    {label}
  </a>
);

export async function gatherConcerns(node: Schemas['NodeDescription']): Promise<Concern[]> {
  const all = await Promise.all([clock(), forks(), disputes(), troubles(), negotiations(), transfers(), endings(node)]);
  return all
    .flat()
    .filter(({ id }) => !seen().includes(id))
    .sort((one, other) => Number(other.grave) - Number(one.grave));
}

const seen = (): string[] => JSON.parse(localStorage.getItem(SEEN) ?? '[]') as string[];

/** Disputes and forks are kept for good, so this browser remembers which were dealt with. */
const Dismiss = ({ id }: { id: string }): JSX.Element => (
  <Action label="Dismiss" run={() => Promise.resolve(localStorage.setItem(SEEN, JSON.stringify([...seen(), id])))} />
);

async function clock(): Promise<Concern[]> {
  const { doubt, now } = await dataOf(api.GET('/management/clock'));
  if (!doubt) return [];
  const actions = (
    <FormAction label="Confirm the clock" run={() => dataOf(api.POST('/management/clock/confirmation'))}>
      <p>
        The node’s clock reads <Time at={now} />. Confirm only if that is right, since evidence is dated by it.
      </p>
    </FormAction>
  );
  return [{ id: 'clock', grave: true, title: 'The clock is in doubt', detail: doubt, actions }];
}

async function forks(): Promise<Concern[]> {
  const { items } = await dataOf(api.GET('/management/forks', { params: { query: { limit: 1000 } } }));
  return items.map((fork) => ({
    id: fork.id,
    grave: true,
    title: (
      <>
        The gazettes of <Name>{fork.notaryId}</Name> have forked
      </>
    ),
    detail: `Ask whether it was restored from a backup: ${fork.reason}.`,
    actions: (
      <>
        <Action
          reading
          label="Save both"
          run={() => Promise.resolve(save(new Blob([JSON.stringify(fork, null, 2)]), 'fork.json'))}
        />
        <Dismiss id={fork.id} />
      </>
    ),
  }));
}

async function disputes(): Promise<Concern[]> {
  return (await dataOf(api.GET('/management/disputes'))).items.map(({ transferId, counterpartyId, receipt }) => ({
    id: receipt,
    grave: true,
    title: (
      <>
        A receipt between us and <Name>{counterpartyId}</Name> is disputed
      </>
    ),
    detail: 'The two records of what moved differ. Keep the evidence, and have the data sent again.',
    actions: (
      <>
        <Open to={['transfers', transferId]} />
        <Dismiss id={receipt} />
      </>
    ),
  }));
}

/** What a lane's messages are, where they are dealt with, and how they are tried again. */
function meaningOf({
  kind,
  lane,
}: Schemas['Trouble']): [what: string, page?: string[], retry?: () => Promise<unknown>] {
  const retrying = (list: 'transfers' | 'negotiations' | 'destinations' | 'webhooks') => () =>
    dataOf(api.POST(`/management/${list}/{id}/retry`, withId(lane)));
  const meanings: Record<string, ReturnType<typeof meaningOf>> = {
    measurement: ['Measurements are not reaching a destination', ['destinations'], retrying('destinations')],
    webhook: ['Events are not reaching a webhook', ['webhooks'], retrying('webhooks')],
    dsp: ['A transfer’s move is stuck', ['transfers', lane], retrying('transfers')],
    negotiation: ['A negotiation’s move is stuck', ['negotiations', lane], retrying('negotiations')],
    'state-check': [
      `The other side does not say where the transfer or negotiation ${lane} stands. Terminate it if that side is gone`,
      undefined,
      () => retrying('transfers')().catch(retrying('negotiations')),
    ],
    'agreement-end': ['The other party has yet to learn when an agreement ends', ['negotiations', lane]],
    push: ['A push is not getting through', ['transfers', lane]],
    receipt: ['A receipt cannot be written', ['transfers', lane]],
    'receipt-poll': ['A transfer’s receipts cannot be fetched', ['transfers', lane], retrying('transfers')],
    'receipt-notice': ['A consumer cannot be told of receipts that lack its answer', ['transfers', lane]],
    loss: ['A restore from a backup has cost a transfer something', ['transfers', lane]],
    'proof-poll': [
      'A provider’s proofs cannot be fetched. Downloading a transfer’s evidence asks again',
      ['transfers'],
    ],
    'gazette-check': ['A provider’s gazettes cannot be checked. Ask it to serve them'],
    rfc3161: ['The time-stamping authority does not stamp. Check WAYBILL_TSA_URL'],
    timestamp: ['A calendar does not stamp. Check WAYBILL_OTS_CALENDARS'],
    disposal: ['Objects cannot be removed. Check the store’s rights'],
    source: ['Shared files cannot be read', ['datasets']],
    'source-files': ['Some files are not being shared', ['datasets']],
    subscription: [`The subscription ${lane} is in trouble`, ['subscriptions']],
    collection: [`The messages that ${lane} holds for this node cannot be collected`],
    invitation: ['Someone who has used a code waits for approval'],
    'credential-request': ['A request for a credential is stuck', ['credentials']],
  };
  return meanings[kind] ?? [`The ${kind} ${lane} needs attention`];
}

/** A lane is shown once, but each of a subscription's troubles has its own cause. */
const keyOf = ({ kind, lane, lastError }: Schemas['Trouble']): string =>
  `${kind} ${lane} ${kind === 'subscription' ? lastError : ''}`;

function stanceOf({ kind, failed }: Schemas['Trouble']): string {
  if (kind === 'subscription') return failed ? 'Waiting for you since' : 'Since';
  if (kind === 'invitation') return 'Waiting for you since';
  if (kind === 'loss') return 'Noticed';
  return failed ? 'Given up, since' : 'Still trying, since';
}

async function troubles(): Promise<Concern[]> {
  const { items } = await dataOf(api.GET('/management/troubles'));
  return [...new Map(items.toReversed().map((trouble) => [keyOf(trouble), trouble]))].reverse().map(([id, trouble]) => {
    const [title, page, retry] = meaningOf(trouble);
    return {
      id,
      grave: trouble.failed,
      title,
      detail: (
        <>
          {stanceOf(trouble)} <Time at={trouble.since} />: <Name>{trouble.lastError ?? 'no reason is known'}</Name>
        </>
      ),
      actions: (
        <>
          {page && <Open to={page} />}
          {retry && <Retry run={retry} />}
        </>
      ),
    };
  });
}

async function negotiations(): Promise<Concern[]> {
  const lists = await Promise.all(
    (['REQUESTED', 'OFFERED', 'ACCEPTED', 'AGREED', 'VERIFIED'] as const).map((state) =>
      dataOf(api.GET('/management/negotiations', { params: { query: { state, order: 'newest' } } })),
    ),
  );
  return lists
    .flatMap(({ items }) => items)
    .filter(({ waiting }) => waiting)
    .map((negotiation) => ({
      id: negotiation.id,
      grave: false,
      title: (
        <>
          <Name>{negotiation.counterpartyId}</Name> waits for{' '}
          {negotiation.state === 'VERIFIED' ? 'you to finalise its agreement' : 'your decision'} on{' '}
          <Name>{negotiation.datasetId}</Name>
        </>
      ),
      detail: negotiation.terms?.join(' '),
      actions: <Decision on={negotiation} />,
    }));
}

async function transfers(): Promise<Concern[]> {
  const query = { state: 'REQUESTED', role: 'provider', order: 'newest', limit: 20 } as const;
  const { items } = await dataOf(api.GET('/management/transfers', { params: { query } }));
  return items
    .filter(({ pending }) => pending.length === 0)
    .map(({ id, counterpartyId, agreementId }) => ({
      id,
      grave: false,
      title: (
        <>
          <Name>{counterpartyId}</Name> waits for you to start a transfer
        </>
      ),
      detail: (
        <>
          Under the agreement <Name>{agreementId}</Name>.
        </>
      ),
      actions: <Open to={['transfers', id]} />,
    }));
}

async function endings({ certificateValidUntil }: Schemas['NodeDescription']): Promise<Concern[]> {
  const all = { params: { query: { limit: 1000 } } };
  const [held, destinations] = await Promise.all([
    dataOf(api.GET('/management/credentials', all)),
    dataOf(api.GET('/management/destinations', all)),
  ]);
  const ending = (
    id: string,
    what: ComponentChildren,
    at: string | undefined,
    remedy: string,
    page?: string,
  ): Concern[] => {
    const left = Date.parse(at ?? '') - Date.now();
    if (!(left < WARNING_MS)) return [];
    const title = (
      <>
        {what} {left > 0 ? 'ends' : 'ended'} on <Time at={at!} />
      </>
    );
    return [{ id, grave: left <= 0, title, detail: remedy, actions: page && <Open to={[page]} label="Renew" /> }];
  };
  return [
    ...ending(
      'certificate',
      'The node’s certificate',
      certificateValidUntil,
      'Replace its files, or run “waybill rotate certificate”. No restart is needed.',
    ),
    ...held.items.flatMap(({ id, types, validUntil }) =>
      ending(
        id,
        <>
          The credential <Name>{types.join(', ')}</Name>
        </>,
        validUntil,
        'Import or request a new one, and remove this one.',
        'credentials',
      ),
    ),
    ...destinations.items.flatMap(({ id, url, tls }) =>
      ending(
        `tls ${id}`,
        <>
          The certificate for <Name>{url}</Name>
        </>,
        tls?.validUntil,
        'Give the destination a new one.',
        'destinations',
      ),
    ),
  ];
}
