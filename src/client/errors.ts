import type { Schemas } from '#generated/index.js';
import { SdkError, WaybillError } from './replies.js';

export class BadRequestError extends WaybillError {
  override readonly name = 'BadRequestError';
}

export class AuthenticationError extends WaybillError {
  override readonly name = 'AuthenticationError';
}

export class PermissionDeniedError extends WaybillError {
  override readonly name = 'PermissionDeniedError';
}

export class NotFoundError extends WaybillError {
  override readonly name = 'NotFoundError';
}

export class ConflictError extends WaybillError {
  override readonly name = 'ConflictError';
}

export class RateLimitError extends WaybillError {
  override readonly name = 'RateLimitError';
}

export class ServerError extends WaybillError {
  override readonly name = 'ServerError';
}

const BY_STATUS: Record<number, typeof WaybillError> = {
  400: BadRequestError,
  401: AuthenticationError,
  403: PermissionDeniedError,
  404: NotFoundError,
  409: ConflictError,
  429: RateLimitError,
};

export const refusalOf = (response: Response, body: unknown): WaybillError =>
  new (BY_STATUS[response.status] ?? (response.status >= 500 ? ServerError : WaybillError))(response, body);

/** No whole reply came. */
export class NetworkError extends SdkError {
  override readonly name: string = 'NetworkError';

  constructor(
    message: string,
    /** If so, a write may have been carried out. */
    readonly mayHaveArrived: boolean,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export class RequestTimeoutError extends NetworkError {
  override readonly name = 'RequestTimeoutError';
}

export class CertificateError extends NetworkError {
  override readonly name = 'CertificateError';
}

/** The partner did not deliver: it refused, answered with other terms, or took too long. */
export class ExchangeError extends SdkError {
  override readonly name = 'ExchangeError';

  constructor(
    message: string,
    /** The negotiation or transfer, if one was begun. */
    readonly processId?: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** The file arrived, but its evidence is missing or does not hold. */
export class EvidenceError extends SdkError {
  override readonly name = 'EvidenceError';

  constructor(
    message: string,
    /** Where the file is kept. */
    readonly path: string,
    readonly transferId: string,
    readonly verdict?: Schemas['DeliveryVerdict'],
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export class WebhookError extends SdkError {
  override readonly name = 'WebhookError';
}

type SystemError = NodeJS.ErrnoException & { errors?: SystemError[] };

export function networkErrorOf(cause: unknown, origin: string): NetworkError {
  // A name with several addresses fails once for each.
  const { code = '', syscall = '', message } = (cause as SystemError).errors?.[0] ?? (cause as SystemError);
  if (/CERT|SIGNATURE|UNABLE_TO_GET_ISSUER|INVALID_CA/.test(code) && !code.includes('ALERT')) {
    const advice = code.includes('ALTNAME')
      ? 'Call it by a name that it has'
      : "For a private authority, pass `ca`, and check that it is this node's";
    return new CertificateError(`The certificate of ${origin} is not accepted: ${message}. ${advice}.`, false, {
      cause,
    });
  }
  if (/ALERT_.*(CERT|UNKNOWN_CA)/.test(code)) {
    return new CertificateError(`${origin} does not accept the client's certificate: ${code}`, false, { cause });
  }
  const isUnsent = ['connect', 'getaddrinfo'].includes(syscall) || /CONNECT_TIMEOUT|WRONG_VERSION/.test(code);
  if (code.endsWith('_TIMEOUT')) {
    return new RequestTimeoutError(`${origin} did not answer in time: ${message}`, !isUnsent, { cause });
  }
  const what = isUnsent ? `${origin} cannot be reached` : `The connection to ${origin} broke off`;
  return new NetworkError(`${what}: ${message.trim()}`, !isUnsent, { cause });
}
