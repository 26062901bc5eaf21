import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { run } from '../support/node.js';
import { scratchFolder } from '../support/scratch.js';

test("the node's modules load at once, without the libraries that a start does not need", async () => {
  const script = join(scratchFolder(), 'list.cjs');
  writeFileSync(
    script,
    `require(require('node:url').fileURLToPath('${pathToFileURL('dist/waybill.js')}'));
     const session = new (require('node:inspector').Session)();
     session.connect();
     session.on('Debugger.scriptParsed', ({ params }) => console.log(params.url));
     session.post('Debugger.enable');`,
  );
  const { stdout } = await run(process.execPath, [script]);
  const loaded = (name) => stdout.includes(`node_modules/${name}/`);
  expect(['typeorm', 'openpgp'].filter(loaded)).toEqual(['typeorm', 'openpgp']);
  expect(['@aws-sdk', '@peculiar', 'mqtt', 'mysql2', 'node-forge', 'pkijs', 'undici'].filter(loaded)).toEqual([]);
});
