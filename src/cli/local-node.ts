import { existsSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { Environment, OperatorError } from '../platform/config/environment.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import { DataFolder } from '../platform/keys/data-folder.js';
import type { WaybillNode } from '../platform/node.js';
import { SETTINGS_FILE } from './settings-file.js';

/** The node that this shell's environment describes. */
export function localNode(): { env: Environment; settings: NodeSettings; folder: DataFolder } {
  const env = new Environment(process.env);
  const settings = new NodeSettings(env);
  return { env, settings, folder: new DataFolder(settings.dataDir) };
}

/** Its notary's key, which bears its id, is made when it first runs. */
export const hasRun = (folder: DataFolder): boolean => existsSync(folder.path('keys', 'notary.asc'));

/** For commands that make no sense on a new node, where a mistyped folder would otherwise pass as an empty one. */
export function existingNode(): ReturnType<typeof localNode> {
  const node = localNode();
  if (existsSync(node.folder.path('keys'))) return node;
  throw new OperatorError(`WAYBILL_DATA_DIR (${node.folder.root}) is not the data folder of a node.`);
}

/** For commands that make the keys if there are none. In a mistyped folder, those are not the running node's. */
export function keyedNode(): ReturnType<typeof localNode> {
  const node = localNode();
  const { folder } = node;
  if (!hasRun(folder) && !existsSync(folder.path(SETTINGS_FILE))) {
    const found = existsSync(folder.path('keys'))
      ? `no node has run in ${folder.root}, whose keys are used`
      : `${folder.root} has no keys, so new ones are made there`;
    console.error(
      `waybill: ${found}. No other node accepts them. For an existing node, set WAYBILL_DATA_DIR to its data folder.`,
    );
  }
  return node;
}

/** With a token and without the node's data folder, a command must take it that the node cannot see this machine's files. */
export function isRemote(): boolean {
  const { env, folder } = localNode();
  return env.text('WAYBILL_TOKEN') !== undefined && !existsSync(folder.path('keys'));
}

/** A folder as it is named on the machine of a remote node. */
export function remoteFolder(path: string): string {
  if (isAbsolute(path)) return resolve(path);
  throw new OperatorError('The node is on another machine, so a folder must be given by its absolute path there.');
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
