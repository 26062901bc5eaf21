export interface RefusalDetails {
  /** A stable name for the cause, for callers that act on it. */
  readonly code?: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly cause?: unknown;
  /** Each fault, where there can be several. */
  readonly errors?: string[];
}

/** An answer other than success. Its message is written for the caller, and each binding gives it its own shape. */
export class Refusal extends Error {
  readonly code: string | undefined;
  readonly errors: string[] | undefined;
  readonly headers: Readonly<Record<string, string>>;

  constructor(
    readonly status: number,
    message: string,
    { code, headers = {}, cause, errors }: RefusalDetails = {},
  ) {
    super(message, { cause });
    this.code = code;
    this.errors = errors;
    this.headers = headers;
  }
}

export const invalid = (message: string): Refusal => new Refusal(400, message);

export const notFound = (message: string): Refusal => new Refusal(404, message);

export function found<T>(value: T | null | undefined, noun: string): T {
  if (value === null || value === undefined) throw notFound(`there is no such ${noun}`);
  return value;
}

export const unavailable = (message: string, cause?: unknown): Refusal =>
  new Refusal(503, message, { headers: { 'retry-after': '1' }, cause });

export const throttled = (message: string, seconds = 1): Refusal =>
  new Refusal(429, message, { headers: { 'retry-after': String(seconds) } });

/** A caller's text, made short and unambiguous for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message || codeOf(error) || error.name : String(error);
}

/** With the cause, which is for the operator alone. */
export function explanationOf({ message, cause }: Refusal): string {
  return cause ? `${message}: ${messageOf(cause)}` : message;
}

export function codeOf(error: unknown): string {
  return error instanceof Error ? String((error as { code?: string | number }).code ?? '') : '';
}

/** The refusal that a check ends in, for throwing later. */
export function faultOf(check: Promise<unknown> | undefined): Promise<Refusal | undefined> {
  return Promise.resolve(check).then(
    () => undefined,
    (error: unknown) => {
      if (error instanceof Refusal) return error;
      throw error;
    },
  );
}

/** Its cause lies wholly in what the caller showed, so a reply may name it even where others must all look alike. */
export class IdentityRefusal extends Refusal {}
