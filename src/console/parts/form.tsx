import { type ComponentChildren, isValidElement, type JSX } from 'preact';
import { useEffect, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { explain } from '../session/api.js';
import { useScope } from '../session/node.js';
import { cancellable, UnknownOutcome } from '../session/requests.js';
import { Attempts, Entries } from './entries.js';
import { type Fault, FaultContext } from './fault-context.js';
import { controlsOf, faultOf, firstFault } from './faults.js';
import { tell } from './notices.js';
import { WaitingContext } from './waiting.js';
import { onFirstClick, useWork } from './work.js';

export interface FormProps {
  readonly title: string;
  readonly submit: string;
  /** The scope that the form needs. */
  readonly scope?: string;
  /** The field that a refusal is about if it names none. */
  readonly about?: string;
  /**
   * A text that it resolves to is told, and an element takes the form's place. Calls to the API end by themselves when
   * the dialog is cancelled. Anything else needs the signal.
   */
  readonly run: (entries: Entries, signal: AbortSignal) => Promise<unknown>;
  readonly children: ComponentChildren;
}

interface CheckedProps {
  readonly class?: string;
  readonly fault: Fault | undefined;
  readonly onFault: (fault: Fault | undefined) => void;
  readonly onValid: (form: HTMLFormElement) => void;
  readonly children: ComponentChildren;
}

/** Leads to the field of a fault, and takes the fault away once something is typed. */
function CheckedForm({ fault, onFault, onValid, children, ...rest }: CheckedProps): JSX.Element {
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    const control = controlsOf(form.current!).find(({ name }) => name === fault?.field);
    control?.closest('details')?.setAttribute('open', '');
    control?.focus();
    if (fault) form.current!.querySelector('[role=alert]')?.scrollIntoView({ block: 'nearest' });
  }, [fault]);
  return (
    <form
      {...rest}
      ref={form}
      noValidate
      onInput={() => fault?.field && onFault(undefined)}
      onSubmit={(event) => {
        event.preventDefault();
        const found = firstFault(event.currentTarget);
        onFault(found);
        if (!found) onValid(event.currentTarget);
      }}
    >
      <FaultContext.Provider value={fault}>{children}</FaultContext.Provider>
    </form>
  );
}

/** A form in the page, which sends nothing by itself. */
export function InlineForm({
  run,
  children,
}: {
  run: (entries: Entries) => void;
  children: ComponentChildren;
}): JSX.Element {
  const [fault, setFault] = useState<Fault | undefined>(undefined);
  return (
    <CheckedForm class="bar" fault={fault} onFault={setFault} onValid={(form) => run(new Entries(form))}>
      {children}
    </CheckedForm>
  );
}

/** What was typed stays while the node refuses it, or its reply is lost. */
export function FormDialog({
  title,
  submit,
  scope,
  about,
  run,
  children,
  onClose,
}: FormProps & { onClose: () => void }): JSX.Element {
  const [dialog, id, allowed] = [useRef<HTMLDialogElement>(null), useId(), useScope(scope)];
  const [[attempts], [initial, setInitial]] = [useState(() => new Attempts()), useState(new FormData())];
  const [result, setResult] = useState<JSX.Element | undefined>(undefined);
  const [fault, setFault] = useState<Fault | undefined>(
    allowed ? undefined : { text: `This needs the scope ${scope} too. The link from “waybill console” has it.` },
  );
  const [isWaiting, setWaiting] = useState(false);
  const doubt = useRef<string | undefined>(undefined);
  const form = (): HTMLFormElement => dialog.current!.querySelector('form')!;
  const { busy, start, cancel } = useWork((error) => {
    if (error instanceof UnknownOutcome) [attempts.inDoubt, doubt.current] = [true, explain(error)];
    if (dialog.current?.open) setFault(faultOf(error, form(), about));
    else tell({ text: explain(error), failed: true });
  });
  const close = (): void => {
    doubt.current = undefined;
    dialog.current?.close();
    cancel();
  };
  async function send(element: HTMLFormElement): Promise<void> {
    doubt.current = undefined;
    const entries = new Entries(element, initial, attempts);
    const done = await start((signal) => cancellable(signal, () => run(entries, signal)));
    if (done && isValidElement(done.result)) setResult(done.result);
    else if (done) dialog.current?.close();
  }
  useLayoutEffect(() => {
    dialog.current!.showModal();
    setInitial(new FormData(form()));
    const openedAt = location.hash;
    addEventListener('hashchange', close);
    return () => {
      removeEventListener('hashchange', close);
      // Going back takes the dialog away without closing it.
      if (location.hash !== openedAt) cancel();
      // So does the change that the lost reply was about, if it removes the dialog's row.
      if (doubt.current) tell({ text: doubt.current, failed: true });
    };
  }, []);
  useEffect(() => result && dialog.current?.querySelector('button')?.focus(), [result]);
  return (
    <dialog
      ref={dialog}
      aria-labelledby={id}
      onCancel={({ target }) => target === dialog.current && close()}
      onClose={() => {
        cancel();
        onClose();
      }}
    >
      <CheckedForm fault={fault} onFault={setFault} onValid={(element) => void send(element)}>
        <h2 id={id}>{title}</h2>
        <WaitingContext.Provider value={setWaiting}>{result ?? (allowed && children)}</WaitingContext.Provider>
        {fault && !fault.field && (
          <p class="failure" role="alert">
            {fault.text}
          </p>
        )}
        <div class="actions">
          <button type="button" onClick={onFirstClick(close)}>
            {result ? 'Close' : 'Cancel'}
          </button>
          {allowed && !result && (
            <button class="primary" aria-busy={busy} disabled={isWaiting} onClick={onFirstClick()}>
              {submit}
            </button>
          )}
        </div>
      </CheckedForm>
    </dialog>
  );
}
