import { Command, InvalidArgumentError, Option } from 'commander';
import { identifier } from './arguments.js';
import type { ImportOptions } from './import/send-file.js';
import { nodeOption } from './node-option.js';

function factor(text: string): number {
  if (!/^[1-9]\d{0,5}$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1 to 999999.');
  return Number(text);
}

export const importCommand = new Command('import')
  .description('Send a CSV file of any size to a running node. Running it again adds only what is missing.')
  .argument('<file>', 'as a data logger or a spreadsheet saves it')
  .option(
    '--system <name>',
    'the system that the measurements belong to (default: import, or the subject of WAYBILL_TOKEN)',
    identifier,
  )
  .option('--lenient', 'send the good rows although some are refused')
  .addOption(
    new Option('--date-order <order>', 'of day, month and year, where the dates leave it open').choices([
      'dmy',
      'mdy',
      'ymd',
    ]),
  )
  .option('--time-zone <zone>', 'of times without an offset, as in Europe/Berlin or +02:00 (default: UTC)')
  .addOption(new Option('--decimal <mark>', 'where the numbers leave it open').choices(['point', 'comma']))
  .option('--charset <name>', 'the code page, if the file is not Unicode')
  .option('--sensor-id <name>', 'for a file that has no such column', identifier)
  .option('--measurement-type <name>', 'for a file that has no such column', identifier)
  .option('--unit <unit>', 'for a file that has no such column', identifier)
  .option('--max-expansion <factor>', 'how many times its own size a file may become when stored', factor, 100)
  .addOption(nodeOption())
  .action(async (file: string, options: ImportOptions) =>
    (await import('./import/send-file.js')).sendFile(file, options),
  );
