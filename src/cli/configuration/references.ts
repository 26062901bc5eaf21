import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { decodeText } from '../../platform/contract/json.js';
import { mapStrings, valueAt } from '../../platform/json/fields.js';
import { isMaskedUrl, MASK } from '../../platform/json/masks.js';
import { codeOf, invalid, quote } from '../../platform/refusal.js';

const REFERENCE = /\$\$\{|\$\{([^}]*)(\}?)/g;

/** Fills in `${NAME}`, `${NAME:-default}` and `${file:PATH}`. `$${` is a plain `${`. */
export function resolved(text: string, folder: string): string {
  return text.replace(REFERENCE, (_, inner: string | undefined, end: string) => {
    if (inner === undefined) return '${';
    if (end && /^file:(?!-)/.test(inner)) return contentOf(resolve(folder, inner.slice('file:'.length)));
    const [, name, fallback] = (end && /^([A-Za-z_]\w*)(?::-(.*))?$/s.exec(inner)) || [];
    if (!name) throw invalid('has a reference that is not ${NAME} or ${file:PATH}. For a plain ${, write $${');
    const value = process.env[name]?.replace(/[\r\n]+$/, '') || fallback;
    if (value === undefined) throw invalid(`needs the variable ${name}, which is not set`);
    return value;
  });
}

/** Editors end a file with a line break, which is no part of a secret. */
function contentOf(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw invalid(`needs the file ${quote(path)}, which cannot be read (${codeOf(error)})`);
  }
  const text = decodeText(bytes, `needs the file ${quote(path)}, which`).replace(/[\r\n]+$/, '');
  if (text === '') throw invalid(`needs the file ${quote(path)}, which is empty`);
  return text;
}

/** Gives each secret a variable. Where that is not set, the mask keeps the secret that the node has. */
export function withReferences<T>(configuration: T): T {
  const taken = new Set<string>();
  return mapStrings(configuration, (text, [kind, index, ...field]) => {
    if (text !== MASK && (!isMaskedUrl(text) || text.includes('}'))) return text.replaceAll('${', () => '$${');
    const words = [String(kind).slice(0, -1), valueAt(configuration, [kind!, index!, 'id']), ...field];
    const stem = words
      .join('_')
      .replace(/([a-z])([A-Z])/g, '$1_$2')
      .replace(/\W+/g, '_')
      .toUpperCase();
    let name = stem;
    for (let number = 2; taken.has(name); number++) name = `${stem}_${number}`;
    taken.add(name);
    return `\${${name}:-${text}}`;
  });
}
