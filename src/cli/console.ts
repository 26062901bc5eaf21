import { Command } from 'commander';
import { SCOPES } from '../platform/auth/caller.js';
import { consoleLink } from '../platform/http/console-link.js';
import { SigningKeys } from '../platform/keys/signing-keys.js';
import { identifier, positiveInteger } from './arguments.js';
import { auditToken } from './command-audit.js';
import { existingNode, keyedNode } from './local-node.js';

export const consoleCommand = new Command('console')
  .description("Print a link that signs in to the node's console.")
  .option('--subject <id>', 'whom the history and the log name', identifier, 'operator')
  .option('--read-only', 'for someone who may only look')
  .option('--ttl <seconds>', 'how long it lasts', positiveInteger, 86_400)
  .action(async ({ subject, readOnly, ttl }: { subject: string; readOnly?: boolean; ttl: number }) => {
    existingNode();
    const { settings, folder } = keyedNode();
    const token = await (
      await SigningKeys.open(folder)
    ).operatorToken(subject, readOnly ? ['management:read'] : SCOPES, ttl);
    await auditToken(folder, 'console', token);
    console.log(consoleLink(settings.publicUrl, token));
  });
