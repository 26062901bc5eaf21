import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import type { SuiteName } from '../conformance/runner.js';
import type { Options } from '../conformance/settings.js';

const CANNOT_RUN = 2;

const REQUIRED: Record<SuiteName, (keyof Options)[]> = {
  catalog: [],
  negotiations: ['dataset'],
  transfers: ['agreement'],
  'transfer-data': [],
  notary: ['network', 'token'],
};

function baseUrl(text: string): string {
  if (/^https?:\/\/[^?#@]+$/i.test(text) && URL.canParse(text)) return text;
  throw new InvalidArgumentError('It must be an http or https URL without credentials, query or fragment.');
}

function seconds(text: string): number {
  if (Number(text) >= 0.001 && Number(text) <= 3600) return Number(text);
  throw new InvalidArgumentError('It must be a number of seconds above 0, and at most 3600.');
}

function address(text: string): Options['listen'] {
  const [, host, port] = /^(\[.+\]|[^:]+):(\d{1,5})$/.exec(text) ?? [];
  if (!host || Number(port) > 65_535) throw new InvalidArgumentError('It must be HOST:PORT, such as 0.0.0.0:9000.');
  return { host: host.replace(/^\[|\]$/g, ''), port: Number(port) };
}

export const conformance = new Command('conformance')
  .description('Check any implementation of one of the three specifications, from outside.')
  .addArgument(new Argument('<suite>', 'the specification').choices(Object.keys(REQUIRED)))
  .requiredOption('--url <url>', "the implementation's base URL", baseUrl)
  .option('--token <token>', 'a bearer token or, if it holds a space, a whole Authorization value')
  .option('--other-token <token>', 'a valid token of another party, which must be kept out')
  .option('--ca <pem>', "the authorities to trust, instead of Node's own")
  .option('--cert <pem>', 'a client certificate')
  .option('--key <pem>', 'its key')
  .option('--only <id>', 'run only this check; may be repeated', (id, ids: string[] = []) => [...ids, id])
  .option('--timeout <seconds>', 'how long one request may take', seconds, 10)
  .option('--junit <file>', 'also write the results as JUnit XML')
  .optionsGroup('For transfers, where the runner plays the consumer:')
  .option('--agreement <id>', "an agreement with the token's holder (required)")
  .option('--idle-agreement <id>', 'another, whose transfers the provider does not start')
  .option('--format <format>', 'a format that they allow', 'HttpData-PULL')
  .option('--data-address <json>', 'a file with the DataAddress for a push format')
  .option('--wait <seconds>', "how long to wait for the provider's start, or for a new state to show", seconds, 10)
  .addOption(
    new Option('--listen <host:port>', 'where to listen for callbacks')
      .argParser(address)
      .default({ host: '127.0.0.1', port: 0 }, 'a free port on 127.0.0.1'),
  )
  .option('--callback-url <url>', 'how the provider reaches that listener', baseUrl)
  .option('--callback-cert <pem>', 'a certificate that the provider trusts, to listen with TLS')
  .option('--callback-key <pem>', 'its key')
  .optionsGroup('For negotiations, which also takes --wait, --listen and the --callback options:')
  .option('--dataset <id>', "a dataset that is offered to the token's holder (required)")
  .optionsGroup('For transfer-data:')
  .option('--improper-cert <pem>', 'a client certificate that the service must refuse')
  .option('--improper-key <pem>', 'its key')
  .optionsGroup('For notary, which also requires --token:')
  .option('--network <urn>', "the notary's own business identifier (required)")
  .option('--identity <urn>', "the business that --token stands for, if the token's claims do not show it")
  .addHelpText('after', '\nExits with 0 when no check fails, 1 when one does, and 2 when it cannot run.')
  .addHelpText('after', 'A Waybill node calls back to loopback only with WAYBILL_OUTBOUND_ALLOW=127.0.0.1.')
  // Commander's own code for a usage error is 1, which here would blame the implementation.
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : CANNOT_RUN))
  .action(async (suite: SuiteName, options: Options, command: Command) => {
    const missing = REQUIRED[suite].find((name) => !options[name]);
    if (missing) command.error(`error: the ${suite} suite requires --${missing}`);
    const { checkConformance } = await import('../conformance/command.js');
    process.exitCode = await checkConformance(suite, options);
  });
