// Writes generated/ from openapi/. With --check it writes nothing, and fails when generated/ has drifted.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import standalone from 'ajv/dist/standalone/index.js';
import openapiTS, { astToString } from 'openapi-typescript';
import ts from 'typescript';
import { sdkMethods } from './sdk-methods.js';

const BANNER = '// Generated from openapi/ by `make generate`. Do not edit.\n\n';

const TYPE_OPTIONS = {
  defaultNonNullable: false,
  transform: ({ format }) => (format === 'binary' ? ts.factory.createTypeReferenceNode('Blob') : undefined),
};

const names = readdirSync('openapi')
  .filter((file) => file.endsWith('.yaml'))
  .map((file) => basename(file, '.yaml'))
  .sort();

function bundle() {
  const folder = mkdtempSync(join(tmpdir(), 'waybill-generate-'));
  try {
    const documents = names.map((name) => `openapi/${name}.yaml`);
    execFileSync('node_modules/.bin/redocly', ['bundle', ...documents, '--ext=json', `--output=${folder}`], {
      env: { ...process.env, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' },
      stdio: 'pipe',
    });
    return names.map((name) => [name, JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8'))]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function index() {
  const alias = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  return [
    ...names.map((name) => `import type * as ${alias(name)} from './${name}.js';`),
    '',
    `export type DocumentName = ${names.map((name) => `'${name}'`).join(' | ')};`,
    `export type Paths = ${names.map((name) => `${alias(name)}.paths`).join(' & ')};`,
    `export type Operations = ${names.map((name) => `${alias(name)}.operations`).join(' & ')};`,
    `export type Schemas = ${names.map((name) => `${alias(name)}.components['schemas']`).join(' & ')};`,
    '',
  ].join('\n');
}

/** The schemas that the verifier checks, by document. */
const CHECKED = {
  'data-plane': ['Receipt', 'Confirmation', 'OutcomeRecord', 'EvidenceBundle', 'BundleScope', 'PartyCredentials'],
  notary: ['GazettePage'],
};

/** The verifier runs where there are no documents to read, and where code may not be compiled from text. */
function checks(documents) {
  const ajv = new Ajv2020({
    strict: false,
    validateFormats: false,
    unicode: false,
    logger: false,
    code: { source: true, esm: true, lines: true },
  });
  const exported = {};
  for (const [name, checked] of Object.entries(CHECKED)) {
    ajv.addSchema({ components: { schemas: documents.get(name).components.schemas } }, name);
    for (const schema of checked) exported[`fits${schema}`] = `${name}#/components/schemas/${schema}`;
  }
  return standalone(ajv, exported);
}

const CHECK_TYPES = [
  "import type { Schemas } from './index.js';",
  '',
  'interface Check<T> {',
  '  (value: unknown): value is T;',
  '  errors: { instancePath: string; message: string }[];',
  '}',
  ...Object.values(CHECKED)
    .flat()
    .map((schema) => `export const fits${schema}: Check<Schemas['${schema}']>;`),
  '',
].join('\n');

/** TypeScript takes a wider request in its stride, but not a wider reply. */
function typed(document) {
  const copy = structuredClone(document);
  const { Acceptance } = copy.components.schemas;
  if (Acceptance) Acceptance.oneOf = Acceptance.oneOf.filter((reply) => reply['x-in-sdks'] !== false);
  return copy;
}

const documents = new Map(bundle());
const methods = sdkMethods(documents.values());
const files = new Map([
  ['checks.d.ts', BANNER + CHECK_TYPES],
  ['checks.js', BANNER + checks(documents)],
  ['index.d.ts', BANNER + index()],
  ['index.json', `${JSON.stringify(names)}\n`],
  ['methods.d.ts', BANNER + methods.types],
  ['methods.js', BANNER + methods.code],
]);
for (const [name, document] of documents) {
  files.set(`${name}.json`, `${JSON.stringify(document, null, 2)}\n`);
  files.set(`${name}.d.ts`, BANNER + astToString(await openapiTS(typed(document), TYPE_OPTIONS)));
}

if (process.argv.includes('--check')) {
  const present = new Map(readdirSync('generated').map((file) => [file, readFileSync(`generated/${file}`, 'utf8')]));
  const drifted = [...new Set([...files.keys(), ...present.keys()])].filter((f) => files.get(f) !== present.get(f));
  if (drifted.length > 0) {
    console.error(`generated/ has drifted from openapi/ (${drifted.join(', ')}). Run \`make generate\`.`);
    process.exit(1);
  }
} else {
  rmSync('generated', { recursive: true, force: true });
  mkdirSync('generated');
  for (const [file, text] of files) writeFileSync(`generated/${file}`, text);
}
