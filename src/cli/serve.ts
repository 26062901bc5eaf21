import { isatty } from 'node:tty';
import { Command } from 'commander';

export const serve = new Command('serve')
  .description('Run a node. The first start creates the data folder.')
  .option('--examples', 'print requests to paste, with a token that lasts a day')
  .action(async ({ examples }: { examples?: boolean }) => {
    // A reload that comes while the node starts has nothing to do, and must not end it.
    let hangUp = (): void => undefined;
    process.on('SIGHUP', () => hangUp());
    const { openNode } = await import('../waybill.js');
    const { Log } = await import('../platform/observability/log.js');
    const node = await openNode({ variables: process.env });
    (await import('./folder-lock.js')).lockWhileServing();

    let stopping = false;
    const stop = (signal: string): void => {
      // Behind make or npm, one Ctrl-C can arrive twice.
      if (stopping) return;
      stopping = true;
      node.get(Log).info({ signal }, 'stopping');
      node.close().then(
        () => process.exit(0),
        (err: unknown) => {
          node.get(Log).error({ err }, 'the node did not stop cleanly');
          process.exit(1);
        },
      );
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
    // A terminal that is closed sends the same signal.
    const hadTerminal = isatty(1);
    hangUp = (): void => (hadTerminal && !isatty(1) ? stop('SIGHUP') : void node.reload());

    await node.listen();
    if (examples) console.log(await (await import('./first-requests.js')).firstRequests(node));
  });
