"""The rules file: TOML, described in docs/rules.md."""

import tomllib
from collections.abc import Collection
from dataclasses import MISSING, fields, replace
from typing import Any

from .._errors import InputError, require, require_known
from .._numbers import require_short_numbers
from .kinds import Penalty, Price, Rest, Stretch
from .rotation import Rotation
from .spec import Spec, known_values, ruled_values
from .values import name_of

_FORMAT = 1
_SETTINGS = ("cyclic", "repeating", "open_start", "open_end", "forbid", "blank")
#: The field of the rules that each kind of table fills, and the class whose fields are its keys.
_TABLES = {
    "stretch": ("stretches", Stretch),
    "rest": ("rests", Rest),
    "penalty": ("penalties", Penalty),
    "price": ("prices", Price),
}
_LOOKALIKES = {
    "\u201d": 'straight quotes (") for the curly ones',
    "\u00a0": "plain spaces for the no-break ones",
}
_TOP_KEYS = (*_SETTINGS, *_TABLES, "rotation", "codes", "format")


def parse_toml(text: str) -> Spec:
    require_short_numbers(text)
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
        tables = document.get(key, [])
        require(isinstance(tables, list), f"write [[{key}]], with two brackets, above each group")
        given[name] = [_made(kind, t, f"[[{key}]] {number}") for number, t in enumerate(tables, 1)]
    rules = Spec(**given, codes=_codes(document.get("codes", {})))
    if "rotation" in document:
        rules = replace(rules, rotation=_rotation(document["rotation"], rules))
    require(bool(ruled_values(rules) or rules.rotation), "it holds no rule")
    _check_spellings(rules)
    return rules


def _check_table(table: Any) -> None:
    require(isinstance(table, dict), f"expected a table, not {table!r}")
    for key in table:
        require(key not in _SETTINGS, f"move `{key}` to the top of the file, above every table")


def _check_keys(table: Any, known: Collection[str], needed: Collection[str]) -> None:
    _check_table(table)
    for key in table:
        require_known("key", key, known)
    for key in needed:
        require(key in table, f"`{key}` is missing")


def _made(kind: Any, table: Any, place: str) -> Any:
    try:
        needed = [each.name for each in fields(kind) if each.default is MISSING]
        _check_keys(table, [each.name for each in fields(kind)], needed)
        if kind is Penalty:
            require("under" in table or "over" in table, "give `under`, `over` or both")
        return kind(**table)
    except InputError as error:
        raise InputError(f"{place}: {error}") from error


def _rotation(table: Any, rules: Spec) -> Rotation:
    rotation: Rotation = _made(Rotation, table, "[rotation]")
    # A TOML key is always a string, even where the rules call the shift by a number.
    named = {name_of(value): value for value in [*ruled_values(rules), rotation.off]}
    demand = {named.get(shift, shift): days for shift, days in rotation.demand.items()}
    return replace(rotation, demand=demand)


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
