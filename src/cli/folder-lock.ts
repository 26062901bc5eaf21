import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { OperatorError } from '../platform/config/environment.js';
import type { DataFolder } from '../platform/keys/data-folder.js';
import { codeOf } from '../platform/refusal.js';
import { localNode } from './local-node.js';

const FILE = 'running.lock';

/**
 * Keeps a command that runs a node by itself apart from any other that runs one on the same folder. The system drops the lock
 * when its process ends, however that happens. It gives the way to let go, or undefined if the folder is in use.
 */
export function lockFolder(folder: DataFolder, mode: 'shared' | 'alone', waitMs: number): (() => void) | undefined {
  mkdirSync(folder.root, { recursive: true, mode: 0o700 });
  if (!existsSync(folder.path(FILE))) writeFileSync(folder.path(FILE), '', { mode: 0o600, flag: 'a' });
  const file = new Sqlite(folder.path(FILE), { timeout: waitMs });
  try {
    file.exec(
      mode === 'alone' ? 'PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE' : 'BEGIN; SELECT 1 FROM sqlite_master',
    );
    return () => void file.close();
  } catch (error) {
    file.close();
    if (codeOf(error) === 'SQLITE_BUSY') return undefined;
    throw error;
  }
}

/** A disk that is full or has no locks is no reason not to serve. */
export function lockWhileServing(): void {
  const { settings, folder } = localNode();
  if (settings.databaseUrl) return;
  let unlock: (() => void) | undefined;
  try {
    unlock = lockFolder(folder, 'shared', 10_000);
  } catch {
    return;
  }
  if (!unlock) throw new OperatorError(`\`waybill get\` is using ${folder.root}. Start the node when it has ended.`);
  process.on('exit', unlock);
}
