import { Command } from 'commander';
import { existsSync, readdirSync } from 'node:fs';
import { copyFile, mkdir, rm, writeFile } from 'node:fs/promises';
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
  .description('Write a static site for partners: a first page, Swagger UI with code samples, and the verifier.')
  .requiredOption('--out <dir>', 'the folder to write to')
  .option('--server <url>', 'the node that the documents name (default: WAYBILL_PUBLIC_URL)')
  .option('--no-management', 'leave the management API out')
  .action(async ({ out, server = localNode().settings.publicUrl, management }: Options) => {
    const { publishedDocument, publishedNames } = await import('../platform/contract/published.js');
    const { sitePage, START_SCRIPT, startScript, SWAGGER_FOLDER } = await import('./site-page.js');
    const { samplesOf } = await import('../platform/contract/samples.js');
    const [names, publication] = [
      publishedNames(management),
      { server, id: localNode().settings.id, management, samplesOf },
    ];
    await mkdir(join(out, 'openapi'), { recursive: true });
    // An earlier run may have written it.
    await rm(join(out, 'openapi', 'management.json'), { force: true });
    for (const name of names) {
      await writeFile(join(out, 'openapi', `${name}.json`), publishedDocument(name, publication, 2));
    }
    for (const asset of ASSETS) {
      await copyFile(join(SWAGGER_FOLDER, asset), join(out, asset));
    }
    const { CONSOLE_FOLDER } = await import('../platform/http/console-files.js');
    await copyFile(join(CONSOLE_FOLDER, 'verify.html'), join(out, 'verify.html'));
    await writeFile(join(out, START_SCRIPT), startScript(names));
    const sdkFiles = (language: string): string[] =>
      existsSync(join(out, 'sdks', language)) ? readdirSync(join(out, 'sdks', language)) : [];
    await writeFile(join(out, 'index.html'), sitePage(publication, sdkFiles));
    console.log(
      `Wrote ${names.join(', ')} to ${out}. Any web server can serve the folder, and verify.html also works from disk.`,
    );
    console.log(`For "Try it out", add the site's origin to WAYBILL_CORS_ORIGINS on the node.`);
  });
