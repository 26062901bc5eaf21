import { createHash } from 'node:crypto';

/** What the node keeps in a place begins with this, and no provider's path may. */
const OWN = '.waybill-';
export const DRAFTS = `${OWN}drafts`;
export const ASIDE = `${OWN}aside`;
export const VERSIONS = `${OWN}versions`;

export const MAX_NAME_BYTES = 255;
export const NAME_TOO_LONG = `a name in its path is longer than ${MAX_NAME_BYTES} bytes`;

export const digestOf = (...parts: string[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 32);

/** Why a provider's path can be used in no place. */
export function objectionToPath(path: string): string | undefined {
  const names = path.split('/');
  if (path.startsWith('/')) return 'its path is absolute';
  if (names.includes('..')) return 'its path has "..", which could lead out of the place';
  if (path.includes('\0')) return 'its path has a NUL character';
  if (path.includes('\\')) return 'its path has a backslash, which some systems take for a separator';
  if (names.some((name) => name === '' || name === '.')) return 'its path has a part that is empty or "."';
  if (/\p{Cs}/u.test(path)) return 'its path is not valid Unicode';
  if (names.some((name) => foldCase(name).startsWith(OWN))) return `names that begin with ${OWN} are the node's own`;
}

/** Why Windows, and a share or a disk that is made for it, cannot have this name. */
export function objectionOfWindows(name: string): string | undefined {
  if (/[<>:"|?*\p{Cc}]/u.test(name)) return 'this file system forbids control characters and < > : " | ? * in a name';
  if (/[. ]$/.test(name)) return 'this file system forbids a name that ends in a dot or a space';
  if (/^(con|prn|aux|nul|(com|lpt)[1-9¹²³]) *(\.|$)/i.test(name)) {
    return 'this file system keeps that name for a device';
  }
}

/** Through upper case, so that the forms of one letter, such as σ and ς, meet. */
export const foldCase = (name: string): string => name.toUpperCase().toLowerCase();

/** The name with `insert` before its ending, and shortened to what a file system takes. */
export function fitted(name: string, insert = ''): string {
  const ending = /(?<=.)(\.tar)?\.\w{1,16}$/s.exec(name)?.[0] ?? '';
  const stem = [...name.slice(0, name.length - ending.length)].slice(0, MAX_NAME_BYTES);
  while (Buffer.byteLength(stem.join('') + insert + ending) > MAX_NAME_BYTES) stem.pop();
  return stem.join('') + insert + ending;
}

/** The path for a file whose own is taken: `reports/may~1a2b3c4d.csv`. */
export function tagged(path: string, ownerTag: string): string {
  const start = path.lastIndexOf('/') + 1;
  return path.slice(0, start) + fitted(path.slice(start), `~${digestOf(ownerTag, path).slice(0, 8)}`);
}

/** Any text as a visible name that every place takes. */
export function plainName(text: string): string {
  const name = text.replace(/[<>:"|?*/\\\p{Cc}\p{Cf}\p{Cs}]/gu, '_').replace(/^[. ]+|[. ]+$/g, '') || 'data';
  return fitted(objectionOfWindows(name) ? `_${name}` : name);
}

/** `20300131T120000.000Z`, which sorts by time and has nothing that a file system forbids. */
export const stampOf = (time: number): string => new Date(time).toISOString().replace(/[-:]/g, '');

const MAX_KEY_BYTES = 1024;

/** Why a path cannot be an object's key below a prefix, with so many bytes to spare. */
export function objectionToKey(prefix: string, path: string, spareBytes = 0): string | undefined {
  const objection = objectionToPath(path);
  if (objection) return objection;
  if (/\p{Cc}/u.test(path)) return "its path has a control character, which a bucket's listing cannot show";
  // MinIO keeps objects as files, and says so only once it is sent one.
  if (path.split('/').some((name) => Buffer.byteLength(name) > MAX_NAME_BYTES)) return NAME_TOO_LONG;
  if (Buffer.byteLength(prefix + path) > MAX_KEY_BYTES - spareBytes) {
    return `its key would be longer than ${MAX_KEY_BYTES - spareBytes} bytes`;
  }
}
