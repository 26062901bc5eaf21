import { Command, Option } from 'commander';
import { positiveInteger } from './arguments.js';
import { nodeOption } from './node-option.js';

type Actions = typeof import('./credential-actions.js');

/** Loads the actions only when one runs. */
const running =
  <Name extends keyof Actions>(name: Name) =>
  async (...args: Parameters<Actions[Name]>): Promise<void> => {
    const action = (await import('./credential-actions.js'))[name] as (...given: typeof args) => Promise<void>;
    await action(...args);
  };

const subcommand = (name: string, description: string): Command =>
  new Command(name).description(description).addOption(nodeOption());

export const credential = new Command('credential')
  .description('Issue, revoke, import and list verifiable credentials, through the running local node.')
  .addCommand(
    subcommand(
      'issue',
      "Print a credential about a member, signed by this node's DID. One about the node itself is also stored.",
    )
      .argument('<did>', "the member's DID")
      .option('--type <type>', 'its type', 'MembershipCredential')
      .option('--days <days>', 'how long it lasts', positiveInteger, 365)
      .addOption(
        new Option('--profile <profile>', 'its format')
          .choices(['vc11-sl2021/jwt', 'vc20-bssl/jwt'])
          .default('vc11-sl2021/jwt'),
      )
      .action(running('issue')),
  )
  .addCommand(
    subcommand('revoke', 'Revoke a credential that this node has issued, or all that it has issued to a member.')
      .argument('<id-or-did>', "the credential's id, or the member's DID")
      .action(running('revoke')),
  )
  .addCommand(
    subcommand('import', 'Store a credential about this node.')
      .argument('<file>', 'a file with its JWT, or - for standard input')
      .action(running('importFile')),
  )
  .addCommand(
    subcommand('list', 'List the credentials that this node holds, and those that it has issued.').action(
      running('list'),
    ),
  );
