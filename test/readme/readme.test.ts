import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { run } from '../support/node.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { filesIn } from '../support/subscribing.js';
import { CLI } from '../support/test-node.js';

const [SUPPLIER, PROXY, CUSTOMER] = ['10.1.0.1', '10.2.0.1', '10.2.0.2'];

const sh = (script) => execFileSync('sh', ['-ec', script], { encoding: 'utf8', stdio: 'pipe' });

function started(program, args, options) {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'inherit'], ...options });
  const [output, closed] = [{ text: '' }, once(child, 'close')];
  child.stdout.on('data', (chunk) => (output.text += chunk));
  onTestFinished(() => (child.kill(), closed));
  return { pid: child.pid, output };
}

async function namespace() {
  const { pid } = started('unshare', ['--net', 'sleep', 'infinity']);
  await eventually(() => expect(readlinkSync(`/proc/${pid}/ns/net`)).not.toBe(readlinkSync('/proc/self/ns/net')));
  return { pid, enter: `nsenter --net --target ${pid}` };
}

/** This process is in the supplier's namespace. The proxy's lies between it and the customer's, and forwards no packets. */
async function network(host) {
  const [proxy, customer, folder] = [await namespace(), await namespace(), scratchFolder()];
  writeFileSync(join(folder, 'hosts'), `127.0.0.1 localhost\n${SUPPLIER} ${host}\n`);
  const settings = ['Port 3128', `Listen ${PROXY}`, 'ConnectPort 8443', 'LogLevel Connect'];
  writeFileSync(join(folder, 'tinyproxy.conf'), `${settings.join('\n')}\n`);
  const link = (enter, name, address) =>
    `${enter} ip address add ${address}/24 dev ${name}; ${enter} ip link set ${name} up`;
  sh(`
    mount --bind ${folder}/hosts /etc/hosts
    ip link add name out type veth peer name supplier netns ${proxy.pid}
    ${proxy.enter} ip link add name customer type veth peer name out netns ${customer.pid}
    ${link('', 'out', SUPPLIER)}; ${link(proxy.enter, 'supplier', '10.1.0.2')}
    ${link(proxy.enter, 'customer', PROXY)}; ${link(customer.enter, 'out', CUSTOMER)}
    ${customer.enter} ip link set lo up`);
  const { output } = started('sh', ['-c', `exec ${proxy.enter} tinyproxy -d -c ${folder}/tinyproxy.conf`]);
  await eventually(() => expect(sh(`${proxy.enter} ss -ltn`)).toContain(`${PROXY}:3128`));
  expect(() => sh(`ip route get ${CUSTOMER}`)).toThrow(/unreachable/);
  expect(() => sh(`${customer.enter} ip route get ${SUPPLIER}`)).toThrow(/unreachable/);
  return { customer, proxyLog: output };
}

test('the README’s four commands give a verified folder to a customer that nothing can call, behind a proxy', async () => {
  const [example] = /(?<=```sh\n)[^`]+/.exec(readFileSync('README.md', 'utf8'));
  const commands = example.split('\n').filter((line) => /^[^#]/.test(line));
  expect(commands).toHaveLength(4);
  const [init, serve, share, get] = commands;
  const { customer, proxyLog } = await network(new URL(/https:\S+/.exec(init)[0]).hostname);

  const [bin, atSupplier, atCustomer] = [scratchFolder(), scratchFolder(), scratchFolder()];
  writeFileSync(join(bin, 'waybill'), `#!/bin/sh\nexec ${process.execPath} ${CLI} "$@"\n`, { mode: 0o755 });
  const env = { PATH: `${bin}:${process.env.PATH}` };
  async function succeeding(line, cwd, more) {
    const { code, stdout, stderr } = await run('sh', ['-c', line], { cwd, env: { ...env, ...more } });
    expect(code, `${line}\n${stdout}${stderr}`).toBe(0);
    return stdout;
  }

  await succeeding(init, atSupplier);
  const { output } = started('sh', ['-c', `exec ${serve}`], { cwd: atSupplier, env });
  await eventually(() => expect(output.text).toContain('"listening"'));
  // They are too new to count as finished, so the customer has to wait for them.
  const files = { 'monday.csv': 'A,412\n', 'tuesday.csv': 'B,7\n' };
  mkdirSync(join(atSupplier, 'reports'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(atSupplier, 'reports', name), text);
  const code = (await succeeding(share, atSupplier)).trim().split('\n').at(-1);

  const getting = () =>
    succeeding(`echo y | ${customer.enter} ${get.replace('CODE', code)}`, atCustomer, {
      HTTPS_PROXY: `http://${PROXY}:3128`,
    });
  expect(await getting()).toMatch(
    /^Saved 2 new files[^]*\nVerified: .* these 2 files, and the consumer that it received/,
  );
  expect(filesIn(join(atCustomer, 'reports'))).toEqual(files);
  expect(proxyLog.text).toContain('CONNECT gateway.supplier.example:8443');

  writeFileSync(join(atSupplier, 'reports', 'wednesday.csv'), 'C,1\n');
  await eventually(
    async () => expect(await getting()).toMatch(/^Saved 1 new file[^]*\nVerified: .* these 3 files/),
    60_000,
  );
  const offline = 'unshare --net waybill verify ./reports --evidence ./reports.evidence.json';
  expect(await succeeding(offline, atCustomer)).toMatch(/^Verified/);
}, 180_000);
