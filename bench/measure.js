import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { newFile } from './rig.js';

export const SECONDS = Number(process.env.SECONDS_PER_ROUND ?? 3);

export const exec = promisify(execFile);

export async function timed(work) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/**
 * POSTs a second, by wrk. `body` is a Lua expression in `n`, a number that no other request of the run has, and in what
 * `prelude` defines.
 */
export const postRate = async (...load) => (await post(...load)).rate;

export async function post(url, headers, body, { connections = 64, prelude = '' } = {}) {
  const script = `
    wrk.method = "POST"
    ${Object.entries(headers)
      .map(([name, value]) => `wrk.headers["${name}"] = "${value}"`)
      .join('\n')}
    ${prelude}
    n = ${Math.floor(performance.now()) * 1000}
    function request() n = n + 1; return wrk.format(nil, nil, nil, ${body}) end`;
  return wrk(url, ['-s', newFile(script)], connections);
}

export async function getRate(url, headers) {
  const options = Object.entries(headers).flatMap(([name, value]) => ['-H', `${name}: ${value}`]);
  return (await wrk(url, options, 64)).rate;
}

async function wrk(url, options, connections) {
  const { stdout } = await exec('wrk', [
    '-t1',
    `-c${connections}`,
    `-d${SECONDS}s`,
    '--timeout',
    '30s',
    ...options,
    url,
  ]);
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(`not every request succeeded:\n${stdout}`);
  return {
    rate: Number(/Requests\/sec:\s+([\d.]+)/.exec(stdout)[1]),
    count: Number(/(\d+) requests in/.exec(stdout)[1]),
  };
}

/** Readings of a hundred sensors, as time goes on. */
const MEASUREMENT = `string.format('{"sensorId":"sensor-%d","timestamp":"%s","measurementType":"temperature","value":%d.5,"unit":"celsius"}',
  n % 100, os.date("!%Y-%m-%d %H:%M:%S", 1700000000 + math.floor(n / 100)), n % 40)`;

export const postMeasurements = ({ url, headers }) =>
  post(`${url}/transfer`, { ...headers, 'content-type': 'application/json' }, MEASUREMENT);

export const measurementRate = async (node) => (await postMeasurements(node)).rate;
