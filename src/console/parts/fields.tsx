import type { ComponentChildren, InputHTMLAttributes, JSX } from 'preact';
import { useContext, useId } from 'preact/hooks';
import { FaultContext } from './fault-context.js';

export interface Labelled {
  /** Its place in the request's body, so that a refusal finds it. */
  readonly name: string;
  readonly label: string;
  readonly hint?: string;
  /** The other places in the body that are made from it. */
  readonly also?: string;
  /** What it must be like, as the rest of a sentence that begins with its label. */
  readonly rule?: string;
}

/** The attributes that tie a control to its label, its hint and its fault, and the last two to show. */
export function useLabelling({ name, hint, also, rule }: Labelled): {
  ties: { id: string; name: string };
  notes: JSX.Element;
} {
  const [id, fault] = [useId(), useContext(FaultContext)];
  const text = fault?.field === name ? fault.text : undefined;
  const described = [hint && `${id}-hint`, text && `${id}-fault`].filter(Boolean).join(' ') || undefined;
  const ties = {
    id,
    name,
    'aria-describedby': described,
    'aria-invalid': text && true,
    'data-also': also,
    'data-rule': rule,
  };
  const notes = (
    <>
      {text && (
        <p id={`${id}-fault`} class="problem" role="alert">
          {text}
        </p>
      )}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </>
  );
  return { ties, notes };
}

function Labelling({ of, control }: { of: Labelled; control: (ties: object) => ComponentChildren }): JSX.Element {
  const { ties, notes } = useLabelling(of);
  return (
    <div class="field">
      <label for={ties.id}>{of.label}</label>
      {control(ties)}
      {notes}
    </div>
  );
}

export function Field({
  name,
  label,
  hint,
  also,
  rule,
  ...input
}: Labelled & InputHTMLAttributes<HTMLInputElement>): JSX.Element {
  // A browser would fill the operator's own password into any password field that it takes for a sign-in.
  const autocomplete = input.type === 'password' ? 'new-password' : 'off';
  const max = { date: '9999-12-31', 'datetime-local': '9999-12-31T00:00' }[input.type as string];
  return (
    <Labelling
      of={{ name, label, hint, also, rule }}
      control={(ties) => <input autocomplete={autocomplete} spellcheck={false} max={max} {...input} {...ties} />}
    />
  );
}

export function Lines({
  required,
  lines,
  ...of
}: Labelled & { required?: boolean; lines?: readonly string[] }): JSX.Element {
  return (
    <Labelling
      of={of}
      control={(ties) => (
        <textarea rows={3} spellcheck={false} required={required} defaultValue={lines?.join('\n')} {...ties} />
      )}
    />
  );
}

interface ChoiceProps extends Labelled {
  /** Words by value. */
  readonly options: Record<string, string>;
  /** The first, unless it is given. */
  readonly chosen?: string;
  readonly onChoice?: (value: string) => void;
}

export function Choice({ options, chosen, onChoice, ...of }: ChoiceProps): JSX.Element {
  const control = (ties: object): JSX.Element => (
    <select onChange={({ currentTarget }) => onChoice?.(currentTarget.value)} {...ties}>
      {Object.entries(options).map(([value, words]) => (
        <option key={value} value={value} selected={value === chosen}>
          {words}
        </option>
      ))}
    </select>
  );
  return <Labelling of={of} control={control} />;
}

export function Tick({
  value,
  defaultChecked,
  required,
  ...of
}: Labelled & { value?: string; defaultChecked?: boolean; required?: boolean }): JSX.Element {
  const { ties, notes } = useLabelling(of);
  return (
    <div class="tick">
      <input type="checkbox" value={value ?? 'on'} defaultChecked={defaultChecked} required={required} {...ties} />
      <div>
        <label for={ties.id}>{of.label}</label>
        {notes}
      </div>
    </div>
  );
}

/** Boxes for the values of one list. */
export function Ticks({
  options,
  ticked = [],
  ...of
}: Labelled & { options: [value: string, words: string][]; ticked?: readonly string[] }): JSX.Element {
  const {
    ties: { id, ...ties },
    notes,
  } = useLabelling(of);
  return (
    <div class="field" role="group" aria-labelledby={id}>
      <span id={id}>{of.label}</span>
      <div class="ticks">
        {options.map(([value, words]) => (
          <label key={value} class="tick">
            <input
              type="checkbox"
              value={value}
              defaultChecked={ticked.includes(value)}
              data-label={of.label}
              {...ties}
            />
            <bdi>{words}</bdi>
          </label>
        ))}
      </div>
      {notes}
    </div>
  );
}
