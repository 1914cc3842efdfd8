"""Seeded random crews: a few people, whose rows may differ on a few days."""

import random
from collections.abc import Iterator
from itertools import count, cycle, islice
from math import isqrt

from .._oracle.ends import ENDS
from .calls import CREW
from .case import Case
from .crews import CrewCall, CrewCase
from .generator import distinct
from .planted import SHAPES, Planted
from .random_calls import random_rule_set_call

#: A cover has a column for each value in a range, and at least one day.
_SHAPES = ("typical", "enum", "blind", "typical", "edge", "long")
_TRIES = 6


def generate_crews(seed: int, number: int, size: int, encoding: str | None) -> Iterator[Case]:
    """`number` distinct cases. Each day's cover is one person's, or else two or three share it."""
    ends = cycle(name for name in ENDS if name != "repeating")
    cases = (_crew(f"{CREW}-{seed}-{k}", next(ends), size, encoding) for k in count())
    return islice(distinct(cases), number)


def _crew(name: str, ends: str, size: int, encoding: str | None) -> Case:
    generator = random.Random(name)
    shape = SHAPES[generator.choice(_SHAPES)]
    people = generator.choice((1, 1, 2, 2, 3))
    # The crews grow with the rows to the power of the people.
    most_rows = (2 * size, 2 * isqrt(size), isqrt(size))[people - 1]
    for _ in range(_TRIES):
        planted = Planted(generator, shape, ends, grouped=True)
        each = random_rule_set_call(planted)
        choices = planted.domains(most_rows)
        first = generator.choice((1, 1, 0, -3, 7))
        shifts = range(planted.universe[0], planted.universe[-1] + 1)
        call = CrewCall(each, range(first, first + len(choices)), shifts)
        numbers = list(range(people + 1))
        domains = [numbers if value in day else [0] for day in choices for value in shifts]
        # One day with a single value bounds the number of people.
        day = generator.randrange(len(choices))
        if all(len(values) > 1 for values in choices):
            for k, value in enumerate(shifts, day * len(shifts)):
                domains[k] = numbers if value == planted.line.x[day] else [0]
        case = CrewCase(
            name,
            call,
            domains,
            list(range(len(domains))),
            declared=numbers if planted.chance(0.7) else [],
            type=shape.type,
            encoding=encoding,
        )
        if len(case.outcomes) > people + 1:
            break
    return case.with_results(few=False)
