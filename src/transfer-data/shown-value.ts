import type { Schemas } from '#generated/index.js';
import { iso } from '../platform/time/instant.js';
import type { Measurement } from './tables/measurement.table.js';

const TEXT_SHOWN = 100;

export const shownValue = ({ measurementType, unit, takenAt, value, senml }: Measurement): Schemas['LastValue'] => ({
  measurementType,
  unit,
  at: iso(takenAt * 1000),
  value: value || undefined,
  text: senml?.vs?.slice(0, TEXT_SHOWN),
});
