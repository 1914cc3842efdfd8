"""A set of rules, checked as it is made. Its fields register the kinds."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import KW_ONLY, dataclass, field, fields, replace
from enum import Enum
from functools import cached_property
from itertools import chain
from typing import Any

from .._support.errors import InputError, require
from .context import Context
from .kinds.avoid import Avoid
from .kinds.forbid import Forbid
from .kinds.gap import Gap, Timed, as_shifts
from .kinds.on import At, Dated, On
from .kinds.patterns import Pattern
from .kinds.penalty import Penalty
from .kinds.price import Price
from .kinds.rest import Rest
from .kinds.skip import Skip
from .kinds.span import Stretch
from .kinds.sums import Summed
from .kinds.total import Total
from .kinds.views import Occurrences, Per, Seen
from .kinds.window import Window
from .rotation import Rotation
from .rule import Bounds, OnGroup, Rule
from .values import Frozen, as_tuple, as_values, require_count
from .values import Value as Value
from .values import name_of as name_of
from .wording import WEEKDAYS, as_weekday
from .wrapper import Wrapper


@dataclass(frozen=True)
class Spec(Frozen):
    """The fields of `Rules`, for the layers below it."""

    stretches: Sequence[Stretch] = field(default=(), metadata={"kind": Stretch})
    _: KW_ONLY
    forbid: Sequence[Pattern | Forbid] = field(default=(), metadata={"kind": Forbid})
    rests: Sequence[Rest] = field(default=(), metadata={"kind": Rest})
    penalties: Sequence[Penalty] = field(default=(), metadata={"kind": Penalty})
    prices: Sequence[Price] = field(default=(), metadata={"kind": Price})
    windows: Sequence[Window] = field(default=(), metadata={"kind": Window})
    avoids: Sequence[Avoid] = field(default=(), metadata={"kind": Avoid})
    totals: Sequence[Total] = field(default=(), metadata={"kind": Total})
    gaps: Sequence[Gap] = field(default=(), metadata={"kind": Gap})
    #: When each shift begins and ends, as ("08:00", "20:30"). Kept as pairs, like `codes`.
    shifts: Mapping[Value, Any] | Sequence[tuple[Value, Any]] = ()
    cyclic: bool = False
    repeating: bool = False
    open_start: bool = False
    open_end: bool = False
    history: Sequence[Value] | None = None
    first_day: str = "Mon"
    rotation: Rotation | None = None
    blank: Value | None = None
    #: Kept as pairs of a spelling and its value.
    codes: Mapping[str, Value] | Sequence[tuple[str, Value]] = ()
    #: Values that are all meant, though they are spelt much alike.
    distinct: Sequence[Value] = ()
    strict: bool = False

    _days_before = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        for name, kind in self._kinds().items():
            self._set(**{name: _as_rules(kind, getattr(self, name), name)})
        self._set(shifts=as_shifts(self.shifts))
        self._set(first_day=WEEKDAYS[as_weekday(self.first_day, "first_day")])
        self._set(codes=_as_codes(self.codes), distinct=as_values(self.distinct, "distinct"))
        if self.blank is not None:
            as_values([self.blank], "blank")
        if self.history is not None:
            self._set(history=decoded(self, as_values(self.history, "the history")))
        for name in ("cyclic", "repeating", "open_start", "open_end", "strict"):
            flag = getattr(self, name)
            require(isinstance(flag, bool), f"{name} must be true or false, not {flag!r}")
        _check_ends(self)
        for rule in self._rules:
            if self.cyclic and isinstance(rule, Wrapper) and rule.inner._filling(1):
                key = f"`{rule._key}` of {rule._name()}"
                raise InputError(f"{key} needs `repeating` instead of `cyclic`")
        require(isinstance(self.rotation, Rotation | None), "rotation must be a Rotation")
        if self.strict:
            require(bool(self.stretches), "strict rules need at least one value")
            listed: set[Value] = set()
            for value in (value for stretch in self.stretches for value in stretch.values):
                require(value not in listed, f"strict rules list {name_of(value)} only once")
                listed.add(value)

    @classmethod
    def _kinds(cls) -> dict[str, type[Rule]]:
        """The kind of rule that each field holds."""
        return {each.name: each.metadata["kind"] for each in fields(cls) if each.metadata}

    @property
    def _by_field(self) -> dict[str, Sequence[Rule]]:
        return {name: getattr(self, name) for name in self._kinds()}

    @cached_property
    def _rules(self) -> list[Rule]:
        """Every rule, kind by kind, with the wrappers that it asks for."""
        return [rule for rules in self._by_field.values() for rule in _in_force(rules, self)]

    @cached_property
    def _merged(self) -> list[Rule]:
        """The same in as few rules as may be, for judging and tracking."""
        merged: list[Rule] = []
        for name, kind in self._kinds().items():
            rules = _in_force(self._by_field[name], self)
            merged += kind._merged([rule for rule in rules if not isinstance(rule, Wrapper)])
            merged += [rule for rule in rules if isinstance(rule, Wrapper)]
        return merged

    @property
    def _context(self) -> Context:
        ends = self.open_start, self.open_end, wraps(self), self.repeating
        return Context(self.history or (), *ends, WEEKDAYS.index(self.first_day), self._days_before)


def _as_rules(kind: type[Rule], entries: object, name: str) -> tuple[Rule, ...]:
    rules = as_tuple(entries, name)
    if kind is Forbid:  # a bare sequence will do
        return tuple(dict.fromkeys(r if isinstance(r, Forbid) else Forbid(r) for r in rules))
    for rule in rules:
        require(isinstance(rule, kind), f"{name} holds {rule!r}, not a {kind.__name__}")
    return rules


def _in_force(own: Sequence[Rule], rules: Spec) -> list[Rule]:
    parts = (rule._hard_and_soft() if isinstance(rule, Summed) else [rule] for rule in own)
    return [_wrapped(part, rules) for part in chain.from_iterable(parts)]


def _wrapped(rule: Rule, rules: Spec) -> Rule:
    if isinstance(rule, Gap):
        return Timed(rule, list(dict(rules.shifts).items()))
    if isinstance(rule, OnGroup) and rule.per:
        return Per(rule, rule.values, rule.per)
    dated = rule
    if isinstance(rule, Dated) and (rule.on or rule.at):
        dated = On(rule) if rule.on else At(rule)
    elif isinstance(rule, Total) and rule.on:
        dated = Per(rule, [Seen.OCCURRENCE], rule.on)
    if isinstance(rule, Summed) and rule.sequence:
        return Occurrences(dated, rule.sequence)
    return Skip(rule, rule.skip) if rule.skip else dated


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
    return any(rule._is_soft for rule in rules._merged)


def span_bounds(rules: Spec) -> list[Bounds]:
    return list(filter(None, (rule._bounds() for rule in rules._merged)))


def rule_on_weekdays(rules: Spec) -> str | None:
    """The part of some rule that needs to know the weekday of the first cell, if there is one."""
    for rule in (rule._innermost for rule in rules._rules):
        if rule.per or (getattr(rule, "on", None) and not getattr(rule, "period", None)):
            return _calendar_of(rule)
    return None


def _calendar_of(rule: Rule) -> str:
    return f"`{'per' if rule.per else 'on'}` of {rule._name()}"


def ruled_values(rules: Spec) -> list[Value]:
    """The values that a rule names, in order of first mention, kind by kind."""
    return list(dict.fromkeys(v for r in rules._rules for group in r._groups() for v in group))


def known_values(rules: Spec) -> list[Value]:
    shifts = [*(rules.rotation._ranges if rules.rotation else ()), *dict(rules.shifts)]
    blank = [] if rules.blank is None else [rules.blank]
    return list(dict.fromkeys([*ruled_values(rules), *shifts, *blank]))


def decoded(rules: Spec, cells: Sequence[Value]) -> tuple[Value, ...]:
    """The value that each cell stands for under `codes` and `blank`, as in a roster file."""
    codes = dict(rules.codes)
    if rules.blank is not None:
        codes.setdefault("", rules.blank)
    if not codes:
        return tuple(cells)
    # A value stands for itself, so that cells may be decoded twice.
    values = {*codes.values(), *ruled_values(rules)}
    return tuple(
        cell if cell in values or isinstance(cell, Enum) else codes.get(str(cell), cell)
        for cell in cells
    )


def check_length(rules: Spec, length: int) -> None:
    require_count(length, "length")
    check_periods(rules, length, "a cycle")
    if rules.strict:
        require(length > 0, "strict rules need at least one variable")
        for stretch in rules.stretches:
            least = f"min {stretch._least} of {stretch._label}"
            require(stretch._least <= length, f"strict rules refuse {least} at length {length}")


def check_periods(rules: Spec, days: int, what: str) -> None:
    """A calendar must come round again where a cycle does."""
    for rule in rules._merged if wraps(rules) else ():
        if days % rule._period():
            raise InputError(
                f"{_calendar_of(rule._innermost)} repeats every {rule._period()} days, "
                f"which does not go evenly into {what} of {days}"
            )


def as_cycle[S: Spec](rules: S) -> S:
    """The rules as a rotation obeys them: repeated without end."""
    return replace(
        rules, repeating=True, cyclic=False, open_start=False, open_end=False, history=None
    )


def with_history[S: Spec](rules: S, past: Iterable[Value]) -> S:
    """The rules for what comes after `past`, which takes the place of an open start."""
    return _moved(rules, history=tuple(past), open_start=False)


def with_first_day[S: Spec](rules: S, weekday: int) -> S:
    """The rules for a sequence that begins on this weekday. Monday is 0."""
    return _moved(rules, first_day=WEEKDAYS[weekday])


def from_place[S: Spec](rules: S, start: int) -> S:
    """The rules for the cells from this place on, whose days keep their names and numbers."""
    weekday = (rules._context.weekday + start) % len(WEEKDAYS)
    return _moved(rules, first_day=WEEKDAYS[weekday], _days_before=start)


def _moved[S: Spec](rules: S, **changes: object) -> S:
    # `replace` would check and merge every rule again, for each row of a roster.
    moved = copy(rules)
    moved._set(**changes, _merged=rules._merged)
    _check_ends(moved)
    return moved


def rewritten[S: Spec](rules: S, change: Callable[[Rule], Rule | None]) -> S:
    """The set with each rule changed into another of its kind, or dropped for None."""
    changes: dict[str, Any] = {}
    for name, own in rules._by_field.items():
        kept = filter(None, map(change, _in_force(own, rules)))
        changes[name] = [rule._innermost for rule in kept]
    return replace(rules, **changes, strict=False)


def joined[S: Spec](one: S, other: Spec) -> S:
    """The rules of both. A setting that only one of them makes holds for all."""
    changes: dict[str, Any] = {}
    for each in fields(one):
        first, second = getattr(one, each.name), getattr(other, each.name)
        if each.name in (*one._kinds(), "distinct"):
            changes[each.name] = [*first, *second]
        elif each.name in ("codes", "shifts"):
            changes[each.name] = both = dict(first) | dict(second)
            for key in (key for key, value in first if both[key] != value):
                raise InputError(
                    f"the two sets of rules read the {each.name[:-1]} {key!r} differently"
                )
        elif second != each.default:
            is_free = first in (each.default, second)
            require(is_free, f"the two sets of rules differ in `{each.name}`; give it only once")
            changes[each.name] = second
    return replace(one, **changes)


def at_length[S: Spec](rules: S, length: int) -> S:
    """Rules that mean the same at this length, where a bound far beyond it needs no states."""
    return rewritten(rules, lambda rule: rule._at_length(length, rules._context))


def only[S: Spec](rules: S, *, soft: bool) -> S:
    """The soft rules alone, or the hard ones."""
    return rewritten(rules, lambda rule: rule if rule._is_soft == soft else None)
