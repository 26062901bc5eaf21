// Measures each kind of work beside its reference, and prints a Markdown table. Arguments choose among the kinds.
// AGAINST=<folder> adds a column for the checkout that is built there.
// WARM_UPS, ROUNDS and SECONDS_PER_ROUND shorten or lengthen a run.
import { readFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { timed } from './measure.js';
import { reportHead } from './report.js';
import { agedPages, ageing, largeBundle } from './work/ageing.js';
import { apiCalls } from './work/api-calls.js';
import { backlog } from './work/backlog.js';
import { catalog } from './work/catalog.js';
import { destinations } from './work/destinations.js';
import { firstByte, footprint, heldFirstByte, wholeTransfers } from './work/dataspace.js';
import { feeds } from './work/feeds.js';
import { largeFile, newFile, smallFiles } from './work/folders.js';
import { forwarded, measurements, packs } from './work/measurements.js';
import { latency } from './work/latency.js';
import { largeObjects, smallObjects } from './work/objects.js';
import { plot } from './work/plot.js';
import { reads } from './work/reads.js';
import { scale } from './work/scale.js';
import { scans } from './work/scans.js';
import { transferLists } from './work/transfer-lists.js';
import { transfers } from './work/transfers.js';

const KINDS = {
  measurements,
  feeds,
  packs,
  forwarded,
  reads,
  transfers,
  'api-calls': apiCalls,
  'small-objects': smallObjects,
  'large-objects': largeObjects,
  'small-files': smallFiles,
  'large-file': largeFile,
  'new-file': newFile,
  'first-byte': firstByte,
  'held-first-byte': heldFirstByte,
  'whole-transfers': wholeTransfers,
  footprint,
  latency,
  scale,
  catalog,
  scans,
  backlog,
  destinations,
  'transfer-lists': transferLists,
  ageing,
  'aged-pages': agedPages,
  'large-bundle': largeBundle,
  plot,
};

/** The eighth is the time that a virtual machine waited for its host. */
const cpuTicks = () => readFileSync('/proc/stat', 'utf8').split(/\s+/).slice(1, 9).map(Number);

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(KINDS);
if (chosen.some((name) => !(name in KINDS))) {
  console.error(`The kinds of work are ${Object.keys(KINDS).join(', ')}.`);
  process.exit(2);
}

console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}\n`,
);
reportHead();
const notes = [];
for (const name of chosen) {
  const before = cpuTicks();
  const seconds = (await timed(KINDS[name])) / 1000;
  const spent = cpuTicks().map((ticks, index) => ticks - before[index]);
  notes.push(`${name} ${Math.round(seconds)} s (${Math.round((100 * spent[7]) / spent.reduce((a, b) => a + b))}%)`);
}
console.log(
  `\nEach kind's duration, and the share taken by other guests of the host, which makes a run unreliable: ${notes.join(', ')}.`,
);
process.exit(0);
