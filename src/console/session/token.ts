const KEY = `waybill token ${location.pathname}`;

/** Why the last session ended, for the sign-in page. */
export let farewell: string | undefined;

/** It lasts as long as the tab. */
export const storedToken = (): string | null => sessionStorage.getItem(KEY);

/** As it is copied from a terminal or a header. */
export const bareToken = (text: string): string => text.replace(/^.*#token=|^\s*(TOKEN=|Bearer\s)|[\s"']/gi, '');

export function signIn(token: string): void {
  const bare = bareToken(token);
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
