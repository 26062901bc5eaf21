import { Command } from 'commander';
import type { InitOptions } from './joining/initialise.js';

export const init = new Command('init')
  .description('Make the data folder, with an id of its own and the settings file that every command reads.')
  .option('--id <id>', "the node's participant id (default: one that its key proves)")
  .option('--url <url>', 'where partners reach it; the node then listens on that port, on all interfaces')
  .addHelpText('after', '\nRun it again to change the address. Keys and other settings stay as they are.')
  .action(async (options: InitOptions) => (await import('./joining/initialise.js')).initCommand(options));
