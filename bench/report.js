import { basename } from 'node:path';
import { AGAINST } from './rig.js';

const shown = (value) => Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 4 });
const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

export function reportHead() {
  const head = ['Work', 'Waybill', 'Reference', 'Ratio', ...(AGAINST ? [basename(AGAINST)] : [])];
  for (const cells of [head, head.map(() => '---')]) printRow(cells);
}

/** One line of the result. `theirs` is the reference's figure, and `before` that of the build in `AGAINST`. */
export function report(work, { ours, before, theirs, unit, reference }) {
  printRow([
    work,
    `${shown(ours)} ${unit}`,
    ...(theirs === undefined ? ['', ''] : [`${reference}: ${shown(theirs)}`, `${shown(ours / theirs)}×`]),
    ...(AGAINST ? [before === undefined ? '' : shown(before)] : []),
  ]);
}
