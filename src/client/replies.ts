import type { Schemas } from '#generated/index.js';
import { retryAfterSeconds } from '../platform/time/retry-after.js';

export type Outcome<Data> =
  { data: Data; error?: never; response: Response } | { data?: never; error: unknown; response: Response };

type DataIn<Result> = Result extends { data: infer Data } ? Data : never;

type AnyError = Partial<Schemas['Problem'] & Schemas['ArrowheadError'] & Schemas['TransferError']>;

/** What every error of the SDK extends, apart from the `TypeError` for a wrong argument. */
export class SdkError extends Error {}

/** A reply that is not a success. `body` is in the error shape of its binding, unless a proxy answered. */
export class WaybillError extends SdkError {
  override readonly name: string = 'WaybillError';
  readonly status: number;
  readonly headers: Headers;

  constructor(
    response: Response,
    readonly body: unknown,
  ) {
    const { detail, errorMessage, reason } = (body ?? {}) as AnyError;
    super(`HTTP ${response.status}: ${detail ?? errorMessage ?? reason?.toString() ?? response.statusText}`);
    this.status = response.status;
    this.headers = response.headers;
  }

  /** A stable name for the cause, where the node gives one. */
  get code(): string | undefined {
    const { code, exceptionType } = (this.body ?? {}) as AnyError;
    return code ?? exceptionType;
  }

  /** The node's log has the request under this id. */
  get requestId(): string | undefined {
    return this.headers.get('x-request-id') ?? undefined;
  }

  /** How many seconds the node asks the caller to wait. */
  get retryAfter(): number | undefined {
    return retryAfterSeconds(this.headers.get('retry-after'), this.headers.get('date'));
  }
}

/** The body of a success. Any other reply throws a `WaybillError`. */
export async function dataOf<Result extends Outcome<unknown>>(call: Promise<Result>): Promise<DataIn<Result>> {
  const { data, error, response } = await call;
  if (!response.ok) throw new WaybillError(response, error);
  return data as DataIn<Result>;
}
