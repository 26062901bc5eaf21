import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { takeFromQuery } from '../routes.js';
import { explain, statusOf } from '../session/api.js';
import { useScope } from '../session/node.js';
import type { Entries } from './entries.js';
import { FormDialog, type FormProps } from './form.js';
import { tell } from './notices.js';
import { onFirstClick, useWork } from './work.js';

interface Common {
  readonly label: string;
  readonly primary?: boolean;
  /** It only reads, so someone who may only look has it too. */
  readonly reading?: boolean;
}

export function Action({ label, primary, reading, run }: Common & { run: () => Promise<unknown> }): JSX.Element | null {
  const { busy, start } = useWork((error) => tell({ text: explain(error), failed: true }));
  if (!useScope() && !reading) return null;
  return (
    <button
      type="button"
      class={primary ? 'primary' : undefined}
      aria-busy={busy}
      onClick={onFirstClick(() => void start(() => run()))}
    >
      {label}
    </button>
  );
}

/** A button that opens a form. One that is `linkable` also opens at the address that `linkToForm` gives. */
export function FormAction({
  label,
  primary,
  reading,
  linkable,
  ...form
}: Common & { linkable?: boolean } & Partial<FormProps> & Pick<FormProps, 'run' | 'children'>): JSX.Element | null {
  const [[open, setOpen], manages] = [useState(false), useScope()];
  useEffect(() => {
    if (linkable && takeFromQuery('form', label)) setOpen(true);
  }, []);
  if (!manages && !reading) return null;
  return (
    <>
      <button
        class={primary ? 'primary' : undefined}
        aria-haspopup="dialog"
        onClick={onFirstClick(() => setOpen(true))}
      >
        {label}
      </button>
      {open && (
        <FormDialog
          title={label}
          submit={label}
          scope={manages ? 'management' : 'management:read'}
          {...form}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}

interface RemovalProps {
  readonly label?: string;
  /** Names the one thing that goes. */
  readonly what: string;
  readonly consequence: string;
  readonly run: (entries: Entries) => Promise<unknown>;
  readonly children?: ComponentChildren;
}

export function Removal({ label = 'Remove', what, consequence, run, children }: RemovalProps): JSX.Element {
  async function remove(entries: Entries): Promise<string> {
    try {
      await run(entries);
      return `Done: ${what} is gone.`;
    } catch (error) {
      if (statusOf(error) === 404) return `Nothing to do: ${what} was gone already.`;
      throw error;
    }
  }
  return (
    <FormAction label={label} title={`${label} ${what}?`} run={remove}>
      <p>{consequence}</p>
      {children}
    </FormAction>
  );
}

export function Retry({ run }: { run: () => Promise<unknown> }): JSX.Element {
  return <Action label="Try now" run={() => run().then(() => 'The node is trying again.')} />;
}

export function Copy({ label = 'Copy', text }: { label?: string; text: string }): JSX.Element {
  const [outcome, setOutcome] = useState('');
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome('Copied.');
    } catch {
      setOutcome('The browser does not allow that. Select the text, and copy it.');
    }
  }
  return (
    <div class="copy">
      <code class="id preview">{text}</code>
      <div class="actions">
        <button type="button" onClick={() => void copy()}>
          {label}
        </button>
        <small role="status">{outcome}</small>
      </div>
    </div>
  );
}
