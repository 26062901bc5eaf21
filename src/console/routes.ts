import { useEffect, useState } from 'preact/hooks';

/** An address within the console. Ids can hold any character. */
export const link = (...steps: string[]): string => `#/${steps.map(encodeURIComponent).join('/')}`;

export const go = (...steps: string[]): void => location.assign(link(...steps));

/** The address without its query. */
export const currentPath = (): string => location.hash.split('?')[0]!;

export function currentSteps(): string[] {
  try {
    return currentPath().replace(/^#\/?/, '').split('/').map(decodeURIComponent);
  } catch {
    return [location.hash];
  }
}

const currentQuery = (): URLSearchParams => new URLSearchParams(location.hash.slice(currentPath().length));

/** How a page is being looked at: its search, its zoom and how far it is paged. It is in the address, so Reload and Back keep it. */
export function useQuery(): URLSearchParams {
  const [, rerender] = useState({});
  useEffect(() => {
    const listening = new AbortController();
    for (const event of ['hashchange', 'query']) addEventListener(event, () => rerender({}), listening);
    return () => listening.abort();
  }, []);
  return currentQuery();
}

/** An empty value is taken out. Back undoes the change, unless it is to `replace` the last one, as a keystroke does. */
export function setQuery(
  changes: Record<string, string | string[] | undefined>,
  how: 'push' | 'replace' = 'push',
): void {
  const query = currentQuery();
  for (const [name, values] of Object.entries(changes)) {
    query.delete(name);
    for (const value of [values].flat()) if (value) query.append(name, value);
  }
  const address = `${currentPath() || '#/'}${query.size > 0 ? '?' : ''}${query.toString()}`;
  if (address !== location.hash) history[`${how}State`](null, '', address);
  dispatchEvent(new Event('query'));
}

export const linkToForm = (page: string, form: string): string =>
  `${link(page)}?${new URLSearchParams({ form }).toString()}`;

/** Whether the address has this value. It is then taken out, so that Reload and Back do not act on it again. */
export function takeFromQuery(name: string, value: string): boolean {
  if (currentQuery().get(name) !== value) return false;
  setQuery({ [name]: undefined }, 'replace');
  return true;
}
