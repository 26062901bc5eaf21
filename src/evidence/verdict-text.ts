import type { Verdict } from './verdict.js';

/** What `waybill verify` prints. Evidence comes from others, and must not be able to write lines of its own. */
export function linesOf({ summary, facts, unproven = [] }: Verdict): string[] {
  const lines = [
    summary,
    ...facts.map(({ heading, text }) => `  ${heading.padEnd(11)}${text}`),
    ...(unproven.length > 0 ? ['Not proven:', ...unproven.map((text) => `  ${text}`)] : []),
  ];
  return lines.map(printable);
}

export const printable = (line: string): string => line.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, '\ufffd');
