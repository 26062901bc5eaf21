import { randomUUID } from 'node:crypto';
import { readdirSync, writeFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { run } from '../programs.js';
import { pythonTools } from '../toolchains.js';
import { assertNoneMissing, joinedContract, modelsOf, operationIdsOf, operationsOf } from './joined-contract.js';

const FORM = 'multipart/form-data';

function contractForPython() {
  const contract = joinedContract();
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

export async function buildPython(sources, out) {
  const bin = await pythonTools('python-sdk', 'sdks/python/requirements.txt');
  const tool = (name, ...args) => run(join(bin, name), args, { env: { PATH: bin + delimiter + process.env.PATH } });
  const [contract, contractFile, project] = [contractForPython(), join(sources, 'contract.json'), join(sources, 'sdk')];
  writeFileSync(contractFile, JSON.stringify(contract));

  const options = [`--path=${contractFile}`, `--output-path=${project}`, '--config=sdks/python/generator.yaml'];
  await tool('openapi-python-client', 'generate', '--fail-on-warning', ...options);
  // An undefined name would otherwise show only when a partner calls that function.
  await tool('ruff', 'check', '--isolated', '--no-cache', '--no-respect-gitignore', '--select=F821', project);

  const files = readdirSync(join(project, 'waybill_client'), { recursive: true });
  const modules = new Set(files.map((file) => basename(file, '.py').replaceAll('_', '')));
  assertNoneMissing('Python', [...operationIdsOf(contract), ...modelsOf(contract)], (name) =>
    modules.has(name.toLowerCase()),
  );
  await tool('pip', 'wheel', '--no-deps', '--no-build-isolation', '--wheel-dir', out, project);
}
