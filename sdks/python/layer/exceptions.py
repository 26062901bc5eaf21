from __future__ import annotations

import math
import re
import ssl
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

import httpx

if TYPE_CHECKING:
    from .models import DeliveryVerdict


class SdkError(Exception):
    """What every error of `Waybill` extends, apart from the `ValueError` or `TypeError` for a wrong argument."""

    def __reduce__(self) -> tuple[Any, ...]:
        # The default calls the constructor with the message alone, so an error could not leave a worker process.
        return type(self).__new__, (type(self), *self.args), self.__dict__


class WaybillError(SdkError):
    """A reply that is not a success. `body` is in the error shape of its binding, unless a proxy answered."""

    def __init__(self, status: int, headers: httpx.Headers, body: Any) -> None:
        fields = body if isinstance(body, dict) else {}
        reason = fields.get("detail") or fields.get("errorMessage") or fields.get("reason")
        if isinstance(reason, list):
            reason = "; ".join(map(str, reason))
        super().__init__(f"HTTP {status}: {reason or httpx.codes.get_reason_phrase(status)}")
        self.status = status
        self.headers = headers
        self.body = body
        self.code: str | None = fields.get("code") or fields.get("exceptionType")
        """A stable name for the cause, where the node gives one."""
        self.request_id: str | None = headers.get("x-request-id")
        """The node's log has the request under this id."""
        self.retry_after = _retry_after(headers)
        """How many seconds the node asks the caller to wait."""


class BadRequestError(WaybillError):
    """400"""


class AuthenticationError(WaybillError):
    """401"""


class PermissionDeniedError(WaybillError):
    """403"""


class NotFoundError(WaybillError):
    """404"""


class ConflictError(WaybillError):
    """409"""


class RateLimitError(WaybillError):
    """429"""


class ServerError(WaybillError):
    """5xx"""


class NetworkError(SdkError):
    """No whole reply came. If `may_have_arrived`, a write may have been carried out."""

    def __init__(self, message: str, may_have_arrived: bool) -> None:
        super().__init__(message)
        self.may_have_arrived = may_have_arrived


class RequestTimeoutError(NetworkError):
    """The node was silent for longer than `timeout`."""


class CertificateError(NetworkError):
    """One side does not accept the other's certificate."""


class ExchangeError(SdkError):
    """The partner did not deliver: it refused, answered with other terms, or took too long."""

    def __init__(self, message: str, process_id: str | None = None) -> None:
        super().__init__(message)
        self.process_id = process_id


class EvidenceError(SdkError):
    """The file arrived, and is kept at `path`, but its evidence is missing or does not hold."""

    def __init__(self, why: str, path: Path, transfer_id: str, verdict: DeliveryVerdict | None = None) -> None:
        super().__init__(f"{why} The file is kept as {path}.")
        self.path = path
        self.transfer_id = transfer_id
        self.verdict = verdict


class WebhookError(SdkError):
    """The request was not signed with the webhook's secret, or not recently."""


_BY_STATUS = {
    400: BadRequestError,
    401: AuthenticationError,
    403: PermissionDeniedError,
    404: NotFoundError,
    409: ConflictError,
    429: RateLimitError,
}


def refusal_of(status: int, headers: httpx.Headers, body: Any) -> WaybillError:
    return _BY_STATUS.get(status, ServerError if status >= 500 else WaybillError)(status, headers, body)


def network_error_of(error: httpx.RequestError, url: httpx.URL) -> NetworkError:
    origin = f"{url.scheme}://{url.netloc.decode()}"
    cause: BaseException | None = error
    while cause and not isinstance(cause, ssl.SSLError):
        cause = cause.__cause__ or cause.__context__
    if isinstance(cause, ssl.SSLCertVerificationError):
        advice = (
            "Call it by a name that it has"
            if "mismatch" in cause.verify_message
            else "For a private authority, pass `ca`, and check that it is this node's"
        )
        return CertificateError(
            f"The certificate of {origin} is not accepted: {cause.verify_message.rstrip('.')}. {advice}.", False
        )
    if cause and re.search("ALERT_.*(CERT|UNKNOWN_CA)", str(cause)):
        return CertificateError(f"{origin} does not accept the client's certificate: {cause}", False)
    is_unsent = isinstance(error, httpx.ConnectError | httpx.ConnectTimeout | httpx.PoolTimeout | httpx.ProxyError)
    if isinstance(error, httpx.TimeoutException):
        return RequestTimeoutError(f"{origin} did not answer in time: {type(error).__name__}", not is_unsent)
    what = f"{origin} cannot be reached" if is_unsent else f"The connection to {origin} broke off"
    return NetworkError(f"{what}: {error}", not is_unsent)


def _retry_after(headers: httpx.Headers) -> int | None:
    """A date counts from the reply's own `Date`, so that the two clocks need not agree."""
    text = headers.get("retry-after", "").strip()
    if re.fullmatch(r"[0-9]{1,15}(\.[0-9]+)?", text):
        return math.ceil(float(text))
    then = _http_date(text)
    now = _http_date(headers.get("date", "")) or datetime.now(UTC)
    return max(0, math.ceil((then - now).total_seconds())) if then else None


def _http_date(text: str) -> datetime | None:
    try:
        time = parsedate_to_datetime(text)
    except ValueError:
        return None
    return time if time.tzinfo else time.replace(tzinfo=UTC)
