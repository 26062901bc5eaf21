"""A client for Waybill. `Waybill` has a method for each operation, and raises an `SdkError` when one fails."""

from .client import AuthenticatedClient, Client
from .download import Download
from .exceptions import (
    AuthenticationError,
    BadRequestError,
    CertificateError,
    ConflictError,
    EvidenceError,
    ExchangeError,
    NetworkError,
    NotFoundError,
    PermissionDeniedError,
    RateLimitError,
    RequestTimeoutError,
    SdkError,
    ServerError,
    WaybillError,
    WebhookError,
)
from .fetching import FetchedFile
from .pages import Pages
from .waybill import Waybill
from .webhooks import WebhookEvent, verify_webhook

__all__ = (
    "AuthenticatedClient",
    "AuthenticationError",
    "BadRequestError",
    "CertificateError",
    "Client",
    "ConflictError",
    "Download",
    "EvidenceError",
    "ExchangeError",
    "FetchedFile",
    "NetworkError",
    "NotFoundError",
    "Pages",
    "PermissionDeniedError",
    "RateLimitError",
    "RequestTimeoutError",
    "SdkError",
    "ServerError",
    "Waybill",
    "WaybillError",
    "WebhookError",
    "WebhookEvent",
    "verify_webhook",
)
