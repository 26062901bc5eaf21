import type { Schemas } from '#generated/index.js';
import { invalid, Refusal } from '../../platform/refusal.js';

export const MAX_RECORDS = 10_000;

/** Is told of each record that is refused. It throws to refuse the whole. */
export type OnRefusal = (refused: Schemas['RefusedRecord']) => void;

export const refuseAll: OnRefusal = ({ errorMessage }) => {
  throw invalid(errorMessage);
};

/** What `read` gives, or nothing if it refuses the record at this place. */
export function readOrRefuse<T>(
  place: Omit<Schemas['RefusedRecord'], 'errorMessage'>,
  onRefusal: OnRefusal,
  read: () => T[],
): T[] {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Refusal) || error instanceof AmbiguousFile) throw error;
    onRefusal({ ...place, errorMessage: error.message });
    return [];
  }
}

/** What `read` gives for each record that it does not refuse. */
export function readEach<T>(
  records: readonly unknown[],
  onRefusal: OnRefusal,
  read: (record: unknown, index: number) => T[],
): T[] {
  const all: T[] = [];
  records.forEach((record, index) => {
    for (const item of readOrRefuse({ index }, onRefusal, () => read(record, index))) all.push(item);
  });
  return all;
}

/** Puts a record's index before the field that a refusal names. */
export function atIndex<T>(index: number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const field = error.message.replace(/^the record/, '');
    throw invalid(`[${index}]${/^[ []/.test(field) ? '' : '.'}${field}`);
  }
}

/** A question that only the sender can answer. It is about the whole file, so no part of that is stored. */
export class AmbiguousFile extends Refusal {
  constructor(message: string) {
    super(400, message);
  }
}
