import { mapStrings, valueAt } from './fields.js';

/** Stands for a secret. */
export const MASK = '***';

/** A copy with a mask for each string that `shown` leaves out or changes. What a read hides is therefore hidden here too. */
export function masked<T>(whole: T, shown: unknown): T {
  return mapStrings(whole, (text, path) => {
    const visible = valueAt(shown, path);
    if (visible === text) return text;
    if (typeof visible !== 'string' || !URL.canParse(text) || !URL.canParse(visible)) return MASK;
    const { username, password } = new URL(text);
    return Object.assign(new URL(visible), { username: username || password ? MASK : '' }).href;
  });
}

/** Whether it is a URL with a mask for its user, its path or a value of its query. */
export const isMaskedUrl = (text: string): boolean => URL.canParse(text) && /[/?&=]\*\*\*($|[@?&#])/.test(text);
