import { Command, InvalidArgumentError } from 'commander';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { copyFile, mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { localNode } from './local-node.js';
import type { BuiltSdk } from './site-page.js';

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
  id?: string;
  management: boolean;
}

/** A host alone would be read as a path on the site. */
function parseServer(text: string): string {
  if (/^(https?:\/\/|\.{0,2}\/)/i.test(text)) return text;
  throw new InvalidArgumentError('It must begin with https:// or http://.');
}

function builtSdk(folder: string): BuiltSdk {
  const files = existsSync(folder) ? readdirSync(folder) : [];
  return { files, readme: files.includes('README.md') ? readFileSync(join(folder, 'README.md'), 'utf8') : undefined };
}

export const site = new Command('site')
  .description('Write a static site for partners: a first page, Swagger UI with code samples, and the verifier.')
  .requiredOption('--out <dir>', 'the folder to write to')
  .option('--server <url>', 'the node that the documents name (default: WAYBILL_PUBLIC_URL)', parseServer)
  .option('--id <id>', "that node's id (default: WAYBILL_ID)")
  .option('--no-management', 'leave the management API out')
  .action(
    async ({ out, server = localNode().settings.publicUrl, id = localNode().settings.id, management }: Options) => {
      const { publishedDocument, publishedNames } = await import('../platform/contract/published.js');
      const { sitePage, START_SCRIPT, startScript, SWAGGER_FOLDER } = await import('./site-page.js');
      const { samplesOf } = await import('../platform/contract/samples.js');
      const [names, publication] = [publishedNames(management), { server, id, management, samplesOf }];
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
      await writeFile(
        join(out, 'index.html'),
        sitePage(publication, (language) => builtSdk(join(out, 'sdks', language))),
      );
      console.log(
        `Wrote ${names.join(', ')} to ${out}. Any web server can serve the folder, and verify.html also works from disk.`,
      );
      console.log(`It names the node ${server}, with the id ${id}. --server and --id name another.`);
      console.log(`For "Try it out", add the site's origin to WAYBILL_CORS_ORIGINS on the node.`);
    },
  );
