import hmac
import json
import re
import time
from base64 import b64decode, b64encode
from collections.abc import Iterable
from typing import Any, Protocol, TypedDict

from .exceptions import WebhookError

_TOLERANCE_SECONDS = 300


class WebhookEvent(TypedDict):
    type: str
    """Such as `transfer.started`."""
    timestamp: str
    data: dict[str, Any]


class _Headers(Protocol):
    def items(self) -> Iterable[tuple[str, str]]: ...


def verify_webhook(body: bytes | str, headers: _Headers, secret: str) -> WebhookEvent:
    """The event, if the node signed exactly this body within five minutes of now. Otherwise it raises `WebhookError`."""
    if not isinstance(body, bytes | bytearray | str):
        raise TypeError("body must be the bytes or text as they arrived, and not parsed JSON")
    key = re.fullmatch(r"(?:whsec_)?([A-Za-z0-9+/]{32,})={0,2}\s*", secret)
    if not key:
        raise ValueError("secret must be the webhook's whsec_…")
    fields = {name.lower(): value for name, value in headers.items()}
    message_id, timestamp, signatures = (fields.get(f"webhook-{name}", "") for name in ("id", "timestamp", "signature"))
    if not (message_id and signatures and re.fullmatch("[0-9]{1,12}", timestamp)):
        raise WebhookError("The webhook is not accepted: it lacks webhook-id, webhook-timestamp or webhook-signature")
    if abs(time.time() - int(timestamp)) > _TOLERANCE_SECONDS:
        raise WebhookError("The webhook is not accepted: its timestamp is more than five minutes from now")

    content = body.encode() if isinstance(body, str) else body
    signed = f"{message_id}.{timestamp}.".encode(errors="replace") + content
    expected = b"v1," + b64encode(hmac.digest(b64decode(key[1] + "=="), signed, "sha256"))
    if not any(hmac.compare_digest(expected, given) for given in signatures.encode(errors="replace").split()):
        raise WebhookError("The webhook is not accepted: no signature matches")
    event: WebhookEvent = json.loads(content)
    return event
