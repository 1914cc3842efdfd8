"""Reads numbers, Booleans, strings and flat arrays of them from a `.dzn` file."""

import re
from ast import literal_eval
from typing import Any

from ..._support.errors import InputError, require

_STRING = r'"(?:\\.|[^"\\\n])*"'
_COMMENT = re.compile(rf"({_STRING})|%[^\n]*|/\*.*?\*/", re.DOTALL)
_ITEM = re.compile(rf"(?:{_STRING}|[^;])+")
_ASSIGNMENT = re.compile(rf"\s*'?(\w[\w ]*?)'?\s*=((?:{_STRING}|[^=])++)")
_COERCED = re.compile(r"array[12]d\s*\([^[]*(\[.*\])\s*\)", re.DOTALL)
#: How Python writes these. The bars of a matrix become the brackets of its rows.
_IN_PYTHON = {"true": "True", "false": "False", "[|": "[[", "|]": "]]", "|": "],[", "\n": " "}
_FOREIGN = re.compile(rf"{_STRING}|true|false|\[\||\|\]|\||\n|\b0+(?=\d)")


def parse_assignments(text: str) -> dict[str, str]:
    """The text of each value, since a file may hold others that only MiniZinc can evaluate."""
    data: dict[str, str] = {}
    for item in filter(str.strip, _ITEM.findall(_COMMENT.sub(lambda found: found[1] or " ", text))):
        if not (found := _ASSIGNMENT.fullmatch(item)):
            shown = " ".join(item.split())[:40]
            raise InputError(f"not valid .dzn data at `{shown}`: expected `name = value;`")
        require(found[1] not in data, f"`{found[1]}` is given twice")
        data[found[1]] = found[2].strip()
    return data


def literal(text: str, name: str) -> Any:
    """A matrix written as `[| ... |]` comes in rows."""

    def in_python(found: re.Match[str]) -> str:
        return "" if found[0].isdigit() else _IN_PYTHON.get(found[0], found[0])

    coerced = _COERCED.fullmatch(text)
    try:
        return literal_eval(_FOREIGN.sub(in_python, coerced[1] if coerced else text))
    except ValueError, SyntaxError, TypeError, RecursionError, MemoryError:
        raise InputError(f"{name} must be written out, not as `{text[:40]}`") from None
