import { Command, InvalidArgumentError, Option } from 'commander';
import { SCOPES } from '../platform/auth/caller.js';
import { OperatorError } from '../platform/config/environment.js';
import { SigningKeys } from '../platform/keys/signing-keys.js';
import { identifier, positiveInteger } from './arguments.js';
import { auditToken } from './command-audit.js';
import { keyedNode } from './local-node.js';

interface Options {
  subject?: string;
  audience?: string;
  scope?: string[];
  ttl: number;
}

function addScopes(text: string, earlier: string[] = []): string[] {
  const scopes = text.split(/[\s,]+/).filter(Boolean);
  if (scopes.some((scope) => !(SCOPES as readonly string[]).includes(scope))) {
    throw new InvalidArgumentError(`The scopes are ${SCOPES.join(', ')}.`);
  }
  return [...earlier, ...scopes];
}

export const token = new Command('token')
  .description("Print a JWT from the node's own issuer.")
  .option('--subject <id>', 'who holds it: a system, a participant or a business', identifier)
  .option('--scope <scope>', `may be repeated: ${SCOPES.join(', ')}`, addScopes)
  .option('--ttl <seconds>', 'how long it lasts', positiveInteger, 3600)
  .addOption(
    new Option('--audience <id>', "instead, the node's own token for calling this partner")
      .argParser(identifier)
      .conflicts(['subject', 'scope']),
  )
  .action(async ({ subject, audience, scope = [], ttl }: Options) => {
    if (!subject && !audience) throw new OperatorError('--subject is required.');
    const { settings, folder } = keyedNode();
    const keys = await SigningKeys.open(folder);
    const made = await (subject
      ? keys.operatorToken(subject, scope, ttl)
      : keys.partnerToken(settings.id, audience!, ttl));
    await auditToken(folder, 'token', made);
    console.log(made);
  });
