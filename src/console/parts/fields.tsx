import type { ComponentChildren, InputHTMLAttributes, JSX } from 'preact';
import { useId } from 'preact/hooks';

/** What a form holds. */
export class Entries {
  private readonly data: FormData;

  constructor(form: HTMLFormElement) {
    this.data = new FormData(form);
  }

  /** Undefined when it is empty. */
  optional(name: string): string | undefined {
    return (this.data.get(name) as string | null)?.trim() || undefined;
  }

  text(name: string): string {
    return this.optional(name) ?? '';
  }

  /** Of a field with one on each line or between commas, or of the boxes that are ticked. */
  list(name: string): string[] {
    return (this.data.getAll(name) as string[]).flatMap((text) => text.split(/[\s,;]+/)).filter(Boolean);
  }

  /** A field of a local date and time. */
  instant(name: string): string | undefined {
    return this.optional(name) && new Date(this.text(name)).toISOString();
  }

  file(name: string): File {
    return this.data.get(name) as File;
  }
}

interface Labelled {
  readonly name: string;
  readonly label: string;
  readonly hint?: string;
}

function Labelling({
  label,
  hint,
  control,
}: Omit<Labelled, 'name'> & { control: (ids: object) => ComponentChildren }): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {control({ id, 'aria-describedby': hint && `${id}-hint` })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export function Field({ label, hint, ...input }: Labelled & InputHTMLAttributes<HTMLInputElement>): JSX.Element {
  return (
    <Labelling
      label={label}
      hint={hint}
      control={(ids) => <input autocomplete="off" spellcheck={false} {...input} {...ids} />}
    />
  );
}

export function Lines({ label, hint, ...area }: Labelled & { required?: boolean }): JSX.Element {
  return (
    <Labelling
      label={label}
      hint={hint}
      control={(ids) => <textarea rows={3} spellcheck={false} {...area} {...ids} />}
    />
  );
}

/** `options` are words by value, and the first is chosen. */
export function Choice({
  label,
  hint,
  name,
  options,
  onChoice,
}: Labelled & { options: Record<string, string>; onChoice?: (value: string) => void }): JSX.Element {
  const control = (ids: object): JSX.Element => (
    <select name={name} onChange={({ currentTarget }) => onChoice?.(currentTarget.value)} {...ids}>
      {Object.entries(options).map(([value, words]) => (
        <option value={value}>{words}</option>
      ))}
    </select>
  );
  return <Labelling label={label} hint={hint} control={control} />;
}

export function Tick({ label, ...input }: Labelled & { value?: string; defaultChecked?: boolean }): JSX.Element {
  return (
    <label class="tick">
      <input type="checkbox" {...input} /> {label}
    </label>
  );
}
