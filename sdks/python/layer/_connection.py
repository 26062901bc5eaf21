import os
import re
import ssl
from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from typing import IO, Any, Self

import httpx

from ._transport import Token, Transport
from .download import Download

File = str | os.PathLike[str]


class Connection:
    def __init__(
        self,
        url: str,
        *,
        token: Token = None,
        ca: File | None = None,
        cert: File | None = None,
        key: File | None = None,
        timeout: float = 60,
        retries: int = 3,
    ) -> None:
        """
        Args:
            url: The node's public URL.
            token: A function is asked before each request, so that it can renew the token.
            ca: The file of the authorities to trust instead of the public ones, in PEM. They need not be roots.
            cert: The file of a client certificate, in PEM.
            key: The file of its key, unless `cert` holds that too.
            timeout: How many seconds the node may be silent: before its reply, and between two pieces of it.
            retries: How often a call is repeated, where that is safe.
        """
        if not re.fullmatch(r"https?://[^?#@]+", url, re.IGNORECASE):
            raise ValueError("url must be an http or https URL without credentials, query or fragment")
        self._transport = Transport(httpx.Client(base_url=url, verify=_tls(ca, cert, key)), token, timeout, retries)

    def with_options(
        self,
        *,
        timeout: float | None = None,
        retries: int | None = None,
        headers: Mapping[str, str] | None = None,
        query: Mapping[str, Any] | None = None,
    ) -> Self:
        """A client on the same connections, whose calls have these settings, and these further headers and query."""
        other, present = copy(self), self._transport
        other._transport = replace(
            present,
            timeout=present.timeout if timeout is None else timeout,
            retries=present.retries if retries is None else retries,
            headers={**present.headers, **(headers or {})},
            query={**present.query, **(query or {})},
        )
        return other

    def request(
        self,
        method: str,
        path: str,
        *,
        query: Mapping[str, Any] | None = None,
        headers: Mapping[str, str] | None = None,
        body: bytes | str | IO[bytes] | None = None,
    ) -> Download:
        """Any other request to the node, such as one for another media type. The path must be escaped already."""
        if not re.fullmatch(r"/(?!/)[^?#]*", path):
            raise ValueError("path must begin with one slash, and have no query")
        call = {"method": method, "url": path, "params": query or {}, "headers": headers, "content": body}
        return self._transport.send(call, "read" if method.upper() in ("GET", "HEAD") else "write", lambda reply: reply)

    def close(self) -> None:
        self._transport.http.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"{type(self).__name__}({str(self._transport.http.base_url)!r})"


def _tls(ca: File | None, cert: File | None, key: File | None) -> ssl.SSLContext:
    if key and not cert:
        raise ValueError("key needs its cert")
    for name, path in (("ca", ca), ("cert", cert), ("key", key)):
        # It is not quoted, since it may be a key in place of a name.
        if path and not os.path.isfile(path):
            raise ValueError(f"{name} must be the name of a PEM file, and there is no such file")
    try:
        context = ssl.create_default_context(cafile=ca) if ca else httpx.create_ssl_context()
        context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN
        if cert:
            context.load_cert_chain(cert, key)
    except ssl.SSLError as error:
        raise ValueError(f"ca, cert or key cannot be used: {error}") from error
    return context
