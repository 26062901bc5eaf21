import json
import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Self
from urllib.parse import unquote
from uuid import uuid4

import httpx

from .exceptions import NetworkError, network_error_of

_PLAIN_NAME = re.compile(r';\s*filename\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;\s]+))', re.IGNORECASE)
_UNICODE_NAME = re.compile(r";\s*filename\*\s*=\s*UTF-8'[^']*'([^;\s]+)", re.IGNORECASE)


class Download:
    """A reply whose body is still to be read. Read it once, or close it: until then it holds a connection."""

    def __init__(self, response: httpx.Response) -> None:
        self._response = response
        self.status = response.status_code
        self.headers = response.headers
        self.name = _name_in(self.headers.get("content-disposition", ""))
        """The file's name as the sender gave it, without any folder."""
        self.type: str | None = self.headers.get("content-type")
        """The media type, with its parameters."""
        self.size = int(self.headers["content-length"]) if "content-length" in self.headers else None
        """In bytes, if the sender has said it."""

    def __iter__(self) -> Iterator[bytes]:
        if self._response.is_closed:
            raise ValueError("a download can be read only once")
        try:
            yield from self._response.iter_bytes()
        except httpx.RequestError as error:
            raise network_error_of(error, self._response.url) from error
        finally:
            self.close()

    def save(self, path: str | os.PathLike[str]) -> int:
        """Streams to a file, which gets its name only when it is whole. Returns its size."""
        draft = Path(f"{os.fspath(path)}.{uuid4().hex[:8]}.partial")
        try:
            with draft.open("wb") as file:
                size = sum(file.write(chunk) for chunk in self)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
            return size
        finally:
            self.close()
            draft.unlink(missing_ok=True)

    def read(self) -> bytes:
        return b"".join(self)

    def text(self) -> str:
        return self.read().decode()

    def json(self) -> Any:
        content = self.read()
        try:
            return json.loads(content)
        except ValueError:
            raise NetworkError(f"The reply is no JSON, and its type is {self.type or 'missing'}.", True) from None

    def close(self) -> None:
        self._response.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Download(name={self.name!r}, type={self.type!r}, size={self.size!r})"


def _name_in(disposition: str) -> str | None:
    if match := _UNICODE_NAME.search(disposition):
        path = unquote(match[1])
    elif match := _PLAIN_NAME.search(disposition):
        path = match[2] or re.sub(r"\\(.)", r"\1", match[1])
    else:
        return None
    name = re.sub(r"[\x00-\x1f\x7f-\x9f]", "_", re.split(r"[/\\]", path)[-1])
    return None if name in ("", ".", "..") else name
