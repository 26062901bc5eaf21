import { Command } from 'commander';

export const demo = new Command('demo')
  .description(
    'Run two nodes on loopback, and follow a folder and sensor data from a plant to a partner and into notarised receipts.',
  )
  .option('--keep', 'leave the nodes running, and print links to their consoles')
  .action(async ({ keep }: { keep?: boolean }) => (await import('../demo/story.js')).tellStory(undefined, keep));
