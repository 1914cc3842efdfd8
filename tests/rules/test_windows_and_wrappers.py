"""Windows, avoids, `skip` and `on` in `Rules`: what they say, and what they refuse."""

import pickle
import random
from collections import Counter
from math import comb

import pytest
from random_rules import valid_sequences, wider_rule_set

from stretch_mzn import Avoid, Charge, Forbid, InputError, Rules, Stretch, Violation, Window
from stretch_mzn._rules.automaton.product import build_product
from stretch_mzn._rules.judging import describe, describe_rules

WORK = ["D", "N"]
HOURS = Window(WORK, 3, 8, 24, weights=[8, 12])


def test_a_broken_window_has_its_cells_and_its_sum():
    found = Rules(windows=[HOURS]).after("DN").violations("D---N")
    assert found == [
        Violation("too_many", -2, 3, ("D", "N"), 24, total=28),
        Violation("too_few", 1, 3, ("D", "N"), 8, total=0),
    ]
    assert list(map(describe, found)) == [
        "a window of 3 days that begins in the history has a sum of 28 (D = 8, N = 12), "
        "but the maximum is 24",
        "a window of 3 days has a sum of 0 (D = 8, N = 12), but the minimum is 8",
    ]


def test_a_week_that_is_cut_short_keeps_its_maximum():
    rules = Rules(windows=[Window(["D"], 7, 1, 2, on=["Mon"])], first_day="friday")
    assert [(v.start, v.span, v.total) for v in rules.violations("DDD-------DDD")] == [
        (0, 3, 3),
        (3, 7, 0),
        (10, 3, 3),
    ]
    assert not rules.violations("---D-------")


def test_a_finding_under_skip_covers_the_cells_between():
    rules = Rules([Stretch(["D"], max=2, skip=["L"])], avoids=[Avoid(["N", "D"], 4, skip=["L"])])
    (found,), (charge,) = rules.violations("NLDLLDDL"), rules.charges("NLDLLDDL")
    assert found == Violation("too_long", 2, 5, ("D",), 2, skipped=2)
    assert charge == Charge("avoid", 0, 3, ("N", "D"), 4, skipped=1)
    assert describe(found) == "3 days of D, but the maximum is 2 (not counting L)"
    (round_the_end,) = Rules(rules.stretches, repeating=True).violations("DL-LDDL")
    assert (round_the_end.start, round_the_end.span, round_the_end.skipped) == (4, 4, 1)


@pytest.mark.parametrize(("open_end", "count"), [(False, 0), (True, 1)])
def test_a_closed_end_ends_the_stretch_of_the_past_though_every_cell_is_skipped(open_end, count):
    rules = Rules([Stretch(["D"], 2, skip=["L"])], open_end=open_end).after("-DL")
    assert rules.count(2, ["L"]) == count == 1 - len(rules.violations("LL"))


def test_the_rules_in_words():
    rules = Rules(
        [Stretch(WORK, max=5, skip=["AL"])],
        forbid=[Forbid([WORK, "OFF"], on=["saturday"])],
        windows=[Window(["N"], 4, max=1), Window(WORK, 14, 8, on=[1], period=14)],
        avoids=[Avoid(["N", "OFF", "D"], 10)],
    )
    assert describe_rules(rules) == [
        "Every stretch of D/N has a span of 1 to 5, not counting AL.",
        "The sequence D/N, OFF is forbidden, if it begins on Sat.",
        "Every window of 4 days has 0 to 1 of N.",
        "Every window of 14 days has at least 8 of D/N, if it begins on day 1 of every 14.",
        "The sequence N, OFF, D costs 10.",
        "The first cell is a Monday.",
    ]
    assert {rules} == {pickle.loads(pickle.dumps(rules))}


def test_filter():
    for seed in range(120):
        generator, length = random.Random(seed), seed % 7
        rules = wider_rule_set(seed, length=length)
        domains = [generator.sample("abcd", generator.randint(1, 3)) for _ in range(length)]
        valid = valid_sequences(rules, domains)
        expected = [[v for v in d if any(x[i] == v for x in valid)] for i, d in enumerate(domains)]
        assert rules.filter(domains) == expected, (rules, domains)


