import { explain, messageOf, sentence, statusOf } from '../session/api.js';
import { isBelow } from './entries.js';
import type { Fault } from './fault-context.js';
import { localTime } from './values.js';

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** For what a form checks by itself. */
export class FieldError extends Error {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

/** How the API names a field: `url`, `source.include[2]`, `source.headers.X-Key`. */
const PATH = /[A-Za-z_]\w*(?:\.\w[\w-]*|\[[^\]]*\])*/g;

const PHRASES: [RegExp, string][] = [
  [/must be >= /, 'must be at least '],
  [/must be <= /, 'must be at most '],
  [/must be an integer.*/, 'must be a whole number'],
  [/^is required$|^must not be empty$/, 'must be filled in'],
];

export const controlsOf = (form: HTMLFormElement): Control[] => [...form.querySelectorAll<Control>('[name]:enabled')];

const labelOf = (control: Control): string =>
  `“${control.dataset.label ?? control.labels?.[0]?.textContent ?? control.name}”`;

/** Its own name, and those of the values that are made from it. */
const namesOf = ({ name, dataset }: Control): string[] => [name, ...(dataset.also?.split(' ') ?? [])];

function complaintOf(control: Control): string | undefined {
  const { validity, required, value, type, dataset } = control;
  const { min, max } = control as HTMLInputElement;
  const shown = (bound: string): string =>
    type === 'date' ? new Date(`${bound}T00:00`).toLocaleDateString(undefined, { dateStyle: 'medium' }) : bound;
  if (validity.badInput) return type === 'number' ? 'must be a number' : 'is not complete';
  if (validity.valueMissing || (required && !value.trim())) {
    return { file: 'must be chosen', checkbox: 'must be ticked' }[type] ?? 'must be filled in';
  }
  if (validity.typeMismatch) return 'must be a whole address, with the part before ://';
  if (validity.rangeUnderflow) return `must be ${shown(min)} or ${type === 'number' ? 'more' : 'later'}`;
  if (validity.rangeOverflow) return `must be ${shown(max)} or ${type === 'number' ? 'less' : 'earlier'}`;
  if (validity.stepMismatch) return 'must be a whole number';
  return validity.valid ? undefined : dataset.rule;
}

/** The first field that need not be sent to be found wrong. */
export function firstFault(form: HTMLFormElement): Fault | undefined {
  for (const control of controlsOf(form)) {
    const complaint = complaintOf(control);
    if (complaint) return { field: control.name, text: `${labelOf(control)} ${complaint}.` };
  }
  return undefined;
}

/**
 * Puts a refusal beside the field that it names, with labels for the API's names. One that names none is `about` that
 * field, if the form has said so.
 */
export function faultOf(error: unknown, form: HTMLFormElement, about?: string): Fault {
  if (error instanceof FieldError) return { field: error.field, text: explain(error) };
  if (![400, 404, 409].includes(statusOf(error) ?? 0)) return { text: explain(error) };
  const [controls, message] = [controlsOf(form), messageOf(error)];
  const having = (test: (name: string) => boolean): Control | undefined =>
    controls.find((control) => namesOf(control).some(test));
  // A plain word further on is more likely English than a name.
  const mentioned = (word: string): Control | undefined =>
    /[._[]|[a-z][A-Z]/.test(word) ? having((name) => name === word || name.endsWith(`.${word}`)) : undefined;
  const inWords = (text: string): string =>
    text.replace(new RegExp(`"(?:[^"\\\\]|\\\\.)*"|\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z|${PATH.source}`, 'g'), (word) => {
      if (/^\d/.test(word)) return localTime(word);
      const control = mentioned(word);
      return control ? labelOf(control) : word;
    });

  const [path = '', ...words] = message.match(PATH) ?? [];
  const own = message.startsWith(`${path} `)
    ? (having((name) => name === path) ?? having((name) => isBelow(path, name)))
    : undefined;
  if (own) {
    const rule = own.dataset.rule ?? 'has a character that is not allowed here';
    const rest = PHRASES.reduce(
      (text, [phrase, plain]) => text.replace(phrase, plain),
      message.slice(path.length + 1).replace(/must match pattern.*/, rule),
    );
    const entry = /\[\d+\]$/.test(path) ? ': an entry' : '';
    return {
      field: own.name,
      text: sentence(`${labelOf(own)}${rest.startsWith('"') ? ':' : entry} ${inWords(rest)}`),
    };
  }
  // Such as `source needs both accessKeyId and secretAccessKey`, which is about a group of fields.
  const group = having((name) => isBelow(name, path));
  const named = words.map(mentioned).find(Boolean) ?? group;
  return { field: named?.name ?? about, text: sentence(inWords(group ? `it${message.slice(path.length)}` : message)) };
}
