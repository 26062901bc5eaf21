import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import type { Entries } from '../../parts/entries.js';
import { Lines } from '../../parts/fields.js';

export function tlsIn(entries: Entries): Schemas['DestinationTls'] | undefined {
  const [ca, cert, key] = ['ca', 'cert', 'key'].map((name) => entries.optional(`tls.${name}`));
  return (ca ?? cert ?? key) ? { ca, cert, key } : undefined;
}

export const TlsFields = ({ replacing }: { replacing: boolean }): JSX.Element => (
  <>
    <Lines
      name="tls.ca"
      label="Its certificate authority"
      hint={`In PEM, as are the next two.${replacing ? ' The three are replaced together, and stay if all are empty.' : ''}`}
    />
    <Lines name="tls.cert" label="Our client certificate" />
    <Lines name="tls.key" label="That certificate’s key" />
  </>
);
