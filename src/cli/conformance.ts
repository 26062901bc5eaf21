import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { lackOf, SUITE_NAMES, type SuiteName } from '../conformance/requirements.js';
import type { Options } from '../conformance/settings.js';

const CANNOT_RUN = 2;

/** Not `WAYBILL_TOKEN`: that is the operator's, and must not reach somebody else's server. */
const tokenOption = (flag: string, description: string, variable: string): Option =>
  new Option(`${flag} <token>`, description).env(variable).argParser((text) => text.trim());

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
  .addArgument(new Argument('<suite>', 'the specification, or all of them').choices([...SUITE_NAMES, 'all']))
  .option('--url <url>', "the implementation's base URL (required)", baseUrl)
  .option('--list', 'print each check with its rule, and run none')
  .addOption(
    tokenOption(
      '--token',
      'a bearer token or, if it holds a space, a whole Authorization value',
      'WAYBILL_CONFORMANCE_TOKEN',
    ),
  )
  .addOption(
    tokenOption(
      '--other-token',
      'a valid token of another party, which must be kept out',
      'WAYBILL_CONFORMANCE_OTHER_TOKEN',
    ),
  )
  .option('--ca <pem>', "the authorities to trust, instead of Node's own")
  .option('--cert <pem>', 'a client certificate; with all, only transfer-data presents it')
  .option('--key <pem>', 'its key')
  .option('--only <id>', 'run only this check; may be repeated', (id, ids: string[] = []) => [...ids, id])
  .option('--timeout <seconds>', 'how long one request may take', seconds, 10)
  .option('--fail-on-skip', 'count a skipped check as failed')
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
  .option('--counter-dataset <id>', 'another, for which the provider answers a request with an offer')
  .option('--as-provider', "also play the provider, to check the implementation's consumer")
  .option('--wanted-dataset <id>', 'a dataset whose offer that consumer takes up; it implies --as-provider')
  .option('--provider-id <id>', "the participant id of the token's holder, for agreements on that dataset")
  .option('--consumer-id <id>', "the implementation's participant id, for the same")
  .optionsGroup('For transfer-data:')
  .addOption(
    tokenOption(
      '--transfer-data-token',
      'its token, if that is not --token',
      'WAYBILL_CONFORMANCE_TRANSFER_DATA_TOKEN',
    ),
  )
  .option('--improper-cert <pem>', 'a client certificate that the service must refuse')
  .option('--improper-key <pem>', 'its key')
  .optionsGroup('For notary, which also requires a token:')
  .addOption(tokenOption('--notary-token', 'its token, if that is not --token', 'WAYBILL_CONFORMANCE_NOTARY_TOKEN'))
  .option('--network <urn>', "the notary's own business identifier (required)")
  .option('--identity <urn>', "the business that --token stands for, if the token's claims do not show it")
  .addHelpText('after', '\nExits with 1 when a check fails, 2 when it cannot run or nothing passed, and otherwise 0.')
  .addHelpText('after', 'A Waybill node calls back to loopback only with WAYBILL_OUTBOUND_ALLOW=127.0.0.1.')
  // Commander's own code for a usage error is 1, which here would blame the implementation.
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : CANNOT_RUN))
  .action(async (suite: SuiteName | 'all', options: Options & { list?: boolean }, command: Command) => {
    const { checkConformance, listChecks } = await import('../conformance/command.js');
    if (options.list) return listChecks(suite);
    if (!options.url) command.error("error: required option '--url <url>' not specified");
    const missing = suite === 'all' ? undefined : lackOf(suite, options);
    if (missing) command.error(`error: the ${suite} suite requires ${missing}`);
    process.exitCode = await checkConformance(suite, options);
  });
