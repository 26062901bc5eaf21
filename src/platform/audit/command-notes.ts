import { randomUUID } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import type { DataFolder } from '../keys/data-folder.js';
import { codeOf } from '../refusal.js';

const FOLDER = 'audit';

/** What a command has done to the data folder, where there is no transaction. The node moves it into the trail. */
export interface CommandNote {
  readonly at: number;
  readonly actor: string;
  readonly operation: string;
  readonly resource: string;
  readonly before?: object;
  readonly after?: object;
}

export const leaveNote = (folder: DataFolder, note: CommandNote): Promise<void> =>
  folder.replace(`${FOLDER}/${note.at}-${randomUUID()}.json`, JSON.stringify(note));

/** Their paths, oldest first. */
export async function notesIn(folder: DataFolder): Promise<string[]> {
  const names = await readdir(folder.path(FOLDER)).catch(unlessGone);
  return (names ?? [])
    .filter((name) => name.endsWith('.json'))
    .sort()
    .map((name) => folder.path(FOLDER, name));
}

/** Undefined if another replica has taken it. */
export async function readNote(path: string): Promise<CommandNote | undefined> {
  const text = await readFile(path, 'utf8').catch(unlessGone);
  return text === undefined ? undefined : (JSON.parse(text) as CommandNote);
}

function unlessGone(error: unknown): undefined {
  if (codeOf(error) !== 'ENOENT') throw error;
}
