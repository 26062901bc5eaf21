import { RELEASE_NAME } from './rig.js';

const shown = (value) => Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 4 });
const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

const sideOf = ({ lower, higher, rounds }, isLower) =>
  `${isLower ? `lower in ${shown(lower)}` : `higher in ${shown(higher)}`} of ${shown(rounds)}`;

export function reportHead() {
  const head = ['Work', 'Waybill', 'Reference', 'Ratio', 'Target', RELEASE_NAME];
  for (const cells of [head, head.map(() => '---')]) printRow(cells);
}

/** One line of the result. The target is for the ratio or, without a reference, for the figure. `before` is the release's figure. */
export function report(work, { ours, before, tally, theirs, unit, reference, atLeast, atMost, below }) {
  const value = theirs === undefined ? ours : ours / theirs;
  const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity) && value < (below ?? Infinity);
  const bound = atLeast ? `≥ ${atLeast}` : atMost ? `≤ ${shown(atMost)}` : below && `< ${below}`;
  printRow([
    work,
    `${shown(ours)} ${unit}`,
    ...(theirs === undefined ? ['', ''] : [`${reference}: ${shown(theirs)}`, `${shown(value)}×`]),
    bound ? `${bound}, ${met ? 'met' : '**not met**'}` : '',
    before === undefined ? '' : shown(before) + (tally ? `, ${sideOf(tally, before < ours)}` : ''),
  ]);
}
