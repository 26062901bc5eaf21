import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { dataOf } from '../../dist/client/index.js';
import { allowFolder } from '../../dist/platform/folders/allowed-folders.js';
import { DataFolder } from '../../dist/platform/keys/data-folder.js';
import { agree, each, transfer } from './dataspace.js';

/** A running transfer of a folder with one file. `pull` gives a transfer's path and token. */
export async function sharedFiles(node, peer, pull) {
  const folder = mkdtempSync(join(tmpdir(), 'waybill-fuzz-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(join(folder, 'report.csv'), 'a,b\n');
  const path = await allowFolder(new DataFolder(node.dataDir), folder);
  await agree(node, peer, 'folder', { kind: 'folder', path, settleSeconds: 0 });
  const started = await transfer(node, peer, { agreementId: 'folder' });
  const list = pull(started);
  const client = node.client(list.token);
  for (let tries = 0; tries < 1000; tries++, await sleep(20)) {
    const [file] = (await dataOf(client.GET('/data/{providerPid}', { params: { path: list.path } }))).items;
    if (!file) continue;
    const seeds = {
      ...each('pullFile', { ...list, path: { ...list.path, version: file.version } }),
      ...each('pullFiles', { ...list, body: { versions: [file.version] } }),
    };
    return { list, seeds, throughConsumer: { path: { id: started.id, version: file.version } } };
  }
  throw new Error('the shared file was not listed');
}
