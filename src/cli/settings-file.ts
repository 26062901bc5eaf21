import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { encodingOf } from '../evidence/bytes.js';
import { OperatorError } from '../platform/config/environment.js';
import type { DataFolder } from '../platform/keys/data-folder.js';

export const SETTINGS_FILE = 'waybill.env';

const HEADING = '# Settings that every waybill command reads. The environment outranks them.';
const SETTING = /^(?:export\s+)?([A-Za-z_]\w*)\s*=\s*(?:"(.*)"|'(.*)'|(.*?))(?:\s+#.*)?$/;

function linesIn(path: string): string[] {
  const bytes = readFileSync(path);
  return new TextDecoder(encodingOf(bytes))
    .decode(bytes)
    .trimEnd()
    .split(/\r\n?|\n/);
}

/** `util.parseEnv` would cut a password at its `#`, and join a line without `=` to the next. */
export function settingsIn(path: string): Record<string, string> {
  const settings: Record<string, string> = {};
  for (const [index, text] of (existsSync(path) ? linesIn(path) : []).entries()) {
    const line = text.trim();
    if (line === '' || line.startsWith('#')) continue;
    const [, name, ...values] = SETTING.exec(line) ?? [];
    if (!name) throw new OperatorError(`Line ${index + 1} of ${path} must have the form NAME=value.`);
    if (name === 'WAYBILL_DATA_DIR') throw new OperatorError(`${path} cannot set WAYBILL_DATA_DIR, which leads to it.`);
    settings[name] = values.find((value) => value !== undefined)!;
  }
  return settings;
}

/** Adds the file's settings to this process's environment, where that has none. */
export function applySettingsFile(): void {
  const path = resolve(process.env.WAYBILL_DATA_DIR?.trim() || '.waybill', SETTINGS_FILE);
  for (const [name, value] of Object.entries(settingsIn(path))) {
    if (!process.env[name]?.trim()) process.env[name] = value;
  }
}

/** Leaves the file's other lines as they are. */
export async function changeSettings(folder: DataFolder, changes: Record<string, string>): Promise<void> {
  const path = folder.path(SETTINGS_FILE);
  const others = (existsSync(path) ? linesIn(path) : [HEADING]).filter(
    (line) => !Object.hasOwn(changes, SETTING.exec(line.trim())?.[1] ?? ''),
  );
  const changed = Object.entries(changes).map(
    ([name, value]) => `${name}=${/^["'#]/.test(value) ? `"${value}"` : value}`,
  );
  await folder.replace(SETTINGS_FILE, `${[...others, ...changed].join('\n')}\n`);
}
