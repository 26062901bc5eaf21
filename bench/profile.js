// Sums the CPU profiles that `PROFILE=folder make bench` wrote there, by package or by function (--functions).
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const [folder, byFunction] = process.argv.slice(2);

function nameOf({ url, functionName, lineNumber }) {
  const place = /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(url)?.[1] ?? /dist\/(.*)/.exec(url)?.[1] ?? url;
  if (byFunction) return `${functionName} ${place}:${lineNumber + 1}`;
  if (url.includes('node_modules')) return place;
  return url.includes('dist/') ? 'Waybill' : url ? 'Node' : functionName;
}

for (const file of readdirSync(folder)) {
  const { nodes, samples, timeDeltas } = JSON.parse(readFileSync(join(folder, file), 'utf8'));
  const names = new Map(nodes.map(({ id, callFrame }) => [id, nameOf(callFrame)]));
  const spent = new Map();
  for (const [index, id] of samples.entries()) {
    spent.set(names.get(id), (spent.get(names.get(id)) ?? 0) + timeDeltas[index]);
  }
  const busy = [...spent].filter(([name]) => !name.startsWith('(idle)')).sort((a, b) => b[1] - a[1]);
  const total = busy.reduce((sum, [, time]) => sum + time, 0);
  console.log(`${file}: ${(total / 1e6).toFixed(1)} s busy`);
  for (const [name, time] of busy.slice(0, byFunction ? 40 : 12)) {
    console.log(`${((time / total) * 100).toFixed(1).padStart(6)}%  ${name}`);
  }
}
