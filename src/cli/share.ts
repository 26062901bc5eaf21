import { Command, InvalidArgumentError } from 'commander';
import { identifier, repeated } from './arguments.js';
import { nodeOption } from './node-option.js';
import type { ShareOptions } from './share/share-path.js';

function seconds(text: string): number {
  if (/^\d{1,5}(\.\d+)?$/.test(text) && Number(text) <= 86_400) return Number(text);
  throw new InvalidArgumentError('It must be a number of seconds from 0 to 86400.');
}

function property(text: string): string {
  if (/^[^=]+=/.test(text)) return text;
  throw new InvalidArgumentError('It must be NAME=VALUE.');
}

export const share = new Command('share')
  .description('Publish a file, a folder or an s3:// prefix through the running local node.')
  .argument('<path>', 'a folder or prefix is shared with the files that come later')
  .option('--id <id>', "the dataset's id (default: from the last name in the path)")
  .option(
    '--with <partner>',
    'who may get it: an id, which can be repeated, or members, or partners (default: partners)',
    repeated(identifier),
  )
  .option('--invite', 'print a code with which one new partner gets it; a new dataset is then for nobody else')
  .option(
    '--property <name=value>',
    'a further term for the catalog, such as dct:type=cx-taxo:Submodel; can be repeated',
    repeated(property),
  )
  .option('--include <pattern>', 'share only the files that match; can be repeated', repeated())
  .option('--exclude <pattern>', 'leave out the files that match; can be repeated', repeated())
  .option('--settle <seconds>', 'how long a file must stand still to count as finished (default: 10)', seconds)
  .option('--endpoint <url>', 'the S3 service, if it is not AWS (default: AWS_ENDPOINT_URL)')
  .addOption(nodeOption())
  .addHelpText(
    'after',
    '\nKeys for S3 come from AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.\nRun it again to change what the flags say. What no flag names stays as it is.',
  )
  .action(async (path: string, options: ShareOptions) =>
    (await import('./share/share-path.js')).sharePath(path, options),
  );

export const unshare = new Command('unshare')
  .description('Withdraw a dataset and end its agreements, so that nothing more is delivered.')
  .argument('<id>', "the dataset's id")
  .option('--partner <id>', "end only this partner's agreements, and keep the dataset", identifier)
  .addOption(nodeOption())
  .action(async (id: string, options: { partner?: string; node?: string }) =>
    (await import('./share/agreements.js')).unshare(id, options),
  );
