"""What each rule of `stretch_all` means, read straight from a sequence, with no automaton."""

from collections.abc import Sequence

from .catalog import stretches
from .ends import History as History
from .ends import OpenEnd as OpenEnd
from .ends import OpenStart as OpenStart
from .ends import Repeating as Repeating
from .ends import line_of
from .line import Group
from .line import Spans as Spans
from .rule import Rule as Rule

# isort: split
# Importing a kind registers it.
from .avoid import Avoid as Avoid
from .forbid import Forbid as Forbid
from .gap import Gap as Gap
from .on import At as At
from .on import On as On
from .penalty import Penalty as Penalty
from .price import Price as Price
from .rest import Rest as Rest
from .skip import Skip as Skip
from .soft import Soft as Soft
from .span import Span as Span
from .total import Total as Total
from .views import Occurrences as Occurrences
from .views import Per as Per
from .window import Window as Window


def stretch_all(x: Sequence[int], rules: Sequence[Rule]) -> int | None:
    """The cost of x, or None if it breaks a hard rule."""
    line = line_of(x, rules).as_judged()
    if not all(rule.holds(line) for rule in rules):
        return None
    return sum(rule.cost(line) for rule in rules)


def stretch_count(x: Sequence[int], group: Group, spans: Spans | None = None) -> int:
    return sum(spans is None or run.span in spans for run in stretches(x, group))


def stretch_starts(x: Sequence[int], group: Group) -> list[bool]:
    starts = {run.start for run in stretches(x, group)}
    return [place in starts for place in range(len(x))]
