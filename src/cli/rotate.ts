import { Command } from 'commander';
import { OperatorError } from '../platform/config/environment.js';
import { SigningKeys } from '../platform/keys/signing-keys.js';
import { auditCommand } from './command-audit.js';
import { existingNode } from './local-node.js';

const signingKey = new Command('signing-key')
  .description('Sign tokens with a new key. Earlier tokens keep working until they expire.')
  .option('--revoke', 'also drop the earlier keys, and with them every token and credential that they signed')
  .action(async ({ revoke = false }: { revoke?: boolean }) => {
    const { folder } = existingNode();
    const kid = await (await SigningKeys.open(folder)).rotate({ revoke });
    await auditCommand(folder, 'rotate signing-key', 'keys/signing', { after: { kid, earlierRevoked: revoke } });
    console.log(
      `Tokens are now signed with the key ${kid}. ${revoke ? 'Earlier tokens are void, and so are credentials that the node has issued.' : 'Earlier tokens still work.'}`,
    );
  });

const certificate = new Command('certificate')
  .description("Issue a new server certificate from the node's CA.")
  .action(async () => {
    const { env, settings, folder } = existingNode();
    if (env.text('WAYBILL_TLS_CERT') ?? env.text('WAYBILL_KEYSTORE')) {
      throw new OperatorError('The node serves a certificate of yours. Replace its files, and the node will follow.');
    }
    const { CertificateAuthority } = await import('../platform/keys/certificate-authority.js');
    await (await CertificateAuthority.open(folder)).renewServer(settings.publicUrl);
    await auditCommand(folder, 'rotate certificate', 'keys/server', { after: { url: settings.publicUrl } });
    console.log('A new server certificate is in place.');
  });

const id = new Command('id')
  .description(
    "Add WAYBILL_ID to the notary's key, after an honest change of id. Its fingerprint and earlier ids stay.",
  )
  .action(async () => {
    const { env, settings, folder } = existingNode();
    if (!env.text('WAYBILL_ID')) throw new OperatorError('WAYBILL_ID must be set to the new id.');
    const { NotaryKey } = await import('../notary/gazette/notary-key.js');
    const notary = await NotaryKey.open(folder, settings.id);
    const before = { ids: notary.names };
    await notary.rename(settings.id);
    await auditCommand(folder, 'rotate id', 'keys/notary', { before, after: { ids: notary.names } });
    console.log(
      `The key ${notary.key.getFingerprint()} now bears ${notary.names.join(', and before that ')}. Give auditors the key again.`,
    );
  });

export const rotate = new Command('rotate')
  .description('Replace a key, or the id on one. A running node follows within seconds.')
  .addCommand(signingKey)
  .addCommand(certificate)
  .addCommand(id);
