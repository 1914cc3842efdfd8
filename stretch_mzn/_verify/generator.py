"""Seeded random cases. Shapes, contexts and encodings take turns, so a short run meets them all."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, product
from math import prod
from typing import Any

from .._definition import DEFINITIONS, stretches
from .._family import Predicate
from .case import CONTEXTS, Case

# Their lengths are coprime, so a long run meets every combination.
_SHAPES = (
    *("typical", "enum", "holes", "long", "sparse", "typical", "bool"),
    *("corner", "repeated", "unbounded", "corner"),
)
_CONTEXTS = ("root", "reified", "root", *(name for name in CONTEXTS if name != "reified"))
_TRIES = 8
_HUGE = 1_000_000_000


def generate(
    rows: Sequence[Predicate], seed: int, count: int, size: int, encodings: Sequence[str]
) -> Iterator[Case]:
    """`count` cases, dealt round the predicates, each with about `size` assignments at most."""
    for number in range(count):
        turn, row = number // len(rows), rows[number % len(rows)]
        generator = random.Random(f"{seed}/{row.name}/{turn}")
        # Each predicate opens with a typical case in each encoding, and then goes its own way.
        opening = turn < min(len(encodings), 3)
        phase = turn + random.Random(f"{seed}/{row.name}").randrange(10**6)
        shape = "typical" if opening else _SHAPES[phase % len(_SHAPES)]
        context = _CONTEXTS[(turn if turn < 2 else phase) % len(_CONTEXTS)]
        drafts = [_draft(generator, row, shape, context, size) for _ in range(_TRIES)]
        case = drafts[0] if shape == "corner" else max(drafts, key=_sharpness)
        case = replace(case, results=_results(generator, case))
        name = f"{row.name}-{seed}-{turn}-{shape}-{context}"
        yield replace(case, name=name, encoding=encodings[turn % len(encodings)])


def _sharpness(case: Case) -> int:
    """How many slips of one, in a bound or at an end, would change the solutions."""
    if "lmin" not in case.arrays:
        return 0
    stride = prod(map(len, case.domains)) // 100 | 1
    sequences = [case.sequence(v) for v in islice(product(*case.domains), 0, None, stride)]
    # `used` follows from the sequence, so the pattern alone decides.
    definition = DEFINITIONS[
        "stretch_path_pattern" if "used" in case.row.arrays else case.predicate
    ]
    truth = [definition(x, *case.arrays.values(), *case.open_ends) for x in sequences]

    def matters(arrays: dict[str, list[Any]], ends: tuple[bool, ...]) -> bool:
        verdicts = (definition(x, *arrays.values(), *ends) for x in sequences)
        return any(a != b for a, b in zip(verdicts, truth, strict=True))

    slips = [
        ({**case.arrays, name: [bound + step for bound in case.arrays[name]]}, case.open_ends)
        for name, step in product(("lmin", "lmax"), (-1, 1))
    ]
    if case.row.has_open_form:
        start, end = case.open_ends or (False, False)
        slips += [(case.arrays, (not start, end)), (case.arrays, (start, not end))]
    if "next" in case.arrays:
        anything = [set().union(*case.domains)] * case.rule_count
        slips.append(({**case.arrays, "next": anything}, ()))
    return sum(matters(*slip) for slip in slips)


def _universe(generator: random.Random, shape: str) -> list[int]:
    width = generator.choice((2, 3, 3, 4))
    if shape == "bool":
        return [0, 1]
    if shape in ("sparse", "unbounded"):
        return sorted(generator.sample([-90_000, -500, -2, -1, 0, 1, 2, 3, 40, 90_000], width))
    first = 1 if shape == "enum" else generator.choice((1, 1, 0, -1, 50))
    return list(range(first, first + width))


def _draft(generator: random.Random, row: Predicate, shape: str, context: str, size: int) -> Case:
    universe = _universe(generator, shape)
    keys = _keys(generator, row, universe, shape)
    # Outside the root context results are free, and so multiply the solutions.
    budget = size // (1 if context == "root" else 2 * 2 ** (len(keys) * len(row.variable_arrays)))
    domains = _domains(generator, universe, shape, budget)
    places = _places(generator, len(domains), shape)
    arrays = {row.arrays[0]: keys, **_rules(generator, len(keys), universe, shape, len(places))}
    case = Case(
        "",
        row.name,
        {name: arrays[name] for name in row.fixed_arrays},
        domains,
        places,
        context=context,
        type=shape if shape in ("enum", "bool", "unbounded") else "int",
        first_index=generator.choice((1, 1, 0, -3, 7)),
    )
    if row.has_open_form and generator.random() < 0.5:
        case = replace(case, open_ends=(generator.random() < 0.6, generator.random() < 0.6))
    elif row.has_indexed_form and keys and keys == list(range(keys[0], keys[0] + len(keys))):
        case = replace(case, indexed=generator.random() < 0.7)
    return case


def _keys(generator: random.Random, row: Predicate, universe: list[int], shape: str) -> list[Any]:
    # A listed value need not be in any domain.
    pool = universe + [universe[-1] + 1] * (shape in ("corner", "holes"))
    fewest, most = int(shape != "corner"), 2 if "shortest" in row.arrays else len(pool)
    count = generator.randint(fewest, most)
    if "values" in row.arrays:
        chosen = generator.sample(pool, count)
        return sorted(chosen) if generator.random() < 0.5 else chosen
    owners = {value: generator.randint(0, count) for value in pool}
    return [{value for value in pool if owners[value] == k} for k in range(count)]


def _domains(
    generator: random.Random, universe: list[int], shape: str, budget: int
) -> list[list[int]]:
    domains: list[list[int]] = []
    length = generator.choice((0, 1, 1, 2, 3, 4)) if shape == "corner" else 16
    while len(domains) < length and (budget >= 2 or len(domains) < 2):
        width = len(universe)
        if shape not in ("typical", "corner"):
            width = generator.choice((1, 2, 2, width))
        elif budget < width:
            width = 2
        domains.append(sorted(generator.sample(universe, width)))
        budget //= width
    return domains


def _places(generator: random.Random, variables: int, shape: str) -> list[int]:
    if shape == "long":  # reaches the encodings of long spans with few assignments
        return [v for v in range(variables) for _ in range(generator.choice((1, 1, 6, 12)))]
    places = list(range(variables))
    for _ in range(3 * (shape == "repeated")):
        places.insert(generator.randint(0, len(places)), generator.randrange(variables))
    return places


def _rules(
    generator: random.Random, count: int, universe: list[int], shape: str, n: int
) -> dict[str, list[Any]]:
    def bounds() -> list[int]:
        if shape == "corner":
            least = generator.choice((0, 1, 2, max(0, n - 1), n, n + 1, n + 5))
            return [least, max(least, generator.choice((0, 1, n - 1, n, _HUGE)))]
        if shape == "long":
            return sorted(generator.choices((1, 2, 7, 8, 12, 13, 14, 24, 25, 26, n), k=2))
        least = generator.choice((1, 2, 2, 3))
        return [least, least + generator.choice((0, 1, 1, 2, n))]

    pairs = [bounds() for _ in range(count)]
    return {
        "lmin": [least for least, _ in pairs],
        "lmax": [most for _, most in pairs],
        "next": [{value for value in universe if generator.random() < 0.6} for _ in pairs],
        "under": [generator.choice((0, 1, 2, 5)) for _ in pairs],
        "over": [generator.choice((0, 1, 3, 7)) for _ in pairs],
    }


def _results(generator: random.Random, case: Case) -> list[int]:
    """At the root, mostly every value that a result can take; otherwise a few of them."""
    sequences = [case.sequence(variables) for variables in product(*case.domains)]
    if case.row.is_function:
        cost = DEFINITIONS[case.predicate]
        reached = {cost(x, *case.arrays.values(), *case.open_ends) for x in sequences}
    elif "shortest" in case.row.arrays:
        runs = (stretches(x, {value}) for x in sequences for value in case.arrays["values"])
        reached = {0} | {run.span for found in runs for run in found}
    else:
        return []
    most = 2 if case.context != "root" else 5 if case.row.variable_arrays else len(reached)
    return sorted(generator.sample(sorted(reached), min(most, len(reached))))
