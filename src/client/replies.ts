import type { Schemas } from '#generated/index.js';

export type Outcome<Data> =
  { data: Data; error?: never; response: Response } | { data?: never; error: unknown; response: Response };

type DataIn<Result> = Result extends { data: infer Data } ? Data : never;

type AnyError = Partial<Schemas['Problem'] & Schemas['ArrowheadError'] & Schemas['TransferError']>;

/** A reply that is not a success. `body` is in the error shape of its binding, unless a proxy answered. */
export class WaybillError extends Error {
  override readonly name = 'WaybillError';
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
}

/** The body of a success. Any other reply throws a `WaybillError`. */
export async function dataOf<Result extends Outcome<unknown>>(call: Promise<Result>): Promise<DataIn<Result>> {
  const { data, error, response } = await call;
  if (!response.ok) throw new WaybillError(response, error);
  return data as DataIn<Result>;
}
