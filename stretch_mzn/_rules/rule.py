"""What a kind of rule must give, and what it may give to make a tool faster or plainer.

The classes of rules are public, so the members that the tools call begin with `_`.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple, Self

from .._support.errors import require
from .amounts import Amount, exact
from .context import Context
from .findings import Charge, Finder, Finding, Violation
from .values import Frozen, Group, Value, as_group, as_values, label_of
from .wording import as_occasion, named, on_days

#: The library reads 2**61 as infinity.
LARGEST = 2**61 - 1


class Layout(NamedTuple):
    """A rule as the library holds it."""

    kind: str
    groups: Sequence[Group]
    numbers: Sequence[int]
    inner: Layout | None = None


class Bounds(NamedTuple):
    """Bounds on the span of every stretch of a group."""

    values: Group
    least: int
    most: int | None
    #: The rule asks nothing else.
    is_whole_rule: bool
    name: str | None = None


class Filling(NamedTuple):
    """What one stretch of a group costs, where it fills a catalog's cycle."""

    group: Group
    #: None if it breaks the rule.
    cost: int | None
    #: What the tracker charges for it, taking it for endless.
    charged: int = 0


class SoFar(NamedTuple):
    """How far a tracker has counted a stretch."""

    group: Group
    span: int
    #: The span may be larger.
    or_more: bool
    #: The stretch touches an open start, and that still matters.
    is_first: bool = False
    note: str = ""

    def in_words(self) -> str:
        marks = ("+" if self.or_more else "") + (" (first)" if self.is_first else "")
        return f"{label_of(self.group)} \u00d7{self.span}{marks}{self.note}"


class Worded(Finder):
    """How messages speak of a rule. A kind need give only its groups and its sentence."""

    #: The name of its table in a rules file.
    _table: ClassVar[str]

    @abstractmethod
    def _groups(self) -> Sequence[Group]:
        """The sets of values that it tells apart, in the order of its template."""

    @abstractmethod
    def _sentence(self) -> str:
        """The rule in words, with no full stop."""

    def _explain(self, found: Any) -> str:
        outcome = f"costs {found.cost}" if isinstance(found, Charge) else "is broken"
        return f"the rule that says {self._sentence()!r} {outcome}"

    def _name(self) -> str:
        """What a message calls it."""
        return named(self._title(), self.name)

    def _title(self) -> str:
        """The same, without the user's name for it."""
        return f"the {self._table} on {label_of(self._groups()[0])}"

    def _blame(self) -> str:
        """The part of the rule that takes the states of its automaton."""
        return self._name()


