"""Picks the corners of the default run: few, with every combination that matters between them."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence

from .._family import FAMILY
from .corners import CORNERS, SOFT_KINDS, Corner, Spot, all_spots, shape_of

_Trait = tuple[object, ...]
_LARGE_VALUE = 40
_SPECIAL_KINDS = ("tiers", "set", "endless-set")
_TIERED = ("maximum-at-length", "long", "longer", "long-past")


def covering_spots(predicates: Sequence[str], encodings: Sequence[str | None]) -> list[Spot]:
    """No seed changes them."""
    generator = random.Random(0)
    # The four reified contexts reach the same code, so a quarter of their spots is enough.
    spots = [
        spot
        for spot in all_spots(predicates, encodings)
        if _is_candidate(spot)
        if _kind(spot) != "reified"
        or generator.random() < 0.25
        or spot.predicate == "stretch_path"
        or spot.corner.endswith("listed-bool")
    ]
    generator.shuffle(spots)
    waiting = [
        (spot, {*_corner_traits(spot, corner), *_overload_traits(spot, corner)})
        for spot, corner in zip(spots, map(shape_of, spots), strict=True)
    ]
    chosen, covered = {}, set[_Trait]()
    for wanted in range(7, 0, -1):
        waiting = [(spot, traits) for spot, traits in waiting if not traits <= covered]
        for spot, traits in waiting:
            if len(traits) >= wanted and len(traits - covered) >= wanted:
                chosen[spot] = traits
                covered |= traits
    holders = Counter(trait for traits in chosen.values() for trait in traits)
    for spot, traits in list(chosen.items()):
        if all(holders[trait] > 1 for trait in traits):
            holders.subtract(chosen.pop(spot))
    return list(chosen)


def _is_candidate(spot: Spot) -> bool:
    if spot.rule.endswith("set"):
        return spot.corner == "below-length"
    if spot.rule == "tiers":
        return spot.corner in _TIERED and spot.encoding == "linear"
    # No propagation finds the seam of a long flow with costs, so it slows its whole batch.
    if (spot.ends, spot.encoding) == ("repeating", "linear") and spot.rule in SOFT_KINDS:
        return not CORNERS[spot.corner].is_costly
    return spot.corner not in ("dozens", "long-minimum") or spot.predicate == "stretch_path"


def _kind(spot: Spot) -> str:
    return spot.context if spot.context in ("root", "par") else "reified"


def _corner_traits(spot: Spot, corner: Corner) -> Iterator[_Trait]:
    """What each corner is combined with. Costly corners have fewer."""
    name, predicate, rule, ends, context, encoding = spot
    kind = _kind(spot)
    is_soft = rule in SOFT_KINDS or predicate.endswith("_cost")
    is_plain = (rule or predicate) in ("span", "stretch_path", "stretch_circuit")
    posted, at_root, is_path = kind != "par", kind == "root", predicate == "stretch_path"
    wanted: list[tuple[bool, _Trait]]
    if name.endswith("bool"):
        wanted = []
    elif rule == "tiers":
        wanted = [(at_root, (rule, ends))]
    elif rule.endswith("set"):
        wanted = [(True, (rule, ends)), (ends == "closed", (rule, encoding if at_root else kind))]
    elif name.startswith("broken"):  # windows are cut into blocks
        wanted = [(posted and encoding == "clauses" and predicate == "stretch_all", (rule,))]
        wanted += [(posted and is_path, (kind, encoding == "clauses"))]
    elif name == "long-past":
        wanted = [(True, (rule, kind == "par")), (at_root and is_plain, (encoding, ends))]
    elif name == "long-minimum":
        wanted = [(at_root and is_path, (encoding,))]
    elif name == "dozens":
        wanted = [(at_root and encoding not in (None, "regular"), (encoding,))]
    elif name == "longest":  # only the inequalities of "linear" change at such spans
        wanted = [(is_plain and at_root and encoding == "linear", (ends,))]
    elif name in ("long", "far-apart"):
        wanted = [(posted, (encoding, is_soft)), (at_root and is_path, (encoding,))]
        # Reified rules are read past the seam, as far as each kind of rule looks back.
        is_read_on = (name, ends, kind, encoding) == ("long", "repeating", "reified", "regular")
        wanted += [(is_read_on and not is_soft, (rule, "seam"))]
    elif name in ("enum", "unbounded"):
        wanted = [(at_root, (predicate, rule)), (is_path, (ends, kind))]
    else:
        wanted = [
            (True, (context,)),
            (not posted and corner.length == 4, (is_soft, predicate in FAMILY, "par")),
            (posted, (predicate, rule)),
            (posted, (ends, is_soft)),
            (posted, (encoding, kind, is_soft)),
            (posted and is_path, (encoding,)),
            (posted and is_path, (ends, kind)),
            (posted and is_path and corner.length <= corner.lmin, (ends, encoding, "path")),
            (
                name == "longer" and at_root and is_plain and encoding in ("regular", "clauses"),
                (ends, encoding, "plain"),
            ),
            (name == "wide" and at_root and rule == "forbid", (encoding == "linear", rule)),
            (name == "no-successor", (predicate, kind, encoding)),
        ]
    yield from ((name, *trait) for applies, trait in wanted if applies)
    if corner.length == 4 and rule not in _SPECIAL_KINDS:
        yield predicate, rule, ends, kind
        yield rule, ends, encoding if posted else kind


def _overload_traits(spot: Spot, corner: Corner) -> Iterator[_Trait]:
    """Each overload hands on its arguments: in every encoding, and when they are large.

    Those for Booleans call those for integers. A wrong bound shows only where it binds.
    """
    kind = _kind(spot)
    if corner.lmax >= corner.length or spot.rule in _SPECIAL_KINDS or spot.corner == "dozens":
        return
    row = FAMILY.get(spot.predicate)
    is_open = bool(row) and spot.ends not in ("closed", "repeating")
    is_indexed = bool(row and row.has_indexed_form) and corner.indexed and not is_open
    sizes: list[object] = [spot.encoding] if spot.encoding and corner.lmin == corner.lmax else []
    # Long sequences compile fastest without an automaton.
    sizes += ["long"] * (not corner.hidden and spot.encoding == "clauses")
    for size in sizes * ("history" not in spot.ends):  # a past may leave a bound no choice
        yield size, spot.predicate, spot.rule, is_open, kind
        if corner.type == "bool01":
            yield size, spot.predicate, spot.rule, is_open, kind == "par", is_indexed
    if corner.first > _LARGE_VALUE or corner.step > _LARGE_VALUE:
        yield "large value", spot.predicate, spot.rule, is_open, kind
        yield "large value", spot.ends, spot.encoding if kind == "root" else kind
        if spot.ends == "history":
            yield "large past", kind, spot.rule if kind == "par" else spot.encoding
