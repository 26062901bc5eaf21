import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { dataOf } from '../../client/index.js';
import { MOVE_COURIER } from '../../dataspace/processes/move-courier.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { Database } from '../../platform/database/database.js';
import { Extensions } from '../../platform/extensions.js';
import type { WaybillNode } from '../../platform/node.js';
import { Message } from '../../platform/outbox/message.table.js';
import { openNode } from '../../waybill.js';
import { lockFolder } from '../folder-lock.js';
import { giveUp } from '../get/progress.js';
import { hasRun, localNode } from '../local-node.js';
import { withOperator } from '../node-client.js';
import { applySettingsFile } from '../settings-file.js';
import { initialise } from './initialise.js';

const LAST_MESSAGES_MS = 5000;

export interface NodeAtHand {
  /** Undefined for the running node at its usual address. */
  readonly url: string | undefined;
  /** Its identity was made just now. */
  readonly isNew: boolean;
  /** Nobody knows the new identity, so the folder is left as it was found. */
  forget(): void;
}

/** Runs `work` with the running local node or, if there is none, with one that lasts as long as the work does. */
export async function withSomeNode<T>(
  url: string | undefined,
  newId: string | undefined,
  work: (node: NodeAtHand) => Promise<T>,
): Promise<T> {
  const { env, settings, folder } = localNode();
  const isNamed = (url ?? env.text('WAYBILL_NODE') ?? env.text('WAYBILL_TOKEN')) !== undefined;
  if (isNamed || settings.databaseUrl || (hasRun(folder) && (await answers()))) {
    return work({ url, isNew: false, forget: () => undefined });
  }

  const before = existsSync(folder.root) ? await readdir(folder.root) : undefined;
  const unlock = lockFolder(folder, 'alone', 1000);
  if (!unlock) {
    throw giveUp(`Another waybill command is using ${folder.root}. Wait for it or, if it is the node, give --node.`);
  }
  const isNew = !hasRun(folder) && env.text('WAYBILL_ID') === undefined;
  let forgotten = false;
  try {
    if (!hasRun(folder) && (isNew || !before?.includes('keys'))) {
      await initialise(folder, env.text('WAYBILL_ID') ?? newId, { WAYBILL_INBOUND: 'off' });
      applySettingsFile();
    }
    return await withPassingNode((url) => work({ url, isNew, forget: () => void (forgotten = true) }));
  } finally {
    unlock();
    if (forgotten && !before?.includes('keys')) {
      const made = before ? (await readdir(folder.root)).filter((name) => !before.includes(name)) : [''];
      for (const name of made) await rm(folder.path(name), { recursive: true, force: true });
    }
  }
}

const answers = (): Promise<boolean> =>
  withOperator(undefined, (client) => dataOf(client.GET('/management/node'))).then(
    () => true,
    () => false,
  );

/** Only this process calls it, on a port of loopback that the system picks. */
async function withPassingNode<T>(work: (url: string) => Promise<T>): Promise<T> {
  const variables = {
    ...process.env,
    WAYBILL_INBOUND: 'off',
    WAYBILL_HOST: '127.0.0.1',
    WAYBILL_PORT: '0',
    WAYBILL_TLS: 'off',
    WAYBILL_CONSOLE: 'off',
    WAYBILL_LOG_LEVEL: process.env.WAYBILL_LOG_LEVEL || 'silent',
  };
  const node = await openNode({ variables, logTo: process.stderr });
  try {
    await node.listen();
    const result = await work(`http://127.0.0.1:${node.get(NodeSettings).port}`);
    await lastMessagesOf(node);
    return result;
  } finally {
    await node.close();
  }
}

/** The provider still waits to hear that a transfer has ended. What is not sent in this time goes with the next run. */
async function lastMessagesOf(node: WaybillNode): Promise<void> {
  const kind = node
    .get(Extensions)
    .all(MOVE_COURIER)
    .map(({ store }) => store.kind.messageKind);
  for (const deadline = performance.now() + LAST_MESSAGES_MS; performance.now() < deadline; await sleep(25)) {
    const owed = { kind, failed: false };
    if (!(await node.get(Database).find(Message, owed))) return;
  }
}
