import { access, constants, rename, rm, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { giveUp } from './progress.js';

/** One that exists, or a name that ends in a slash. */
export async function namesFolder(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? /[\\/]$/.test(path);
}

export async function checkWritable(file: string, flag = '--out'): Promise<void> {
  await access(dirname(resolve(file)), constants.W_OK);
  if (await namesFolder(file)) {
    throw giveUp(`${flag} must name a file, and ${file} is a folder.`);
  }
}

/** The file gets its name last, so that a part is never taken for the whole. */
export async function writeWhole<T>(file: string, write: (draft: string) => Promise<T>): Promise<T> {
  const draft = `${file}.partial`;
  try {
    const result = await write(draft);
    await rename(draft, file);
    return result;
  } finally {
    await rm(draft, { force: true });
  }
}
