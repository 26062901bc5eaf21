import { createHash, randomBytes } from 'node:crypto';
import { createReadStream, createWriteStream, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { compare, exec, measurementRate, postRate, report, timed } from '../measure.js';
import { startIdleServer, startNginx } from '../references.js';
import { files, memoryGrowth, newFolder, startWaybill } from '../rig.js';
import { consumerOf } from './transfers.js';

const GIB = 2 ** 30;
const PARAMETERS = JSON.stringify({
  DURABILITY: '2090-01-01T00:00:00Z',
  NETWORK: 'urn:unregistered:waybill::local',
  AC_CODE: '0',
  RESTRICT_LIST: [],
});

const part = (name) => `--b\\r\\nContent-Disposition: form-data; name="${name}"\\r\\n\\r\\n`;
const SMALL_UPLOAD = `'${part('object')}' .. string.format('%024d', n) .. string.rep('x', 1000) .. '\\r\\n${part('parameters')}${PARAMETERS}\\r\\n--b--\\r\\n'`;

export async function smallObjects() {
  const node = await startWaybill();
  const rate = await compare({
    objects: () =>
      postRate(
        `${node.url}/public/`,
        { ...node.headers, 'content-type': 'multipart/form-data; boundary=b' },
        SMALL_UPLOAD,
      ),
    single: () => measurementRate(node),
  });
  await node.stop();
  report('notarising 1 KiB objects', {
    ours: rate.objects,
    unit: 'a second',
    reference: 'single measurements',
    theirs: rate.single,
    atLeast: 0.2,
  });
}

const curl = (...args) => exec('curl', ['--silent', '--show-error', '--fail', '--cacert', files.ca, ...args]);
const speed = async (work) => GIB / 1000 / (await timed(work));

async function hashAndWrite(source) {
  const [hash, copy] = [createHash('sha256'), join(newFolder(), 'copy')];
  const input = createReadStream(source, { highWaterMark: 2 ** 20 }).on('data', (chunk) => hash.update(chunk));
  return speed(() => pipeline(input, createWriteStream(copy, { highWaterMark: 2 ** 22, flush: true }))).finally(() =>
    rmSync(copy),
  );
}

/** A new repository each time, since Kubo would skip the blocks that it has. */
async function ipfsAdd(source, { sync }) {
  const env = { PATH: process.env.PATH, IPFS_PATH: newFolder(), IPFS_TELEMETRY: 'off' };
  await exec('ipfs', ['init'], { env });
  const add = async () => {
    await exec('ipfs', ['--offline', 'add', '--quieter', source], { env });
    // By default it leaves its blocks in the page cache.
    if (sync) await exec('sync', ['--file-system', env.IPFS_PATH]);
  };
  return speed(add).finally(() => rmSync(env.IPFS_PATH, { recursive: true }));
}

/** The provider completes the transfer once the sink has taken all of the object. */
async function pushGrowthOf(node, docId) {
  const sink = await startIdleServer('bare');
  const consumer = await consumerOf(node, { kind: 'object', docId }, 'HttpData-PUSH');
  const dataAddress = { '@type': 'DataAddress', endpointType: 'https://w3id.org/idsa/v4.1/HTTP', endpoint: sink.url };
  return memoryGrowth(node.pid, async () => {
    const ending = await consumer.next((await consumer.request({ dataAddress })).consumerPid);
    if (ending['@type'] !== 'TransferCompletionMessage') throw new Error(`the push failed: ${ending.reason}`);
  }).finally(sink.stop);
}

export async function largeObjects() {
  const source = join(newFolder(), 'source');
  await pipeline(
    function* () {
      for (let count = 0; count < 1024; count++) yield randomBytes(2 ** 20);
    },
    createWriteStream(source, { flush: true }),
  );
  const [node, nginx, hashing] = [await startWaybill(), await startNginx(source), await startIdleServer('hashing')];
  const upload = ({ url } = node) =>
    curl(
      '-H',
      `authorization: ${node.headers.authorization}`,
      '-F',
      `object=@${source}`,
      '-F',
      `parameters=${PARAMETERS}`,
      `${url}/public/`,
    );

  let docId;
  const uploadGrowth = await memoryGrowth(node.pid, async () => (docId = JSON.parse((await upload()).stdout).DOC_ID));
  const { dataAddress } = await (await consumerOf(node, { kind: 'object', docId })).request();
  const token = dataAddress.endpointProperties.find(({ name }) => name === 'authorization').value;
  const pullGrowth = await memoryGrowth(node.pid, () =>
    curl('-o', '/dev/null', '-H', `authorization: ${token}`, dataAddress.endpoint),
  );

  const pushGrowth = await pushGrowthOf(node, docId);

  const hasKubo = await exec('ipfs', ['version']).catch(() =>
    console.error('Skipped: the comparison with Kubo needs ipfs on the PATH.'),
  );
  const rate = await compare(
    {
      upload: () => speed(upload),
      hashing: () => speed(() => upload(hashing)),
      plain: () => hashAndWrite(source),
      ...(hasKubo && { kubo: () => ipfsAdd(source, { sync: false }), synced: () => ipfsAdd(source, { sync: true }) }),
      download: () => speed(() => curl('-o', '/dev/null', `${node.url}/public/${docId}/`)),
      nginx: () => speed(() => curl('-o', '/dev/null', `${nginx.url}/file`)),
    },
    { warmUps: 1 },
  );
  await Promise.all([node.stop(), nginx.stop(), hashing.stop()]);

  const unit = 'MB/s';
  report('notarising 1 GiB', {
    ours: rate.upload,
    unit,
    reference: 'hash, write and sync',
    theirs: rate.plain,
    atLeast: 0.5,
  });
  if (hasKubo) {
    report('notarising 1 GiB', { ours: rate.upload, unit, reference: '`ipfs add`', theirs: rate.kubo, atLeast: 1 });
    report('notarising 1 GiB', { ours: rate.upload, unit, reference: '`ipfs add`, then `sync`', theirs: rate.synced });
  }
  report('notarising 1 GiB', {
    ours: rate.upload,
    unit,
    reference: 'bare `node:https` that only hashes',
    theirs: rate.hashing,
  });
  report('memory growth while notarising 1 GiB', { ours: uploadGrowth, unit: 'MB', atMost: 100 });
  report('memory growth while a partner pulls 1 GiB', { ours: pullGrowth, unit: 'MB' });
  report('memory growth while pushing 1 GiB', { ours: pushGrowth, unit: 'MB' });
  report('reading 1 GiB', { ours: rate.download, unit, reference: 'nginx', theirs: rate.nginx, atLeast: 0.5 });
}
