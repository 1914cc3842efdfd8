"""Picks the corners of the default run: few cases, which have every crossing between them."""

import random
from collections import Counter, defaultdict
from dataclasses import replace
from functools import cache, partial
from operator import attrgetter
from typing import Any

from .._oracle import Skip
from .calls import RuleSetCall
from .case import Case
from .corner_cases import build
from .corner_settings import CornerSetting, all_settings
from .corners import CORNERS, PAIRS

#: How many settings are weighed for each combination that is still missing.
_CANDIDATES = 60
#: How many of those go through brute force, in search of one whose assignments differ.
_MOST_BUILT = 20


@cache
def cover(
    predicates: tuple[str, ...], encodings: tuple[str | None, ...]
) -> dict[CornerSetting, Case]:
    """A greedy cover, which begins with the rarest combinations. No seed changes it."""
    combinations = partial(_combinations, encodings=frozenset(encodings))
    holders: dict[object, list[CornerSetting]] = defaultdict(list)
    for setting in all_settings(predicates, encodings):
        for combination in combinations(setting):
            holders[combination].append(setting)
    generator, chosen, covered = random.Random(0), {}, Counter[object]()
    for combination, settings in sorted(holders.items(), key=lambda item: len(item[1])):
        if not covered[combination]:
            candidates = generator.sample(settings, min(len(settings), _CANDIDATES))
            candidates.sort(key=_drawbacks)
            candidates.sort(key=lambda setting: -sum(not covered[c] for c in combinations(setting)))
            built = ((setting, build(setting)) for setting in candidates[:_MOST_BUILT])
            telling = ((setting, case) for setting, case in built if _tells(case))
            best, case = next(telling, None) or (candidates[0], build(candidates[0]))
            chosen[best] = case
            covered.update(combinations(best))
    for setting in list(chosen):
        if all(covered[combination] > 1 for combination in combinations(setting)):
            covered.subtract(combinations(setting))
            del chosen[setting]
    # Equal rules share their automaton, if they are in one batch.
    return dict(sorted(chosen.items(), key=lambda item: item[0][:3]))


def _tells(case: Case) -> bool:
    """Its assignments differ, and if it skips values, that changes its solutions."""
    call = case.call
    if not case.is_telling or not isinstance(call, RuleSetCall):
        return case.is_telling
    rules = tuple(r for rule in call.rules for r in (rule.rules if type(rule) is Skip else [rule]))
    return (
        rules == call.rules
        or replace(case, call=replace(call, rules=rules)).expected != case.expected
    )


def _drawbacks(setting: CornerSetting) -> tuple[int, bool, bool, bool]:
    """Of those that cover as much, the quickest goes first, and then one whose bounds bind."""
    corner = CORNERS[setting.corner]
    # On known values, a wrapper unpacks its rule again for each assignment.
    is_slow_on_data = setting.context == "par" and setting.kind in ("Skip", "On")
    # In a short sequence, two open ends excuse nearly every stretch from its minimum.
    hides_minimum = setting.ends == "open"
    return corner.length * corner.width, is_slow_on_data, setting.ends == "repeating", hides_minimum


def _combinations(setting: CornerSetting, encodings: frozenset[str | None]) -> list[object]:
    readers = _readers(
        setting.corner, setting.predicate, setting.stance, setting.encoding, encodings
    )
    return [(crossing, read(setting)) for crossing, read in readers]


@cache
def _readers(
    name: str, predicate: str, stance: str, encoding: str | None, encodings: frozenset[str | None]
) -> list[tuple[str, Any]]:
    """For each crossing that such a setting counts for, its name and a reader of its fields."""
    corner = CORNERS[name]
    own = [(f"corner {fields}", only) for fields, only in PAIRS + corner.meets]
    # Left to choose, the library takes one of the other encodings, which have these already.
    shared = corner.shares if encoding or len(encodings) == 1 else ()
    is_preferred = encoding in corner.encodings or encodings.isdisjoint(corner.encodings)
    return [
        (f"{fields}/{only}", attrgetter(*fields.split()))
        for fields, only in [*own, *shared]
        if not only or predicate in only
        # On data the library posts nothing, so such a setting says little of the other contexts.
        if stance != "par" or "context" in fields or "stance" in fields
        if is_preferred or "encoding" in fields
    ]
