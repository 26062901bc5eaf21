// Builds the SDKs that the arguments name, or all three, into build/sdks/.
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { chosen } from './programs.js';
import { buildJava } from './sdks/java.js';
import { buildPython } from './sdks/python.js';
import { buildTypeScript } from './sdks/typescript.js';

function emptied(path) {
  rmSync(path, { recursive: true, force: true });
  mkdirSync(path, { recursive: true });
  return resolve(path);
}

await Promise.all(
  chosen({ typescript: buildTypeScript, python: buildPython, java: buildJava }).map(async ([language, build]) => {
    const out = `build/sdks/${language}`;
    await build(emptied(`build/sdk-sources/${language}`), emptied(out));
    for (const file of readdirSync(out)) console.log(`${out}/${file}`);
  }),
);
