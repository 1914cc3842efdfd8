"""Reads the sequences and domains that Python callers give, in the spellings that they use."""

import warnings
from collections.abc import Iterable

from .._rules.misspellings import refuse_misspellings
from .._rules.spec import Spec, decoded, known_values, ruled_values
from .._rules.values import Value, as_values
from .._support.errors import require


def as_cells(sequence: Iterable[Value], rules: Spec, what: str) -> tuple[Value, ...]:
    """A string stands for its characters, unless it seems to spell a longer name."""
    if isinstance(sequence, str):
        _check_characters(sequence, rules, what)
        sequence = list(sequence)
    return decoded(rules, as_values(sequence, what))


def _check_characters(text: str, rules: Spec, what: str) -> None:
    names = [
        value for value in [*known_values(rules), *dict(rules.codes)] if isinstance(value, str)
    ]
    advice = f"a string stands for its characters, so give {what} as a list"
    for name in names:
        require(len(name) < 2 or name not in text, f"{advice}, such as [{name!r}]")
    if len(text) > 1 and ruled_values(rules):
        require(any(len(name) == 1 for name in names), f"{advice}: the rules name no character")


def warn_of_a_word(past: Iterable[Value], rules: Spec) -> None:
    """The name of a value that no rule has cannot be told from a row of such values."""
    if not (isinstance(past, str) and past.isalpha() and len(set(past)) > 1):
        return
    if set(decoded(rules, list(past))).isdisjoint(ruled_values(rules)):
        warnings.warn(
            f"Rules.after: {past!r} is read as {len(past)} cells, none of which the rules name; "
            f"for one cell, write [{past!r}]",
            stacklevel=3,
        )


def as_domain(domain: Iterable[Value], rules: Spec) -> dict[Value, list[Value]]:
    """The values that a domain stands for, each with its spellings there."""
    given = list(dict.fromkeys(as_values(domain, "a domain")))
    spellings: dict[Value, list[Value]] = {}
    for spelling, value in zip(given, decoded(rules, given), strict=True):
        spellings.setdefault(value, []).append(spelling)
    refuse_misspellings(rules, spellings, "the domain")
    return spellings
