import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { run } from '../../scripts/programs.js';
import { RELEASES, TODAY } from './releases.js';
import { Site } from './site.js';

const read = (...path) => readFileSync(join(...path), 'utf8');

/** Each command and each of its flags, by what `--help` lists. */
async function commandLine(build, command = []) {
  const help = await build.waybill([...command, '--help']);
  const terms = (title) =>
    help
      .split(`\n${title}:\n`)[1]
      ?.split('\n\n')[0]
      .match(/(?<=^ {2})\S+( \S+)*/gm) ?? [];
  const flags = terms('Options').flatMap((term) => term.match(/(?<!\S)-[\w-]+/g));
  const found = flags.map((flag) => ['waybill', ...command, flag].join(' '));
  for (const name of terms('Commands').map((term) => term.split(/[ |]/)[0])) {
    if (name !== 'help') found.push(...(await commandLine(build, [...command, name])));
  }
  return found;
}

const documentedSettings = ({ root }) => [...new Set(read(root, 'docs/configuration.md').match(/WAYBILL_[A-Z_]+/g))];

/** A node warns of each variable that it has not read, even of an empty one. */
async function ignoredAmong(names, build) {
  const site = await Site.create(build, Object.fromEntries(names.map((name) => [name, ''])));
  await (await site.start()).stop();
  return names.filter((name) => site.logs.some((line) => JSON.parse(line).name === name));
}

/** Each path that the package exports, and the values and types there. */
async function packageExports({ root, manifest }) {
  const found = Object.keys(manifest().bin).map((name) => `bin ${name}`);
  for (const [path, { types }] of Object.entries(manifest().exports)) {
    found.push(path);
    if (!types) continue;
    const program = ts.createProgram([join(root, types)], { module: ts.ModuleKind.NodeNext, types: [] });
    const checker = program.getTypeChecker();
    const declared = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(join(root, types))));
    const listing = `import('${join(manifest().name, path)}').then((all) => console.log(Object.keys(all).join()))`;
    const values = (await run(process.execPath, ['--eval', listing], { cwd: root })).stdout.trim().split(',');
    found.push(...declared.map(({ name }) => `${path} type ${name}`), ...values.map((name) => `${path} value ${name}`));
  }
  return found;
}

/** Each migration's text without its import paths, by the name of its class, which is what a database records. */
function migrations({ root }) {
  const files = readdirSync(join(root, 'src'), { recursive: true }).filter((name) => name.endsWith('.ts'));
  return Object.fromEntries(
    files.flatMap((file) => {
      const text = read(root, 'src', file);
      const name = /^export class (\w+\d{13})\b/m.exec(text)?.[1];
      return name ? [[name, text.replace(/^import [^;]+;\n/gm, (line) => line.replace(/'.+'|\s|,(?=\s*})/g, ''))]] : [];
    }),
  );
}

describe.each(RELEASES)("today's build keeps from $name", (release) => {
  test.each([
    ['each command and flag', commandLine, 'waybill rotate signing-key --revoke'],
    ['each export of the package', packageExports, './client value createClient'],
    ['each setting in the manual', documentedSettings, 'WAYBILL_DATA_DIR'],
  ])('%s', async (_, list, example) => {
    const [released, present] = await Promise.all([list(release), list(TODAY)]);
    expect(released).toContain(example);
    expect(released.filter((item) => !present.includes(item))).toEqual([]);
  });

  test('each setting that a node reads as it starts', async () => {
    const names = [...documentedSettings(release), 'WAYBILL_NO_SUCH_SETTING'];
    const ignored = await ignoredAmong(names, TODAY);
    expect(ignored).toContain('WAYBILL_NO_SUCH_SETTING');
    expect(await ignoredAmong(ignored, release)).toEqual(ignored);
  });

  test('each migration, unchanged', () => {
    const released = migrations(release);
    expect(released).toHaveProperty('Platform1797000000000');
    expect(migrations(TODAY)).toMatchObject(released);
  });
});
