import { lstat, realpath } from 'node:fs/promises';
import { basename, dirname, join, sep } from 'node:path';
import { codeOf } from '../refusal.js';

/** Whether `path` is `folder` or lies below it. Both must be absolute and normalised. */
export const isWithin = (folder: string, path: string): boolean =>
  path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);

/** Where a path leads, with every link resolved. Its end need not exist, but a link that leads nowhere is an error. */
export async function realPathOf(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    const isAbsent = ['ENOENT', 'ENOTDIR'].includes(codeOf(error)) && !(await lstat(path).catch(() => undefined));
    if (!isAbsent || dirname(path) === path) throw error;
    return join(await realPathOf(dirname(path)), basename(path));
  }
}
