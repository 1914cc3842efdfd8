"""The rules file: TOML, described in docs/rules-files.md."""

import tomllib
from dataclasses import MISSING, fields, replace
from typing import Any

from ..._support.errors import InputError, require, require_known
from ..kinds.forbid import Forbid
from ..kinds.on import Dated
from ..kinds.penalty import Penalty
from ..kinds.sums import Summed
from ..kinds.total import Total
from ..kinds.window import Window
from ..rotation import Rotation
from ..rule import Rule
from ..spec import Spec, known_values, ruled_values
from ..values import name_of
from ..wording import named

_FORMAT = 1
_SETTINGS = ("cyclic", "repeating", "open_start", "open_end", "blank", "distinct")
_TABLES = {kind._table: (name, kind) for name, kind in Spec._kinds().items()}
#: TOML would take these for keys of the table that they follow.
_ABOVE_TABLES = (*_SETTINGS, Forbid._table)
_LOOKALIKES = {
    "\u201d": 'straight quotes (") for the curly ones',
    "\u00a0": "plain spaces for the no-break ones",
}
_TOP_KEYS = (*_SETTINGS, *_TABLES, "rotation", "codes", "shifts", "format")


def parse_toml(text: str) -> Spec:
    try:
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        hints = [f"; write {cure}" for culprit, cure in _LOOKALIKES.items() if culprit in text]
        raise InputError(f"not valid TOML: {error}{''.join(hints)}") from error
    require(document.get("format", _FORMAT) == _FORMAT, "its format needs a later stretch-mzn")
    for key in document:
        require_known("key", key, _TOP_KEYS)
    given = {key: document[key] for key in _SETTINGS if key in document}
    for key, (name, kind) in _TABLES.items():
        given[name] = _rules(kind, document.get(key, []))
    codes = _codes(document.get("codes", {}))
    rules = Spec(**given, codes=codes, shifts=_shifts(document.get("shifts", {}), given))
    if "rotation" in document:
        rules = replace(rules, rotation=_rotation(document["rotation"], rules))
    require(bool(ruled_values(rules) or rules.rotation), "it holds no rule")
    _check_spellings(rules)
    return rules


def _rules(kind: type[Rule], entries: Any) -> Any:
    if not isinstance(entries, list):
        is_table = isinstance(entries, dict) or kind is not Forbid
        require(not is_table, f"write [[{kind._table}]], with two brackets, above each group")
        return entries
    return [
        entry
        if kind is Forbid and not isinstance(entry, dict)
        else _made(kind, entry, f"[[{kind._table}]] {number}")
        for number, entry in enumerate(entries, 1)
    ]


def _check_table(table: Any) -> None:
    require(isinstance(table, dict), f"expected a table, not {table!r}")
    for key in table:
        require(key not in _ABOVE_TABLES, f"move `{key}` to the top of the file, above every table")


def _check_keys(kind: type[Rule], table: dict[str, Any]) -> None:
    """Refuses what is surely a mistake in a file, though Python takes it."""
    if issubclass(kind, Dated):
        require("period" not in table, "a rules file has no `period`; its `on` takes weekdays")
    else:
        for key in table.keys() & ({"at"} if kind is Total else {"on", "at"}):
            raise InputError(f"a {kind._table} takes no `{key}`, as it has no fixed length")
    if issubclass(kind, Summed):
        require("values" in table or "sequence" in table, "`values` is missing")
        for price, bound in (("under", "min"), ("over", "max")):
            require(price not in table or bound in table, f"`{price}` needs a `{bound}`")
    if kind is Window:
        width = "weeks" if "per" in table else "days"
        require("days" in table or "weeks" in table, f"`{width}` is missing")
    if kind is Penalty:
        require("under" in table or "over" in table, "give `under`, `over` or both")


def _made(kind: Any, table: Any, place: str) -> Any:
    try:
        _check_table(table)
        if issubclass(kind, Rule):
            _check_keys(kind, table)
        for key in table:
            require_known("key", key, [each.name for each in fields(kind)])
        for each in fields(kind):
            require(each.name in table or each.default is not MISSING, f"`{each.name}` is missing")
        return kind(**table)
    except InputError as error:
        name = table.get("name") if isinstance(table, dict) else None
        is_due = isinstance(name, str) and name not in str(error).split('"')
        raise InputError(f"{named(place, name) if is_due else place}: {error}") from error


def _rotation(table: Any, rules: Spec) -> Rotation:
    rotation: Rotation = _made(Rotation, table, "[rotation]")
    # A TOML key is always a string, even where the rules call the shift by a number.
    spelt = {name_of(value): value for value in [*ruled_values(rules), rotation.off]}
    demand = {spelt.get(shift, shift): days for shift, days in rotation.demand.items()}
    return replace(rotation, demand=demand)


def _shifts(table: Any, given: dict[str, Any]) -> Any:
    """A TOML key is always a string, even where the rules call the shift by a number."""
    try:
        _check_table(table)
    except InputError as error:
        raise InputError(f"[shifts]: {error}") from error
    others = known_values(Spec(**{key: given[key] for key in given.keys() - {"gaps"}}))
    after = (value for gap in given["gaps"] for value in gap.after or ())
    spelt = {name_of(value): value for value in [*others, *after]}
    return {spelt.get(shift, shift): times for shift, times in table.items()}


def _codes(table: Any) -> Any:
    try:
        _check_table(table)
        for code, value in table.items():
            require(not isinstance(value, dict), f"put quotes round the spelling with `{code}.`")
            require(
                not isinstance(value, list),
                f'write a line for each spelling, with the spelling first: Spelling = "{code}"',
            )
    except InputError as error:
        raise InputError(f"[codes]: {error}") from error
    return table


def _check_spellings(rules: Spec) -> None:
    codes, seen = dict(rules.codes), set()
    for value in dict.fromkeys([*known_values(rules), *codes.values()]):
        require(not isinstance(value, bool), f"put the value {str(value).lower()} in quotes")
        require(name_of(value) not in seen, f"{value} is written both with and without quotes")
        seen.add(name_of(value))
    for value in ruled_values(rules):
        meant = codes.get(name_of(value), value)
        require(
            meant == value,
            f"[codes] reads {value} as {meant}, so the rules for {value} would never apply; "
            "the roster's spelling goes on the left",
        )
