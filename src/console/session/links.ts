import { tell } from '../parts/notices.js';
import { NODE_URL } from './api.js';
import { bareToken, signIn, storedToken } from './token.js';

async function isTaken(token: string): Promise<boolean> {
  try {
    const headers = { authorization: `Bearer ${token}` };
    return (await fetch(`${NODE_URL}management/node`, { headers, cache: 'no-store' })).ok;
  } catch {
    return false;
  }
}

/** Replaces the history's entry, so that going back does not show the token. A link that fails ends no session. */
export async function followSignInLink(): Promise<void> {
  if (!location.hash.startsWith('#token=')) return;
  const token = bareToken(location.hash);
  history.replaceState(null, '', `${location.pathname}#/`);
  if (!storedToken() || (await isTaken(token))) return signIn(token);
  tell({ text: 'That link did not sign you in. It may have expired. Your session goes on as before.', failed: true });
}

/** For an answer of an issuer that finds the tab signed in, such as one from the browser's history. */
export function dropStaleAnswer(): void {
  if (storedToken() && location.search) history.replaceState(null, '', location.pathname + location.hash);
}
