import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import mysql from 'mysql2/promise';

/** A MariaDB server of the caller's own, on loopback, with its default durability and a database named `waybill`. */
export async function startMariaDb(folder, port) {
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const common = ['--no-defaults', `--datadir=${folder}`, `--user=${userInfo().username}`];
  execFileSync('mariadb-install-db', [...common, '--auth-root-authentication-method=normal'], { env, stdio: 'ignore' });

  let child;
  let exited;
  const server = {
    url: `mysql://root@127.0.0.1:${port}/waybill`,
    async start() {
      const listening = ['--bind-address=127.0.0.1', `--port=${port}`, `--socket=${join(folder, 'socket')}`];
      child = spawn('mariadbd', [...common, ...listening], { env, stdio: 'ignore' });
      exited = once(child, 'exit');
      for (let attempt = 0; ; attempt++) {
        try {
          const connection = await mysql.createConnection({ host: '127.0.0.1', port, user: 'root' });
          await connection.query('CREATE DATABASE IF NOT EXISTS waybill');
          return await connection.end();
        } catch (error) {
          if (attempt === 600) throw error;
          await sleep(100);
        }
      }
    },
    async kill() {
      child.kill('SIGKILL');
      await exited;
    },
  };
  process.prependOnceListener('exit', () => child.kill('SIGKILL'));
  await server.start();
  return server;
}
