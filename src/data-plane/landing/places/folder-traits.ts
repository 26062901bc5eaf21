import { lstat, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import { randomUUID } from 'node:crypto';

/** What a file system makes of names. A share's can differ from those of the machine that mounts it. */
export interface FolderTraits {
  readonly ignoresCase: boolean;
  /** It takes NFC and NFD for the same. */
  readonly ignoresForm: boolean;
  readonly hasWindowsNames: boolean;
}

const succeeds = (work: Promise<unknown>): Promise<boolean> =>
  work.then(
    () => true,
    () => false,
  );

export const folderTraits = {
  /** Finds out by trying, in a folder of the node's own. Rejects if no file can be written there. */
  async of(folder: string): Promise<FolderTraits> {
    const trial = join(folder, `.-${randomUUID()}`);
    try {
      await writeFile(`${trial}a`, 'trial', { flag: 'wx' });
      const takesAccents = await succeeds(writeFile(`${trial}\u00e9`, ''));
      return {
        ignoresCase: await succeeds(lstat(`${trial}A`)),
        ignoresForm: takesAccents && (await succeeds(lstat(`${trial}e\u0301`))),
        hasWindowsNames: process.platform === 'win32' || !(await succeeds(writeFile(`${trial}?`, ''))),
      };
    } finally {
      for (const ending of ['a', '\u00e9', '?']) await succeeds(rm(trial + ending));
    }
  },

  /** How many folders deep the file system of a real path is mounted. */
  async mountDepthOf(path: string): Promise<number> {
    const { dev } = await stat(path);
    while (dirname(path) !== path && (await stat(dirname(path)).catch(() => undefined))?.dev === dev) {
      path = dirname(path);
    }
    return path.split(sep).filter(Boolean).length;
  },
};
