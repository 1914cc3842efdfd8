"""The corners: sizes and types at which the library may go wrong, and what each is combined with.

In a corner the middle of x holds one group. The two cells at each end may hold it or not, so the
stretch takes each span round the bounds, away from the ends and at them.
"""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from .._library.family import FAMILY, THRESHOLDS
from .planted import HUGE


class Crossing(NamedTuple):
    """Fields of a `CornerSetting`, of which the default run has every combination."""

    fields: str
    #: The only predicates that count, where not all do.
    predicates: tuple[str, ...] = ()


def _cross(*fields: str, on: tuple[str, ...] = ()) -> tuple[Crossing, ...]:
    return tuple(Crossing(names, on) for names in fields)


_PATH = ("stretch_path",)
_PATTERNS = tuple(name for name, row in FAMILY.items() if "next" in row.arrays)
_PARTITIONS = ("stretch_path_partition", "stretch_path_partition_cost")
_COSTS = ("stretch_path_cost", "stretch_path_partition_cost")
#: Every corner has these.
PAIRS = _cross("predicate", "context")
_LIGHT = _cross("encoding at_root", "ends", "kind")
_BROAD = (
    *_cross("predicate is_open at_root", "rule", "ends is_soft", "encoding at_root is_soft"),
    *_cross("encoding", "ends at_root", on=_PATH),
)
_NEXT = _cross("predicate stance", "encoding at_root", on=_PATTERNS)
_WIDE = _BROAD + _cross("predicate encoding at_root", on=_PARTITIONS)
_AT_LENGTH = (*_BROAD, *_cross("ends encoding", on=_PATH))
#: Each overload hands on its arguments.
_OVERLOADS = _cross("predicate kind is_open stance")
#: Short sequences are cheap, so they take each kind of rule through everything.
_SHORT = _cross("predicate kind ends stance", "kind ends encoding", "rule ends", "rule encoding")
#: A wrong bound shows only where both bounds bind. Boolean and other sequences have each their
#: own overloads. On known values the encoding plays no part.
_EXACT = _cross(
    "predicate is_open at_root encoding is_boolean",
    "predicate is_open stance is_boolean",
    "kind at_root encoding",
    "kind stance",
)
_EACH_HOOK = _cross("predicate is_open at_root")
_TWO_PASSES = _cross("predicate at_root", "encoding at_root", "kind", "ends")
_INDEXED = _cross("predicate encoding form", on=("stretch_path", "stretch_circuit"))


@dataclass(frozen=True)
class Corner:
    length: int
    lmin: int
    lmax: int
    #: The number of values, and how many of them have rules.
    width: int = 3
    listed: int = 1
    #: The size of the group, where the predicate takes groups.
    members: int = 1
    has_successors: bool = True
    #: How many of the other listed values come after the group. By default it is the last.
    listed_after: int = 0
    #: The choices for the prices of a shortfall and of an excess.
    weights: tuple[tuple[int, int], ...] = ((41, 43), (1, 2), (2, 1), (41, 43))
    #: The level of `-O`. Past 1, the first pass sees a least value that no cell keeps.
    optimisation: int = 1
    #: Other flags for flattening. With any, no domain has a hole: see `variation.VARIED`.
    flags: tuple[str, ...] = ()
    #: The choices for the least value, and how far apart the values are.
    firsts: tuple[int, ...] = (1, 0, -1, 2, -9)
    step: int = 1
    #: The choices for the type of x. "indexed" calls the form whose bounds are indexed by value.
    forms: tuple[str, ...] = ("int", "int", "int indexed", "bool", "bool indexed", "bool01")
    #: Whether the library sees variables where cells are pinned. Constants compile faster.
    hidden: bool = True
    #: The free cells, where they are not those at the ends.
    holes: tuple[int, ...] = ()
    #: How much of the length is in the past, where that is more than a cell or two.
    past: int = 0
    #: What the default run combines it with, beside `PAIRS`.
    meets: tuple[Crossing, ...] = _BROAD
    #: The same, where any one of the corners that list the crossing will do.
    shares: tuple[Crossing, ...] = ()
    #: Where some encodings are slow or cannot differ: those for crossings that name no encoding.
    encodings: tuple[str | None, ...] = ()


