"""Refuses a value of the rules that is missing where one much like it is there.

A rule on a value that no cell holds has nothing to judge, so a typing error would switch it off.
`templates/emit/names.mzn.j2` makes the same comparison with the members of an enum.
"""

import json
import re
from collections.abc import Collection, Iterator

from .._support.errors import InputError
from .spec import Spec, ruled_values
from .values import Value, name_of

#: Shorter codes, such as E and L or AM and PM, mostly differ in one letter on purpose.
SHORTEST_MISSPELT = 3


def refuse_misspellings(rules: Spec, present: Collection[Value], holder: str) -> None:
    """`holder` says what has the values that are `present`, as "the roster" does."""
    for absent in (value for value in ruled_values(rules) if value not in present):
        for likely in present:
            if looks_alike(absent, likely) and likely not in meant_beside(rules, absent):
                pair = json.dumps([name_of(absent), name_of(likely)], ensure_ascii=False)
                raise InputError(
                    f"the rules name {absent!r}, but {holder} has only {likely!r}. Correct the "
                    f"spelling, or if both are meant, add distinct = {pair} to the rules"
                )


def meant_beside(rules: Spec, value: Value) -> set[Value]:
    """The values that the rules themselves tell from this one, in `distinct` or in one group."""
    groups = [rules.distinct, *(group for rule in rules._rules for group in rule._groups())]
    return {other for group in groups if value in group for other in group}


def looks_alike(one: Value, other: Value) -> bool:
    """Whether two names differ only in case and punctuation, or in one keystroke besides."""
    if not isinstance(one, str) and not isinstance(other, str):
        return False
    short, long = sorted((_essence(one), _essence(other)), key=len)
    if short == long:
        return bool(short)
    return len(long) >= SHORTEST_MISSPELT and any(_keystrokes(short, long))


def _essence(value: Value) -> str:
    """A sign stays, since N+ and N- may well be two shifts."""
    return re.sub(r"[\s_]|(?<=\w)[-.](?=\w)", "", name_of(value).casefold())


def _keystrokes(short: str, long: str) -> Iterator[bool]:
    """Whether a letter is dropped, changed, or swapped with the next. Digits tell E1 from E2."""
    pairs = enumerate(zip(short, long, strict=False))
    place = next((k for k, (a, b) in pairs if a != b), len(short))
    mine, theirs = short[place:], long[place:]
    if theirs[0].isalpha():
        yield mine == theirs[1:]
        if mine[:1].isalpha():
            yield mine[1:] == theirs[1:]
            yield mine == theirs[1:2] + theirs[0] + theirs[2:]
