"""A set of rules, checked as it is made."""

from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, TypeVar

from .._errors import require
from .kinds import Pattern, Penalty, Price, Rest, Stretch, as_pattern, groups_of
from .rotation import Rotation
from .values import Value, as_tuple, as_values, name_of, require_count

__all__ = [
    "Rotation",
    "Spec",
    "Stretch",
    "Value",
    "as_cycle",
    "check_length",
    "has_costs",
    "known_values",
    "name_of",
    "require_count",
    "ruled_values",
    "with_history",
    "without_costs",
    "wraps",
]

_KINDS = {"stretches": Stretch, "rests": Rest, "penalties": Penalty, "prices": Price}


@dataclass(frozen=True)
class Spec:
    """The fields of `Rules`, for the layers below it."""

    stretches: Sequence[Stretch] = ()
    _: KW_ONLY
    forbid: Sequence[Pattern] = ()
    rests: Sequence[Rest] = ()
    penalties: Sequence[Penalty] = ()
    prices: Sequence[Price] = ()
    cyclic: bool = False
    repeating: bool = False
    open_start: bool = False
    open_end: bool = False
    history: Sequence[Value] | None = None
    rotation: Rotation | None = None
    blank: Value | None = None
    #: Kept as pairs of a spelling and its value.
    codes: Mapping[str, Value] | Sequence[tuple[str, Value]] = ()
    strict: bool = False

    def __post_init__(self) -> None:
        for name, kind in _KINDS.items():
            object.__setattr__(self, name, as_tuple(getattr(self, name), name))
            for rule in getattr(self, name):
                require(isinstance(rule, kind), f"{name} holds {rule!r}, not a {kind.__name__}")
        forbid = map(as_pattern, as_tuple(self.forbid, "forbid"))
        object.__setattr__(self, "forbid", tuple(dict.fromkeys(forbid)))
        if self.history is not None:
            object.__setattr__(self, "history", as_values(self.history, "the history"))
        object.__setattr__(self, "codes", _as_codes(self.codes))
        for name in ("cyclic", "repeating", "open_start", "open_end", "strict"):
            flag = getattr(self, name)
            require(isinstance(flag, bool), f"{name} must be true or false, not {flag!r}")
        _check_ends(self)
        require(isinstance(self.rotation, Rotation | None), "rotation must be a Rotation")
        if self.blank is not None:
            as_values([self.blank], "blank")
        if self.strict:
            require(bool(self.stretches), "strict rules need at least one value")
            listed: set[Value] = set()
            for value in (value for stretch in self.stretches for value in stretch.values):
                require(value not in listed, f"strict rules list {name_of(value)} only once")
                listed.add(value)


_S = TypeVar("_S", bound=Spec)


def _as_codes(codes: Any) -> tuple[tuple[str, Value], ...]:
    pairs = tuple(codes.items()) if isinstance(codes, Mapping) else codes
    require(
        isinstance(pairs, tuple | list)
        and all(isinstance(p, tuple) and len(p) == 2 and isinstance(p[0], str) for p in pairs),
        f"codes must give each spelling its value, not {codes!r}",
    )
    return tuple((code, as_values([value], f"the code {code!r}")[0]) for code, value in pairs)


def _check_ends(rules: Spec) -> None:
    require(not (rules.cyclic and rules.repeating), "leave out either cyclic or repeating")
    if wraps(rules):
        key = "cyclic" if rules.cyclic else "repeating"
        require(
            not (rules.open_start or rules.open_end),
            f"a cycle has no ends: leave out open_start and open_end, or {key}",
        )
        require(rules.history is None, f"a cycle has no past: leave out the history, or {key}")
    require(
        not rules.open_start or rules.history is None,
        "a history and open_start exclude each other: the past is either known or not",
    )


def wraps(rules: Spec) -> bool:
    return rules.cyclic or rules.repeating


def has_costs(rules: Spec) -> bool:
    return bool(rules.penalties or rules.prices)


def ruled_values(rules: Spec) -> list[Value]:
    """The values that a rule names, in order of first mention, kind by kind."""
    groups = [
        *(rule.values for rule in rules.stretches),
        *(group for pattern in rules.forbid for group in groups_of(pattern)),
        *(group for rule in rules.rests for group in (rule.after, rule.values)),
        *(rule.values for rule in rules.penalties),
        *(rule.values for rule in rules.prices),
    ]
    return list(dict.fromkeys(value for group in groups for value in group))


def known_values(rules: Spec) -> list[Value]:
    shifts = rules.rotation._ranges if rules.rotation else ()
    blank = [] if rules.blank is None else [rules.blank]
    return list(dict.fromkeys([*ruled_values(rules), *shifts, *blank]))


def check_length(rules: Spec, length: int) -> None:
    require_count(length, "length")
    if rules.strict:
        require(length > 0, "strict rules need at least one variable")
        for stretch in rules.stretches:
            require(
                stretch._least <= length,
                f"strict rules refuse min {stretch._least} of {stretch._label} at length {length}",
            )


def as_cycle(rules: _S) -> _S:
    """The rules as a rotation obeys them: repeated without end."""
    return replace(
        rules, repeating=True, cyclic=False, open_start=False, open_end=False, history=None
    )


def with_history(rules: _S, past: Iterable[Value]) -> _S:
    """The rules for what comes after `past`, which takes the place of an open start."""
    # `replace` would check every rule again, for each row of a roster.
    later = copy(rules)
    vars(later).update(history=tuple(past), open_start=False)
    _check_ends(later)
    return later


def without_costs(rules: _S) -> _S:
    return replace(rules, penalties=(), prices=())