_INT, _BOOL01 = ("int",), ("bool01", "bool01 indexed")
#: A flow over many cells or values is slow to compile and to search.
_NO_FLOW = (None, "regular", "clauses", "counter", "adaptive")
_long = partial(Corner, encodings=_NO_FLOW)
_FAR = THRESHOLDS["widest_table_link"]
_of_integers = partial(Corner, 6, 3, 3, forms=_INT, encodings=_NO_FLOW)
_among_a_dozen = partial(_of_integers, width=15, listed=13, meets=_EACH_HOOK, encodings=(None,))
_flagged = partial(Corner, 4, 2, 2, width=2, firsts=(1,), forms=_INT, meets=_cross("kind"))
_typed = partial(
    Corner, 4, 2, 2, meets=_LIGHT + _cross("predicate at_root", "rule"), shares=_SHORT + _EXACT
)
CORNERS = {
    "below-length": Corner(4, 3, 3, shares=_SHORT + _EXACT),
    "at-length": Corner(4, 4, 4, meets=_AT_LENGTH, shares=_SHORT),
    "above-length": Corner(4, 5, 5, meets=_AT_LENGTH),
    "far-above-length": Corner(4, 40, HUGE, meets=_AT_LENGTH),
    "maximum-below-length": Corner(4, 1, 3, shares=_SHORT),
    "maximum-at-length": Corner(4, 2, 4, shares=_SHORT),
    # A range of spans is written `..2` here.
    "no-minimum": Corner(4, 0, 2, meets=_cross("kind stance")),
    "long": _long(21, 18, 19),
    "longer": _long(45, 42, 43),
    "longest": Corner(69, 66, 67, holes=(0, 1, 2, 3, -1), meets=(), encodings=("clauses",)),
    "long-minimum": _long(45, 42, HUGE, meets=_cross("encoding", on=_PATH)),
    "broken": _long(29, 9, 17, holes=(8, 9, 10, -1), meets=_LIGHT),
    "broken-longer": Corner(
        73, 26, 44, holes=(25, 26, 27, -1), meets=_cross("kind"), encodings=("clauses",)
    ),
    "long-past": _long(45, 42, 43, past=40, meets=_cross("kind stance", "rule", "encoding ends")),
    "dozen": _of_integers(width=15, listed=13, shares=_EXACT),
    "first-of-a-dozen": _among_a_dozen(listed_after=12),
    "amid-a-dozen": _among_a_dozen(listed_after=1, meets=()),
    "dozens": _of_integers(width=20, listed=18, meets=_cross("encoding")),
    "wide": _of_integers(width=140, members=70, meets=_WIDE, shares=_EXACT),
    "far-apart": _of_integers(firsts=(41, 50), step=_FAR, meets=_LIGHT + _OVERLOADS, shares=_EXACT),
    "no-successor": Corner(
        6, 3, HUGE, width=4, listed=2, has_successors=False, forms=_INT, meets=_NEXT
    ),
    "bool": _typed(forms=("bool", "bool indexed"), meets=_cross("rule")),
    "bool01": _typed(
        forms=_BOOL01,
        meets=_OVERLOADS + _INDEXED,
        shares=_SHORT + _EXACT + _cross("kind encoding is_boolean"),
    ),
    "longer-bool": Corner(
        45, 42, 43, forms=_BOOL01, hidden=False, meets=_OVERLOADS, encodings=("clauses",)
    ),
    "enum": _typed(width=4, listed=2, firsts=(1, 2, 3), forms=("enum", "enum indexed")),
    "unbounded": _typed(forms=("unbounded",)),
    "free-shortfall": Corner(4, 3, 3, weights=((0, 43),), meets=_cross("encoding", on=_COSTS)),
    "two-passes": Corner(4, 2, 2, forms=_INT, optimisation=3, meets=_TWO_PASSES),
    "range-domains": _flagged(flags=("--only-range-domains",), encodings=(None,)),
    "debugging": _flagged(flags=("-g",), encodings=("clauses",)),
}
