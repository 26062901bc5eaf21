import { Command } from 'commander';
import { positiveInteger } from './arguments.js';
import { nodeOption } from './node-option.js';
import type { SubscribeOptions } from './subscribe/subscribe-to.js';

const YES = ['-y, --yes', 'agree to the terms without asking'] as const;
const OFFER = ['--offer <id>', 'which offer to take, if there are several'] as const;

export const subscribe = new Command('subscribe')
  .description("Have the local node keep a partner's dataset arriving in a folder, a bucket or its measurements.")
  .argument('<dataset-or-code...>', "an invitation's code, or the dataset's id in the partner's catalog")
  .option('--from <url>', "the partner's address, unless there is a code")
  .option('--dataset <id>', 'with a code: which dataset, if it is not the one that the code is for')
  .requiredOption('--into <place>', 'a folder, s3://bucket/prefix, or the word measurements')
  .option(...YES)
  .option(
    '--id <id>',
    "the subscription's id (default: made from the dataset's); one that exists is moved to the place",
  )
  .option('--provider <id>', "the partner's id, if its address does not show it")
  .option(...OFFER)
  .option(
    '--interval <seconds>',
    'fetch on this schedule (default: as data appears; a single body every 300)',
    positiveInteger,
  )
  .option('--silence <seconds>', 'report a trouble if nothing new lands for this long', positiveInteger)
  .option('--keep-versions', 'keep the files that new versions replace')
  .option('--endpoint <url>', 'the S3 service, if it is not AWS (default: AWS_ENDPOINT_URL)')
  .option('--region <region>', "the bucket's region (default: AWS_REGION)")
  .addOption(nodeOption())
  .option('--wait <seconds>', 'how long to watch it begin', positiveInteger, 10)
  .addHelpText('after', '\nKeys for S3 come from AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.')
  .action(async (words: string[], options: SubscribeOptions) =>
    (await import('./subscribe/subscribe-to.js')).subscribeTo(words, options),
  );

export const subscriptions = new Command('subscriptions').description(
  'List, pause, resume and remove subscriptions, and accept changed terms.',
);

const actions = (): Promise<typeof import('./subscribe/actions.js')> => import('./subscribe/actions.js');

subscriptions
  .command('list', { isDefault: true })
  .description('Say how each subscription stands.')
  .option('--json', 'print them as the API gives them')
  .addOption(nodeOption())
  .action(async (options: { json?: boolean; node?: string }) => (await actions()).list(options));

for (const [name, description] of [
  ['pause', 'Fetch nothing until it is resumed.'],
  ['resume', 'Go on after a pause, or try again at once.'],
  ['remove', 'End its transfer. What has landed stays, and so does the evidence.'],
  ['accept', 'Show the terms that the provider offers now, and agree to them.'],
] as const) {
  const command = subscriptions.command(name).description(description).argument('<id>', "the subscription's id");
  if (name === 'accept') command.option(...YES).option(...OFFER);
  command
    .addOption(nodeOption())
    .action(async (id: string, options: { node?: string }) => (await actions())[name](id, options));
}
