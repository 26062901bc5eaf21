import { Command } from 'commander';
import { identifier, positiveInteger, repeated } from './arguments.js';
import type { InviteOptions } from './joining/invitation-actions.js';
import { nodeOption } from './node-option.js';

const actions = (): Promise<typeof import('./joining/invitation-actions.js')> =>
  import('./joining/invitation-actions.js');

export const invite = new Command('invite')
  .description('Print a code with which one other party becomes a partner.')
  .option('--dataset <id>', 'offer it this dataset; can be repeated', repeated(identifier))
  .option('--partner <id>', 'the id that it may take (default: one that its key proves)', identifier)
  .option('--ttl <seconds>', 'how long the code lasts (default: seven days)', positiveInteger)
  .addOption(nodeOption())
  .action(async (options: InviteOptions) => (await actions()).invite(options));

export const join = new Command('join')
  .description('Become partners with the node that sent a code, through the running local node.')
  .argument('<code...>', "the invitation's code")
  .addOption(nodeOption())
  .action(async (words: string[], options: { node?: string }) =>
    (await import('./joining/join-by-code.js')).joinCommand(words, options),
  );

export const invitations = new Command('invitations').description('List, withdraw and approve invitations.');

invitations
  .command('list', { isDefault: true })
  .description('Say how each invitation stands.')
  .addOption(nodeOption())
  .action(async (options: { node?: string }) => (await actions()).list(options));

for (const [name, description] of [
  ['withdraw', 'Make its code useless, and turn down a party that waits.'],
  ['approve', 'Accept the id that its joiner claims. Compare the fingerprint first.'],
] as const) {
  invitations
    .command(name)
    .description(description)
    .argument('<id>', "the invitation's id")
    .addOption(nodeOption())
    .action(async (id: string, options: { node?: string }) => (await actions())[name](id, options));
}
