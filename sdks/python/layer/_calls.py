"""Calls an operation through its generated module, which builds the request and reads a success."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module
from io import TextIOBase
from pathlib import Path, PurePath
from typing import Any, Literal
from urllib.parse import parse_qs, quote

import httpx

from ._transport import Effect, Transport
from .client import Client
from .download import Download
from .exceptions import SdkError
from .pages import Pages
from .types import File


@dataclass(frozen=True)
class Operation:
    module: str
    effect: Effect
    reply: Literal["json", "text", "bytes", "none"]
    items: str | None
    """For a list in pages, the member that holds the items. It is empty if a page is itself the list."""
    joined: tuple[str, ...]
    """The lists in the query that are written with commas."""
    has_rest: bool
    """The last parameter takes the rest of the path, which can have slashes and can be empty."""

    def call(self, transport: Transport, path: tuple[object, ...], arguments: dict[str, Any]) -> Any:
        rest = str(path[-1]).removeprefix("/") if self.has_rest else ""
        ids = path[:-1] if self.has_rest else path
        segments = (*ids, *filter(None, rest.split("/")))
        # An empty segment, or one of dots, would lead to another operation.
        if any(segment is None or str(segment) in ("", ".", "..") for segment in segments):
            raise ValueError('an id in a path must not be None, empty, "." or ".."')
        module = import_module(f".api.{self.module}", __package__)
        body: Any = arguments.get("body")
        if isinstance(body, str | PurePath | TextIOBase):
            raise TypeError('body must not be text or a path: give a dict for JSON, or bytes or open(path, "rb")')
        is_plain = isinstance(body, Mapping | list)
        given = arguments
        if is_plain:
            given = {**arguments, "body": _Placeholder()}
        elif _is_content(body):
            given = {**arguments, "body": File(body)}
        request = module._get_kwargs(*((*ids, "") if self.has_rest else ids), **given)
        request["url"] += quote(rest)
        headers = request.setdefault("headers", {})
        if "files" in request:
            # The generated boundary is the same in each request, and httpx picks a new one.
            del headers["Content-Type"]
            if isinstance(body, Mapping):
                request["files"] = _parts_of(body)
        elif is_plain:
            request["json"] = plain(body)
        if self.reply == "json":
            headers["Accept"] = "application/json"
        for name in set(self.joined) & set(request.get("params", ())):
            request["params"][name] = ",".join(request["params"][name]) or None

        def read(reply: Download) -> Any:
            if self.reply == "bytes":
                return reply
            if self.reply != "json":
                text = reply.text()
                return text if self.reply == "text" else None
            data = reply.json()
            try:
                parsed = module._parse_response(client=Client(""), response=httpx.Response(reply.status, json=data))
            except (AttributeError, KeyError, TypeError, ValueError) as error:
                raise SdkError(
                    f"The reply does not fit this SDK, which may be older than the node: {error!r}"
                ) from error
            if self.items is None:
                return parsed
            items = (getattr(parsed, self.items) or []) if self.items else parsed
            cursor = (data.get("next") if self.items else None) or _linked_cursor(reply.headers)
            return Pages(
                parsed, items, cursor, lambda later: self.call(transport, path, {**arguments, "cursor": later})
            )

        return transport.send(request, self.effect, read)


def plain(value: Any) -> Any:
    """JSON's own types, from a mixture of those, models and times."""
    if isinstance(value, Mapping):
        return {name: plain(member) for name, member in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if hasattr(value, "to_dict"):
        return plain(value.to_dict())
    return value.isoformat() if hasattr(value, "isoformat") else value


def _is_content(value: Any) -> bool:
    return isinstance(value, bytes) or hasattr(value, "read")


def _parts_of(form: Mapping[str, Any]) -> list[tuple[str, Any]]:
    """With the file last, a node can refuse the other parts before it has stored any of the file."""
    parts: list[tuple[str, Any]] = []
    files: list[tuple[str, Any]] = []
    for name, value in form.items():
        if _is_content(value):
            files.append((name, (Path(str(getattr(value, "name", name))).name, value)))
        else:
            parts.append((name, (None, json.dumps(plain(value), default=str), "application/json")))
    if not files:
        raise TypeError('the object must be bytes or an open file, such as open("report.pdf", "rb")')
    return parts + files


class _Placeholder(list[Any]):
    """Passes for a model and for a list of them, where the caller has given plain JSON."""

    def to_dict(self) -> dict[str, Any]:
        return {}

    def to_multipart(self) -> list[Any]:
        return []


def _linked_cursor(headers: httpx.Headers) -> str | None:
    """Only the cursor is taken from the link, so the token goes to no other address."""
    match = re.search(r'<[^>?]*\?([^>]*)>[^<]*rel="?next', headers.get("link", ""))
    return next(iter(parse_qs(match[1]).get("cursor", [])), None) if match else None
