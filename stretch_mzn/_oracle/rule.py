"""What the definition of a kind of rule provides."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

from .line import Line


@dataclass(frozen=True)
class Rule:
    """The fields of a subclass are its arguments in MiniZinc, with the types of `line.py`."""

    #: Its function in MiniZinc. Two forms of one kind differ in their number of arguments.
    name: ClassVar[str]
    #: It judges each window of cells on its own, so `stretch_on` can pick among them.
    slides: ClassVar[bool] = False
    can_skip: ClassVar[bool] = True
    #: Its inner rules see Booleans, and not the values of x.
    is_view: ClassVar[bool] = False
    is_end: ClassVar[bool] = False

    def __init_subclass__(cls) -> None:
        RULES.append(cls)

    @property
    def wrapped(self) -> Rules:
        """A kind that wraps other rules has them in the field `rules`."""
        return getattr(self, "rules", ())

    @property
    def can_be_dated(self) -> bool:
        return self.slides

    @property
    def can_be_skipped(self) -> bool:
        return self.can_skip and all(rule.can_be_skipped for rule in self.wrapped)

    @property
    def can_be_softened(self) -> bool:
        has_price = self.is_soft or type(self).soft_cost is not Rule.soft_cost
        return has_price and all(rule.can_be_softened for rule in self.wrapped)

    @property
    def is_soft(self) -> bool:
        if hasattr(self, "rules"):
            return any(rule.is_soft for rule in self.wrapped)
        return type(self).cost is not Rule.cost

    def holds(self, line: Line) -> bool:
        return True

    def cost(self, line: Line) -> int:
        return 0

    def soft_cost(self, line: Line, under: int, over: int) -> int:
        """What it costs inside `stretch_soft`. A soft rule stays as it is."""
        return self.cost(line)

    def faults(self, line: Line) -> Iterator[str]:
        """Why the library would refuse it on this line, beyond the types of its fields."""
        return iter(())


Rules = tuple[Rule, ...]
#: Every kind and every end.
RULES: list[type[Rule]] = []


def kinds() -> list[type[Rule]]:
    return sorted((kind for kind in RULES if not kind.is_end), key=lambda kind: kind.__name__)
