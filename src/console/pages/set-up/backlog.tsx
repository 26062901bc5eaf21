import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { Badge, Name } from '../../parts/values.js';

export function Backlog({ pending, failed, lastError }: Schemas['Backlog']): JSX.Element {
  if (pending + failed === 0) return <Badge tone="good">up to date</Badge>;
  return (
    <>
      {pending > 0 && <Badge tone="waiting">{`${pending.toLocaleString()} waiting`}</Badge>}{' '}
      {failed > 0 && <Badge tone="bad">{`${failed.toLocaleString()} failed`}</Badge>}
      {lastError && (
        <p class="problem">
          <Name>{lastError}</Name>
        </p>
      )}
    </>
  );
}
