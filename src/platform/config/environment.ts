import { readFileSync } from 'node:fs';
import { messageOf } from '../refusal.js';

/** Something that the operator must put right. A command prints it as one line, without a stack. */
export class OperatorError extends Error {}

const BYTE_UNITS: Record<string, number> = { '': 1, b: 1, kib: 2 ** 10, mib: 2 ** 20, gib: 2 ** 30, tib: 2 ** 40 };

export function parseBytes(text: string): number {
  const [, amount, unit = ''] = /^(\d+) ?([a-z]*)$/.exec(text.toLowerCase()) ?? [];
  const bytes = Number(amount) * (BYTE_UNITS[unit] ?? NaN);
  if (!Number.isSafeInteger(bytes)) throw new Error('must be a size such as 1048576, 512KiB, 20MiB or 5GiB');
  return bytes;
}

export function parseUrl(text: string, ...schemes: string[]): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url?.host || !schemes.includes(url.protocol.slice(0, -1))) {
    throw new Error(`must be a URL that begins with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}`);
  }
  return url;
}

/** Reads settings. An empty one counts as unset. An error names the variable, but never its value, which may be secret. */
export class Environment {
  private readonly known = new Set<string>();

  constructor(readonly variables: Readonly<Record<string, string | undefined>>) {}

  read<T>(name: string, parse: (text: string) => T): T | undefined {
    this.known.add(name);
    const text = this.variables[name]?.trim();
    try {
      return text ? parse(text) : undefined;
    } catch (error) {
      throw new OperatorError(`${name} ${messageOf(error)}`);
    }
  }

  text(name: string): string | undefined {
    return this.read(name, (text) => text);
  }

  integer(name: string, min: number, max = Number.MAX_SAFE_INTEGER): number | undefined {
    return this.read(name, (text) => {
      const value = /^\d+$/.test(text) ? Number(text) : NaN;
      if (value >= min && value <= max) return value;
      throw new Error(`must be a whole number from ${min}${max < Number.MAX_SAFE_INTEGER ? ` to ${max}` : ' up'}`);
    });
  }

  /** A setting in seconds, returned in milliseconds. */
  duration(name: string, defaultSeconds: number): number {
    const seconds = this.read(name, (text) => {
      if (/^\d{1,9}(\.\d+)?$/.test(text) && Number(text) >= 0.001) return Number(text);
      throw new Error('must be a number of seconds above 0');
    });
    return Math.round((seconds ?? defaultSeconds) * 1000);
  }

  choice<const T extends string>(name: string, ...choices: T[]): T | undefined {
    return this.read(name, (text) => {
      const choice = choices.find((candidate) => candidate === text.toLowerCase());
      if (choice) return choice;
      throw new Error(`must be one of ${choices.join(', ')}`);
    });
  }

  flag(name: string, fallback: boolean): boolean {
    const choice = this.choice(name, 'on', 'off', 'true', 'false', '1', '0');
    return choice === undefined ? fallback : ['on', 'true', '1'].includes(choice);
  }

  list<T>(name: string, parse: (item: string) => T): T[] {
    const items = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);
    return this.read(name, (text) => items(text).map(parse)) ?? [];
  }

  file<T>(name: string, parse: (content: Buffer) => T): T | undefined {
    return this.read(name, (path) => {
      try {
        return parse(readFileSync(path));
      } catch (error) {
        throw new Error(`names a file that cannot be used: ${messageOf(error)}`, { cause: error });
      }
    });
  }

  /** Variables that look like settings but that nothing has read. Most are typos. */
  unknown(): string[] {
    return Object.keys(this.variables).filter((name) => name.startsWith('WAYBILL_') && !this.known.has(name));
  }
}
