import json
import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeVar

from ._address import address_of
from ._exchange import Exchange
from ._methods import Methods
from .download import Download
from .exceptions import EvidenceError, ExchangeError, SdkError, WaybillError
from .models import DeliveryQuestion, DeliveryVerdict, FilePage, Gap, PartnerOffer
from .types import UNSET

T = TypeVar("T")

# The ending that a file and its evidence have until the verdict is in.
_UNVERIFIED = ".unverified"


@dataclass(frozen=True)
class FetchedFile:
    path: Path
    size: int
    name: str | None
    """The name that the partner gave it."""
    type: str | None
    agreement_id: str
    transfer_id: str
    gaps: list[Gap]
    """Measurements that the partner no longer has."""
    evidence_path: Path | None
    verified: bool
    """False if no evidence was asked for, or if there is no trusted key. Evidence that does not hold raises."""
    verdict: DeliveryVerdict


class Fetching(Methods):
    def fetch_dataset(
        self,
        dataset_id: str,
        *,
        connector_address: str,
        out: str | os.PathLike[str],
        provider_id: str | None = None,
        offer_id: str | None = None,
        accept: Callable[[PartnerOffer], bool] | None = None,
        file: str | None = None,
        since: str | None = None,
        until: str | None = None,
        evidence: str | os.PathLike[str] | Literal[False] | None = None,
        key: str | None = None,
        wait: float = 120,
    ) -> FetchedFile:
        """Has your own node agree on a partner's dataset and pull it, and saves the file with its verified evidence.

        Args:
            connector_address: The partner's address.
            out: The file to write. Measurements are saved as CSV if its name ends in `.csv`, and otherwise as JSON.
            provider_id: The partner's id, if its address does not show it.
            offer_id: Needed if the dataset has several offers, and no agreement is held.
            accept: Is shown an offer before a negotiation begins. Without it, the call itself agrees to the terms.
            file: For a dataset of files, the path of the one to fetch.
            since: For measurements, only those taken at or after this time.
            until: For measurements, only those taken before this time.
            evidence: Where to save the evidence, or False for a partner that gives none. The default is beside `out`.
            key: The armoured key of the partner's notary. The default is the one that came with a join.
            wait: How many seconds the partner may take for each step.
        """
        path = _writable(out)
        bundle = None if evidence is False else _writable(evidence or f"{path}.evidence.json")
        if bundle and bundle.resolve() == path.resolve():
            raise ValueError("evidence must name another file than out")
        [dataset] = self.read_partner_catalog(
            connector_address=connector_address, provider_id=provider_id or UNSET, dataset_id=dataset_id
        ).items
        if dataset.files and not file:
            raise ValueError(f"{dataset_id} is a dataset of files: name one as file, or subscribe to it for all")
        if file and not dataset.files:
            raise ValueError(f"file applies to a dataset of files, and {dataset_id} is none")
        if (since or until) and not dataset.paged:
            raise ValueError(f"since and until apply to measurements, and {dataset_id} has none")

        exchange = Exchange(self, dataset, connector_address, offer_id, accept, wait)
        transfer = exchange.start()
        draft = _draft_of(path) if bundle else path
        try:
            if file:
                download = self.fetch_file(transfer.id, _version_of(file, exchange, transfer.id))
            elif dataset.paged:
                headers = {"accept": "text/csv"} if path.suffix.lower() == ".csv" else {}
                whole = self.with_options(headers=headers, query={"all": True, "from": since, "to": until})
                download = whole.fetch_data(transfer.id)
            else:
                download = self.fetch_data(transfer.id)
            size = download.save(draft)
        except BaseException:
            exchange.abandon(transfer.id, "the download failed")
            raise
        # The provider may have ended it first. If it stays open, its evidence covers the file all the same.
        with suppress(SdkError):
            self.complete_transfer(transfer.id)

        verdict = _unchecked("no evidence was asked for")
        if bundle:
            verdict = _verdict_on(draft, _draft_of(bundle), exchange, transfer.id, key)
            _draft_of(bundle).replace(bundle)
            draft.replace(path)
        gaps = [Gap.from_dict(gap) for gap in json.loads(download.headers.get("waybill-gaps", "[]"))]
        return FetchedFile(
            path,
            size,
            download.name,
            download.type,
            transfer.agreement_id,
            transfer.id,
            gaps,
            bundle,
            verdict.holds,
            verdict,
        )


def _verdict_on(file: Path, bundle: Path, exchange: Exchange, transfer_id: str, key: str | None) -> DeliveryVerdict:
    api = exchange.api
    try:
        download: Download = exchange.until(
            lambda: _unless("not-gazetted", lambda: api.download_evidence(transfer_id)),
            lambda within: ExchangeError(f"the partner has not gazetted its receipt {within}"),
        )
        download.save(bundle)
        text = bundle.read_bytes().decode(errors="replace")
        question = DeliveryQuestion(address_of(file), exchange.dataset.provider_id, text, UNSET if key is None else key)
        verdict = _unless("no-key", lambda: api.verify_delivery(body=question))
    except SdkError as error:
        raise EvidenceError(f"The evidence could not be checked: {error}.", file, transfer_id) from error
    if verdict and not verdict.holds:
        raise EvidenceError(verdict.summary, file, transfer_id, verdict)
    return verdict or _unchecked("no key was given for the partner's notary, and none came with a join")


def _version_of(file: str, exchange: Exchange, transfer_id: str) -> int:
    cursor, version = None, None

    def attempt() -> int | None:
        nonlocal cursor, version
        while True:
            page = FilePage.from_dict(exchange.api.fetch_data(transfer_id, cursor=cursor or UNSET, limit=1000).json())
            version = max((one.version for one in page.items if one.path == file), default=version)
            cursor = page.next_
            if not page.more:
                break
        if not page.scanned or page.reading > 0:
            return None
        if version is None and page.settling == 0:
            raise ExchangeError(f"{exchange.dataset.id} has no file {file}", transfer_id)
        return version

    return exchange.until(
        attempt, lambda within: ExchangeError(f"The partner has not listed {file} {within}", transfer_id)
    )


def _unless(code: str, call: Callable[[], T]) -> T | None:
    try:
        return call()
    except WaybillError as error:
        if error.code != code:
            raise
        return None


def _unchecked(why: str) -> DeliveryVerdict:
    return DeliveryVerdict(holds=False, summary=f"Not verified: {why}.", facts=[], unproven=[])


def _draft_of(path: Path) -> Path:
    return path.with_name(path.name + _UNVERIFIED)


def _writable(name: str | os.PathLike[str]) -> Path:
    path = Path(name)
    if path.is_dir() or os.fspath(name).endswith(("/", os.sep)):
        raise ValueError(f'"{name}" is a folder, and must be a file')
    if not os.access(path.parent, os.W_OK):
        raise ValueError(f'the folder of "{name}" is missing, or cannot be written to')
    return path
