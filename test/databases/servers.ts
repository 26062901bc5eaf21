import { chmodSync } from 'node:fs';
import { dirname } from 'node:path';
import { onTestFinished } from 'vitest';
import { startMariaDb } from '../../scripts/mariadb.js';
import { reservePort, scratchFolder } from '../support/scratch.js';

/** A MariaDB server for one test. Its `url` is that of an ordinary user, whom `read_only` binds. */
export async function mariaDb(options) {
  // Galera copies its data with rsync, which cannot write as root.
  const [folder, user] = [scratchFolder(), process.getuid() === 0 ? 'mysql' : undefined];
  chmodSync(dirname(folder), 0o711);
  const server = await startMariaDb(folder, await reservePort(), options, user);
  onTestFinished(server.kill);
  await server.query("CREATE USER IF NOT EXISTS node@'127.0.0.1'; GRANT ALL ON waybill.* TO node@'127.0.0.1'");
  return { ...server, url: server.url.replace('root@', 'node@') };
}

/** Two Galera nodes that both take writes. Each of their ports is on loopback. */
export async function galeraPair() {
  const ports = [await reservePort(), await reservePort()];
  const member = async (index, peers) =>
    mariaDb([
      '--wsrep-on=ON',
      '--wsrep-provider=/usr/lib/galera/libgalera_smm.so',
      `--wsrep-cluster-address=gcomm://${peers}`,
      `--wsrep-node-address=127.0.0.1:${ports[index]}`,
      `--wsrep-provider-options=gmcast.listen_addr=tcp://127.0.0.1:${ports[index]};ist.recv_addr=127.0.0.1:${await reservePort()};gcache.size=8M`,
      '--binlog-format=ROW',
      '--innodb-autoinc-lock-mode=2',
      '--innodb-log-file-size=8M',
    ]);
  return [await member(0, ''), await member(1, `127.0.0.1:${ports[0]}`)];
}
