import json
import random
import re
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar
from uuid import uuid4

import httpx

from .download import Download
from .exceptions import CertificateError, NetworkError, SdkError, WaybillError, network_error_of, refusal_of

T = TypeVar("T")
Token = str | Callable[[], str] | None
Effect = Literal["read", "keyed", "write"]
"""`keyed` is a write that the node carries out once for each `Idempotency-Key`."""

_FIRST_PAUSE = 0.5
_LONGEST_PAUSE = 8
# A node that asks for more, as at the end of a daily quota, is not waited for.
_LONGEST_RETRY_AFTER = 60
_PASSING_STATUSES = (408, 502, 503, 504)
_MAX_ERROR_BYTES = 2**20


@dataclass(frozen=True, repr=False)
class Transport:
    """Sends calls to one node, and repeats those that failed for a passing reason and cannot take effect twice."""

    http: httpx.Client
    token: Token
    timeout: float
    retries: int
    headers: Mapping[str, str] = field(default_factory=dict)
    query: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not self.timeout > 0:
            raise ValueError("timeout must be a number of seconds above 0")
        if self.retries < 0:
            raise ValueError("retries must be a whole number from 0")

    def send(self, call: Mapping[str, Any], effect: Effect, read: Callable[[Download], T]) -> T:
        """`call` has the arguments of `httpx.Client.build_request`. `read` is part of each attempt."""
        headers = httpx.Headers({"accept-encoding": "identity"})
        headers.update(call.get("headers"))
        headers.update(self.headers)
        # Skipping duplicates makes a repeat safe by itself, and the node refuses a key beside it.
        if effect == "keyed" and "duplicates=skip" not in headers.get("prefer", ""):
            headers.setdefault("idempotency-key", str(uuid4()))
        params = {name: value for name, value in {**self.query, **call.get("params", {})}.items() if value is not None}
        call = {**call, "headers": headers, "params": params}
        rewind = _rewinder(call)

        attempt = 0
        while True:
            try:
                return read(self._attempt(call))
            except SdkError as error:
                pause = _pause_after(error, effect != "write", attempt) if attempt < self.retries else None
                if pause is None or rewind is None:
                    raise
            time.sleep(pause)
            rewind()
            attempt += 1

    def _attempt(self, call: Mapping[str, Any]) -> Download:
        request = self.http.build_request(**call, timeout=self.timeout)
        token = ((self.token() if callable(self.token) else self.token) or "").strip()
        if re.search("[^ -~]", token):
            raise ValueError("token must be one line of printable ASCII")
        if token:
            request.headers.setdefault("authorization", f"Bearer {token}")
        for name, value in request.headers.items():
            # httpx would quote the value in its error.
            if re.search(r"[\x00\n\r]|^\s|\s$", value):
                raise ValueError(f"the header {name} must be one line, with no space at either end")
        try:
            reply = Download(self.http.send(request, stream=True))
        except httpx.RequestError as error:
            raise network_error_of(error, request.url) from error
        if reply.status < 300 or reply.status == 304:
            return reply
        raise _refusal_in(reply, request.headers.get("authorization"))


def _pause_after(error: SdkError, is_repeatable: bool, attempt: int) -> float | None:
    """None if the call must not, or need not, be repeated."""
    backoff = min(_FIRST_PAUSE * (1 << attempt), _LONGEST_PAUSE) * random.uniform(0.5, 1)
    if isinstance(error, NetworkError):
        is_final = isinstance(error, CertificateError) or (error.may_have_arrived and not is_repeatable)
        return None if is_final else backoff
    if not isinstance(error, WaybillError):
        return None
    # Only a 429 promises that nothing was done. A 503 can follow a commit whose outcome the node never learnt.
    if error.status != 429 and not (is_repeatable and error.status in _PASSING_STATUSES):
        return None
    asked = error.retry_after or 0
    return None if asked > _LONGEST_RETRY_AFTER else max(asked, backoff)


def _rewinder(call: Mapping[str, Any]) -> Callable[[], object] | None:
    """None for a body that can be read only once, such as a pipe."""
    contents = [call.get("content"), *(part[1] for _, part in call.get("files", []))]
    streams: list[Any] = [content for content in contents if not isinstance(content, bytes | str | None)]
    if not all(hasattr(stream, "seekable") and stream.seekable() for stream in streams):
        return None
    starts = [(stream, stream.tell()) for stream in streams]
    return lambda: [stream.seek(start) for stream, start in starts]


def _refusal_in(reply: Download, authorization: str | None) -> WaybillError:
    content = b""
    with reply, suppress(NetworkError):
        for chunk in reply:
            content += chunk
            if len(content) > _MAX_ERROR_BYTES:
                break
    # A proxy's error page may quote the request.
    text = content.decode(errors="replace")
    body: Any = text.replace(authorization, "Bearer ***") if authorization else text
    with suppress(ValueError):
        body = json.loads(body)
    return refusal_of(reply.status, reply.headers, body)
