"""Checks what the kinds of the library claim of their machines."""

import json
from itertools import product

from support import solutions_of

from stretch_mzn._oracle.line import Spans
from stretch_mzn._verify.calls import RuleSetCall
from stretch_mzn._verify.planted import LongRun
from stretch_mzn._verify.samples import all_samples
from stretch_mzn._verify.spelling import Spelling

RUN = LongRun(6, Spans.between(2, 3), 2, 3, frozenset({0}), frozenset({1}), frozenset({2}), 1, 1)
SYMBOLS = 3
MODEL = """include "stretch_all.mzn";
    array[int] of int: rules = stretch_internal_for_length({rules} ++ stretch_repeating, 6);
    array[int] of int: rule = stretch_internal_rule_at(rules, max(stretch_internal_proper(rules)));
    array[int] of int: machine :: add_to_output =
      stretch_internal_machine(rule, stretch_internal_ends(rules), [0, 1, 2], 1000);
    int: reach :: add_to_output = stretch_internal_reach(rule);
    bool: is_local :: add_to_output = stretch_internal_is_local(rule);"""


def remembers_more(machine, reach):
    """Whether some `reach` cells lead two states of the machine to different ones."""
    width = 2 * (SYMBOLS + 1)
    rows = [machine[start : start + SYMBOLS] for start in range(0, len(machine) - width, width)]
    reached = {frozenset(range(len(rows)))}
    for _ in range(reach):
        moves = product(reached, range(SYMBOLS))
        reached = {frozenset(rows[state][symbol] for state in states) for states, symbol in moves}
    return any(len(states) > 1 for states in reached)


def false_claims(kinds=()):
    """The corners whose rule says that it is local, and is not."""
    names = []
    for samples in (each for each in all_samples() if not kinds or each.kind.__name__ in kinds):
        for name, rules in samples.corners(RUN).items():
            call = RuleSetCall(tuple(rules), False).write(Spelling())
            listed = call.removeprefix("stretch_all(x, ").removesuffix(")")
            (said,) = solutions_of(MODEL.format(rules=listed))
            if said["is_local"] and remembers_more(said["machine"], said["reach"]):
                names.append(name)
    return names


def print_false_claims(*kinds):
    print(json.dumps(false_claims(kinds)))
