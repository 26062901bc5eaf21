import { WaybillError } from '../client/index.js';
import { allowFolder } from '../platform/folders/allowed-folders.js';
import { auditCommand } from './command-audit.js';
import { existingNode, isRemote } from './local-node.js';

/**
 * Sends again, with the folder added to the node's roots, if the node refuses it for that. Only the node knows its settings.
 * A folder that they allow is not added, so that changing them still ends its use.
 */
export async function allowingFolder<T>(
  command: string,
  { kind, path }: { kind: string; path?: string },
  send: () => Promise<T>,
): Promise<T> {
  try {
    return await send();
  } catch (error) {
    if (kind !== 'folder' || isRemote() || !(error instanceof WaybillError && /WAYBILL_FOLDERS/.test(error.message))) {
      throw error;
    }
    const { folder } = existingNode();
    await auditCommand(folder, command, 'folders', { after: { allowed: await allowFolder(folder, path!) } });
    return send();
  }
}
