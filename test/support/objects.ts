import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { StoredObject } from '../../src/notary/index.js';
import { PRESENT } from '../../src/platform/database/condition.js';
import { Database } from '../../src/platform/database/database.js';

/** Settings with which even the smallest object is a file. */
export const ALL_IN_FILES = { WAYBILL_SMALL_OBJECT_BYTES: '0' };

/** The paths of all files in a node's object store, unfinished ones included. */
export function storedFiles(node) {
  const entries = readdirSync(join(node.dataDir, 'objects'), { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
}

/** How many copies of objects a node in this process has, in files and in its database. */
export const storedCopies = async (node) =>
  storedFiles(node).length + (await node.get(Database).count(StoredObject, { content: PRESENT }));
