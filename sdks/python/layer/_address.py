"""A file's content address, as `ipfs add` gives it: a balanced tree of UnixFS blocks, named by a CIDv0."""

from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

_CHUNK_BYTES = 256 * 1024
_LINKS_PER_NODE = 174
_BASE58 = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz"
_IS_FILE = b"\x08\x02"


class _Part(NamedTuple):
    multihash: bytes
    tree_size: int
    file_size: int


def address_of(path: Path) -> str:
    with path.open("rb") as file:
        parts = [_leaf(chunk) for chunk in iter(lambda: file.read(_CHUNK_BYTES), b"")] or [_leaf(b"")]
    while len(parts) > 1:
        parts = [_branch(parts[at : at + _LINKS_PER_NODE]) for at in range(0, len(parts), _LINKS_PER_NODE)]
    number, text = int.from_bytes(parts[0].multihash), ""
    while number:
        number, digit = divmod(number, 58)
        text = _BASE58[digit] + text
    return text


def _leaf(chunk: bytes) -> _Part:
    data = _IS_FILE + (_bytes(2, chunk) if chunk else b"") + _number(3, len(chunk))
    return _part(_bytes(1, data), 0, len(chunk))


def _branch(parts: list[_Part]) -> _Part:
    size = sum(part.file_size for part in parts)
    data = _IS_FILE + _number(3, size) + b"".join(_number(4, part.file_size) for part in parts)
    links = (_bytes(2, _bytes(1, part.multihash) + _bytes(2, b"") + _number(3, part.tree_size)) for part in parts)
    return _part(b"".join(links) + _bytes(1, data), sum(part.tree_size for part in parts), size)


def _part(block: bytes, size_below: int, file_size: int) -> _Part:
    return _Part(b"\x12\x20" + sha256(block).digest(), len(block) + size_below, file_size)


def _number(field: int, value: int) -> bytes:
    return bytes([field << 3]) + _varint(value)


def _bytes(field: int, value: bytes) -> bytes:
    return bytes([field << 3 | 2]) + _varint(len(value)) + value


def _varint(value: int) -> bytes:
    return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + _varint(value >> 7)
