import type { JSX } from 'preact';
import { Terms } from '../../parts/values.js';

interface Props {
  /** Without them, there is nothing to compare. */
  readonly before?: string[];
  readonly now: string[];
  readonly headings: [before: string, now: string];
}

/** Shows both, with each rule that the other lacks marked. */
export function TermsCompared({ before, now, headings }: Props): JSX.Element {
  if (!before) return <Terms of={now} />;
  const side = (heading: string, own: string[], other: string[], Mark: 'del' | 'ins', word: string): JSX.Element => (
    <div>
      <p>{heading}</p>
      <ul class="terms">
        {own.map((term) => (
          <li>
            {other.includes(term) ? (
              term
            ) : (
              <>
                <Mark>{term}</Mark> <small>({word})</small>
              </>
            )}
          </li>
        ))}
      </ul>
    </div>
  );
  return (
    <div class="compared">
      {side(headings[0], before, now, 'del', 'dropped')}
      {side(headings[1], now, before, 'ins', 'new')}
    </div>
  );
}
