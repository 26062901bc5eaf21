from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from .exceptions import NetworkError

Page = TypeVar("Page")
Item = TypeVar("Item")


@dataclass(frozen=True)
class Pages(Generic[Page, Item]):
    """One page of a list. Iterating gives its items and those of all later pages, which are fetched as needed."""

    page: Page = field(repr=False)
    """The reply as it came."""
    items: list[Item]
    next: str | None
    """The `cursor` of the next page, if there is one."""
    _read: "Callable[[str], Pages[Page, Item]]" = field(repr=False)

    def __iter__(self) -> Iterator[Item]:
        current = self
        yield from current.items
        while (cursor := current.next) is not None:
            current = self._read(cursor)
            if current.next == cursor:
                raise NetworkError("The list does not advance: a page names itself as the next.", True)
            yield from current.items
