import { type Numeric, numericOf } from '../../../platform/json/digits.js';
import { invalid, quote } from '../../../platform/refusal.js';
import { AmbiguousFile } from '../records.js';

export type DecimalMark = 'point' | 'comma';

/** By its decimal mark. Thousands are set off by the other mark, a space or an apostrophe. */
const NUMBER: Record<DecimalMark, RegExp> = {
  point: /^([+-]?)([1-9]\d{0,2}(?:[, '’]\d{3})+|\d*)(?:\.(\d*))?(e[+-]?\d{1,3})?$/i,
  comma: /^([+-]?)([1-9]\d{0,2}(?:[. '’]\d{3})+|\d*)(?:,(\d*))?(e[+-]?\d{1,3})?$/i,
};

/** The cell as JSON would write it, if it is a number with this mark. */
function spelt(cell: string, mark: DecimalMark): string | undefined {
  const plain = cell.length <= 60 ? cell.replace(/\s/g, ' ').replace('−', '-') : '';
  const [, sign, whole, fraction, exponent = ''] = NUMBER[mark].exec(plain) ?? [];
  if (!whole && !fraction) return undefined;
  const digits = whole!.replace(/\D/g, '').replace(/^0+(?=\d)/, '') || '0';
  return `${sign === '-' ? '-' : ''}${digits}${fraction ? `.${fraction}` : ''}${exponent}`;
}

export const isNumber = (cell: string): boolean => (spelt(cell, 'point') ?? spelt(cell, 'comma')) !== undefined;

/** Reads a file's numbers. `1,234` can be read two ways, and goes by the file's other numbers. */
export class Numbers {
  private readonly marks = new Set<DecimalMark>();

  constructor(
    private readonly separator: string,
    private readonly told: DecimalMark | undefined,
  ) {}

  see(cell: string): void {
    if (!/[.,]/.test(cell)) return;
    const [point, comma] = [spelt(cell, 'point'), spelt(cell, 'comma')];
    if (!point !== !comma) this.marks.add(point ? 'point' : 'comma');
  }

  read(cell: string): Numeric {
    const [point, comma] = [spelt(cell, 'point'), /[.,]/.test(cell) ? spelt(cell, 'comma') : undefined];
    const mark = this.told ?? (point && comma && point !== comma ? this.markFor(cell) : point ? 'point' : 'comma');
    const text = spelt(cell, mark);
    if (text === undefined) {
      throw invalid(`${quote(cell)} is not a number${this.told ? ` with a decimal ${this.told}` : ''}`);
    }
    if (!Number.isFinite(Number(text))) throw invalid(`${quote(cell)} is beyond the range of binary64`);
    return numericOf(text);
  }

  private markFor(cell: string): DecimalMark {
    if (this.marks.size === 1) return [...this.marks][0]!;
    // Semicolons are the sign of a place where points set off thousands.
    if (this.marks.size === 0 && cell.includes('.') && this.separator !== ';') return 'point';
    throw new AmbiguousFile(
      `${quote(cell)} has a mark that could be decimal or set off thousands; say which with decimal=point or decimal=comma`,
    );
  }
}
