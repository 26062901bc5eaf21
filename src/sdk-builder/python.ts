import { createHash, randomUUID } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { METHODS } from '#generated/methods.js';
import { OPERATIONS } from '../platform/contract/documents.js';
import type { Contract } from './client-view.js';
import { assertNoneMissing, joinedContract, modelsOf, operationIdsOf, operationsOf } from './joined-contract.js';
import { checkName, describe, MANIFEST, ownFile, type Project, run } from './project.js';

const USUAL_NAME = 'waybill-client';
const USUAL_MODULE = 'waybill_client';
const FORM = 'multipart/form-data';

function contractForPython(version: string): Contract {
  const contract = joinedContract(version);
  // Unless the media type names a boundary, the generator uses `+++`, and a file with a line `--+++` is cut there.
  const form = `${FORM}; boundary=${randomUUID()}`;
  for (const operation of operationsOf(contract)) {
    const { requestBody, security } = operation;
    if (requestBody?.content?.[FORM]) requestBody.content = { [form]: requestBody.content[FORM] };
    // With any `security`, a function asks for a client that holds a token.
    if (security.some((way) => way.clientCertificate || Object.keys(way).length === 0)) operation.security = [];
  }
  return contract;
}

/** Resolves to the folder of the generator's programs. */
async function installed(tools: string): Promise<string> {
  const requirements = ownFile('sdks/python/requirements.txt');
  const digest = createHash('sha256').update(readFileSync(requirements)).digest('hex');
  const folder = join(tools, `python-sdk-${digest.slice(0, 12)}`);
  if (!existsSync(join(folder, 'complete'))) {
    await run('python3', ['-m', 'venv', '--clear', folder]);
    await run(join(folder, 'bin/pip'), ['install', '--no-compile', '--requirement', requirements]);
    writeFileSync(join(folder, 'complete'), '');
  }
  return join(folder, 'bin');
}

/** The generator has no setting for reprs, so its classes are given another `define`. */
function hideSecrets(module: string): void {
  const models = readdirSync(join(module, 'models')).map((file) => `models/${file}`);
  for (const file of ['client.py', ...models]) {
    const own = `from ${file === 'client.py' ? '.' : '..'}_reprs import`;
    const text = readFileSync(join(module, file), 'utf8')
      .replace('from attrs import define, ', `${own} define\nfrom attrs import `)
      .replace('from attrs import define', `${own} define`);
    writeFileSync(join(module, file), text);
  }
}

function pyproject({ name, version, description, author, homepage }: Project, module: string): string {
  const text = (value: string): string => JSON.stringify(value);
  return `[project]
name = ${text(name ?? USUAL_NAME)}
version = ${text(version)}
description = ${text(description)}
authors = [${author ? `{ name = ${text(author)} }` : ''}]
urls = { ${homepage ? `homepage = ${text(homepage)}` : ''} }
readme = "README.md"
license = ${text(MANIFEST.license)}
license-files = ["LICENSE"]
classifiers = ["Typing :: Typed"${name ? '' : ', "Private :: Do Not Upload"'}]
requires-python = ">=3.11"
dependencies = ["httpx>=0.23.1,<0.29.0", "attrs>=22.2.0"]

[tool.poetry]
packages = [{ include = ${text(module)} }]

[build-system]
requires = ["poetry-core>=2.2,<3"]
build-backend = "poetry.core.masonry.api"
`;
}

export async function buildPython(project: Project): Promise<string[]> {
  const { name = USUAL_NAME, version, sources, out, tools } = project;
  checkName(name, /^[a-z][a-z0-9]*([._-][a-z0-9]+)*$/i, 'acme-data');
  const bin = await installed(tools);
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH };
  const tool = (program: string, ...args: string[]): Promise<string> =>
    run(join(bin, program), args, { cwd: sources, env });

  const [contract, moduleName] = [contractForPython(version), name.toLowerCase().replace(/\W/g, '_')];
  const [folder, module] = [join(sources, 'sdk'), join(sources, 'sdk', moduleName)];
  writeFileSync(join(sources, 'contract.json'), JSON.stringify(contract));
  const settings = [`--config=${ownFile('sdks/python/generator.yaml')}`, '--meta=none', '--fail-on-warning'];
  cpSync(ownFile('LICENSE'), join(folder, 'LICENSE'));
  await tool('openapi-python-client', 'generate', '--path=contract.json', `--output-path=${module}`, ...settings);
  const files = readdirSync(module, { recursive: true, encoding: 'utf8' });
  const modules = new Set(files.map((file) => basename(file, '.py').replaceAll('_', '')));
  assertNoneMissing('Python', [...operationIdsOf(contract), ...modelsOf(contract)], (one) =>
    modules.has(one.toLowerCase()),
  );

  hideSecrets(module);
  cpSync(ownFile('sdks/python/layer'), module, { recursive: true });
  const query = OPERATIONS.find(({ id }) => id === 'submitTransfer')!.parameters.filter((one) => one.in === 'query');
  const csvOptions = Object.fromEntries(query.map((one) => [one.name, one.schema]));
  writeFileSync(join(sources, 'methods.json'), JSON.stringify({ methods: METHODS, csvOptions }));
  await tool('python', ownFile('sdks/python/write_methods.py'), module, 'methods.json');
  // An undefined name would otherwise show only when a partner calls that function.
  const ruff = [`--config=${ownFile('sdks/python/ruff.toml')}`, '--no-cache', '--no-respect-gitignore', module];
  await tool('ruff', 'check', '--fix', ...ruff);
  await tool('ruff', 'format', ...ruff);

  const wheel = `${moduleName}-${version}-py3-none-any.whl`;
  writeFileSync(join(folder, 'pyproject.toml'), pyproject(project, moduleName));
  describe(project, folder, 'python', 'example.py', (text) =>
    text.replaceAll(USUAL_MODULE, moduleName).replaceAll(USUAL_NAME, name).replace('{{file}}', wheel),
  );
  await tool('pip', 'wheel', '--no-deps', '--no-build-isolation', '--wheel-dir', out, folder);
  return [wheel];
}
