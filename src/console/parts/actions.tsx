import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import { explain } from '../session/api.js';
import { useScope } from '../session/node.js';
import { cancellable } from '../session/writes.js';
import { Entries } from './fields.js';
import { refresh } from './loading.js';

interface Notice {
  readonly text: string;
  readonly failed?: boolean;
}

export const tell = (notice: Notice): void => void dispatchEvent(new CustomEvent('notice', { detail: notice }));

/** What the last action came to. It goes with the page, and a success also by itself. */
export function Notices(): JSX.Element {
  const [notice, setNotice] = useState<Notice | undefined>(undefined);
  useEffect(() => {
    addEventListener('notice', (event) => setNotice((event as CustomEvent<Notice>).detail));
    addEventListener('hashchange', () => setNotice(undefined));
  }, []);
  useEffect(() => {
    const timer = notice && !notice.failed ? window.setTimeout(() => setNotice(undefined), 8000) : 0;
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <div class="notices" role="status">
      {notice && (
        <div class={notice.failed ? 'notice bad' : 'notice'}>
          <span>{notice.text}</span>
          <button onClick={() => setNotice(undefined)}>Close</button>
        </div>
      )}
    </div>
  );
}

interface Common {
  readonly label: string;
  readonly primary?: boolean;
  /** It only reads, so someone who may only look has it too. */
  readonly reading?: boolean;
}

interface Work {
  readonly busy: boolean;
  /** Resolves to whether the task succeeded. */
  readonly start: (task: (signal: AbortSignal) => Promise<unknown>) => Promise<boolean>;
  readonly cancel: () => void;
}

/** Runs one task at a time. A text that it resolves to is told. */
function useWork(onFailure: (text: string) => void): Work {
  const [[busy, setBusy], running] = [useState(false), useRef<AbortController | undefined>(undefined)];
  const start: Work['start'] = async (task) => {
    if (running.current) return false;
    const { signal } = (running.current = new AbortController());
    setBusy(true);
    try {
      const result = await cancellable(signal, () => task(signal));
      const text = typeof result === 'string' ? result : undefined;
      if (signal.aborted) tell({ text: `It was too late to cancel. ${text ?? 'It is done.'}`, failed: true });
      else if (text) tell({ text });
      return true;
    } catch (error) {
      onFailure(explain(error));
      return false;
    } finally {
      running.current = undefined;
      setBusy(false);
      refresh();
    }
  };
  return { busy, start, cancel: () => running.current?.abort() };
}

export function Action({ label, primary, reading, run }: Common & { run: () => Promise<unknown> }): JSX.Element | null {
  const { busy, start } = useWork((text) => tell({ text, failed: true }));
  if (!useScope() && !reading) return null;
  return (
    <button class={primary ? 'primary' : undefined} aria-busy={busy} onClick={() => void start(() => run())}>
      {label}
    </button>
  );
}

interface FormProps extends Common {
  readonly title?: string;
  readonly submit?: string;
  /** What the token needs besides `management`. */
  readonly scope?: string;
  /** Calls to the API end by themselves when the dialog is cancelled. Anything else needs the signal. */
  readonly run: (entries: Entries, signal: AbortSignal) => Promise<unknown>;
  readonly children: ComponentChildren;
}

/** A button that opens a form. What was typed stays while the node refuses it. */
export function FormAction(props: FormProps): JSX.Element | null {
  const [open, setOpen] = useState(false);
  if (!useScope()) return null;
  return (
    <>
      <button class={props.primary ? 'primary' : undefined} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {props.label}
      </button>
      {open && <FormDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

function FormDialog({
  label,
  title = label,
  submit = label,
  scope,
  run,
  children,
  onClose,
}: FormProps & { onClose: () => void }): JSX.Element {
  const [dialog, id, allowed] = [useRef<HTMLDialogElement>(null), useId(), useScope(scope)];
  const [problem, setProblem] = useState(
    allowed ? '' : `This needs the scope ${scope} too. The link from “waybill console” has it.`,
  );
  const { busy, start, cancel } = useWork((text) =>
    dialog.current?.open ? setProblem(text) : tell({ text, failed: true }),
  );
  const close = (): void => {
    dialog.current?.close();
    cancel();
  };
  useEffect(() => {
    dialog.current?.showModal();
    // Going back takes the dialog away without closing it.
    addEventListener('hashchange', close);
    return () => removeEventListener('hashchange', close);
  }, []);
  return (
    <dialog
      ref={dialog}
      aria-labelledby={id}
      onCancel={close}
      onClose={() => {
        cancel();
        onClose();
      }}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          const entries = new Entries(event.currentTarget);
          setProblem('');
          void start((signal) => run(entries, signal)).then((done) => done && dialog.current?.close());
        }}
      >
        <h2 id={id}>{title}</h2>
        {allowed && children}
        {problem && (
          <p class="failure" role="alert">
            {problem}
          </p>
        )}
        <div class="actions">
          <button type="button" onClick={close}>
            Cancel
          </button>
          {allowed && (
            <button class="primary" aria-busy={busy}>
              {submit}
            </button>
          )}
        </div>
      </form>
    </dialog>
  );
}

export function Removal({
  what,
  consequence,
  run,
}: {
  what: string;
  consequence: string;
  run: () => Promise<unknown>;
}): JSX.Element {
  return (
    <FormAction label="Remove" title={`Remove ${what}?`} run={() => run().then(() => 'Removed.')}>
      <p>{consequence}</p>
    </FormAction>
  );
}

export function Retry({ run }: { run: () => Promise<unknown> }): JSX.Element {
  return <Action label="Try now" run={() => run().then(() => 'The node is trying again.')} />;
}
