"""The network of a crew has a path for just the valid rows, each at its cost.

`verify` frees only a few days of each row, and seldom draws a sum inside a wrapper after a past.
"""

import random
from itertools import count, islice, product

import pytest
from support import solutions_of

from stretch_mzn._oracle import (
    Forbid,
    History,
    Occurrences,
    On,
    Per,
    Skip,
    Soft,
    Span,
    Spans,
    Window,
    stretch_all,
)
from stretch_mzn._oracle.ends import ENDS, rules_for
from stretch_mzn._oracle.window import WeightedWindow
from stretch_mzn._verify.planted import Planted, Shape
from stretch_mzn._verify.random_calls import random_rule_set_call
from stretch_mzn._verify.spelling import Spelling

pytestmark = pytest.mark.slow

SMALL = Shape(widths=(2, 2, 3), runs=(1, 2, 3, 4), longest=(1, 2, 3))
MOST_ROWS = 256
NOT_REPEATING = [ends for ends in ENDS if ends != "repeating"]
NETWORK = """
    array[int] of int: network{k} :: add_to_output = let {{ any: rules = {rules} }} in
      stretch_internal_network_of(
        stretch_internal_relevant(rules, {{{values}}}, {n}), {n}, stretch_internal_past(rules),
        [{values}], {{}}
      );"""


def cost_by(network, symbols, width):
    node, cost = 0, 0
    for day, symbol in enumerate(symbols, 1):
        row = network[node * (2 * width + 1) :]
        assert row[0] == day
        if not row[1 + symbol]:
            return None
        node, cost = node + row[1 + symbol], cost + row[1 + width + symbol]
    return cost


def assert_exact(cases):
    """Each has rules, a number of days and the values."""
    model = 'include "stretch_crew.mzn";' + "".join(
        NETWORK.format(k=k, rules=Spelling().rules(rules), n=n, values=str(values)[1:-1])
        for k, (rules, n, values) in enumerate(cases)
    )
    (said,) = solutions_of(model)
    for k, (rules, n, values) in enumerate(cases):
        for symbols in product(range(len(values)), repeat=n):
            x = [values[symbol] for symbol in symbols]
            cost = cost_by(said[f"network{k}"], symbols, len(values))
            assert cost == stretch_all(x, rules), (x, Spelling().rules(rules))


def rule_sets(seed, ends):
    for k in count():
        planted = Planted(random.Random(f"{seed}/{ends}/{k}"), SMALL, ends, True)
        n, rules = len(planted.line.x), random_rule_set_call(planted).rules
        if rules and len(planted.universe) ** n <= MOST_ROWS:
            yield rules, n, planted.universe


def wrapped_windows(seed):
    generator = random.Random(seed)
    choice, true = generator.choice, frozenset({1})
    while True:
        width, least = generator.randint(1, 6), generator.randint(0, 4)
        sums = Spans.between(least, least + choice((0, 1, 2, 9)))
        days = Spans.of(*generator.choices(range(1, 4), k=2))
        is_viewed = generator.random() < 0.4
        rule = Window(true, width, sums)
        if not is_viewed and generator.random() < 0.6:
            rule = WeightedWindow((0, 1, 3), tuple(generator.choices(range(4), k=3)), width, sums)
        rule = choice((rule, Soft((rule,), choice((0, 3)), 5)))
        rule = choice((rule, On(days, choice((3, 4)), (rule,)), Skip(frozenset({0}), (rule,))))
        if is_viewed:
            rule = choice((Per(days, 3, true, (rule,)), Occurrences((true, true), (rule,))))
        past = generator.choices(range(4), k=generator.randint(0, 8))
        ends = rules_for(choice([*NOT_REPEATING, *["history"] * 6]), past)
        yield choice((((rule, *ends), choice((1, 3, 5)), [0, 1, 2]), ((rule, *ends), 7, [0, 1])))


def test_random_rule_set_calls():
    assert_exact([case for ends in NOT_REPEATING for case in islice(rule_sets(0, ends), 30)])


def test_windows_inside_wrappers_and_after_a_past():
    assert_exact(list(islice(wrapped_windows(0), 200)))


def test_rules_whose_joint_automaton_is_too_large():
    """Calendars of these periods keep step only after 2,310 days."""
    one, zero = frozenset({1}), frozenset({0})
    dated = [On(Spans.of(period), period, (Forbid((one, zero)),)) for period in (2, 3, 5, 7, 11)]
    assert_exact([((*dated, Span(one, Spans.between(2, 4)), History((0, 1))), 9, [0, 1])])
