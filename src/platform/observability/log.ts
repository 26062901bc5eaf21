import { type DestinationStream, type Logger, pino } from 'pino';
import type { Environment } from '../config/environment.js';
import { codeOf, messageOf } from '../refusal.js';
import { standardOutput } from './standard-output.js';
import { terminalOutput } from './terminal-output.js';

type Fields = Record<string, unknown>;

/** One JSON object a line or, on a terminal, one readable line. Callers' text goes in fields, which are escaped. */
export class Log {
  private readonly logger: Logger;

  constructor(env: Environment, destination?: DestinationStream) {
    const level = env.choice('WAYBILL_LOG_LEVEL', 'debug', 'info', 'warn', 'error', 'silent') ?? 'info';
    const format = env.choice('WAYBILL_LOG_FORMAT', 'json', 'pretty') ?? (process.stdout.isTTY ? 'pretty' : 'json');
    this.logger = pino(
      { level, base: null, serializers: { err: describe }, formatters: { level: (label) => ({ level: label }) } },
      destination ?? (format === 'json' ? standardOutput() : terminalOutput()),
    );
  }

  debug(fields: Fields, message: string): void {
    this.logger.debug(fields, message);
  }

  info(fields: Fields, message: string): void {
    this.logger.info(fields, message);
  }

  warn(fields: Fields, message: string): void {
    this.logger.warn(fields, message);
  }

  error(fields: Fields, message: string): void {
    this.logger.error(fields, message);
  }
}

/** Leaves out an error's other properties: a failed query carries its parameters, and those can be secrets. */
function describe(error: unknown): Fields {
  const { stack, cause } = error instanceof Error ? error : { stack: undefined, cause: undefined };
  return {
    message: messageOf(error),
    code: codeOf(error) || undefined,
    cause: cause === undefined ? undefined : messageOf(cause),
    stack,
  };
}
