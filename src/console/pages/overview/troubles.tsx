import type { Schemas } from '#generated/index.js';
import { Name, Time } from '../../parts/values.js';
import { ALL, api, dataOf } from '../../session/api.js';
import { inPlainWords } from '../../session/plain-words.js';
import { type Concern, Open } from './concern.js';
import { type Target, TARGETS } from './targets.js';

type Trouble = Schemas['Trouble'];

/** A receiver that takes longer than this is named, though its first attempt has yet to time out. */
const SLOW_MS = 10_000;

interface Meaning {
  readonly what: string;
  /** Without it, the peer is named. */
  readonly of?: keyof typeof TARGETS;
  readonly remedy?: string;
  /** Trying its target again does not mend it. */
  readonly noRetry?: true;
  readonly page?: string;
}

const MEANINGS: Record<string, Meaning> = {
  measurement: { what: 'Measurements are not reaching a destination', of: 'destination' },
  webhook: { what: 'Events are not reaching a webhook', of: 'webhook' },
  dsp: { what: 'A transfer’s move is stuck', of: 'transfer' },
  negotiation: { what: 'A negotiation’s move is stuck', of: 'negotiation' },
  'state-check': {
    what: 'The other side does not say how things stand',
    of: 'process',
    remedy: 'Terminate it if that side is gone.',
  },
  'agreement-end': {
    what: 'The other party has yet to learn when an agreement ends',
    of: 'negotiation',
    noRetry: true,
  },
  push: { what: 'A push is not getting through', of: 'transfer', noRetry: true },
  receipt: { what: 'A receipt cannot be written', of: 'transfer', noRetry: true },
  'receipt-poll': { what: 'A transfer’s receipts cannot be fetched', of: 'transfer' },
  'receipt-notice': {
    what: 'A consumer cannot be told of receipts that lack its answer',
    of: 'transfer',
    noRetry: true,
  },
  loss: { what: 'A restore from a backup has cost a transfer something', of: 'transfer', noRetry: true },
  'proof-poll': {
    what: 'A provider’s proofs cannot be fetched',
    remedy: 'Downloading a transfer’s evidence asks again.',
    page: 'transfers',
  },
  'gazette-check': { what: 'A provider’s gazettes cannot be checked', remedy: 'Ask it to serve them.' },
  rfc3161: { what: 'The time-stamping authority does not stamp', remedy: 'Check WAYBILL_TSA_URL.' },
  timestamp: { what: 'A calendar does not stamp', remedy: 'Check WAYBILL_OTS_CALENDARS.' },
  disposal: { what: 'Objects cannot be removed', remedy: 'Check the store’s rights.' },
  source: { what: 'Shared files cannot be read', of: 'dataset' },
  'source-files': { what: 'Some files are not being shared', of: 'dataset' },
  subscription: { what: 'A subscription is in trouble', of: 'subscription' },
  feed: { what: 'A feed is in trouble', of: 'feed' },
  registration: {
    what: 'The node cannot register with its Arrowhead registry',
    remedy: 'Check WAYBILL_SERVICE_REGISTRY_URL and the registry.',
  },
  collection: { what: 'The messages that a partner holds for this node cannot be collected' },
  invitation: { what: 'Someone who has used a code waits for approval', of: 'invitation' },
  'credential-request': { what: 'A request for a credential is stuck', page: 'credentials' },
};

/** A lane is shown once, but each of a subscription's troubles has its own cause. */
const keyOf = ({ kind, lane, lastError }: Trouble): string =>
  `${kind} ${lane} ${kind === 'subscription' ? lastError : ''}`;

function stanceOf({ kind, failed }: Trouble): string {
  if (kind === 'subscription') return failed ? 'Waiting for you since' : 'Since';
  if (kind === 'invitation') return 'Waiting for you since';
  if (kind === 'loss') return 'Noticed';
  return failed ? 'Given up, since' : 'Still trying, since';
}

async function concernOf(trouble: Trouble): Promise<Concern> {
  const { kind, lane, peer, failed, since, lastError = 'no reason is known' } = trouble;
  const { what, of, remedy, noRetry, page }: Meaning = MEANINGS[kind] ?? { what: `A ${kind} needs attention` };
  const target: Target = (of && (await TARGETS[of](lane).catch(() => undefined))) ?? {
    name: <Name>{peer || lane}</Name>,
    page: page ? [page] : undefined,
  };
  const cause = kind === 'invitation' ? 'compare the fingerprint with its operator' : inPlainWords(lastError);
  return {
    id: keyOf(trouble),
    grave: failed,
    title: (
      <>
        {what}: {target.name}
      </>
    ),
    detail: (
      <>
        {stanceOf(trouble)} <Time at={since} />: <Name>{cause.replace(/\.?$/, '.')}</Name> {remedy}
      </>
    ),
    actions: (
      <>
        {target.page && <Open to={target.page} />}
        {!noRetry && target.actions}
      </>
    ),
  };
}

/** The node reports a lane after three attempts, and a receiver that hangs takes long to fail so often. */
async function slowReceivers(now: number): Promise<Trouble[]> {
  const lists = await Promise.all([
    dataOf(api.GET('/management/destinations', ALL)),
    dataOf(api.GET('/management/webhooks', ALL)),
  ]);
  return lists.flatMap(({ items }, index) =>
    items.flatMap(
      ({ id: lane, url: peer, backlog: { oldest: since, lastError = 'it has not acknowledged what waits for it' } }) =>
        since && now - Date.parse(since) > SLOW_MS
          ? [{ kind: index ? 'webhook' : 'measurement', lane, peer, failed: false, attempts: 0, since, lastError }]
          : [],
    ),
  );
}

/** `now` is by the node's clock. */
export async function troubles(now: number): Promise<Concern[]> {
  const [{ items }, slow] = await Promise.all([dataOf(api.GET('/management/troubles')), slowReceivers(now)]);
  const all = [...items, ...slow];
  return Promise.all(
    all.filter((one, index) => all.findIndex((other) => keyOf(other) === keyOf(one)) === index).map(concernOf),
  );
}
