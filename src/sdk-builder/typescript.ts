import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { checkName, describe, MANIFEST, ownFile, type Project, run } from './project.js';

const USUAL_NAME = 'waybill-client';

/** The files and packages that the client imports, directly or not. */
function needsOfClient(): { files: string[]; packages: string[] } {
  const [modules, files, packages] = [new Set(['dist/client/index.js']), [] as string[], new Set<string>()];
  for (const module of modules) {
    for (const file of [module, module.replace(/\.js$/, '.d.ts')].filter((path) => existsSync(ownFile(path)))) {
      files.push(file);
      for (const [, name = ''] of readFileSync(ownFile(file), 'utf8').matchAll(
        /^(?:import|export) .* from '(.+)';$/gm,
      )) {
        if (name.startsWith('.')) modules.add(posix.join(posix.dirname(file), name));
        else if (name.startsWith('#')) modules.add(name.slice(1));
        else if (!name.startsWith('node:')) packages.add(/^(@[^/]+\/)?[^/]+/.exec(name)![0]);
      }
    }
  }
  return { files, packages: [...packages].sort() };
}

/** Packs `waybill/client` by itself. It is laid out as in the server's package, so its files need no change. */
export async function buildTypeScript(project: Project): Promise<string[]> {
  const { name = USUAL_NAME, version, description, author, homepage, sources, out } = project;
  checkName(name, /^(@[a-z0-9][a-z0-9._-]*\/)?[a-z0-9][a-z0-9._-]*$/, '@acme/data');
  const { license, engines, imports, exports, dependencies } = MANIFEST;
  const { files, packages } = needsOfClient();
  const manifest = {
    ...{ name, version, description, author, homepage, license },
    private: project.name === undefined || undefined,
    ...{ type: 'module', engines, imports },
    exports: exports['./client'],
    dependencies: Object.fromEntries(packages.map((one) => [one, dependencies[one]])),
  };
  writeFileSync(join(sources, 'package.json'), JSON.stringify(manifest, null, 2));
  for (const file of files) cpSync(ownFile(file), join(sources, file));
  const tarball = `${name.replace('@', '').replace('/', '-')}-${version}.tgz`;
  describe(project, sources, 'typescript', 'example.ts', (text) =>
    text.replaceAll(USUAL_NAME, name).replace('{{file}}', tarball),
  );
  await run('npm', ['pack', '--pack-destination', out], { cwd: sources });
  return [tarball];
}
