import { Command } from 'commander';
import { copyFile, mkdir, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { localNode } from './local-node.js';

const ASSETS = [
  'swagger-ui.css',
  'swagger-ui-bundle.js',
  'swagger-ui-standalone-preset.js',
  'favicon-32x32.png',
  'LICENSE',
];

interface Options {
  out: string;
  server?: string;
  management: boolean;
}

export const site = new Command('site')
  .description('Write Swagger UI, the documents and the page that verifies evidence as a static site.')
  .requiredOption('--out <dir>', 'the folder to write to')
  .option('--server <url>', 'the node that the documents name (default: WAYBILL_PUBLIC_URL)')
  .option('--no-management', 'leave the management API out')
  .action(async ({ out, server = localNode().settings.publicUrl, management }: Options) => {
    const { publishedDocuments, STYLE, swaggerOptions } = await import('../platform/contract/published.js');
    const documents = publishedDocuments({ withManagement: management, server, id: localNode().settings.id });
    await mkdir(join(out, 'openapi'), { recursive: true });
    // An earlier run may have written it.
    await rm(join(out, 'openapi', 'management.json'), { force: true });
    for (const [name, document] of documents) {
      await writeFile(join(out, 'openapi', `${name}.json`), JSON.stringify(document, null, 2));
    }
    for (const asset of ASSETS) {
      await copyFile(createRequire(import.meta.url).resolve(`swagger-ui-dist/${asset}`), join(out, asset));
    }
    const { CONSOLE_FOLDER } = await import('../platform/http/console-files.js');
    await copyFile(join(CONSOLE_FOLDER, 'verify.html'), join(out, 'verify.html'));
    await writeFile(join(out, 'index.html'), page(STYLE, swaggerOptions(documents, 'openapi')));
    console.log(
      `Wrote ${[...documents.keys()].join(', ')} to ${out}. Any web server can serve the folder, and verify.html also works from disk.`,
    );
  });

const page = (style: string, options: object): string => `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <title>Waybill</title>
    <link rel="icon" href="favicon-32x32.png" />
    <link rel="stylesheet" href="swagger-ui.css" />
    <style>body { margin: 0 } ${style}</style>
  </head>
  <body>
    <div id="swagger-ui"></div>
    <script src="swagger-ui-bundle.js"></script>
    <script src="swagger-ui-standalone-preset.js"></script>
    <script>
      SwaggerUIBundle({
        ...${JSON.stringify(options)},
        dom_id: '#swagger-ui',
        presets: [SwaggerUIBundle.presets.apis, SwaggerUIStandalonePreset],
        layout: 'StandaloneLayout',
      });
    </script>
  </body>
</html>
`;
