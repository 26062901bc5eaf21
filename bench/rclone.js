import { randomUUID } from 'node:crypto';
import { freePort, startServer } from '../scripts/servers.js';
import { exec } from './measure.js';
import { files, newFile, newFolder } from './rig.js';

export const hasRclone = () =>
  exec('rclone', ['version']).catch(() =>
    console.error('Skipped: the comparison with rclone needs rclone on the PATH.'),
  );

/** Serves a folder on loopback, by `sftp` or by `webdav` over TLS. `copy` fetches a folder below it, and then syncs. */
export async function startRclone(protocol, served) {
  const [port, password] = [await freePort(), randomUUID()];
  const own = ['--config', newFile(''), '--cache-dir', newFolder()];
  const tls = protocol === 'webdav' ? ['--cert', files.cert, '--key', files.key] : [];
  const access = ['--addr', `127.0.0.1:${port}`, '--user', 'bench', '--pass', password, '--read-only'];
  const server = await startServer(port, 'rclone', ['serve', protocol, served, ...access, ...tls, ...own], {
    PATH: process.env.PATH,
  });

  const login = `user=bench,pass='${(await exec('rclone', ['obscure', password])).stdout.trim()}'`;
  // By default, rclone leaves 10 ms between WebDAV calls.
  const remote =
    protocol === 'sftp'
      ? `:sftp,host=127.0.0.1,port=${port},${login}:`
      : `:webdav,url='https://127.0.0.1:${port}',pacer_min_sleep=0s,${login}:`;
  async function copy(name, into) {
    await exec('rclone', ['copy', remote + name, into, '--transfers', '32', '--ca-cert', files.ca, ...own], {
      env: { PATH: process.env.PATH },
    });
    await exec('sync');
  }
  return { ...server, copy };
}
