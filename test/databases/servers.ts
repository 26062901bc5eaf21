import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync } from 'node:fs';
import { userInfo } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { startMariaDb } from '../../scripts/mariadb.js';
import { queryServer } from '../support/mysql.js';
import { eventually, reservePort, scratchFolder } from '../support/scratch.js';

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

/** A program of the MySQL whose server is TEST_MYSQLD. MariaDB installs its own under the same names. */
export const mysqlProgram = (name) => join(dirname(process.env.TEST_MYSQLD), name);

/** A MySQL server for one test, as it comes. Its `url` is that of a user with a password, who has never logged in. */
export async function mySql(options = []) {
  const [folder, port] = [scratchFolder(), await reservePort()];
  const common = ['--no-defaults', `--datadir=${folder}`, `--user=${userInfo().username}`];
  execFileSync(process.env.TEST_MYSQLD, [...common, '--initialize-insecure'], { stdio: 'pipe' });
  const listening = ['--mysqlx=OFF', '--bind-address=127.0.0.1', `--port=${port}`, `--socket=${folder}/socket`];
  const query = (sql) => queryServer(`mysql://root@127.0.0.1:${port}/`, sql);
  let kill;
  /** A server forgets at each start who has logged in. */
  async function restart(more = []) {
    await kill?.();
    const child = spawn(process.env.TEST_MYSQLD, [...common, ...listening, ...options, ...more], { stdio: 'ignore' });
    const exited = once(child, 'exit');
    kill = () => (child.kill('SIGKILL'), exited);
    await eventually(() => query('DO 1'), 90_000);
  }
  onTestFinished(() => kill());
  await restart();
  await query("CREATE DATABASE waybill; CREATE USER node IDENTIFIED BY 'secret'; GRANT ALL ON waybill.* TO node");
  return { url: `mysql://node:secret@127.0.0.1:${port}/waybill`, folder, port, query, restart };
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
