"""What judging a sequence finds."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, ClassVar

from .amounts import Amount
from .values import Group, Value


class Finder(ABC):
    """A rule, as far as its findings need it."""

    #: The values whose cells the rule does not see. A kind takes them by having this field.
    skip: Group | None = None
    #: Likewise, the weekdays that make one occasion of each week, which the rule counts.
    per: Sequence[str] | None = None
    #: What the user calls the rule.
    name: str | None = None
    #: The kinds of its findings that cells out of sight might undo, as they might a shortfall.
    _curable: ClassVar[tuple[str, ...]] = ()

    @property
    def _bridges_gaps(self) -> bool:
        """Whether it judges a row with missing days as one sequence.

        They then hold no value that it names. Otherwise it judges each part between them alone.
        """
        return bool(self.per)

    @property
    def _unit(self) -> str:
        """What one step of the sequence that it sees is called."""
        return "week" if self.per else "day"

    def _could_be_cured(self, found: Finding, unseen: int) -> bool:
        """Whether this many cells out of sight might undo one of its findings."""
        return unseen > 0 and found.kind in self._curable

    @abstractmethod
    def _explain(self, found: Any) -> str:
        """One of its findings in words, with no place and no full stop."""


class _Found:
    rule: Finder | None

    @property
    def name(self) -> str | None:
        """The name of the rule, if it has one."""
        return self.rule.name if self.rule else None


@dataclass(frozen=True)
class Violation(_Found):
    """One place at which a sequence breaks a hard rule."""

    #: For a stretch "too_short", "too_long", or "wrong_span" between two spans of `one_of`. For a
    #: window or a total "too_few" or "too_many". Otherwise "forbidden", "short_gap" from one
    #: shift to the next, or "no_rest" at the cell at fault.
    kind: str
    #: The first cell, from 0, and negative in the history. In a cycle the cells may go on past
    #: the end.
    start: int
    span: int
    #: The values of the group, of the forbidden cells, or that would have been a rest.
    values: tuple[Value, ...]
    #: The `min`, `max`, `days` or `hours` that is broken.
    bound: Amount | None = None
    _: KW_ONLY
    #: The stretch fills a repeating sequence.
    endless: bool = field(default=False, repr=False)
    #: The rule that is broken, unless it is a plain sequence in `forbid`.
    rule: Finder | None = field(default=None, compare=False, repr=False)
    #: The sum of a window or a total, or the hours of a gap.
    total: Amount | None = field(default=None, repr=False)
    #: How many of the `span` cells the rule skips. Under `per`, the rest are its weeks.
    skipped: int = field(default=0, repr=False)
    #: How many more cells of a window lie past an open end.
    unseen: int = field(default=0, repr=False)


@dataclass(frozen=True)
class Charge(_Found):
    """What one soft rule asks for one stretch or sequence. The fields are as in `Violation`."""

    #: "under" or "over" for a penalty, window or total, else "price", "avoid", "no_rest" or
    #: "short_gap".
    kind: str
    start: int
    span: int
    values: tuple[Value, ...]
    cost: Amount
    #: The `min`, `max` or `days` that is missed.
    bound: Amount | None = None
    _: KW_ONLY
    endless: bool = False
    rule: Finder | None = field(default=None, compare=False, repr=False)
    skipped: int = field(default=0, repr=False)
    total: Amount | None = field(default=None, repr=False)
    unseen: int = field(default=0, repr=False)


Finding = Violation | Charge
