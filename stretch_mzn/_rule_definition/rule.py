"""What the file of a kind of rule provides."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from .line import Group, Line, Spans

if TYPE_CHECKING:
    from .sketch import Sketch


class Site(NamedTuple):
    """A corner, as a kind of rule sees it: one long stretch of `group`, with cells round it."""

    length: int
    #: The stretch takes each span round these bounds. An endless `spans` has `length` as `lmax`.
    spans: Spans
    lmin: int
    lmax: int
    group: Group
    #: The values beside the stretch.
    outside: Group
    #: A value in neither, which x holds only if a rule names it. Booleans have `outside` here.
    spare: Group
    #: Two weights for soft rules.
    under: int
    over: int
    #: One instance seldom shows a slip to either side of a bound, so sites take turns.
    is_odd: bool = False


@dataclass(frozen=True)
class Rule:
    """The fields of a subclass are its arguments in MiniZinc, with the types of `line.py`."""

    #: Its function in MiniZinc. Two forms of one kind differ in their number of arguments.
    name: ClassVar[str]
    #: It judges each window of cells on its own, so `stretch_on` can pick among them.
    slides: ClassVar[bool] = False
    can_skip: ClassVar[bool] = True
    #: How often it is drawn, beside the other kinds.
    share: ClassVar[int] = 1

    def __init_subclass__(cls) -> None:
        RULES.append(cls)

    @property
    def wrapped(self) -> "Rules":
        """A kind that wraps other rules has them in the field `rules`."""
        return getattr(self, "rules", ())

    @property
    def is_soft(self) -> bool:
        if hasattr(self, "rules"):
            return any(rule.is_soft for rule in self.wrapped)
        return type(self).cost is not Rule.cost

    def holds(self, line: Line) -> bool:
        return True

    def cost(self, line: Line) -> int:
        return 0

    def faults(self, line: Line) -> Iterator[str]:
        """Why the library would refuse it on this line, beyond the types of its fields."""
        return iter(())

    @classmethod
    def draw(cls, sketch: "Sketch") -> "Rule":
        """A random rule, at best one that the sequence of the sketch only just obeys."""
        raise NotImplementedError

    @classmethod
    def corners(cls, site: Site) -> dict[str, list["Rule"]]:
        """Rules whose verdict turns on the bounds, by names that are the same at every site."""
        raise NotImplementedError


Rules = tuple[Rule, ...]
#: Every kind and every end.
RULES: list[type[Rule]] = []


def kinds() -> list[type[Rule]]:
    return sorted((kind for kind in RULES if kind.share), key=lambda kind: kind.__name__)
