// Packs the checkout, installs the tarball in an empty folder, and runs the command, the client and `waybill sdk` from there.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cleanFolder, run } from './programs.js';
import { MAVEN_SETTINGS, TOOLS } from './toolchains.js';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
const [packed, cwd] = [cleanFolder(), cleanFolder()];
const installed = (name) => join(cwd, 'node_modules', name);
const npx = (...args) => run('npx', ['--no', '--', ...args], { cwd });
const { allowScripts, devDependencies } = read('package.json');

await run('npm', ['pack', '--pack-destination', packed]);
writeFileSync(join(cwd, 'package.json'), JSON.stringify({ type: 'module', allowScripts }));
await run('npm', ['install', '--no-audit', join(packed, readdirSync(packed)[0])], {
  cwd,
  // better-sqlite3 compiles where its prebuilt binary cannot be downloaded.
  env: { JOBS: 'max' },
});

const contents = readdirSync(installed('waybill'));
const strays = [
  ...['src', 'test', 'build', '.waybill'].filter((name) => contents.includes(name)),
  ...['typescript', 'vitest', '@nestjs/cli', '@redocly/cli', 'preact', 'uplot'].filter((name) =>
    existsSync(installed(name)),
  ),
];
assert.deepEqual(strays, [], 'the package brings what it does not need at run time');

process.stdout.write((await npx('waybill', 'demo')).stdout);

// The size lies in the range that a dependency garbles, whichever version of it the install has chosen.
const addressing = `import { Addresser } from 'waybill/verify';
  const addresser = new Addresser().update(new Uint8Array(1000));
  for (let count = 0; count < 2048; count++) addresser.update(new Uint8Array(2 ** 20));
  process.stdout.write(addresser.digest());`;
const { stdout: address } = await run(process.execPath, ['--input-type=module', '--eval', addressing], { cwd });
assert.equal(address, 'QmNcMs7VvVWqqkoCGbs8VnNbLdDbNXhCq3CnKCAm34XVzm');

await npx('waybill', 'site', '--out', 'site');
for (const page of ['index.html', 'verify.html']) assert.ok(existsSync(join(cwd, 'site', page)));

const metadata = ['--package-version', '1.2.3', '--author', 'Acme "Data"', '--homepage', 'https://acme.example'];
await npx('waybill', 'sdk', 'typescript', '--out', 'sdk', '--name', '@acme/data', ...metadata);
const { stdout: packedManifest } = await run('tar', ['-xOf', 'sdk/acme-data-1.2.3.tgz', 'package/package.json'], {
  cwd,
});
const { name, author, private: isPrivate } = JSON.parse(packedManifest);
assert.deepEqual([name, author, isPrivate], ['@acme/data', 'Acme "Data"', undefined]);

await npx('waybill', 'sdk', 'python', '--out', 'sdk', '--name', 'acme-data', '--tools', 'tools', ...metadata);
const reading = `import acme_data, importlib.metadata as m
about = m.metadata("acme-data")
print(acme_data.Waybill.__name__, about["Author"], *about.get_all("Classifier"), about.get_payload())`;
const python = join(cwd, 'tools', readdirSync(join(cwd, 'tools'))[0], 'bin/python');
const { stdout: about } = await run(python, ['-c', reading], {
  env: { PYTHONPATH: join(cwd, 'sdk/acme_data-1.2.3-py3-none-any.whl') },
});
assert.match(about, /^Waybill Acme "Data" .*from acme_data import Waybill/s);
assert.doesNotMatch(about, /Do Not Upload|waybill.client|\{\{/);

const java = ['java', '--out', 'sdk', '--name', 'com.acme:acme-data', '--tools', TOOLS, ...metadata];
await run('npx', ['--no', '--', 'waybill', 'sdk', ...java], {
  cwd,
  env: MAVEN_SETTINGS,
});
const pom = readFileSync(join(cwd, 'sdk/acme-data-1.2.3.pom'), 'utf8');
assert.match(pom, /<groupId>com\.acme<.*<url>https:\/\/acme\.example<.*<name>Acme "Data"</s);
const { stdout: classes } = await run('jar', ['--list', '--file', 'sdk/acme-data-1.2.3.jar'], { cwd });
assert.match(classes, /^waybill\/client\/Waybill\.class$/m);

const tools = ['typescript', '@types/node'].map((name) => `${name}@${devDependencies[name]}`);
await run('npm', ['install', '--no-audit', '--ignore-scripts', ...tools], { cwd });
for (const source of ['examples/typescript/example.ts', 'test/client/typescript/misuse.ts']) {
  const program = readFileSync(source, 'utf8').replace("'waybill-client'", "'waybill/client'");
  writeFileSync(join(cwd, source.split('/').at(-1)), program);
}
await npx('tsc', '--strict', '--module', 'nodenext', '--noEmit', 'example.ts', 'misuse.ts');
await run(process.execPath, ['--input-type=module', '--eval', "import { createClient } from 'waybill/client';"], {
  cwd,
});
