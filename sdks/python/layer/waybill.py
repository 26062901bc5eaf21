import json
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import IO, Any, Unpack

from ._calls import plain
from ._methods import CsvOptions
from .download import Download
from .fetching import Fetching
from .models import PartialAcceptance, SenmlRecord, TransferRequest


class Waybill(Fetching):
    """A client for one node, with a method for each operation. A failure raises an `SdkError`."""

    def submit_measurements(
        self,
        measurements: Iterable[TransferRequest | SenmlRecord | Mapping[str, Any]],
        *,
        lenient: bool = False,
        skip_duplicates: bool = False,
        idempotency_key: str | None = None,
    ) -> PartialAcceptance:
        """Stores up to 10,000 measurements, or a SenML pack, in one request.

        Args:
            lenient: Stores the good ones, and lists those that are refused. Without it, one fault refuses all.
            skip_duplicates: Leaves out measurements that the caller has stored before.
            idempotency_key: The default is a new key for each call, which all its attempts share.
        """
        if isinstance(measurements, Mapping):
            raise TypeError("measurements must be a list, also of one")
        text = json.dumps(plain(list(measurements)), default=float)
        # JSON has no NaN or infinity. As null, such a value is refused with its index, and the others can be stored.
        content = json.dumps(json.loads(text, parse_constant=lambda _: None)).encode()
        return self._submit("application/json", content, {}, lenient, skip_duplicates, idempotency_key)

    def submit_csv(
        self,
        csv: bytes | str | os.PathLike[str] | IO[bytes],
        *,
        lenient: bool = False,
        skip_duplicates: bool = False,
        idempotency_key: str | None = None,
        **options: Unpack[CsvOptions],
    ) -> PartialAcceptance:
        """As `submit_measurements`, for a CSV file. A `str` is the file's content, and a `Path` its name."""
        if unknown := options.keys() - CsvOptions.__annotations__.keys():
            raise TypeError(f"{min(unknown)} is none of {', '.join(CsvOptions.__annotations__)}")
        query = {re.sub("_(.)", lambda match: match[1].upper(), name): value for name, value in options.items()}
        if isinstance(csv, os.PathLike):
            csv = Path(csv).read_bytes()
        content = csv if isinstance(csv, bytes | str) else csv.read()
        return self._submit("text/csv", content, query, lenient, skip_duplicates, idempotency_key)

    def _submit(
        self,
        media_type: str,
        content: bytes | str,
        query: Mapping[str, Any],
        lenient: bool,
        skip: bool,
        key: str | None,
    ) -> PartialAcceptance:
        prefer = ", ".join(["handling=lenient"] * lenient + ["duplicates=skip"] * skip)
        given = {"content-type": media_type, "prefer": prefer, "idempotency-key": key}
        headers = {name: value for name, value in given.items() if value}
        call = {"method": "POST", "url": "/transfer", "params": query, "headers": headers, "content": content}
        reply = self._transport.send(call, "keyed", Download.json)
        whole = {"accepted": reply, "refused": [], "duplicates": 0} if isinstance(reply, list) else reply
        return PartialAcceptance.from_dict(whole)
