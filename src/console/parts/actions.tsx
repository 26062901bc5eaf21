import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import { explain } from '../session/api.js';
import { useScope } from '../session/node.js';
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

/** Runs work once at a time. A text that it resolves to is told. */
function useWork(
  onFailure: (text: string) => void,
): [busy: boolean, (work: () => Promise<unknown>) => Promise<boolean>] {
  const [busy, setBusy] = useState(false);
  async function run(work: () => Promise<unknown>): Promise<boolean> {
    if (busy) return false;
    setBusy(true);
    try {
      const result = await work();
      if (typeof result === 'string') tell({ text: result });
      return true;
    } catch (error) {
      onFailure(explain(error));
      return false;
    } finally {
      setBusy(false);
      refresh();
    }
  }
  return [busy, run];
}

export function Action({ label, primary, reading, run }: Common & { run: () => Promise<unknown> }): JSX.Element | null {
  const [busy, work] = useWork((text) => tell({ text, failed: true }));
  if (!useScope() && !reading) return null;
  return (
    <button class={primary ? 'primary' : undefined} aria-busy={busy} onClick={() => void work(run)}>
      {label}
    </button>
  );
}

interface FormProps extends Common {
  readonly title?: string;
  readonly submit?: string;
  /** What the token needs besides `management`. */
  readonly scope?: string;
  readonly run: (entries: Entries) => Promise<unknown>;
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
  const [busy, work] = useWork(setProblem);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          const entries = new Entries(event.currentTarget);
          void work(() => run(entries)).then((done) => done && dialog.current?.close());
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
          <button type="button" onClick={() => dialog.current?.close()}>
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
