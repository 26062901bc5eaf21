import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { explain } from '../session/api.js';

export interface Load<T> {
  readonly data?: T;
  readonly error?: unknown;
}

/** Makes everything on the page read again. */
export const refresh = (): void => void dispatchEvent(new Event('refresh'));

/** Reads now, after each action, and at intervals while the tab is seen. What it had stays while a later read fails. */
export function useLoad<T>(read: () => Promise<T>, inputs: unknown[], everyMs = 3000): Load<T> {
  const key = JSON.stringify(inputs);
  const [state, setState] = useState<Load<T> & { key?: string }>({});
  useEffect(() => {
    let [timer, turn] = [0, 0];
    const load = (): void => {
      const own = ++turn;
      clearTimeout(timer);
      const settle = (outcome: Load<T>): void => {
        if (own !== turn) return;
        setState((before) => ({ ...(before.key === key && before), ...outcome, key }));
        if (everyMs < Infinity) timer = window.setTimeout(() => document.hidden || load(), everyMs);
      };
      read().then(
        (data) => settle({ data, error: undefined }),
        (error: unknown) => settle({ error }),
      );
    };
    const listening = new AbortController();
    addEventListener('refresh', load, listening);
    if (everyMs < Infinity) addEventListener('visibilitychange', () => document.hidden || load(), listening);
    load();
    return () => {
      turn++;
      clearTimeout(timer);
      listening.abort();
    };
  }, [key]);
  return state.key === key ? state : {};
}

export const Loading = (): JSX.Element => (
  <p class="empty loading" role="status">
    Loading. If this lasts, check that the node runs.
  </p>
);

export function Failure({ error }: { error: unknown }): JSX.Element {
  return (
    <div class="failure" role="alert">
      <span>{explain(error)}</span>
      <button onClick={refresh}>Try again</button>
    </div>
  );
}

export function Loaded<T>({
  of: { data, error },
  children,
}: {
  of: Load<T>;
  children: (data: T) => ComponentChildren;
}): JSX.Element {
  return (
    <>
      {error ? <Failure error={error} /> : data === undefined && <Loading />}
      {data !== undefined && children(data)}
    </>
  );
}
