import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { newFile } from './rig.js';

export const SECONDS = Number(process.env.SECONDS_PER_ROUND ?? 3);
const ROUNDS = Number(process.env.ROUNDS ?? 5);

export const exec = promisify(execFile);

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export async function timed(work) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/**
 * Takes turns between the measures, so that a drifting machine favours none. The first rounds only warm up: on two
 * cores, V8 goes on compiling a busy node for some ten seconds.
 */
export async function compare(measures, { warmUps = 4 } = {}) {
  const results = Object.fromEntries(Object.keys(measures).map((name) => [name, []]));
  for (let round = 0; round < warmUps + ROUNDS; round++) {
    for (const [name, measure] of Object.entries(measures)) results[name].push(await measure());
  }
  return Object.fromEntries(Object.entries(results).map(([name, values]) => [name, median(values.slice(warmUps))]));
}

/** POSTs a second, by wrk over 64 connections. `body` is a Lua expression in `n`, a number that no other request of the run has. */
export async function postRate(url, headers, body) {
  const script = `
    wrk.method = "POST"
    ${Object.entries(headers)
      .map(([name, value]) => `wrk.headers["${name}"] = "${value}"`)
      .join('\n')}
    n = ${Math.floor(performance.now()) * 1000}
    function request() n = n + 1; return wrk.format(nil, nil, nil, ${body}) end`;
  const { stdout } = await exec('wrk', [
    '-t1',
    '-c64',
    `-d${SECONDS}s`,
    '--timeout',
    '30s',
    '-s',
    newFile(script),
    url,
  ]);
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(`not every request succeeded:\n${stdout}`);
  return Number(/Requests\/sec:\s+([\d.]+)/.exec(stdout)[1]);
}

/** Readings of a hundred sensors, as time goes on. */
const MEASUREMENT = `string.format('{"sensorId":"sensor-%d","timestamp":"%s","measurementType":"temperature","value":%d.5,"unit":"celsius"}',
  n % 100, os.date("!%Y-%m-%d %H:%M:%S", 1700000000 + math.floor(n / 100)), n % 40)`;

export const measurementRate = ({ url, headers }) =>
  postRate(`${url}/transfer`, { ...headers, 'content-type': 'application/json' }, MEASUREMENT);

/** One line of the result. Without `atLeast` or `atMost` it has no target. */
export function report(work, { ours, theirs, unit, reference, atLeast, atMost }) {
  const shown = (value) => Number(value.toPrecision(3)).toLocaleString('en');
  const value = theirs === undefined ? ours : ours / theirs;
  const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  const target =
    (atLeast ?? atMost) === undefined
      ? ''
      : `${atLeast ? '≥' : '≤'} ${atLeast ?? atMost}, ${met ? 'met' : '**not met**'}`;
  const against = theirs === undefined ? ['', ''] : [`${reference}: ${shown(theirs)}`, `${shown(value)}×`];
  console.log(`| ${[work, `${shown(ours)} ${unit}`, ...against, target].join(' | ')} |`);
}
