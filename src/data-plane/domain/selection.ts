import { parseBound } from '../../platform/domain/instant.js';
import { invalid } from '../../platform/domain/refusal.js';

/** A dataset of measurements, or a caller's filter. */
export interface Criteria {
  readonly sensorId?: string;
  readonly measurementType?: string;
  readonly from?: string;
  readonly to?: string;
}

export interface Selection {
  readonly sensorId: string | undefined;
  readonly measurementType: string | undefined;
  readonly from: number | undefined;
  readonly to: number | undefined;
}

export function selectionOf({ sensorId, measurementType, from, to }: Criteria, prefix = ''): Selection {
  return { sensorId, measurementType, from: parseBound(`${prefix}from`, from), to: parseBound(`${prefix}to`, to) };
}

export function checkDataset(dataset: Criteria): void {
  const { from = -Infinity, to = Infinity } = selectionOf(dataset, 'dataset.');
  if (from >= to) throw invalid('dataset.to must be after dataset.from');
}

/** What both select. Undefined when they name different sensors or types, and so have nothing in common. */
export function narrow(dataset: Selection, filter: Selection): Selection | undefined {
  const names = ['sensorId', 'measurementType'] as const;
  if (names.some((name) => dataset[name] !== undefined && (filter[name] ?? dataset[name]) !== dataset[name]))
    return undefined;
  const pick = (choose: (...values: number[]) => number, ...bounds: (number | undefined)[]): number | undefined => {
    const given = bounds.filter((bound) => bound !== undefined);
    return given.length > 0 ? choose(...given) : undefined;
  };
  return {
    sensorId: dataset.sensorId ?? filter.sensorId,
    measurementType: dataset.measurementType ?? filter.measurementType,
    from: pick(Math.max, dataset.from, filter.from),
    to: pick(Math.min, dataset.to, filter.to),
  };
}

/** Whether its period is over, so that nothing more is expected. */
export const isClosed = ({ to }: Selection, now: number): boolean => to !== undefined && to <= now;
