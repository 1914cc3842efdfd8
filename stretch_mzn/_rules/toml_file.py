"""The rules file: TOML, described in docs/rules.md."""

import tomllib
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from .._errors import InputError, require, require_known
from .spec import Rotation, Spec, Stretch, known_values, name_of, ruled_values

_FORMAT = 1
_SETTINGS = ("cyclic", "open_start", "open_end", "forbid", "blank")
_LOOKALIKES = {
    "\u201d": 'straight quotes (") for the curly ones',
    "\u00a0": "plain spaces for the no-break ones",
}
_TOP_KEYS = (*_SETTINGS, "stretch", "rotation", "format")


def parse_toml(text: str) -> Spec:
    try:
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        hints = [f"; write {cure}" for culprit, cure in _LOOKALIKES.items() if culprit in text]
        raise InputError(f"not valid TOML: {error}{''.join(hints)}") from error
    require(document.get("format", _FORMAT) == _FORMAT, "its format needs a later stretch-mzn")
    for key in document:
        require_known("key", key, _TOP_KEYS)
    tables = document.get("stretch", [])
    require(isinstance(tables, list), "write [[stretch]], with two brackets, above each group")
    rules = Spec(
        [_stretch(table, number) for number, table in enumerate(tables, 1)],
        **{key: document[key] for key in _SETTINGS if key in document},
    )
    if "rotation" in document:
        rules = replace(rules, rotation=_rotation(document["rotation"], rules))
    require(bool(ruled_values(rules) or rules.rotation), "it holds no rule")
    _check_spellings(rules)
    return rules


def _check_keys(table: Any, needed: Collection[str], optional: Collection[str]) -> None:
    require(isinstance(table, dict), f"expected a table, not {table!r}")
    for key in table:
        require(key not in _SETTINGS, f"move `{key}` to the top of the file, above every table")
        require_known("key", key, [*needed, *optional])
    for key in needed:
        require(key in table, f"`{key}` is missing")


def _stretch(table: Any, number: int) -> Stretch:
    try:
        _check_keys(table, ["values"], ["min", "max"])
        return Stretch(**table)
    except InputError as error:
        raise InputError(f"[[stretch]] {number}: {error}") from error


def _rotation(table: Any, rules: Spec) -> Rotation:
    try:
        _check_keys(table, ["workers", "demand"], ["off"])
        rotation = Rotation(**table)
    except InputError as error:
        raise InputError(f"[rotation]: {error}") from error
    # A TOML key is always a string, even where the rules call the shift by a number.
    named = {name_of(value): value for value in [*ruled_values(rules), rotation.off]}
    demand = {named.get(shift, shift): days for shift, days in rotation.demand.items()}
    return replace(rotation, demand=demand)


def _check_spellings(rules: Spec) -> None:
    seen = set()
    for value in known_values(rules):
        require(not isinstance(value, bool), f"put the value {str(value).lower()} in quotes")
        require(name_of(value) not in seen, f"{value} is written both with and without quotes")
        seen.add(name_of(value))
