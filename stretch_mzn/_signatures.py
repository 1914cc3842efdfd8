"""The MiniZinc signatures of each predicate of the family: its overloads, and its solver hooks."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from ._family import ELEMENT_TYPES, Predicate

_OPEN_ENDS = ["bool: open_start", "bool: open_end"]
_OPEN = (
    "The same, but a stretch that touches the start (if `open_start`) or the end (if `open_end`) "
    "may go on outside `x`, so `lmin` does not apply to it. `lmax` still does."
)
_INDEXED = (
    "Every stretch of a value v in the index set of `lmin` and `lmax` has a span between "
    "`lmin`[v] and `lmax`[v]. Other values are free."
)
_BOOLEAN = "For Booleans, which MiniZinc before 2.10 miscompiles where $$E is bool and int at once."
_KNOWN = "For known sequences, as in data, output and checkers."


@dataclass(frozen=True)
class Form:
    """One overload. The full one checks its arguments, and the others call it."""

    role: Literal["full", "closed", "indexed", "boolean"]
    head: str
    parameters: list[str]
    is_known: bool
    comment: str = ""

    @property
    def is_documented(self) -> bool:
        return not self.is_known and self.role != "boolean"


@dataclass(frozen=True)
class Hook:
    """An `fzn_` predicate, which a solver's library may replace."""

    name: str
    parameters: list[str]
    open: bool = False
    reified: bool = False


def _arrays(names: Iterable[str], types: Mapping[str, str], index: str = "int") -> list[str]:
    return [f"array[{'int' if n == 'x' else index}] of {types[n]}: {n}" for n in ("x", *names)]


def _types(known: bool, erased: bool = False) -> dict[str, str]:
    types = {name: text.replace("$$E", "int") for name, text in ELEMENT_TYPES.items()}
    chosen = types if erased else ELEMENT_TYPES
    return {name: text.removeprefix("var ") if known else text for name, text in chosen.items()}


def _head(row: Predicate, known: bool, name: str) -> str:
    if row.is_function:
        return f"function {'' if known else 'var '}int: {name}"
    return f"{'test' if known else 'predicate'} {name}"


def forms(row: Predicate) -> Iterator[Form]:
    for known in (False, True):
        head, types = _head(row, known, row.name), _types(known)
        plain, opening = _arrays(row.arrays, types), _KNOWN if known else row.meaning
        yield Form("closed" if row.has_open_form else "full", head, plain, known, opening)
        if row.has_open_form:
            yield Form("full", head, plain + _OPEN_ENDS, known, "" if known else _OPEN)
        if row.has_indexed_form:
            # Not $$E, or MiniZinc 2.6 would refuse plain lists on an enum.
            indexed = _arrays(row.arrays[1:], types, "$$I")
            comment = _INDEXED + " Stretches wrap round." * row.cyclic
            yield Form("indexed", head, indexed, known, "" if known else comment)
        types = _types(known, erased=True) | {"x": "bool" if known else "var bool"}
        plain = _arrays(row.arrays, types)
        yield Form("boolean", head, plain, known, "" if known else _BOOLEAN)
        if row.has_open_form:
            yield Form("boolean", head, plain + _OPEN_ENDS, known)
        if row.has_indexed_form:
            yield Form("boolean", head, _arrays(row.arrays[1:], types), known)


def known_form(row: Predicate) -> Form:
    """The private one that judges a known sequence, once enums are erased."""
    parameters = _arrays(row.arrays, _types(True, erased=True)) + _OPEN_ENDS * row.has_open_form
    return Form("full", _head(row, True, f"stretch_internal_known_{row.name}"), parameters, True)


def hooks(row: Predicate) -> list[Hook]:
    name, arrays = f"fzn_{row.name}", _arrays(row.arrays, _types(False, erased=True))
    if row.is_function:  # total, so it is never reified
        return [Hook(name, [*arrays, *_OPEN_ENDS, "var int: cost"], open=True)]
    # Open ends have a hook of their own, since native propagators follow the catalog and lack them.
    return [
        Hook(
            name + "_open" * is_open + "_reif" * reified,
            arrays + _OPEN_ENDS * is_open + ["var bool: b"] * reified,
            is_open,
            reified,
        )
        for is_open in (False, True)[: 1 + row.has_open_form]
        for reified in (False, True)
    ]
