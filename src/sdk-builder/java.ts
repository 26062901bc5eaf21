import { copyFileSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Contract } from './client-view.js';
import { assertNoneMissing, joinedContract, modelsOf, operationIdsOf, operationsOf } from './joined-contract.js';
import { checkName, describe, ownFile, type Project, run } from './project.js';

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

const maven = (args: string[], cwd: string): Promise<string> =>
  run('mvn', ['--batch-mode', '--quiet', ...args], { cwd });

async function generator({ tools, sources }: Project): Promise<string> {
  const jar = join(tools, `openapi-generator-cli-${GENERATOR_VERSION}.jar`);
  const artifact = `-Dartifact=org.openapitools:openapi-generator-cli:${GENERATOR_VERSION}`;
  if (!existsSync(jar)) {
    await maven(
      ['org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy', artifact, `-DoutputDirectory=${tools}`],
      sources,
    );
  }
  return jar;
}

function contractForJava(version: string): Contract {
  const contract = joinedContract(version);
  const securitySchemes = contract.components.securitySchemes!;
  // The generator does not know `mutualTLS`. A certificate is set on the HTTP client, and needs no generated code.
  delete securitySchemes.clientCertificate;
  // `setBearerToken` sets only one bearer scheme, so every kind of token goes where the operator's does.
  const bearers = Object.keys(securitySchemes).filter(
    (name) => name !== 'token' && securitySchemes[name]!.scheme === 'bearer',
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

/** The generator names its own project and developers, and has no setting that leaves them out. */
function withMetadata(pom: string, { description, author, homepage }: Project): string {
  const element = (tag: string, text = ''): string =>
    text && `<${tag}>${text.replace(/[<>&]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</${tag}>`;
  return pom
    .replace(/<url>.*?<\/scm>/s, () => `${element('url', homepage)}\n    ${element('description', description)}`)
    .replace(/<developers>.*?<\/developers>/s, () =>
      author ? `<developers><developer>${element('name', author)}</developer></developers>` : '',
    );
}

export async function buildJava(project: Project): Promise<string[]> {
  const { name = 'waybill:waybill-client', version, sources, out } = project;
  checkName(name, /^\w[\w.-]*:\w[\w.-]*$/, 'com.acme:acme-data');
  const [group, artifact] = name.split(':') as [string, string];
  const [contract, folder] = [contractForJava(version), join(sources, 'sdk')];
  writeFileSync(join(sources, 'contract.json'), JSON.stringify(contract));

  const options = [
    '--input-spec',
    'contract.json',
    '--output',
    folder,
    '--config',
    ownFile('sdks/java/generator.yaml'),
  ];
  const names = ['--group-id', group, '--artifact-id', artifact];
  const printed = await run('java', ['-jar', await generator(project), 'generate', ...options, ...names], {
    cwd: sources,
  });
  const warnings = printed
    .split('\n')
    .filter((line) => /\b(WARN|ERROR)\b/.test(line) && !HARMLESS.some((harmless) => harmless.test(line)));
  if (warnings.length > 0) throw new Error(`OpenAPI Generator warns:\n${warnings.join('\n')}`);

  const root = join(folder, 'src/main/java/waybill/client');
  const apis = readdirSync(join(root, 'api')).map((file) => readFileSync(join(root, 'api', file), 'utf8'));
  assertNoneMissing('Java', operationIdsOf(contract), (id) => apis.some((api) => api.includes(` ${id}(`)));
  assertNoneMissing(
    'Java',
    modelsOf(contract),
    (model) => FORMS.includes(model) || existsSync(`${root}/model/${model}.java`),
  );

  cpSync(ownFile('sdks/java/layer'), root, { recursive: true });
  const [pom, notices] = [join(folder, 'pom.xml'), join(folder, 'src/main/resources/META-INF')];
  writeFileSync(pom, withMetadata(readFileSync(pom, 'utf8'), project));
  mkdirSync(notices, { recursive: true });
  describe(project, notices, 'java', 'Example.java', (text) =>
    text.replaceAll('{{group}}', group).replaceAll('{{artifact}}', artifact),
  );
  await maven(['compile', 'jar:jar', 'source:jar-no-fork'], folder);

  const base = `${artifact}-${version}`;
  const jars = [`${base}.jar`, `${base}-sources.jar`];
  for (const jar of jars) copyFileSync(join(folder, 'target', jar), join(out, jar));
  copyFileSync(pom, join(out, `${base}.pom`));
  return [...jars, `${base}.pom`];
}
