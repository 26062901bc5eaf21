import type { ComponentChildren, JSX } from 'preact';
import { inPlainWords } from '../session/plain-words.js';

const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

const TONES: Record<string, 'good' | 'bad' | 'waiting'> = {
  ready: 'good',
  started: 'good',
  completed: 'good',
  finalized: 'good',
  confirmed: 'good',
  valid: 'good',
  whole: 'good',
  issued: 'good',
  'in force': 'good',
  current: 'good',
  done: 'good',
  used: 'good',
  right: 'good',
  subscribed: 'good',
  connecting: 'waiting',
  open: 'waiting',
  wrong: 'bad',
  failing: 'bad',
  unattended: 'bad',
  'catching-up': 'waiting',
  waiting: 'waiting',
  requested: 'waiting',
  offered: 'waiting',
  accepted: 'waiting',
  agreed: 'waiting',
  verified: 'waiting',
  suspended: 'waiting',
  pending: 'waiting',
  unchecked: 'waiting',
  disputed: 'bad',
  failed: 'bad',
  rejected: 'bad',
  'not ready': 'bad',
};

export const localTime = (at: string | number): string => DATE.format(new Date(at));

export const localDate = (at: string): string => new Date(at).toLocaleDateString(undefined, { dateStyle: 'medium' });

/** An instant as a field of a local date and time holds it. Its first ten characters are the date. */
export function asLocalField(at: string | number): string {
  const date = new Date(at);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
}

/** When a date begins in the browser's zone, or the one so many days later. */
export function startOfDay(date: string | undefined, later = 0): Date | undefined {
  const start = new Date(`${date}T00:00`);
  start.setDate(start.getDate() + later);
  return date && !Number.isNaN(start.getTime()) ? start : undefined;
}

export const Time = ({ at }: { at: string }): JSX.Element => (
  <time dateTime={at} title={at}>
    {localTime(at)}
  </time>
);

/** Someone else's text. Its direction cannot spill into what stands around it, and a long id breaks between its parts. */
export const Name = ({ children }: { children: string }): JSX.Element => (
  <bdi class="name">{children.split(/(?<=[:/])(?=[a-z])/i).map((piece, index) => [index > 0 && <wbr />, piece])}</bdi>
);

/** A second line below a cell's first. */
export const Aside = ({ children }: { children: ComponentChildren }): JSX.Element | null =>
  children ? <p class="lead">{typeof children === 'string' ? <Name>{children}</Name> : children}</p> : null;

export const Problem = ({ children }: { children: string | undefined }): JSX.Element | null =>
  children ? (
    <p class="problem">
      <Name>{inPlainWords(children)}</Name>
    </p>
  ) : null;

/** A pid or an address. The short form is its end, where pids differ most, and a copy takes all of it. */
export function Id({ children: id }: { children: string }): JSX.Element {
  const cut = id.length > 24 ? id.length - 12 : 0;
  return (
    <code class="id" title={id}>
      {cut > 0 && <span class="cut">{id.slice(0, cut)}</span>}
      {id.slice(cut)}
    </code>
  );
}

export function Badge({ children: word, tone }: { children: string; tone?: (typeof TONES)[string] }): JSX.Element {
  return <span class={`badge ${tone ?? TONES[word.toLowerCase()] ?? ''}`}>{word.toLowerCase()}</span>;
}

export const Terms = ({ of }: { of: readonly string[] }): JSX.Element => (
  <ul class="terms">
    {of.map((term) => (
      <li>{term}</li>
    ))}
  </ul>
);

export function sizeInWords(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(bytes || 1) / 3));
  const unit = ['byte', 'kilobyte', 'megabyte', 'gigabyte', 'terabyte'][power];
  return (bytes / 1000 ** power).toLocaleString(undefined, {
    style: 'unit',
    unit,
    unitDisplay: power ? 'short' : 'long',
    maximumSignificantDigits: 3,
  });
}
