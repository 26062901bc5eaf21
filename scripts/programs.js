import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Resolves to all that the program printed. If it fails, so does this, with that text. */
export async function run(program, args, { env, ...options } = {}) {
  const child = spawn(program, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    ...options,
  });
  const printed = { stdout: '', all: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (printed.stdout += text));
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => (printed.all += text));
  }
  const [code, signal] = await once(child, 'close');
  if (code !== 0) throw new Error(`${program} ${args.join(' ')} ended with ${code ?? signal}:\n${printed.all}`);
  return printed;
}

/** An empty folder outside the checkout, so that nothing resolves from its node_modules. It goes with the process. */
export function cleanFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'waybill-check-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The entries that the command line names, or all of them. */
export function chosen(choices) {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(choices);
  const unknown = names.find((name) => !Object.hasOwn(choices, name));
  if (unknown) throw new Error(`${unknown} is none of ${Object.keys(choices).join(', ')}`);
  return names.map((name) => [name, choices[name]]);
}

for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130));
process.setMaxListeners(0);
