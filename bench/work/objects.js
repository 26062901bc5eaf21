import { rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { exec, postRate, timed } from '../measure.js';
import { startIdleServer, startKubo, startNginx } from '../references.js';
import { report } from '../report.js';
import { BUILDS, memoryGrowth, newFolder, startWaybill, stopAll, withEachBuild } from '../rig.js';
import { compare, MANY_ROUNDS, mapValues, onEach, oneRound } from '../turns.js';
import { curl, newGibibyte, PARAMETERS, upload } from '../uploads.js';
import { consumerOf } from './transfers.js';

const part = (name) => `--b\\r\\nContent-Disposition: form-data; name="${name}"\\r\\n\\r\\n`;
const SMALL_UPLOAD = `'${part('object')}' .. string.format('%024d', n) .. string.rep('x', 1000) .. '\\r\\n${part('parameters')}${PARAMETERS}\\r\\n--b--\\r\\n'`;

export async function smallObjects() {
  const [nodes, bare] = [await withEachBuild(), await startIdleServer('bare')];
  const uploadRate = ({ url, headers }) =>
    postRate(`${url}/public/`, { ...headers, 'content-type': 'multipart/form-data; boundary=b' }, SMALL_UPLOAD);
  const rate = await compare({ nodes: onEach(nodes, uploadRate), bare: () => uploadRate(bare) }, MANY_ROUNDS);
  await stopAll(nodes, bare);
  report('notarising 1 KiB objects', {
    ...rate.nodes,
    unit: 'a second',
    reference: 'bare `node:https`',
    theirs: rate.bare,
  });
}

/** Waits for the disk first. An upload that follows the removal of a large file is up to two fifths slower. */
async function speed(work) {
  await sleep(500);
  await exec('sync');
  return 2 ** 30 / 1000 / (await timed(work));
}

async function kuboSpeed(source, docId) {
  const kubo = await startKubo();
  return speed(async () => {
    const { stdout } = await curl('-F', `file=@${source}`, `${kubo.url}/add?quieter=true`);
    if (JSON.parse(stdout).Hash !== docId) throw new Error(`Kubo gave another address: ${stdout}`);
  }).finally(kubo.stop);
}

async function pullGrowthOf(node, docId) {
  const consumer = await consumerOf(node, { kind: 'object', docId });
  const { dataAddress, ...pids } = await consumer.request();
  const token = dataAddress.endpointProperties.find(({ name }) => name === 'authorization').value;
  return memoryGrowth(node.pid, () =>
    curl('-o', '/dev/null', '-H', `authorization: ${token}`, dataAddress.endpoint),
  ).finally(() => consumer.complete(pids));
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

/** Each after a start, since a node that has done such work before has the memory already. */
async function growthsOf(build, source) {
  const WAYBILL_DATA_DIR = newFolder();
  async function afterStart(measure) {
    const node = await startWaybill({ WAYBILL_DATA_DIR }, build);
    return measure(node).finally(node.stop);
  }
  let docId;
  const growths = {
    upload: await afterStart((node) => memoryGrowth(node.pid, async () => (docId = await upload(node, source)))),
    pull: await afterStart((node) => pullGrowthOf(node, docId)),
    push: await afterStart((node) => pushGrowthOf(node, docId)),
  };
  await rm(WAYBILL_DATA_DIR, { recursive: true });
  return growths;
}

export async function largeObjects() {
  const source = await newGibibyte();
  const growths = await compare(
    onEach(BUILDS, (build) => growthsOf(build, source)),
    { warmUps: 0, rounds: 3 },
  );
  const growthIn = (work) => ({ ...mapValues(growths, (growth) => growth[work]), unit: 'MB' });

  const [nodes, nginx, hashing] = [await withEachBuild(), await startNginx(source), await startIdleServer('hashing')];
  const { ours: docId } = await oneRound(onEach(nodes, (node) => upload(node, source)));
  const hasKubo = await exec('ipfs', ['version']).catch(() =>
    console.error('Skipped: the comparison with Kubo needs ipfs on the PATH.'),
  );
  const rate = await compare(
    {
      upload: onEach(nodes, (node) => speed(() => upload(node, source))),
      hashing: () => speed(() => upload(hashing, source)),
      ...(hasKubo && { kubo: () => kuboSpeed(source, docId) }),
      download: onEach(nodes, ({ url }) => speed(() => curl('-o', '/dev/null', `${url}/public/${docId}/`))),
      nginx: () => speed(() => curl('-o', '/dev/null', `${nginx.url}/file`)),
    },
    { warmUps: 1 },
  );
  await stopAll(nodes, nginx, hashing);

  const uploading = { ...rate.upload, unit: 'MB/s' };
  if (hasKubo) report('notarising 1 GiB', { ...uploading, reference: "Kubo's daemon", theirs: rate.kubo });
  report('notarising 1 GiB', { ...uploading, reference: 'bare `node:https` that only hashes', theirs: rate.hashing });
  report('memory growth while notarising 1 GiB', growthIn('upload'));
  report('memory growth while a partner pulls 1 GiB', growthIn('pull'));
  report('memory growth while pushing 1 GiB', growthIn('push'));
  report('reading 1 GiB', { ...rate.download, unit: 'MB/s', reference: 'nginx', theirs: rate.nginx });
}
