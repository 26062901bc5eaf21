import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { counted } from '../../evidence/counted.js';
import { inPlainWords } from '../session/plain-words.js';
import { Aside, Badge, Name, Time } from './values.js';

type Entry = Schemas['HistoryEntry'] | Schemas['NegotiationHistoryEntry'];

export interface Moment {
  readonly at: string;
  readonly ours: boolean;
  readonly content: JSX.Element;
}

const OUTCOMES: Partial<Record<Entry['outcome'], string>> = {
  pending: 'The partner has yet to acknowledge it.',
  concurred: 'The other side made the same move.',
  superseded: 'It did not take effect, since another move came first or outranked it.',
  failed: 'It did not take effect.',
};

/** The node records a remark, such as on a hold or a gap, as a move of its own that changes nothing. */
const isNote = ({ outcome, by, code }: Entry, role: Schemas['Role']): boolean =>
  outcome === 'concurred' && by === role && code !== undefined;

/** The code with which the partner refused our resumption at this place. It is in the note that follows. */
function refusalAt(history: Entry[], index: number, role: Schemas['Role']): string | undefined {
  const [move, note] = [history[index], history[index + 1]];
  const isLost = move?.by === role && move.state === 'STARTED' && move.outcome === 'superseded';
  return isLost && note && isNote(note, role) && !note.actor ? note.code : undefined;
}

/** Whether the partner has answered a resumption with its hold, and nothing has moved since. */
export function isHeldByPartner({ role, history }: { role: Schemas['Role']; history: Entry[] }): boolean {
  const lastMove = history.findLastIndex(({ outcome }) => outcome === 'applied');
  return history.some((_, index) => index > lastMove && refusalAt(history, index, role) === 'held');
}

function outcomeAt(history: Entry[], index: number, role: Schemas['Role']): string | undefined {
  const entry = history[index]!;
  if (isNote(entry, role)) return undefined;
  if (refusalAt(history, index, role)) return 'The partner refused it.';
  // The history does not say whether a suspension was held at the time.
  if (entry.outcome === 'superseded' && entry.state === 'STARTED') {
    return 'It did not take effect, since the transfer was held or another move came first.';
  }
  return OUTCOMES[entry.outcome];
}

export function movesOf({ role, history }: { role: Schemas['Role']; history: Entry[] }): Moment[] {
  return history.map(({ at, by, state, actor, code, reason = [], undelivered }, index) => ({
    at,
    ours: by === role,
    content: (
      <>
        <p>
          {isNote(history[index]!, role) ? (
            <Badge>note</Badge>
          ) : (
            <>
              <Badge>{state}</Badge> by {by === role ? 'us' : 'the partner'}
            </>
          )}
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
              {inPlainWords(
                [code, reason.map((item) => (typeof item === 'string' ? item : JSON.stringify(item))).join('; ')]
                  .filter(Boolean)
                  .join(': '),
              )}
            </Name>
          </p>
        )}
        <Aside>{outcomeAt(history, index, role)}</Aside>
        {undelivered?.lastError && (
          <p class="problem">
            {undelivered.failed ? 'Given up' : 'Not sent'} after {counted(undelivered.attempts, 'attempt')}:{' '}
            <Name>{inPlainWords(undelivered.lastError)}</Name>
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
