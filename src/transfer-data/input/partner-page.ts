import { decodeText, parseJson } from '../../platform/contract/json.js';
import { invalid, messageOf } from '../../platform/refusal.js';
import type { Reading } from '../domain/measurement.js';
import { resolvePack } from '../domain/senml.js';
import { checkSenmlRecord } from './record-checks.js';

export interface PartnerPage {
  readonly readings: Reading[];
  /** The records that cannot be stored, by their ids at the partner. */
  readonly refused: { readonly id: number | undefined; readonly reason: string }[];
}

/** Reads a page of another node's measurements in SenML. Its records are resolved, so each stands by itself. */
export function readPartnerPage(bytes: Buffer): PartnerPage {
  const records = parseJson(decodeText(bytes, 'the page'), 'the page', { exact: true });
  if (!Array.isArray(records)) throw invalid('the page is no SenML pack');
  const page: PartnerPage = { readings: [], refused: [] };
  for (const record of records as ({ transferId?: unknown } | null)[]) {
    const id = Number.isSafeInteger(record?.transferId) ? (record!.transferId as number) : undefined;
    try {
      if (id === undefined) throw invalid('it has no transferId');
      // SenML counts a time before 1978 from now, which a resolved record's never does. So now is given as 1970.
      page.readings.push({ ...resolvePack([record], 0, { check: checkSenmlRecord })[0]!, originId: id });
    } catch (error) {
      page.refused.push({ id, reason: messageOf(error).replace(/^(the record at index 0|\[0\]\.?) ?/, '') });
    }
  }
  return page;
}
