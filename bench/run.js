// Measures each kind of work beside its reference, and prints a Markdown table. Arguments choose among the kinds.
import { cpus, totalmem } from 'node:os';
import { measurements } from './work/measurements.js';
import { largeObjects, smallObjects } from './work/objects.js';
import { reads } from './work/reads.js';
import { scale } from './work/scale.js';
import { transfers } from './work/transfers.js';

const KINDS = { measurements, reads, transfers, 'small-objects': smallObjects, 'large-objects': largeObjects, scale };

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(KINDS);
if (chosen.some((name) => !(name in KINDS))) {
  console.error(`The kinds of work are ${Object.keys(KINDS).join(', ')}.`);
  process.exit(2);
}

console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}\n`,
);
console.log('| Work | Waybill | Reference | Ratio | Target |\n| --- | --- | --- | --- | --- |');
for (const name of chosen) await KINDS[name]();
process.exit(0);
