import { createContext } from 'preact';
import { useContext, useLayoutEffect } from 'preact/hooks';

export const WaitingContext = createContext<(isWaiting: boolean) => void>(() => undefined);

/** While it is true, the dialog around the caller cannot be sent. */
export function useWaiting(isWaiting: boolean): void {
  const setWaiting = useContext(WaitingContext);
  useLayoutEffect(() => setWaiting(isWaiting), [isWaiting]);
}
