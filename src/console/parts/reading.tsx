import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { Name } from './values.js';

export const valueInWords = ({ value, text, unit }: Schemas['LastValue']): string =>
  `${value ?? text ?? 'data'}${unit === 'unknown' ? '' : ` ${unit}`}`;

export const ReadingValue = ({ value, text, unit }: Schemas['LastValue']): JSX.Element => (
  <>
    <strong>
      <Name>{value ?? text ?? 'data'}</Name>
    </strong>{' '}
    {unit !== 'unknown' && <Name>{unit}</Name>}
  </>
);
