import { execFileSync } from 'node:child_process';
import { statfsSync } from 'node:fs';
import { expect, onTestFinished } from 'vitest';
import { startMariaDb } from '../../scripts/mariadb.js';
import { eventually, reservePort, scratchFolder } from '../support/scratch.js';
import { tcpRelay } from '../support/tcp-relay.js';

/** Two MariaDB servers that replicate each other, behind one address. Only the one that it leads to takes writes. */
export async function databasePair() {
  const member = async (id) => {
    const options = ['--log-bin', '--read-only', `--server-id=${id}`, `--gtid-domain-id=${id}`];
    const server = await startMariaDb(scratchFolder(), await reservePort(), options);
    onTestFinished(server.kill);
    await server.query("CREATE USER IF NOT EXISTS node@'127.0.0.1'; GRANT ALL ON waybill.* TO node@'127.0.0.1'");
    return server;
  };
  let [active, standby] = [await member(1), await member(2)];
  for (const [server, { url }] of [
    [active, standby],
    [standby, active],
  ]) {
    await server.query(
      `CHANGE MASTER TO MASTER_HOST='127.0.0.1', MASTER_PORT=${new URL(url).port}, MASTER_USER='root',
         MASTER_USE_GTID=slave_pos, MASTER_CONNECT_RETRY=1; START SLAVE`,
    );
  }
  const promote = () => active.query('SET GLOBAL read_only = 0');
  await promote();
  const address = await tcpRelay(active.url);
  return {
    url: address.url.replace('root@', 'node@'),
    freeze: () => active.freeze(),
    thaw: () => active.thaw(),
    kill: () => active.kill(),
    start: () => active.start().then(promote),
    /** Connections to the old server stay open, as they do when a name or a virtual address moves. */
    async failOver() {
      await active.query('SET GLOBAL read_only = 1');
      const [{ position }] = await active.query('SELECT @@gtid_binlog_pos AS position');
      expect(await standby.query(`SELECT MASTER_GTID_WAIT('${position}', 300) AS behind`)).toEqual([{ behind: 0 }]);
      [active, standby] = [standby, active];
      await promote();
      address.services = [active.url];
    },
  };
}

/** A file system of its own, which is filled by shrinking it to what it holds. */
export function fillableDisk() {
  const folder = scratchFolder();
  const mount = (options) => execFileSync('mount', ['-t', 'tmpfs', '-o', options, 'tmpfs', folder], { stdio: 'pipe' });
  mount('size=4g');
  onTestFinished(() => void execFileSync('umount', ['--lazy', folder]));
  return {
    folder,
    // It fails if the node has written meanwhile.
    fill: () =>
      eventually(() => {
        const { blocks, bfree, bsize } = statfsSync(folder);
        mount(`remount,size=${(blocks - bfree) * bsize}`);
      }),
    makeReadOnly: () => mount('remount,ro'),
    free: () => mount('remount,rw,size=4g'),
  };
}