class Rule(Frozen, Worded):
    """The base of the kinds. Each is a frozen dataclass, whose fields are the keys of its table."""

    #: Its name in `_layout.RULE_KINDS`.
    _kind: ClassVar[str]
    #: Its fields that hold a price, or a list of prices.
    _price_keys: ClassVar[tuple[str, ...]] = ()
    #: False if a cell may matter however long ago it was, as it does to a total. Such a rule reads
    #: one turn of a cycle, as if that stood alone.
    _forgets = True

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.skip is not None:
            self._set(skip=tuple(dict.fromkeys(as_values(self.skip, "skip"))) or None)
        require(
            self.name is None or (isinstance(self.name, str) and bool(self.name.strip())),
            f"the name of a {self._table} must be some text, not {self.name!r}",
        )

    @property
    def _is_soft(self) -> bool:
        """A soft rule charges, and never refuses."""
        return False

    @property
    def _innermost(self) -> Rule:
        """The rule as the user stated it, without the wrappers that its fields ask for."""
        return self

    def _period(self) -> int:
        """The rule treats places alike if they lie this far apart."""
        return 1

    def _numbers(self) -> Sequence[int]:
        """Its numbers, in the order of its template."""
        return ()

    def _layout(self, context: Context) -> Layout:
        return Layout(self._kind, self._groups(), self._numbers())

    @abstractmethod
    def _tracker(self, context: Context) -> Tracker[Any]:
        """Its automaton. Every tool can work from this alone."""

    def _judge(self, x: Sequence[Value], context: Context) -> Iterator[Finding]:
        """What x is charged, or where it breaks the rule. The tracker finds the first place.

        x is empty only if all its cells are skipped, and then there is a past.
        """

        def finding(place: int, value: Value, cost: Amount | None) -> Finding:
            if cost is None:
                return Violation(self._table, place, 1, (value,), rule=self)
            return Charge(self._table, place, 1, (value,), exact(cost), rule=self)

        context = context if self._forgets else context.one_turn()
        tracker, n = self._tracker(context), len(x)
        state = tracker.start
        for place in range(-tracker.memory if context.wraps else 0, n):
            state, cost = tracker.step(state, x[place % n]) or (None, None)
            if cost is None or (cost and place >= 0):
                yield finding(place % n, x[place % n], cost)
            if cost is None:
                return
        if not (context.wraps or context.open_end) and (cost := tracker.close(state)) != 0:
            yield finding(n - 1, (x or context.past)[-1], cost)

    def _judge_no_cell(self, context: Context) -> Iterator[Finding]:
        """What it finds in an empty sequence, or in a view that has nothing to show."""
        return iter(())

    def _filling(self, length: int) -> Filling | None:
        """None if `cyclic` is as `repeating`. The two may not drift apart after `memory` cells."""
        return None

    # The last three only make the tools faster.

    def _at_length(self, length: int, context: Context) -> Rule | None:
        """A rule with fewer states that means the same at this length, or None for no rule.

        A hard rule in a catalog's cycle must then mean the same if the cycle is repeating.
        """
        return self

    def _bounds(self) -> Bounds | None:
        """Bounds that follow from the rule, which some tools can use with no automaton."""
        return None

    @classmethod
    def _merged(cls, rules: Sequence[Self]) -> Sequence[Rule]:
        """Fewer rules that judge and track the same. These have neither `skip` nor `on`."""
        return rules


def cost_of_no_cell(rules: Sequence[Rule], context: Context) -> Amount | None:
    """That of an empty sequence, or None if it breaks a rule."""
    found = [each for rule in rules for each in rule._innermost._judge_no_cell(context)]
    costs = [each.cost for each in found if isinstance(each, Charge)]
    return exact(sum(costs)) if len(costs) == len(found) else None


@dataclass(frozen=True)
class OnGroup(Rule):
    """The base of the kinds that speak of one group."""

    values: Group

    def __post_init__(self) -> None:
        super().__post_init__()
        self._check_values()

    def _check_values(self) -> None:
        self._set(values=as_group(self.values, "values"))
        if self.per is not None:
            title = named(f"the {self._table} on {label_of(self.values)}", self.name)
            self._set(per=as_occasion(self.per, f"`per` of {title}"))
            require(self.skip is None, f"{title} takes `per` or `skip`, but not both")

    @property
    def _label(self) -> str:
        return label_of(self.values) + on_days(self.per)

    @property
    def _owner(self) -> str:
        """What a message on one of its fields calls it."""
        return named(self._label, self.name)

    def _title(self) -> str:
        return f"the {self._table} on {self._label}"

    def _groups(self) -> Sequence[Group]:
        return [self.values]


class Tracker[R: Rule](ABC):
    """A small automaton for one rule. Its states may be anything that can be hashed.

    In a cycle, it starts in a state that refuses no valid sequence, and if its rule `_forgets`, its
    state depends only on the last `memory` cells. So closed walks of n steps match repeating
    sequences of n cells.
    """

    #: The time that one step takes, where a simple one takes 1.
    effort = 1
    #: Values that leave every state as it is. Their cells do not count towards `memory`.
    ignored = frozenset[Value]()

    def __init__(self, rule: R, start: Any, memory: int = 0) -> None:
        self.rule, self.start, self.memory = rule, start, memory

    @property
    def period(self) -> int:
        """Its state tells the place of the next cell in a period of this length."""
        return self.rule._period()

    @abstractmethod
    def step(self, state: Any, value: Value) -> tuple[Any, Amount] | None:
        """The next state and the cost, or None if the value breaks the rule."""

    def close(self, state: Any) -> Amount | None:
        """The cost of a closed end, or None if the sequence may not end here."""
        return 0

    def leave(self, state: Any) -> Amount | None:
        """The same for an open end."""
        return 0

    def describe(self, state: Any) -> SoFar | list[str]:
        """What the state remembers, for a picture."""
        return []
