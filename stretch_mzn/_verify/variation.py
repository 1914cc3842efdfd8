"""Gives random instances other optimisation levels and flags, and domains that narrow late."""

import random
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, cycle

from .case import Case
from .flattening import Flattening

#: What random instances are compiled with beside the default, each with its share of them.
#: `--only-range-domains` and `-g` post each hole of a domain as `set_in`, which the embedded Gecode
#: ignores and Chuffed gets wrong below 0. So those two have corners, whose domains have no holes.
VARIED = {
    Flattening(0): 1,
    Flattening(2): 2,
    Flattening(3): 4,
    Flattening(4): 1,
    Flattening(5): 1,
    Flattening(1, ("--no-half-reifications", "--no-chain-compression")): 1,
    Flattening(3, ("--no-half-reifications",)): 1,
}
_COMMONEST = Flattening(3)
#: So many neighbours mostly have the same rules, and share their automaton if they share a run.
_TOGETHER = 3
#: Probing takes time in the square of the cells and of their values.
_MOST_PROBED_VALUES = 24


def vary_widely(cases: Iterable[Case], seed: int) -> Iterator[Case]:
    """Half the cases of an encoding keep the default, and the rest take the settings in turn."""
    settings = Counter(VARIED).elements()
    order = list(chain.from_iterable((Flattening(), setting) for setting in settings))
    generator, turns = random.Random(seed), Counter[str | None]()
    for case in cases:
        flattening = order[turns[case.encoding] // _TOGETHER % len(order)]
        turns[case.encoding] += 1
        yield _flattened(case, flattening, generator)


def vary_cheaply(cases: Iterable[Case], seed: int) -> Iterator[Case]:
    """Each pair of an encoding and a setting needs a run, so an encoding gets -O3 and one more.

    The seed says which, and each of those comes once. Large cases would need further runs, and
    keep the default.
    """
    generator = random.Random(seed)
    others = [setting for setting in VARIED if setting != _COMMONEST]
    unused = iter(generator.sample(others, len(others)))
    turns: dict[str | None, Iterator[Flattening]] = {}
    for case in cases:
        if case.encoding not in turns:
            turns[case.encoding] = cycle([next(unused, _COMMONEST), _COMMONEST])
        yield case if case.is_large else _flattened(case, next(turns[case.encoding]), generator)


def _flattened(case: Case, flattening: Flattening, generator: random.Random) -> Case:
    """With two passes, the first sees values that no cell keeps, and the second other symbols."""
    held = set(case.declared).union(*case.domains)
    if flattening.probes and len(case.places) * len(held) > _MOST_PROBED_VALUES:
        flattening = _COMMONEST
    if flattening.has_two_passes and held and case.type in ("int", "enum"):
        below, above = min(held) - 1, max(held) + 1
        extra = generator.choice(({below}, {below}, {above}, {below, above}))
        case = case.changed(declared=sorted(held | ({above} if case.type == "enum" else extra)))
    return case.flattened_by(flattening)
