const KEY = `waybill token ${location.pathname}`;

/** Why the last session ended, for the sign-in page. */
export let farewell: string | undefined;

/** It lasts as long as the tab. */
export const storedToken = (): string | null => sessionStorage.getItem(KEY);

export function signIn(token: string): void {
  // As it is copied from a terminal or a header.
  const bare = token.replace(/^.*#token=|^\s*(TOKEN=|Bearer\s)|[\s"']/gi, '');
  if (!/^[\w.-]+$/.test(bare)) return signOut('That is no token. A token has only letters, digits, dots and dashes.');
  sessionStorage.setItem(KEY, bare);
  farewell = undefined;
  dispatchEvent(new Event('session'));
}

export function signOut(why?: string): void {
  sessionStorage.removeItem(KEY);
  farewell = why;
  dispatchEvent(new Event('session'));
}

/** Replaces the history's entry, so that going back does not show the token either. */
export function takeTokenFromAddress(): void {
  if (!location.hash.startsWith('#token=')) return;
  const { hash } = location;
  history.replaceState(null, '', `${location.pathname}#/`);
  signIn(hash);
}
