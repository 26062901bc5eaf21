import { existsSync } from 'node:fs';
import { Environment, OperatorError } from '../platform/config/environment.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import { DataFolder } from '../platform/keys/data-folder.js';
import type { WaybillNode } from '../platform/node.js';

/** The node that this shell's environment describes. */
export function localNode(): { env: Environment; settings: NodeSettings; folder: DataFolder } {
  const env = new Environment(process.env);
  const settings = new NodeSettings(env);
  return { env, settings, folder: new DataFolder(settings.dataDir) };
}

/** For commands that make no sense on a new node, where a mistyped folder would otherwise pass as an empty one. */
export function existingNode(): ReturnType<typeof localNode> {
  const node = localNode();
  if (existsSync(node.folder.path('keys'))) return node;
  throw new OperatorError(`WAYBILL_DATA_DIR (${node.folder.root}) is not the data folder of a node.`);
}

/** Opens a node's data without serving or migrating it. */
export async function withNode<T>(variables: NodeJS.ProcessEnv, work: (node: WaybillNode) => Promise<T>): Promise<T> {
  const { openNode } = await import('../waybill.js');
  const node = await openNode({ variables: { ...variables, WAYBILL_LOG_LEVEL: 'silent' }, migrate: false });
  try {
    return await work(node);
  } finally {
    await node.close();
  }
}
