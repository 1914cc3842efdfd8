"""Seeded random cases. A long run meets every predicate, shape, context, end and encoding."""

import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count, cycle, islice, product
from typing import NamedTuple

from .case import CONTEXTS, Case
from .drafts import Focus, draft_call, ends_of, takes_groups
from .sketch import SHAPES, Sketch

#: How often each comes up, where that is not once. The large shapes cost the most to compile.
_SHAPE_SHARES = {"typical": 8, "blind": 4, "edge": 5, "tiny": 3, "bool": 3, "enum": 2, "sparse": 2}
_CONTEXT_SHARES = {"root": 5, "reified": 2}
_PREDICATE_SHARES = {"stretch_path": 6, "stretch_all": 8}
_TRIES = 6
#: A case with no solution needs a run to itself.
_UNSATISFIABLE_SHARE = 0.02


class Recipe(NamedTuple):
    predicate: str
    shape: str
    context: str
    ends: str
    encoding: str | None


def _weighted(names: Iterable[str], shares: dict[str, int]) -> list[str]:
    """Each name as often as its share, after one round of them all."""
    names = list(names)
    return [name for turn in range(8) for name in names if turn < shares.get(name, 1)]


def _recipes(predicate: str, seed: object, encodings: Sequence[str | None]) -> Iterator[Recipe]:
    """Encodings take turns. Each goes through the other combinations in an order of its own."""
    shapes, contexts = _weighted(SHAPES, _SHAPE_SHARES), _weighted(CONTEXTS, _CONTEXT_SHARES)
    mixes = list(product(shapes, contexts, ends_of(predicate)))
    generator = random.Random(f"{seed}/{predicate}")
    orders = [generator.sample(mixes, len(mixes)) for _ in encodings]
    for turn in cycle(range(len(mixes))):
        for encoding, order in zip(encodings, orders, strict=True):
            yield Recipe(predicate, *order[turn], encoding)


def generate(
    predicates: Sequence[str], seed: int, number: int, size: int, encodings: Sequence[str | None]
) -> Iterator[Case]:
    """`number` distinct cases, dealt round the predicates, each of about `size` solutions."""
    recipes = {name: _recipes(name, seed, encodings) for name in predicates}
    turns = cycle(_weighted(predicates, _PREDICATE_SHARES))
    cases = (cook(next(recipes[name]), f"{seed}-{k}", size) for k, name in enumerate(turns))
    return islice(distinct(cases), number)


def distinct(cases: Iterable[Case]) -> Iterator[Case]:
    """Another name or encoding does not make another instance."""
    seen = set()
    for case in cases:
        key = repr((case.constraint, case.domains, case.places, case.context, case.type))
        if key not in seen:
            seen.add(key)
            yield case


def cook(recipe: Recipe, label: str, size: int) -> Case:
    """The label seeds it. A draft that every assignment solves says little, and is drawn again."""
    generator = random.Random(f"{recipe.predicate}/{label}")
    for attempt in count(1):
        case = _draft(generator, recipe, size)
        outcomes = {results for _, results in case.outcomes()}
        case = replace(case, results=_results(generator, case, outcomes - {None}))  # type: ignore[arg-type]
        telling = len(outcomes) > 1 or attempt >= _TRIES or not case.free
        if telling if case.expected else generator.random() < _UNSATISFIABLE_SHARE:
            break
    name = f"{recipe.predicate}-{label}-{recipe.shape}-{recipe.context}"
    return replace(case, name=name, encoding=recipe.encoding)


def _draft(generator: random.Random, recipe: Recipe, size: int) -> Case:
    shape, at_root = SHAPES[recipe.shape], recipe.context == "root"
    sketch = Sketch(generator, shape, recipe.ends, takes_groups(recipe.predicate))
    focus: Focus = []
    call = draft_call(recipe.predicate, sketch, recipe.ends, at_root, focus)
    # At the root most assignments break a hard rule. Elsewhere each result multiplies them.
    if at_root:
        budget = size if call.result_names else 4 * size
    else:
        budget = max(4, size >> len(call.result_names))
    domains = sketch.domains(budget, focus)
    places = list(range(len(domains)))
    if shape.repeats_variables:
        free = [variable for variable in places if len(domains[variable]) > 1]
        for place, value in enumerate(sketch.line.x):
            twins = [variable for variable in free if value in domains[variable]]
            if twins and place not in free and sketch.chance(0.4):
                places[place] = generator.choice(twins)
    # Constants let the library leave much out, so most cases hide them from it.
    hidden = shape.type != "unbounded" and sketch.chance(0.6)
    return Case(
        "",
        call,
        domains,
        places,
        declared=sketch.universe * hidden,
        context=recipe.context,
        type=shape.type,
        first_index=generator.choice((1, 1, 0, -3, 7)),
    )


def _results(generator: random.Random, case: Case, outcomes: set[tuple[int, ...]]) -> list[int]:
    """At the root, mostly every value that a result takes, and one each side. Otherwise two."""
    if all(name.startswith("used") for name in case.call.result_names):
        return []
    reached = sorted({value for results in outcomes for value in results} or {0})
    around = sorted({reached[0] - 1, *reached, reached[-1] + 1})
    if case.context == "root" and generator.random() < 0.85:
        return around
    kept = set(generator.choice(sorted(outcomes) or [()]))
    spare = [value for value in around if value not in kept]
    return sorted({*kept, *generator.sample(spare, max(0, 2 - len(kept)))})
