import { iso, parseBound } from '../../platform/time/instant.js';
import { invalid } from '../../platform/refusal.js';

/** A dataset of measurements, or a caller's filter. */
export interface Criteria {
  readonly system?: string;
  readonly sensorId?: string;
  readonly measurementType?: string;
  readonly from?: string;
  readonly to?: string;
}

export interface Selection {
  readonly system?: string;
  readonly sensorId: string | undefined;
  readonly measurementType: string | undefined;
  readonly from: number | undefined;
  readonly to: number | undefined;
}

export function selectionOf({ system, sensorId, measurementType, from, to }: Criteria, prefix = ''): Selection {
  return {
    system,
    sensorId,
    measurementType,
    from: parseBound(`${prefix}from`, from),
    to: parseBound(`${prefix}to`, to),
  };
}

/** A dataset's period as it was understood, which is how the operator and the receipts then show it. */
export function periodOf(dataset: Criteria, field: string): Pick<Criteria, 'from' | 'to'> {
  const { from, to } = selectionOf(dataset, `${field}.`);
  if ((from ?? -Infinity) >= (to ?? Infinity)) throw invalid(`${field}.to must be after ${field}.from`);
  return spelt(from, to);
}

/** A caller's query, with its times as they were understood. */
export function understood<Query extends Criteria>(query: Query): Query {
  const { from, to } = selectionOf(query);
  return { ...query, ...spelt(from, to) };
}

function spelt(from: number | undefined, to: number | undefined): Pick<Criteria, 'from' | 'to'> {
  return { from: from === undefined ? undefined : iso(from), to: to === undefined ? undefined : iso(to) };
}

/** What both select. Undefined when they name different sensors or types, and so have nothing in common. */
export function narrow(dataset: Selection, filter: Selection): Selection | undefined {
  const names = ['sensorId', 'measurementType'] as const;
  if (names.some((name) => dataset[name] !== undefined && (filter[name] ?? dataset[name]) !== dataset[name])) {
    return undefined;
  }
  const pick = (choose: (...values: number[]) => number, ...bounds: (number | undefined)[]): number | undefined => {
    const given = bounds.filter((bound) => bound !== undefined);
    return given.length > 0 ? choose(...given) : undefined;
  };
  return {
    system: dataset.system,
    sensorId: dataset.sensorId ?? filter.sensorId,
    measurementType: dataset.measurementType ?? filter.measurementType,
    from: pick(Math.max, dataset.from, filter.from),
    to: pick(Math.min, dataset.to, filter.to),
  };
}

/** Whether its period is over, so that nothing more is expected. */
export const isClosed = ({ to }: Selection, now: number): boolean => to !== undefined && to <= now;
