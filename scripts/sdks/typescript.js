import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../programs.js';
import { MANIFEST } from './joined-contract.js';

/** Packs `waybill/client` by itself. It is laid out as in the server's package, so its files need no change. */
export async function buildTypeScript(sources, out) {
  const { version, license, type, engines, imports, exports, dependencies } = MANIFEST;
  const manifest = {
    name: 'waybill-client',
    version,
    description: 'A client for Waybill.',
    license,
    private: true,
    type,
    engines,
    exports: exports['./client'],
    imports,
    dependencies: { 'openapi-fetch': dependencies['openapi-fetch'], undici: dependencies.undici },
  };
  writeFileSync(join(sources, 'package.json'), JSON.stringify(manifest, null, 2));
  cpSync('LICENSE', join(sources, 'LICENSE'));
  cpSync('dist/client', join(sources, 'dist/client'), { recursive: true });
  cpSync('generated', join(sources, 'generated'), { recursive: true, filter: (path) => !path.endsWith('.json') });
  await run('npm', ['pack', '--pack-destination', out], { cwd: sources });
}
