import { Command } from 'commander';

export const demo = new Command('demo')
  .description(
    'Run two nodes on loopback, and follow sensor data from a plant to a partner and into a notarised receipt.',
  )
  .action(async () => (await import('../demo/story.js')).tellStory());
