import { X509Certificate } from 'node:crypto';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { certificateId } from '../platform/auth/credential-ids.js';
import { identifier, positiveInteger } from './arguments.js';
import { auditCommand } from './command-audit.js';
import { keyedNode } from './local-node.js';

function fileName(text: string): string {
  if (/[/\\\p{Cc}]/u.test(text)) throw new InvalidArgumentError('It also names the files, so it cannot hold a slash.');
  return identifier(text);
}

export const cert = new Command('cert')
  .description("Write NAME.crt and NAME.key, a client certificate from the node's CA.")
  .argument('<name>', "the system's name", fileName)
  .requiredOption('--out <dir>', 'the folder to write to')
  .option('--days <days>', 'how long it lasts', (text) => Math.min(positiveInteger(text), 36_500), 365)
  .action(async (name: string, { out, days }: { out: string; days: number }) => {
    const { CertificateAuthority } = await import('../platform/keys/certificate-authority.js');
    const { folder } = keyedNode();
    const issued = await (await CertificateAuthority.open(folder)).issueClient(name, days);
    await auditCommand(folder, 'cert', `certificates/${certificateId(new X509Certificate(issued.cert))}`, {
      after: { name, days },
    });
    const [certPath, keyPath] = [join(out, `${name}.crt`), join(out, `${name}.key`)];
    await mkdir(out, { recursive: true });
    // A file that exists would keep its mode.
    await rm(keyPath, { force: true });
    await writeFile(keyPath, issued.key, { mode: 0o600 });
    await writeFile(certPath, issued.cert);
    console.log(`Wrote ${certPath} and ${keyPath}.`);
  });
