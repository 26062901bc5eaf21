import { Command, InvalidArgumentError, Option } from 'commander';
import { identifier } from './arguments.js';
import type { ImportOptions } from './import/import-file.js';
import { nodeOption } from './node-option.js';

function factor(text: string): number {
  if (!/^[1-9]\d{0,5}$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1 to 999999.');
  return Number(text);
}

const columns = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export const importCommand = new Command('import')
  .description('Send a CSV file of any size to a running node. Running it again adds only what is missing.')
  .argument('[file]', 'as a data logger or a spreadsheet saves it')
  .option('--dry-run', 'show each series and what becomes of each column, and store nothing')
  .addOption(
    new Option(
      '--undo <id>',
      'take an import back, in place of sending a file; `waybill ls imports` shows the ids',
    ).conflicts('dryRun'),
  )
  .option(
    '--system <name>',
    'the system that the measurements belong to (default: import, or the subject of WAYBILL_TOKEN)',
    identifier,
  )
  .option('--lenient', 'send the good rows although some are refused')
  .option('--time-column <columns>', 'those that hold the time, by heading or by number from 1', columns)
  .option(
    '--time-format <form>',
    'a pattern such as "DD.MM.YYYY HH:mm", or unix, unix-ms, excel or "seconds since 2025-03-17 09:30"',
  )
  .option('--series <columns>', "those whose cells name the sensor, such as a meter's number", columns)
  .option('--text <columns>', 'those to keep as metadata, although they hold numbers', columns)
  .option('--ignore <columns>', 'those to leave out', columns)
  .addOption(
    new Option('--repeats <choice>', 'keep rows of one series and time, whatever their other cells say').choices([
      'keep',
    ]),
  )
  .addOption(
    new Option(
      '--repeated-hour <choice>',
      'which is meant when the clocks go back, where the rows leave it open',
    ).choices(['first', 'second', 'in-order']),
  )
  .addOption(new Option('--implausible-times <choice>', 'as from a clock that was not set').choices(['keep', 'skip']))
  .addOption(
    new Option('--date-order <order>', 'of day, month and year, where the dates leave it open').choices([
      'dmy',
      'mdy',
      'ymd',
    ]),
  )
  .option('--time-zone <zone>', 'of times for which the file names none, as in Europe/Berlin or +02:00 (default: UTC)')
  .addOption(new Option('--decimal <mark>', 'where the numbers leave it open').choices(['point', 'comma']))
  .option('--charset <name>', 'the code page, if the file is not Unicode')
  .option('--sensor-id <name>', 'for a file that has no such column', identifier)
  .option('--measurement-type <name>', 'for a file that has no such column', identifier)
  .option('--unit <unit>', 'for a file that has no such column', identifier)
  .option('--max-expansion <factor>', 'how many times its own size a file may become when stored', factor, 100)
  .addOption(nodeOption())
  .action(async (file: string | undefined, options: ImportOptions, command: Command) => {
    if ((file === undefined) === (options.undo === undefined)) {
      command.error('error: give either a file or --undo <id>');
    }
    const { importFile, undoImport } = await import('./import/import-file.js');
    await (file === undefined ? undoImport(options.undo!, options.node) : importFile(file, options));
  });
