import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import mysql from 'mysql2/promise';

/** A MariaDB server of the caller's own, on loopback, with its default durability and a database named `waybill`. */
export async function startMariaDb(folder, port, options = [], user = userInfo().username) {
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  // A server that starts deletes the temporary tables in its tmpdir, which crashes another server that is using them.
  const common = ['--no-defaults', `--datadir=${folder}`, `--tmpdir=${folder}`, `--user=${user}`];
  execFileSync('mariadb-install-db', [...common, '--auth-root-authentication-method=normal'], { env, stdio: 'ignore' });

  let child;
  let exited;
  const server = {
    url: `mysql://root@127.0.0.1:${port}/waybill`,
    async start() {
      const listening = ['--bind-address=127.0.0.1', `--port=${port}`, `--socket=${join(folder, 'socket')}`];
      child = spawn('mariadbd', [...common, ...listening, ...options], { env, stdio: 'ignore' });
      exited = once(child, 'exit');
      for (let attempt = 0; ; attempt++) {
        try {
          return await server.query('CREATE DATABASE IF NOT EXISTS waybill');
        } catch (error) {
          if (attempt === 600 || child.exitCode !== null || child.signalCode !== null) throw error;
          await sleep(100);
        }
      }
    },
    async query(sql) {
      const connection = await mysql.createConnection({
        socketPath: join(folder, 'socket'),
        user: 'root',
        multipleStatements: true,
      });
      return (await connection.query(sql).finally(() => connection.end()))[0];
    },
    freeze: () => child.kill('SIGSTOP'),
    thaw: () => child.kill('SIGCONT'),
    async kill() {
      child.kill('SIGKILL');
      await exited;
    },
  };
  process.prependOnceListener('exit', () => child.kill('SIGKILL'));
  await server.start();
  return server;
}
