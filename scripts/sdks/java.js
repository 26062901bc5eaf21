import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../programs.js';
import { maven, TOOLS } from '../toolchains.js';
import { assertNoneMissing, joinedContract, modelsOf, operationIdsOf, operationsOf } from './joined-contract.js';

const GENERATOR_VERSION = '7.27.0';

/** Any other warning fails the build. */
const HARMLESS = [
  /OpenAPI 3\.1 support is still in beta/,
  /Ignoring complex example/,
  // About the `null` alternative of a schema.
  /Failed to get the schema name: null/,
  // About binary replies, which still become `java.io.File`.
  /File \(reserved word\) cannot be used as model name/,
];

/** Their members become the arguments of a method. */
const FORMS = ['PublicUpload', 'PrivateUpload'];

async function generator() {
  const jar = join(TOOLS, `openapi-generator-cli-${GENERATOR_VERSION}.jar`);
  if (!existsSync(jar)) {
    await maven([
      'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy',
      `-Dartifact=org.openapitools:openapi-generator-cli:${GENERATOR_VERSION}`,
      `-DoutputDirectory=${TOOLS}`,
    ]);
  }
  return jar;
}

function contractForJava() {
  const contract = joinedContract();
  // The generator does not know `mutualTLS`. A certificate is set on the HTTP client, and needs no generated code.
  delete contract.components.securitySchemes.clientCertificate;
  // `setBearerToken` sets only one bearer scheme, so every kind of token goes where the operator's does.
  const { securitySchemes } = contract.components;
  const bearers = Object.keys(securitySchemes).filter(
    (name) => name !== 'token' && securitySchemes[name].scheme === 'bearer',
  );
  for (const name of bearers) delete securitySchemes[name];
  for (const operation of operationsOf(contract)) {
    operation.security = operation.security
      .filter((way) => !way.clientCertificate)
      .map((way) => (bearers.some((name) => way[name]) ? { token: [] } : way));
    // Optional parameters become the steps of a builder, and not a row of nulls.
    operation['x-group-parameters'] = true;
  }
  return contract;
}

export async function buildJava(sources, out) {
  const [contract, contractFile, project] = [contractForJava(), join(sources, 'contract.json'), join(sources, 'sdk')];
  writeFileSync(contractFile, JSON.stringify(contract));

  const options = ['--input-spec', contractFile, '--output', project, '--config', 'sdks/java/generator.yaml'];
  const { all } = await run('java', ['-jar', await generator(), 'generate', ...options]);
  const warnings = all
    .split('\n')
    .filter((line) => /\b(WARN|ERROR)\b/.test(line) && !HARMLESS.some((harmless) => harmless.test(line)));
  if (warnings.length > 0) throw new Error(`OpenAPI Generator warns:\n${warnings.join('\n')}`);

  const root = join(project, 'src/main/java/waybill/client');
  const apis = readdirSync(join(root, 'api')).map((file) => readFileSync(join(root, 'api', file), 'utf8'));
  assertNoneMissing('Java', operationIdsOf(contract), (id) => apis.some((api) => api.includes(` ${id}(`)));
  assertNoneMissing(
    'Java',
    modelsOf(contract),
    (name) => FORMS.includes(name) || existsSync(`${root}/model/${name}.java`),
  );

  await maven(['compile', 'jar:jar'], project);
  const name = `waybill-client-${contract.info.version}`;
  copyFileSync(join(project, `target/${name}.jar`), join(out, `${name}.jar`));
  copyFileSync(join(project, 'pom.xml'), join(out, `${name}.pom`));
}
