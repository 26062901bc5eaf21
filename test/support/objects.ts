import { readdirSync } from 'node:fs';
import { join } from 'node:path';

/** The paths of all files in a node's object store, unfinished ones included. */
export function storedFiles(node) {
  const entries = readdirSync(join(node.dataDir, 'objects'), { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
}
