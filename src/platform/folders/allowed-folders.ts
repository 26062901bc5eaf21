import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { isAbsolute, resolve } from 'node:path';
import { Injectable } from '@nestjs/common';
import { Environment, OperatorError } from '../config/environment.js';
import { DataFolder } from '../keys/data-folder.js';
import { codeOf, invalid, quote } from '../refusal.js';
import { parseFolders } from './folder-list.js';
import { isWithin, realPathOf } from './real-paths.js';

/** In the data folder, with one file for each root, so that commands that run at once lose none. */
export const ADDED_ROOTS = 'folders';

/** The folders that the API may name: those below `WAYBILL_FOLDERS`, and below the roots that commands have added. */
@Injectable()
export class AllowedFolders {
  private readonly configured: string[];

  constructor(
    env: Environment,
    private readonly data: DataFolder,
  ) {
    this.configured = env.read('WAYBILL_FOLDERS', parseFolders) ?? [];
  }

  /**
   * Gives the real path, or refuses with 400. The path need not exist. Links can change, so ask again before each use.
   * An allowed folder can still contain the data folder: whoever walks it must pass over `dataFolder()`.
   */
  async check(path: string, field: string): Promise<string> {
    if (!isAbsolute(path) || path.includes('\0')) throw invalid(`${field} must be an absolute path`);
    const [roots, named] = [await this.roots(), `${field} ${quote(path)}`];
    const isAllowed = (place: string): boolean => roots.some((root) => isWithin(root, place));
    const real = await realPathOf(resolve(path)).catch((error: unknown) => {
      // A refusal tells nothing of what lies outside the roots.
      if (isAllowed(resolve(path))) throw invalid(`${named} cannot be followed to its end (${codeOf(error)})`);
    });
    if (!real || !isAllowed(real)) {
      const remedy = roots.length > 0 ? 'add it there' : 'that setting names none';
      throw invalid(`${named} does not lead to a place below a folder in WAYBILL_FOLDERS; ${remedy}`);
    }
    if (isWithin(await this.dataFolder(), real)) throw invalid(`${named} is inside the node's data folder`);
    return real;
  }

  /** Its real path. */
  dataFolder(): Promise<string> {
    return realPathOf(this.data.root);
  }

  /** Their real paths. They are read anew each time, so an added one needs no restart. */
  async roots(): Promise<string[]> {
    const configured = await Promise.all(this.configured.map((root) => realPathOf(root).catch(() => [])));
    const names = await readdir(this.data.path(ADDED_ROOTS)).catch((error: unknown) => {
      if (codeOf(error) !== 'ENOENT') throw error;
      return [];
    });
    // An added root is stored resolved, so a link that is later put in its place leads outside it.
    const added = await Promise.all(
      names.filter((name) => !name.includes('.')).map((name) => readFile(this.data.path(ADDED_ROOTS, name), 'utf8')),
    );
    return [...configured.flat(), ...added.map((text) => text.replace(/\n$/, '')).filter((root) => isAbsolute(root))];
  }
}

/** For a command: lets the API name this path and all below it, from now on. Gives the real path, which need not exist. */
export async function allowFolder(data: DataFolder, path: string): Promise<string> {
  const real = await realPathOf(resolve(path)).catch((error: unknown) => {
    throw new OperatorError(`${quote(path)} cannot be followed to its end (${codeOf(error)})`);
  });
  if (isWithin(await realPathOf(data.root), real)) {
    throw new OperatorError(`${quote(path)} is inside the node's data folder`);
  }
  await data.ensure(
    `${ADDED_ROOTS}/${createHash('sha256').update(real).digest('hex').slice(0, 32)}`,
    () => `${real}\n`,
  );
  return real;
}
