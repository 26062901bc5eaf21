import type { Schemas } from '../../platform/contract/documents.js';
import { checkNamed } from '../../platform/contract/schemas.js';
import { Digits } from '../../platform/domain/digits.js';
import type { Exact } from '../domain/measurement.js';

/** Ajv knows only plain numbers, so it is shown those, and the record keeps its digits. */
function keepingDigits<Name extends keyof Schemas>(
  name: Name,
): (record: unknown, subject?: string) => Exact<Schemas[Name]> {
  const check = checkNamed('transfer-data', name);
  const plain = (value: unknown): unknown => (value instanceof Digits ? value.toJSON() : value);
  return (record, subject = 'the record') => {
    const hasDigits =
      typeof record === 'object' && record !== null && Object.values(record).some((value) => value instanceof Digits);
    check(
      hasDigits
        ? Object.fromEntries(Object.entries(record).map(([label, value]) => [label, plain(value)]))
        : plain(record),
      subject,
    );
    return record as Exact<Schemas[Name]>;
  };
}

export const checkMeasurement = keepingDigits('TransferRequest');
export const checkSenmlRecord = keepingDigits('SenmlRecord');
