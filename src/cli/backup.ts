import { existsSync } from 'node:fs';
import { copyFile, mkdir, mkdtemp, open, readdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { Command } from 'commander';
import { OperatorError } from '../platform/config/environment.js';
import { DataFolder, syncFolder } from '../platform/keys/data-folder.js';
import type { WaybillNode } from '../platform/node.js';
import { auditCommand } from './command-audit.js';
import { existingNode, withNode } from './local-node.js';
import { SETTINGS_FILE } from './settings-file.js';

export const backup = new Command('backup')
  .description(
    'Copy an embedded node, running or not, into a new folder. To restore, point WAYBILL_DATA_DIR at the copy.',
  )
  .argument('<dir>', 'the folder to create')
  .action(async (dir: string) => {
    const { settings, folder } = existingNode();
    const target = resolve(dir);
    if (settings.databaseUrl) {
      throw new OperatorError(
        'WAYBILL_DATABASE_URL is set. Back that database up with its own tools: see docs/operations.md.',
      );
    }
    if (existsSync(target) && (await readdir(target)).length > 0) throw new OperatorError(`${target} is not empty.`);

    // The copy gets its name last, so that an interrupted one is never taken for a backup.
    await mkdir(dirname(target), { recursive: true });
    const draft = new DataFolder(await mkdtemp(`${target}.partial-`));
    try {
      const objects = await withNode(process.env, async (source) => {
        await copyDatabase(source, draft);
        const { ADDED_ROOTS } = await import('../platform/folders/allowed-folders.js');
        for (const part of ['keys', ADDED_ROOTS].filter((name) => existsSync(folder.path(name)))) {
          for (const name of (await readdir(folder.path(part))).filter((found) => !found.endsWith('.draft'))) {
            await draft.replace(join(part, name), await readFile(folder.path(part, name), 'utf8'));
          }
        }
        if (existsSync(folder.path(SETTINGS_FILE))) {
          await copyFile(folder.path(SETTINGS_FILE), draft.path(SETTINGS_FILE));
        }
        const variables = { ...process.env, WAYBILL_DATA_DIR: draft.root, WAYBILL_OBJECT_STORE_URL: '' };
        return withNode(variables, (copy) => copyObjects(source, copy));
      });
      await rename(draft.root, target);
      await syncFolder(dirname(target));
      await auditCommand(folder, 'backup', 'backups', { after: { path: target } });
      console.log(
        `Copied the database, the keys and ${objects} objects to ${target}. The copy holds secrets: keep it private.`,
      );
    } finally {
      await rm(draft.root, { recursive: true, force: true });
    }
  });

async function copyDatabase(source: WaybillNode, draft: DataFolder): Promise<void> {
  const { Database, DATABASE_FILE } = await import('../platform/database/database.js');
  const file = await open(draft.path(DATABASE_FILE), 'wx', 0o600);
  try {
    await source.get(Database).copyTo(draft.path(DATABASE_FILE));
    await file.sync();
  } finally {
    await file.close();
  }
}

/** The objects that the copied database refers to. They were all stored before it was copied. */
async function copyObjects(source: WaybillNode, copy: WaybillNode): Promise<number> {
  const { StoredObjects, NotarisationSearch } = await import('../notary/index.js');
  const { ObjectStore } = await import('../notary/stores/object-store.js');
  const { default: pLimit } = await import('p-limit');
  let count = 0;
  for await (const page of copy.get(StoredObjects).all()) {
    await pLimit(16).map(page, async ({ docId, storeKey, content: inDatabase }) => {
      if (inDatabase) return void count++;
      const content = await source.get(StoredObjects).open(docId);
      if (content) {
        await copy.get(ObjectStore).put(storeKey, content);
        count++;
      } else if (await copy.get(NotarisationSearch).findAny(docId)) {
        throw new OperatorError(`The object ${docId} is missing. Run \`waybill fsck\`.`);
      }
    });
  }
  return count;
}
