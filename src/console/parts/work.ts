import { useRef, useState } from 'preact/hooks';
import { refresh } from './loading.js';
import { tell } from './notices.js';

interface Work {
  readonly busy: boolean;
  /** Resolves to the task's result if it succeeded. */
  readonly start: (task: (signal: AbortSignal) => Promise<unknown>) => Promise<{ result: unknown } | undefined>;
  readonly cancel: () => void;
}

/** Runs one task at a time. A text that it resolves to is told. */
export function useWork(onFailure: (error: unknown) => void): Work {
  const [[busy, setBusy], running] = [useState(false), useRef<AbortController | undefined>(undefined)];
  const start: Work['start'] = async (task) => {
    if (running.current) return undefined;
    const { signal } = (running.current = new AbortController());
    setBusy(true);
    try {
      const result = await task(signal);
      const text = typeof result === 'string' ? result : undefined;
      if (signal.aborted) tell({ text: `It was too late to cancel. ${text ?? 'It is done.'}`, failed: true });
      else if (text) tell({ text });
      return { result };
    } catch (error) {
      onFailure(error);
      return undefined;
    } finally {
      running.current = undefined;
      setBusy(false);
      refresh();
    }
  };
  return { busy, start, cancel: () => running.current?.abort() };
}

/** The second click of a double click may meet another button than the first did, such as Resume after Pause. */
export const onFirstClick =
  (act?: () => void) =>
  (event: MouseEvent): void =>
    event.detail > 1 ? event.preventDefault() : act?.();
