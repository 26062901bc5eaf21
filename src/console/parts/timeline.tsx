import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { counted } from '../../evidence/counted.js';
import { Badge, Name, Time } from './values.js';

type Entry = Schemas['HistoryEntry'] | Schemas['NegotiationHistoryEntry'];

export interface Moment {
  readonly at: string;
  readonly ours: boolean;
  readonly content: JSX.Element;
}

const OUTCOMES: Partial<Record<Entry['outcome'], string>> = {
  pending: 'The partner has yet to acknowledge it.',
  concurred: 'The other side made the same move.',
  superseded: 'It crossed a move of the other side, which won.',
  failed: 'It did not take effect.',
};

export function movesOf({ role, history }: { role: Schemas['Role']; history: Entry[] }): Moment[] {
  return history.map(({ at, by, state, actor, outcome, code, reason = [], undelivered }) => ({
    at,
    ours: by === role,
    content: (
      <>
        <p>
          <Badge>{state}</Badge> by {by === role ? 'us' : 'the partner'}
          {actor && by === role && (
            <>
              {' '}
              (<Name>{actor}</Name>)
            </>
          )}
        </p>
        {(code ?? reason.length > 0) && (
          <p>
            <Name>
              {[code, reason.map((item) => (typeof item === 'string' ? item : JSON.stringify(item))).join('; ')]
                .filter(Boolean)
                .join(': ')}
            </Name>
          </p>
        )}
        {OUTCOMES[outcome] && <p class="lead">{OUTCOMES[outcome]}</p>}
        {undelivered?.lastError && (
          <p class="problem">
            {undelivered.failed ? 'Given up' : 'Not sent'} after {counted(undelivered.attempts, 'attempt')}:{' '}
            <Name>{undelivered.lastError}</Name>
          </p>
        )}
      </>
    ),
  }));
}

export const isStuck = ({ history }: { history: Entry[] }): boolean =>
  history.some(({ undelivered }) => undelivered?.lastError);

export function Timeline({ moments }: { moments: Moment[] }): JSX.Element {
  return (
    <ol class="timeline">
      {moments
        .toSorted((one, other) => Date.parse(one.at) - Date.parse(other.at))
        .map(({ at, ours, content }) => (
          <li class={ours ? 'ours' : undefined}>
            <Time at={at} />
            <div>{content}</div>
          </li>
        ))}
    </ol>
  );
}
