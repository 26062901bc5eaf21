import { Command } from 'commander';
import { nodeOption } from './node-option.js';

const actions = (): Promise<typeof import('./joining/partner-actions.js')> => import('./joining/partner-actions.js');

export const partners = new Command('partners').description('List, check and remove partners, and print their keys.');

partners
  .command('list', { isDefault: true })
  .description("Print each partner's id, address and fingerprint.")
  .addOption(nodeOption())
  .action(async (options: { node?: string }) => (await actions()).list(options));

for (const [name, description] of [
  [
    'check',
    'Call it, and name what is wrong: the address, the certificate, the id, the keys, or that it does not know us.',
  ],
  ['accept', 'Let the node call the address that it gave, even if that is private.'],
  ['key', "Print its notary's public key, as it came with the join."],
  ['remove', 'End its transfers, and refuse it from now on. The evidence stays.'],
] as const) {
  partners
    .command(name)
    .description(description)
    .argument('<id>', "the partner's id")
    .addOption(nodeOption())
    .action(async (id: string, options: { node?: string }) => (await actions())[name](id, options));
}
