"""What judging a sequence finds."""

from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, ClassVar

from .values import Group, Value


class Finder(ABC):
    """A rule, as far as its findings need it."""

    #: The values whose cells the rule does not see. A kind takes them by having this field.
    skip: Group | None = None
    #: Whether it judges a row with missing days as one sequence, in which they hold no value that
    #: it names. Otherwise it judges each part between them alone.
    _bridges_gaps: ClassVar[bool] = False
    #: The kinds of its findings that cells out of sight might undo, as they might a shortfall.
    _curable: ClassVar[tuple[str, ...]] = ()

    @abstractmethod
    def _explain(self, found: Any) -> str:
        """One of its findings in words, with no place and no full stop."""


@dataclass(frozen=True)
class Violation:
    """One place at which a sequence breaks a hard rule."""

    #: For a stretch "too_short", "too_long", or "wrong_span" between two spans of `one_of`. For a
    #: window "too_few" or "too_many". Otherwise "forbidden", or "no_rest" at the cell at fault.
    kind: str
    #: The first cell, from 0, and negative in the history. In a cycle the cells may go on past
    #: the end.
    start: int
    span: int
    #: The values of the group, of the forbidden cells, or that would have been a rest.
    values: tuple[Value, ...]
    #: The `min`, `max` or `days` that is broken.
    bound: int | None = None
    _: KW_ONLY
    #: The stretch fills a repeating sequence.
    endless: bool = field(default=False, repr=False)
    #: The rule that is broken, unless it is a plain sequence in `forbid`.
    rule: Finder | None = field(default=None, compare=False, repr=False)
    #: The sum of a window.
    total: int | None = field(default=None, repr=False)
    #: How many of the `span` cells the rule skips.
    skipped: int = field(default=0, repr=False)


@dataclass(frozen=True)
class Charge:
    """What one soft rule asks for one stretch or sequence. The fields are as in `Violation`."""

    #: "under" or "over" for a penalty, "price" or "avoid".
    kind: str
    start: int
    span: int
    values: tuple[Value, ...]
    cost: int
    #: The `min` or `max` of a penalty.
    bound: int | None = None
    _: KW_ONLY
    endless: bool = False
    rule: Finder | None = field(default=None, compare=False, repr=False)
    skipped: int = field(default=0, repr=False)


Finding = Violation | Charge
