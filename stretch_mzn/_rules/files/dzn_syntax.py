"""Reads the assignments of a `.dzn` file. Only literals get a value."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..._support.errors import InputError, require
from ..._support.numbers import require_short_numbers

_TOKEN = re.compile(
    r"""(?P<skip>\s+|%[^\n]*|/\*.*?\*/)
      | (?P<string>"(?:\\.|[^"\\\n])*")
      | (?P<number>0x[0-9A-Fa-f]+|0o[0-7]+|[0-9]+(?:\.[0-9]+)?(?:[Ee][-+]?[0-9]+)?)
      | (?P<name>\w+|'[^'\n]+')
      | (?P<unclosed>"|/\*)
      | (?P<sign>\.\.|.)""",
    re.VERBOSE | re.DOTALL,
)
_INTEGER = r"(?:[-+] )?(?:0x[0-9A-Fa-f]+|0o[0-7]+|[0-9]+)"
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_ESCAPES = {"n": "\n", "t": "\t"}


class _Token(NamedTuple):
    kind: str
    text: str
    line: int


@dataclass(frozen=True, repr=False)
class Expression:
    """Whatever only MiniZinc could evaluate."""

    text: str

    def __repr__(self) -> str:
        return f"`{self.text}`" if len(self.text) <= 40 else f"`{self.text[:40]}...`"


def parse_assignments(text: str) -> dict[str, Any]:
    """Values are numbers, Booleans, strings, sets, Expressions, and lists or rows of these."""
    require_short_numbers(text)
    data = {}
    for item in _items(text):
        if len(item) < 3 or item[0].kind != "name" or item[1].text != "=":
            raise _invalid(item[0].line, "expected `name = value;`")
        for token in item[2:]:
            if token.text == "=":
                raise _invalid(token.line, "a `;` is missing before this assignment")
        name = item[0].text.strip("'")
        require(name not in data, f"line {item[0].line}: `{name}` is given twice")
        data[name] = _value(item[2:])
    return data


def is_literal(value: object) -> bool:
    if isinstance(value, list):
        return all(map(is_literal, value))
    return not isinstance(value, Expression)


def _invalid(line: int, cause: str) -> InputError:
    return InputError(f"not valid .dzn data at line {line}: {cause}")


def _tokens(text: str) -> Iterator[_Token]:
    line = 1
    for found in _TOKEN.finditer(text):
        if found.lastgroup == "unclosed":
            raise _invalid(line, f"`{found[0]}` is not closed")
        if found.lastgroup != "skip":
            yield _Token(str(found.lastgroup), found[0], line)
        line += found[0].count("\n")


def _items(text: str) -> Iterator[list[_Token]]:
    """The tokens between semicolons, with their brackets matched."""
    item: list[_Token] = []
    opened: list[_Token] = []
    for token in _tokens(f"{text}\n;"):
        if token.text in _CLOSING:
            opened.append(token)
        elif token.text in _CLOSING.values() and not (
            opened and _CLOSING[opened.pop().text] == token.text
        ):
            raise _invalid(token.line, f"`{token.text}` closes nothing")
        if token.text != ";":
            item.append(token)
        elif opened:
            raise _invalid(opened[-1].line, f"`{opened[-1].text}` is not closed")
        elif item:
            yield item
            item = []


def _split(tokens: list[_Token], separator: str) -> list[list[_Token]]:
    """At each separator outside brackets. One may trail."""
    parts: list[list[_Token]] = [[]]
    depth = 0
    for token in tokens:
        depth += (token.text in _CLOSING) - (token.text in _CLOSING.values())
        if depth < 0:  # the brackets round these tokens were no pair, as in `[1] ++ [2]`
            raise _NoLiteral
        if depth or token.text != separator:
            parts[-1].append(token)
        elif parts[-1]:
            parts.append([])
        else:
            raise _invalid(token.line, f"a value is missing before `{separator}`")
    return parts if parts[-1] else parts[:-1]


class _NoLiteral(Exception):
    pass


def _value(tokens: list[_Token]) -> Any:
    texts = [token.text for token in tokens]
    try:
        if texts[0] in ("array1d", "array2d") and texts[1:2] + texts[-1:] == ["(", ")"]:
            return _coerced(_split(tokens[2:-1], ","))
        if texts[:2] + texts[-2:] == ["[", "|", "|", "]"]:
            return [_cells(row) for row in _split(tokens[2:-2], "|")]
        return _list(tokens)
    except _NoLiteral:
        return _scalar(tokens)


def _coerced(arguments: list[list[_Token]]) -> list[Any]:
    """The array of `array1d` or `array2d`, in rows if the number of its columns is written out."""
    cells = _list(arguments[-1] if arguments else [])
    columns = _scalar(arguments[1]) if len(arguments) == 3 else None
    if isinstance(columns, range) and columns:
        width = columns.stop - columns.start
        return [cells[start : start + width] for start in range(0, len(cells), width)]
    return cells


def _list(tokens: list[_Token]) -> list[Any]:
    if not tokens or (tokens[0].text, tokens[-1].text) != ("[", "]"):
        raise _NoLiteral
    if any(token.text == "|" for token in tokens):  # a comprehension
        raise _NoLiteral
    return _cells(tokens[1:-1])


def _cells(tokens: list[_Token]) -> list[Any]:
    return [_scalar(cell) for cell in _split(tokens, ",")]


def _scalar(tokens: list[_Token]) -> Any:
    texts = [token.text for token in tokens]
    kinds = [token.kind for token in tokens]
    if texts in (["true"], ["false"]):
        return texts == ["true"]
    if kinds == ["string"] and "\\(" not in texts[0].replace("\\\\", ""):
        return re.sub(r"\\(.)", lambda found: _ESCAPES.get(found[1], found[1]), texts[0][1:-1])
    text = " ".join(texts)
    if re.fullmatch(_INTEGER, text):
        return _integer(text)
    if kinds[-1] == "number" and texts[:-1] in ([], ["-"], ["+"]):
        return float("".join(texts))
    if found := re.fullmatch(rf"({_INTEGER}) \.\. ({_INTEGER})", text):
        return range(_integer(found[1]), _integer(found[2]) + 1)
    if re.fullmatch(rf"\{{ (?:{_INTEGER} (?:, |(?=\}})))*\}}", text):
        return set(map(_integer, re.findall(_INTEGER, text)))
    return Expression(text)


def _integer(text: str) -> int:
    return int(text.replace(" ", ""), 0 if "x" in text or "o" in text else 10)
