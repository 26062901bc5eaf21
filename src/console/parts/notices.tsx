import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';

interface Notice {
  readonly text: string;
  readonly failed?: boolean;
  /** It stays until the next one. */
  readonly lasting?: boolean;
}

export const tell = (notice: Notice): void => void dispatchEvent(new CustomEvent('notice', { detail: notice }));

/** What the last action came to. It goes with the page, and a success also by itself. */
export function Notices(): JSX.Element {
  const [notice, setNotice] = useState<Notice | undefined>(undefined);
  useLayoutEffect(() => {
    addEventListener('notice', (event) => setNotice((event as CustomEvent<Notice>).detail));
    addEventListener('hashchange', () => setNotice(undefined));
  }, []);
  useEffect(() => {
    const timer = notice && !notice.failed && !notice.lasting ? window.setTimeout(() => setNotice(undefined), 8000) : 0;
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
