"""Seeded random cases. A long run meets every predicate, shape, context, end and encoding."""

import random
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count, cycle, islice, product
from string import ascii_lowercase
from typing import NamedTuple

from .calls import Call
from .case import CONTEXTS, Case
from .planted import SHAPES, Planted
from .random_calls import ends_of, random_call, takes_groups, with_other_past

#: How often each comes up, where that is not once. The large shapes cost the most to compile.
_SHAPE_SHARES = {"typical": 8, "blind": 4, "edge": 5, "tiny": 3, "bool": 2, "enum": 2, "sparse": 2}
_CONTEXT_SHARES = {"root": 5, "reified": 2}
_PREDICATE_SHARES = {"stretch_path": 6, "stretch_all": 8}
_TRIES = 6
_SIBLINGS = 2
#: A case with no solution needs a run to itself.
_UNSATISFIABLE_SHARE = 0.005


class RandomSetting(NamedTuple):
    predicate: str
    shape: str
    context: str
    ends: str
    encoding: str | None


def _weighted(names: Iterable[str], shares: dict[str, int]) -> list[str]:
    """Each name as often as its share, after one round of them all."""
    names = list(names)
    return [name for turn in range(8) for name in names if turn < shares.get(name, 1)]


def _settings(
    predicate: str, seed: object, encodings: Sequence[str | None]
) -> Iterator[RandomSetting]:
    """Encodings take turns. Each goes through the other combinations in an order of its own."""
    shapes, contexts = _weighted(SHAPES, _SHAPE_SHARES), _weighted(CONTEXTS, _CONTEXT_SHARES)
    mixes = list(product(shapes, contexts, ends_of(predicate)))
    generator = random.Random(f"{seed}/{predicate}")
    orders = [generator.sample(mixes, len(mixes)) for _ in encodings]
    for turn in cycle(range(len(mixes))):
        for encoding, order in zip(encodings, orders, strict=True):
            yield RandomSetting(predicate, *order[turn], encoding)


def generate(
    predicates: Sequence[str], seed: int, number: int, size: int, encodings: Sequence[str | None]
) -> Iterator[Case]:
    """`number` distinct cases, dealt round the predicates, each of about `size` solutions."""
    settings = {name: _settings(name, seed, encodings) for name in predicates}
    turns = cycle(_weighted(predicates, _PREDICATE_SHARES))
    families = (
        draw_cases(next(settings[name]), f"{seed}-{k}", size) for k, name in enumerate(turns)
    )
    return islice(distinct(chain.from_iterable(families)), number)


def distinct(cases: Iterable[Case]) -> Iterator[Case]:
    """Another name or encoding does not make another instance."""
    seen = set()
    for case in cases:
        key = repr(
            (case.constraint, case.domains, case.places, case.context, case.type, case.first_index)
        )
        if key not in seen:
            seen.add(key)
            yield case


def draw_cases(setting: RandomSetting, label: str, size: int) -> Iterator[Case]:
    """A case, and a few with the same rules but another context, other free cells or another past.

    They cost little to compile, as rows with equal rules share their automaton, and they test that.
    """
    generator, shape = random.Random(f"{setting.predicate}/{label}"), SHAPES[setting.shape]
    for attempt in count(1):
        planted = Planted(generator, shape, setting.ends, takes_groups(setting.predicate))
        call = random_call(setting.predicate, planted, setting.context == "root")
        # Constants let the library leave much out, so most cases hide them from it.
        hidden = shape.type != "unbounded" and planted.chance(0.7)
        case = _framed(planted, call, setting.context, size, hidden)
        if case.is_telling or (case.expected and (not case.free or attempt >= _TRIES)):
            break
        if not case.expected and planted.chance(_UNSATISFIABLE_SHARE):
            break
    family = [case]
    for context in generator.choices(_weighted(CONTEXTS, _CONTEXT_SHARES), k=_SIBLINGS):
        if context == "root" or len(call.result_names) <= 2:
            sibling = _framed(planted, with_other_past(call, planted), context, size, hidden)
            if sibling.expected:
                family.append(sibling)
    for letter, case in zip(ascii_lowercase, family, strict=False):
        name = f"{setting.predicate}-{label}{letter}-{setting.shape}-{case.context}"
        yield case.changed(name=name, encoding=setting.encoding)


def _framed(planted: Planted, call: Call, context: str, size: int, hidden: bool) -> Case:
    generator, shape = planted.random, planted.shape
    # At the root most assignments break a hard rule. Elsewhere each result multiplies them.
    if context == "root":
        budget = size if call.result_names else 2 * size
    else:
        budget = max(4, size >> (len(call.result_names) + (context == "par")))
    domains = planted.domains(budget)
    places = list(range(len(domains)))
    if shape.repeats_variables:
        free = [variable for variable in places if len(domains[variable]) > 1]
        for place, value in enumerate(planted.line.x):
            twins = [variable for variable in free if value in domains[variable]]
            if twins and place not in free and planted.chance(0.4):
                places[place] = generator.choice(twins)
    case = Case(
        "",
        call,
        domains,
        places,
        declared=planted.universe * hidden,
        context=context,
        type=shape.type,
        first_index=generator.choice((1, 1, 0, -3, 7)),
    )
    # With few results, the library may use their bounds.
    return case.with_results(few=context != "root" or planted.chance(0.15))
