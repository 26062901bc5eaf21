import re
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import TypeVar

from ._methods import Methods
from .exceptions import ExchangeError, SdkError
from .models import Negotiation, PartnerDataset, PartnerOffer, Transfer

T = TypeVar("T")
Process = TypeVar("Process", Negotiation, Transfer)

# A refusal of a transfer that a new agreement can mend.
_ABOUT_THE_AGREEMENT = re.compile("HTTP 404|agreement|contract", re.IGNORECASE)


@dataclass(frozen=True)
class Exchange:
    """Takes a consumer's node from a partner's dataset to a started transfer."""

    api: Methods
    dataset: PartnerDataset
    connector_address: str
    offer_id: str | None
    accept: Callable[[PartnerOffer], bool] | None
    wait: float

    def start(self) -> Transfer:
        """Under an agreement that serves what the dataset is now, which is negotiated if the node holds none."""
        pull_format = next((name for name in self.dataset.formats if "pull" in name.lower()), None)
        if pull_format is None:
            raise ExchangeError(f"{self.dataset.id} has no pull format, only: {', '.join(self.dataset.formats)}")
        held = self._held_agreement()
        transfer = self._request(held, pull_format) if held else None
        if not transfer or (transfer.state != "STARTED" and _ABOUT_THE_AGREEMENT.search(_reason_of(transfer))):
            transfer = self._request(self._negotiate(), pull_format)
        if transfer.state != "STARTED":
            raise _ended(transfer)
        return transfer

    def until(self, attempt: Callable[[], T | None], overdue: Callable[[str], Exception]) -> T:
        """Tries until there is a result. `overdue` says what to raise when the partner's time is up."""
        began = time.monotonic()
        while (result := attempt()) is None:
            waited = time.monotonic() - began
            if waited > self.wait:
                raise overdue(f"within {self.wait:g} seconds")
            time.sleep(min(2, 0.02 + waited / 10))
        return result

    def abandon(self, transfer_id: str, reason: str) -> None:
        """It raises nothing, since the failure that led here is the one to report."""
        with suppress(SdkError):
            self.api.with_options(retries=0, timeout=5).terminate_transfer(transfer_id, body={"reason": reason})

    def _held_agreement(self) -> str | None:
        current = self.dataset.current_agreements
        for held in self.api.list_agreements(dataset_id=self.dataset.id, provider_id=self.dataset.provider_id):
            if not held.in_force or (isinstance(current, list) and held.id not in current):
                continue
            if self.offer_id is None or self.api.get_negotiation(str(held.negotiation_id)).offer_id == self.offer_id:
                return held.id
        return None

    def _negotiate(self) -> str:
        offers = [offer for offer in self.dataset.offers if self.offer_id in (None, offer.id)]
        if len(offers) != 1:
            names = ", ".join(offer.id for offer in self.dataset.offers)
            raise ExchangeError(f"offer_id must name one of the offers of {self.dataset.id}: {names}")
        [offer] = offers
        if self.accept and not self.accept(offer):
            raise ExchangeError(f"The offer {offer.id} was not accepted.")

        body = {
            "providerId": self.dataset.provider_id,
            "connectorAddress": self.connector_address,
            "datasetId": self.dataset.id,
            "offerId": offer.id,
            "policy": offer.policy,
            **({"datasetTitle": self.dataset.title} if self.dataset.title else {}),
        }
        begun = self._under_way(offer) or self.api.create_negotiation(body=body)
        negotiation = self._settled(
            begun, self.api.get_negotiation, lambda one: one.state == "FINALIZED" or one.waiting
        )
        if negotiation.state == "FINALIZED":
            return str(negotiation.agreement_id)
        if negotiation.state == "TERMINATED":
            raise _ended(negotiation)
        terms = " ".join(negotiation.terms or [])
        raise ExchangeError(
            f"The partner has answered with other terms, in the negotiation {begun.id}: {terms}", begun.id
        )

    def _under_way(self, offer: PartnerOffer) -> Negotiation | None:
        """An earlier call may have given up on a partner whose operator approves by hand."""
        wanted = (self.dataset.provider_id, self.dataset.id, offer.id, offer.terms, "auto")
        for state in ("VERIFIED", "AGREED", "ACCEPTED", "REQUESTED"):
            for one in self.api.list_negotiations(role="consumer", state=state):
                if (one.counterparty_id, one.dataset_id, one.offer_id, one.terms, one.approval) == wanted:
                    return one
        return None

    def _request(self, agreement_id: str, pull_format: str) -> Transfer:
        body = {"agreementId": agreement_id, "format": pull_format, "connectorAddress": self.connector_address}
        begun = self.api.create_transfer(body=body)
        try:
            return self._settled(begun, self.api.get_transfer, lambda one: one.state == "STARTED")
        except BaseException:
            self.abandon(begun.id, "it was not started in time")
            raise

    def _settled(self, last: Process, read: Callable[[str], Process], arrived: Callable[[Process], bool]) -> Process:
        def attempt() -> Process | None:
            nonlocal last
            last = read(last.id)
            return last if arrived(last) or last.state == "TERMINATED" else None

        def overdue(within: str) -> Exception:
            hold_up = getattr(last.history[-1].undelivered, "last_error", None) or f"it is {last.state}"
            return ExchangeError(f"The partner has not answered {_named(last)} {within}: {hold_up}", last.id)

        return self.until(attempt, overdue)


def _named(process: Negotiation | Transfer) -> str:
    return f"the {type(process).__name__.lower()} {process.id}"


def _reason_of(process: Negotiation | Transfer) -> str:
    endings = [entry.to_dict() for entry in process.history if entry.state == "TERMINATED"] or [{}]
    return "; ".join(map(str, endings[-1].get("reason", []))) or str(endings[-1].get("code", "no reason was given"))


def _ended(process: Negotiation | Transfer) -> ExchangeError:
    return ExchangeError(f"T{_named(process)[1:]} was terminated: {_reason_of(process)}", process.id)
