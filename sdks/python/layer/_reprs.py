"""The `define` of every generated class. It keeps secrets out of their reprs."""

from functools import partial
from typing import TYPE_CHECKING, Any

import attrs

_NAMES = {
    "authorization",
    "client_secret",
    "cookies",
    "headers",
    "httpx_args",
    "password",
    "secret",
    "secret_access_key",
    "token",
}
_FIELDS = {"EndpointProperty.value", "IssuedInvitation.code", "NewJoin.code"} | {
    f"{model}.url" for kind in ("Destination", "Feed", "Webhook") for model in (f"New{kind}", f"{kind}Change")
}


def _masked(cls: type, fields: "list[attrs.Attribute[Any]]") -> "list[attrs.Attribute[Any]]":
    return [
        field.evolve(repr=lambda value: "'***'" if value else repr(value))
        if field.name.lstrip("_") in _NAMES or f"{cls.__name__}.{field.name}" in _FIELDS
        else field
        for field in fields
    ]


if TYPE_CHECKING:
    from attrs import define as define
else:
    define = partial(attrs.define, field_transformer=_masked)
