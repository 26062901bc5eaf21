/** A number from outside that has more digits than a binary64 would give back. */
export class Digits {
  constructor(readonly text: string) {}

  toJSON(): number {
    return Number(this.text);
  }
}

export type Numeric = number | Digits;

/** `text` is a number as JSON writes it. */
export const numericOf = (text: string): Numeric =>
  text.length < 16 || String(Number(text)) === text ? Number(text) : new Digits(text);

export const numberOf = (value: Numeric): number => (typeof value === 'number' ? value : value.toJSON());

export const textOf = (value: Numeric): string =>
  typeof value === 'number' ? (Object.is(value, -0) ? '-0' : String(value)) : value.text;

/** The value times 10 to the power of `places`, without what is then left of its fraction. It must be finite. */
export function scaled(value: Numeric, places: number): bigint {
  const [, sign, whole, fraction = '', exponent = '0'] = /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i.exec(
    textOf(value),
  )!;
  const shift = Math.max(-400, Math.min(400, places + Number(exponent) - fraction.length));
  const digits = BigInt(sign! + whole! + fraction);
  return shift >= 0 ? digits * 10n ** BigInt(shift) : digits / 10n ** BigInt(-shift);
}
