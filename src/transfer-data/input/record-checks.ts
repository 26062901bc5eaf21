import type { Schemas } from '../../platform/contract/documents.js';
import { checkNamed } from '../../platform/contract/schemas.js';
import { Digits } from '../../platform/json/digits.js';
import type { Exact } from '../domain/measurement.js';

/** Ajv knows only plain numbers, so it is shown those, and the record keeps its digits. */
function keepingDigits<Name extends keyof Schemas>(
  name: Name,
): (record: unknown, subject?: string) => Exact<Schemas[Name]> {
  const check = checkNamed('transfer-data', name);
  const plain = (value: unknown): unknown => (value instanceof Digits ? value.toJSON() : value);
  return (record, subject = 'the record') => {
    check(
      hasDigits(record)
        ? Object.fromEntries(Object.entries(record).map(([label, value]) => [label, plain(value)]))
        : plain(record),
      subject,
    );
    return record as Exact<Schemas[Name]>;
  };
}

function hasDigits(record: unknown): record is object {
  if (typeof record !== 'object') return false;
  for (const label in record) if ((record[label as never] as unknown) instanceof Digits) return true;
  return false;
}

export const checkMeasurement = keepingDigits('TransferRequest');
export const checkSenmlRecord = keepingDigits('SenmlRecord');
