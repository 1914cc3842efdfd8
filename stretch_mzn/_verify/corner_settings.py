"""Each corner with each predicate, rule, end, context and encoding: one case for each."""

import random
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from .._oracle.line import Spans
from .case import CONTEXTS
from .corners import CORNERS
from .planted import LongRun
from .random_calls import ends_of
from .samples import all_samples

_ANY_RUN = LongRun(4, Spans.of(2), 2, 2, frozenset({0}), frozenset({1}), frozenset({2}), 1, 1)


class CornerSetting(NamedTuple):
    corner: str
    predicate: str
    #: For `stretch_all`: the name of one of the corners of a kind of rule.
    rule: str
    ends: str
    context: str
    encoding: str | None
    form: str
    # The rest follows from those.
    kind: str
    is_soft: bool
    is_open: bool
    is_boolean: bool
    at_root: bool
    #: "root", "par" or "reified". The four reified contexts reach the same code.
    stance: str


def _rules(predicate: str) -> Iterator[tuple[str, str, bool]]:
    """The name of each set of rules that it can take, its kind, and whether it is soft."""
    if predicate != "stretch_all":
        yield "", "", predicate.endswith("_cost")
        return
    for samples in all_samples():
        for name, rules in samples.corners(_ANY_RUN).items():
            yield name, samples.kind.__name__, any(rule.is_soft for rule in rules)


def all_settings(
    predicates: Sequence[str], encodings: Sequence[str | None]
) -> Iterator[CornerSetting]:
    """Every combination, each in one of the forms of its corner."""
    for (name, corner), predicate in product(CORNERS.items(), predicates):
        choice = random.Random(f"{name}/{predicate}").choice
        possible = [ends for ends in ends_of(predicate) if "history" in ends or not corner.past]
        for (rule, kind, is_soft), ends, context in product(_rules(predicate), possible, CONTEXTS):
            is_open = "open" in ends and not rule
            stance = context if context in ("root", "par") else "reified"
            for encoding in encodings:
                form = choice(corner.forms)
                setting = (name, predicate, rule, ends, context, encoding, form)
                yield CornerSetting(
                    *setting, kind, is_soft, is_open, "bool" in form, stance == "root", stance
                )
