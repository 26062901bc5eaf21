import type { Schemas } from '#generated/index.js';
import type { ComponentChildren, JSX } from 'preact';
import { Action, FormAction } from '../../parts/actions.js';
import { DatasetName } from '../../parts/dataset-name.js';
import { save } from '../../parts/saving.js';
import { Name, Time } from '../../parts/values.js';
import { ALL, api, dataOf } from '../../session/api.js';
import { Decision, ProposedTerms } from '../details/decision.js';
import { subjectOf } from '../details/transfers.js';
import { type Concern, Open } from './concern.js';
import { TARGETS } from './targets.js';
import { troubles } from './troubles.js';

const WARNING_MS = 21 * 86_400_000;
const SEEN = `waybill seen ${location.pathname}`;

export async function gatherConcerns(node: Schemas['NodeDescription']): Promise<Concern[]> {
  const time = await dataOf(api.GET('/management/clock'));
  const all = await Promise.all([
    forks(),
    disputes(),
    troubles(Date.parse(time.now)),
    negotiations(),
    transfers(),
    endings(node),
  ]);
  return [clock(time), ...all]
    .flat()
    .filter(({ id }) => !seen().includes(id))
    .sort((one, other) => Number(other.grave) - Number(one.grave));
}

const seen = (): string[] => JSON.parse(localStorage.getItem(SEEN) ?? '[]') as string[];

/** Disputes and forks are kept for good, so this browser remembers which were dealt with. */
const Dismiss = ({ id }: { id: string }): JSX.Element => (
  <Action label="Dismiss" run={() => Promise.resolve(localStorage.setItem(SEEN, JSON.stringify([...seen(), id])))} />
);

function clock({ doubt, now }: Schemas['ClockStatus']): Concern[] {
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
  const { items } = await dataOf(api.GET('/management/forks', ALL));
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
  const unseen = (await dataOf(api.GET('/management/disputes'))).items.filter(
    ({ receipt }) => !seen().includes(receipt),
  );
  const ids = [...new Set(unseen.map(({ transferId }) => transferId))];
  const targets = await Promise.all(ids.map((id) => TARGETS.transfer(id).catch(() => undefined)));
  return unseen.map(({ transferId, counterpartyId, receipt }) => ({
    id: receipt,
    grave: true,
    title: <>A receipt is disputed: {targets[ids.indexOf(transferId)]?.name ?? <Name>{counterpartyId}</Name>}</>,
    detail: 'The two records of what moved differ. Keep the evidence, and have the data sent again.',
    actions: (
      <>
        <Open to={['transfers', transferId]} />
        <Dismiss id={receipt} />
      </>
    ),
  }));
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
          {negotiation.state === 'VERIFIED' ? 'you to finalise its agreement' : 'your decision'} on “
          <DatasetName of={negotiation} />”{negotiation.ownTerms && ', on other terms than ours'}
        </>
      ),
      detail: <ProposedTerms {...negotiation} />,
      actions: <Decision on={negotiation} />,
    }));
}

async function transfers(): Promise<Concern[]> {
  const query = { state: 'REQUESTED', role: 'provider', order: 'newest', limit: 20 } as const;
  const { items } = await dataOf(api.GET('/management/transfers', { params: { query } }));
  return items
    .filter(({ pending }) => pending.length === 0)
    .map((transfer) => ({
      id: transfer.id,
      grave: false,
      title: (
        <>
          <Name>{transfer.counterpartyId}</Name> waits for you to start a transfer of “
          <DatasetName of={subjectOf(transfer)} />”
        </>
      ),
      detail: (
        <>
          Requested on <Time at={transfer.createdAt} />.
        </>
      ),
      actions: <Open to={['transfers', transfer.id]} />,
    }));
}

async function endings({ certificateValidUntil }: Schemas['NodeDescription']): Promise<Concern[]> {
  const [held, destinations] = await Promise.all([
    dataOf(api.GET('/management/credentials', ALL)),
    dataOf(api.GET('/management/destinations', ALL)),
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
