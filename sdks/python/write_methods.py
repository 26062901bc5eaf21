"""Writes `_methods.py` into a generated package: a method for each operation, with the arguments of its module.

Usage: write_methods.py PACKAGE METHODS_JSON
"""

import ast
import json
import re
import sys
from pathlib import Path
from typing import Any

HEAD = '''"""Generated from the contract. Do not edit."""

from __future__ import annotations

import datetime
from collections.abc import Mapping, Sequence
from typing import IO, Any, Literal, TypedDict, cast

from . import models
from ._calls import Operation
from ._connection import Connection
from .download import Download
from .pages import Pages
from .types import UNSET, File, Unset
'''

package = Path(sys.argv[1])
contract = json.loads(Path(sys.argv[2]).read_text(encoding="utf-8"))


def parse(path: Path) -> list[ast.stmt]:
    return ast.parse(path.read_text(encoding="utf-8")).body


MODEL_FILES = {
    alias.name: package / "models" / f"{line.module}.py"
    for line in parse(package / "models/__init__.py")
    if isinstance(line, ast.ImportFrom)
    for alias in line.names
}


def qualified(annotation: str) -> str:
    return re.sub(
        r"(?<![\w'.])\w+", lambda name: f"models.{name[0]}" if name[0] in MODEL_FILES else name[0], annotation
    )


def alternatives(annotation: ast.expr) -> list[str]:
    if isinstance(annotation, ast.BinOp):
        return alternatives(annotation.left) + alternatives(annotation.right)
    return [ast.unparse(annotation)]


def item_of(page: str, member: str) -> str:
    if member:
        [model] = (line for line in parse(MODEL_FILES[page]) if isinstance(line, ast.ClassDef))
        fields = {ast.unparse(line.target): line.annotation for line in model.body if isinstance(line, ast.AnnAssign)}
        page = alternatives(fields[member])[0]
    return page.removeprefix("list[").removesuffix("]")


def result_of(function: ast.FunctionDef, method: dict[str, Any]) -> str:
    if method["reply"] != "json":
        return {"bytes": "Download", "text": "str", "none": "None"}[method["reply"]]
    assert isinstance(function.returns, ast.Subscript)
    success = " | ".join(
        name for name in alternatives(function.returns.slice) if not re.search("(Problem|Error)$", name)
    )
    return qualified(f"Pages[{success}, {item_of(success, method['items'])}]" if "items" in method else success)


def declared(argument: ast.arg, default: ast.expr | None, method: dict[str, Any]) -> str:
    assert argument.annotation
    annotation = qualified(ast.unparse(argument.annotation))
    if argument.arg == "body" and method["body"] in ("application/json", "multipart/form-data"):
        annotation += " | Mapping[str, Any]"
    elif argument.arg == "body" and "File" in alternatives(argument.annotation):
        annotation += " | bytes | IO[bytes]"
    return f"{argument.arg}: {annotation}" + (f" = {ast.unparse(default)}" if default else "")


def method_in(path: Path, method: dict[str, Any]) -> str:
    [function] = (line for line in parse(path) if isinstance(line, ast.FunctionDef) and line.name == "sync_detailed")
    positional = function.args.args
    named = [pair for pair in zip(function.args.kwonlyargs, function.args.kw_defaults) if pair[0].arg != "client"]
    signature = ["self", *(declared(argument, None, method) for argument in positional)]
    if named:
        signature += ["*", *(declared(argument, default, method) for argument, default in named)]

    is_read = method["method"] in ("GET", "HEAD") or "items" in method
    effect = "read" if is_read else "keyed" if method.get("idempotencyKey") else "write"
    operation = (
        f"{path.parent.name}.{path.stem}",
        effect,
        method["reply"],
        method.get("items"),
        tuple(method.get("joined", ())),
        "rest" in method,
    )
    in_path = "".join(f"{argument.arg}, " for argument in positional)
    others = ", ".join(f"{argument.arg!r}: {argument.arg}" for argument, _ in named)
    result = result_of(function, method)
    # What it raises and returns is not true of the method.
    summary = (ast.get_docstring(function) or "").split("\nRaises:")[0].strip().replace("\\", "\\\\").replace('"', "'")
    indented = summary.replace("\n", "\n        ")
    return f'''
    def {path.stem}({", ".join(signature)}) -> {result}:
        """{indented}"""
        operation = Operation{operation!r}
        return cast("{result}", operation.call(self._transport, ({in_path}), {{{others}}}))
'''


def csv_option(name: str, schema: dict[str, Any]) -> str:
    kind = (
        f"Literal{schema['enum']!r}"
        if "enum" in schema
        else "str | list[str]"
        if schema.get("type") == "array"
        else "str"
    )
    return f"    {re.sub('[A-Z]', lambda letter: '_' + letter[0].lower(), name)}: {kind}\n"


modules = {path.stem.replace("_", ""): path for path in package.glob("api/*/*.py")}
methods = [method_in(modules[name.lower()], method) for name, method in contract["methods"].items()]
options = [csv_option(name, schema) for name, schema in contract["csvOptions"].items()]
text = f"{HEAD}\nclass CsvOptions(TypedDict, total=False):\n{''.join(options)}\nclass Methods(Connection):{''.join(methods)}"
(package / "_methods.py").write_text(text, encoding="utf-8")
