"""The MiniZinc signatures of each predicate of the family: its overloads, and its solver hooks."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import product

from .family import ELEMENT_TYPES, Predicate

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
    """One overload."""

    #: "predicate", "test" or "function" with its type.
    kind: str
    name: str
    parameters: list[str]
    #: x is known, as in data and output.
    is_known: bool
    comment: str = ""
    #: It takes `open_start` and `open_end`.
    is_open: bool = False
    #: Its bounds are indexed by the values, which are not listed.
    is_indexed: bool = False
    is_boolean: bool = False

    @property
    def head(self) -> str:
        return f"{self.kind} {self.name}"

    @property
    def is_documented(self) -> bool:
        return not (self.is_known or self.is_boolean)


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


def _kind(row: Predicate, known: bool) -> str:
    if row.is_function:
        return "function int:" if known else "function var int:"
    return "test" if known else "predicate"


def forms(row: Predicate) -> Iterator[Form]:
    for known, boolean in product((False, True), repeat=2):
        types = _types(known, erased=boolean)
        if boolean:
            types["x"] = "bool" if known else "var bool"
        form = partial(Form, _kind(row, known), row.name, is_known=known, is_boolean=boolean)
        is_documented, listed = not (known or boolean), _arrays(row.arrays, types)
        opening = {(False, False): row.meaning, (False, True): _BOOLEAN, (True, False): _KNOWN}
        yield form(listed, comment=opening.get((known, boolean), ""))
        if row.has_open_form:
            yield form(listed + _OPEN_ENDS, comment=_OPEN if is_documented else "", is_open=True)
        if row.has_indexed_form:
            # Not $$E, or MiniZinc 2.6 would refuse plain lists on an enum.
            indexed = _arrays(row.arrays[1:], types, "int" if boolean else "$$I")
            comment = _INDEXED + (" Stretches wrap round." if row.cyclic else "")
            yield form(indexed, comment=comment if is_documented else "", is_indexed=True)


def known_form(row: Predicate) -> Form:
    """The private one that judges a known sequence, once enums are erased."""
    parameters = _arrays(row.arrays, _types(True, erased=True))
    if row.has_open_form:
        parameters = parameters + _OPEN_ENDS
    return Form(_kind(row, True), f"stretch_internal_known_{row.name}", parameters, True)


def hooks(row: Predicate) -> list[Hook]:
    name, arrays = f"fzn_{row.name}", _arrays(row.arrays, _types(False, erased=True))
    if row.is_function:  # total, so it is never reified
        return [Hook(name, [*arrays, *_OPEN_ENDS, "var int: cost"], open=True)]
    # Open ends have a hook of their own, since native propagators follow the catalog and lack them.
    return [
        Hook(
            name + ("_open" if is_open else "") + ("_reif" if reified else ""),
            arrays + (_OPEN_ENDS if is_open else []) + (["var bool: b"] if reified else []),
            is_open,
            reified,
        )
        for is_open in (False, True)[: 1 + row.has_open_form]
        for reified in (False, True)
    ]