@pytest.mark.slow
@pytest.mark.parametrize("forbid", [[], [Forbid([2, 2], skip=[1]), Forbid([1], on=[2], period=3)]])
def test_a_cycle_that_is_skipped_whole_is_drawn_no_more_often_than_another(forbid):
    rules = Rules([Stretch([1], max=2, skip=[0])], forbid=forbid, repeating=True)
    valid = valid_sequences(rules, [[0, 1, 2]] * 3)
    drawn = Counter(tuple(rules.sample(3, [0, 1, 2], seed)) for seed in range(1000))
    mean = 1000 / len(valid)
    assert sorted(drawn) == valid
    assert sum((n - mean) ** 2 / mean for n in drawn.values()) < 2 * len(valid)


@pytest.mark.parametrize(
    ("window", "states"),
    [
        (Window([1], 7, max=5), comb(7, 5)),
        (Window([1], 28, max=27), 28),
        (Window([1], 28, max=1), 28),
        (Window([1], 28, min=1), 28),
    ],
)
def test_a_window_remembers_only_what_can_matter(window, states):
    """The numbers are those of the minimal automata. The start may be one more."""
    assert len(build_product(Rules(windows=[window]), [0, 1]).moves) - states in (0, 1)


def test_a_wide_window_is_judged_at_any_width_and_counted_on_few_cells():
    wide = Window([1], 10**12, max=3)
    assert Rules(windows=[wide]).count(9, [0, 1]) == sum(comb(9, k) for k in range(4))
    assert Rules(windows=[Window([1], 10**12, 10**9)]).count(5, [0, 1]) == 2**5
    (found,) = Rules(windows=[wide], repeating=True).violations([1])
    assert (found.span, found.total) == (1, 10**12)


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda: Window(WORK, 0), "days of the window on D/N must be .* at least 1, not 0"),
        (lambda: Window(WORK, 7, 3, 2), "min 3 of the window on D/N exceeds max 2"),
        (lambda: Window(WORK, 7, max=-1), "max of the window on D/N .* not -1"),
        (lambda: Window(WORK, 7, weights=[8]), "window on D/N has 2 values, but 1 weight"),
        (lambda: Window(WORK, 7, weights=[8, -1]), "weights of the window on D/N .* not -1"),
        (lambda: Window(["D", "D"], 7, weights=[8, 9]), "window on D lists a value twice"),
        (lambda: Window(set(WORK), 7, weights=[8, 9]), "a set has no order"),
        (lambda: Avoid(WORK, -1), "price of the sequence D, N in `avoid` .* not -1"),
        (lambda: Avoid([], 1), "avoid holds an empty sequence"),
        (lambda: Avoid("DN", 1), "must be a list"),
        (lambda: Forbid(WORK, on=[]), "`on` of the sequence D, N in `forbid` is empty"),
        (lambda: Forbid(WORK, on="Sat"), "`on` of the sequence D, N in `forbid` must be a list"),
        (lambda: Forbid(WORK, on=["Sab"]), "D, N in `forbid` must be one of Mon, .*, not 'Sab'"),
        (lambda: Forbid(WORK, on=[6]), "must be one of Mon, .*, not 6"),
        (lambda: Forbid(WORK, on=[8], period=7), "day 8 of the sequence .* outside 1..7"),
        (lambda: Forbid(WORK, on=["Sat"], period=7), "with a period, .* not 'Sat'"),
        (lambda: Forbid(WORK, period=7), "needs `on`"),
        (lambda: Forbid(WORK, on=["Sat"], skip=["AL"]), "`on` or `skip`, but not both"),
        (lambda: Stretch(WORK, skip="AL"), "skip must be a list"),
        (lambda: Rules(first_day=0), "first_day must be one of Mon"),
        (lambda: Rules(windows=[Stretch(WORK)]), "not a Window"),
        (lambda: Rules([Stretch(WORK, skip=["AL"])], cyclic=True), "needs `repeating`"),
        (lambda: Rules(windows=[Window([1], 2, weights=[2**70])]).as_data(), "on 1 has a number"),
    ],
)
def test_bad_arguments(action, message):
    with pytest.raises(InputError, match=message):
        action()


@pytest.mark.parametrize(
    "action",
    [lambda r: r.violations([0] * 8), lambda r: r.cost([0] * 8), lambda r: r.count(8, [0, 1])],
)
def test_a_cycle_must_be_whole_periods(action):
    rules = Rules(avoids=[Avoid([1, 0], 3, on=["Sat"])], repeating=True)
    with pytest.raises(InputError, match=r"1, 0 in `avoid` repeats every 7 days, .* cycle of 8"):
        action(rules)
