import type { Numeric } from '../../../platform/json/digits.js';
import type { Reading } from '../measurement.js';

/** In an export's `metadata`, it names the SenML label of a value that is no plain number. */
const LABEL = 'waybill:label';
const FORMULA = /^'*(\s*[=+\-@＝＋－＠]|[\t\r])/;

/** An apostrophe keeps a spreadsheet from running a cell as a formula. */
export const asText = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

export const fromText = (cell: string): string => (cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell);

export function exportedValue({ value, senml, metadata }: Reading): Pick<Reading, 'value' | 'metadata'> {
  const label = senml?.sumOnly ? 's' : (['vb', 'vs', 'vd', 'vlo'] as const).find((name) => senml?.[name] !== undefined);
  if (!label) return { value, metadata };
  return { value: value || asText(String(senml![label])), metadata: { ...metadata, [LABEL]: label } };
}

/** Undoes `exportedValue`, as far as a SenML record. `number` reads the cell as one. */
export function importedValue(cell: string, given: unknown, number: () => Numeric): object | undefined {
  const { [LABEL]: label, ...rest } = (given ?? {}) as Record<string, unknown>;
  if (label !== 's' && label !== 'vb' && label !== 'vs' && label !== 'vd' && label !== 'vlo') return undefined;
  const value = label === 's' ? number() : label === 'vb' ? number() !== 0 : cell;
  return { [label]: value, metadata: Object.keys(rest).length > 0 ? rest : undefined };
}
