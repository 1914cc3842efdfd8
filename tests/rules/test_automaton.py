"""`Rules` with no solver, against brute force."""

import dataclasses
import enum
import pickle
import random
from collections import Counter
from itertools import product

import numpy
import pytest
from random_rules import obeys, random_rule_set, valid_sequences
from support import INSTANCES

from stretch_mzn import (
    Avoid,
    Charge,
    InputError,
    Penalty,
    Price,
    Rest,
    Rotation,
    Rules,
    Stretch,
    Violation,
    Window,
)
from stretch_mzn._rules.automaton.minimal import build_minimal
from stretch_mzn._rules.judging import describe


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(0, 240, 40))
def test_violations_count_and_sample(seed):
    for number in range(seed, seed + 40):
        rules, length = random_rule_set(number), number % 7
        domain = "abcde" if length < 5 else "abc"
        valid = valid_sequences(rules, [domain] * length)
        assert [x for x in product(domain, repeat=length) if not rules.violations(x)] == valid
        assert rules.count(length, list(domain)) == len(valid), rules
        sample = rules.sample(length, list(domain), seed=number)
        assert tuple(sample) in valid if valid else sample is None


@pytest.mark.parametrize("disjoint", [True, False], ids=["dynamic program", "automaton"])
def test_filter(disjoint):
    for seed in range(1500 if disjoint else 500):
        generator = random.Random(seed)
        rules = random_rule_set(seed, ends=("closed", "open")[seed % 2] if disjoint else None)
        if disjoint:  # then it takes the dynamic program
            ranges = [rule for rule in rules.stretches if rule.one_of is None]
            parts = zip([["a"], ["b", "c"]], ranges, strict=False)
            stretches = [dataclasses.replace(rule, values=part) for part, rule in parts]
            rules = dataclasses.replace(rules, stretches=stretches, forbid=(), rests=())
        domains = [generator.sample("abcd", generator.randint(1, 3)) for _ in range(seed % 8)]
        valid = valid_sequences(rules, domains)
        expected = [[v for v in d if any(x[i] == v for x in valid)] for i, d in enumerate(domains)]
        assert rules.filter(domains) == expected, (rules, domains)


@pytest.mark.slow
@pytest.mark.parametrize("cyclic", [False, True])
def test_samples_are_uniform_and_seeded(cyclic):
    rules = Rules.from_bounds({0: (2, 3)}, cyclic=cyclic)
    drawn = Counter(tuple(rules.sample(4, [0, 1, 2], seed)) for seed in range(4000))
    valid = valid_sequences(rules, [[0, 1, 2]] * 4)
    assert sorted(drawn) == valid
    mean = 4000 / len(valid)
    assert sum((n - mean) ** 2 / mean for n in drawn.values()) < 2 * len(valid)
    assert rules.sample(50, [0, 1, 2], 7) == rules.sample(50, [0, 1, 2], 7)


def test_exact_counts_at_length_1000():
    fibonacci = [0, 1]
    while len(fibonacci) < 1003:
        fibonacci.append(fibonacci[-1] + fibonacci[-2])
    assert Rules.from_bounds({1: (1, 1)}).count(1000, [0, 1]) == fibonacci[1002]
    lucas = fibonacci[999] + fibonacci[1001]
    assert Rules.from_bounds({1: (1, 1)}, cyclic=True).count(1000, [0, 1]) == lucas
    assert Rules.from_bounds({1: (1, 10**12)}).count(1000, [0, 1]) == 2**1000


@pytest.mark.slow
def test_the_automaton_is_minimal():
    for seed in range(25):
        rules = random_rule_set(seed, ends=("closed", "open")[seed % 2], soft=False)
        automaton = build_minimal(rules, "abcd")
        classes = [q in automaton.accepting for q in range(len(automaton.moves))]
        for _ in automaton.moves:  # Moore's refinement
            rows = [
                (classes[q], *sorted((s, classes[to]) for s, to in moves.items()))
                for q, moves in enumerate(automaton.moves)
            ]
            classes = [rows.index(row) for row in rows]
        assert len(set(classes)) == len(automaton.moves)
        symbol = {value: s for s, values in enumerate(automaton.symbols) for value in values}
        for x in product("abcd", repeat=5):
            state = 0
            for value in x:
                state = None if state is None else automaton.moves[state].get(symbol[value])
            assert (state in automaton.accepting) == obeys(rules, x)


def test_what_a_violation_says():
    rules = Rules.from_bounds({"N": (2, 3), ("D", "N"): (1, 4)}, forbid=[["N", "D"]], cyclic=True)
    assert rules.violations("ND-N-NNN") == [
        Violation("forbidden", 0, 2, ("N", "D")),
        Violation("too_short", 3, 1, ("N",), 2),
        Violation("too_long", 5, 4, ("N",), 3),
        Violation("too_long", 5, 5, ("D", "N"), 4),
    ]


def test_what_the_other_kinds_of_violation_say():
    rules = Rules(
        [Stretch(["N"], one_of=[2, 4])],
        forbid=[["N", ["D", "E"]]],
        rests=[Rest(["N"], ["-"], 2, 3)],
    )
    found = rules.after("DNN").violations("N-DNNE")
    assert found == [
        Violation("wrong_span", -2, 3, ("N",)),
        Violation("no_rest", 2, 1, ("-",), 2),
        Violation("forbidden", 4, 2, ("N", "E")),
    ]
    assert list(map(describe, found)) == [
        "3 days of N (2 in the history), but the span must be 2 or 4",
        "2 days of - must follow 3 or more days of N",
        "the sequence N, E is forbidden",
    ]
    (endless,) = Rules.from_bounds({"D": (1, 12)}, repeating=True).violations("D" * 7)
    assert describe(endless) == "D without end, but the maximum is 12"


def test_what_a_charge_says():
    rules = Rules(penalties=[Penalty(["D"], 2, 3, 7, 11)], prices=[Price(["-"], [5, 0])])
    found = rules.after("DDDD").charges("D-D--")
    assert found == [
        Charge("over", -4, 5, ("D",), 11, 3),
        Charge("price", 1, 1, ("-",), 5),
        Charge("under", 2, 1, ("D",), 7, 2),
    ]
    assert describe(found[2]) == "1 day of D, short of the preferred 2, costs 7"


def test_a_history_replaces_an_open_start():
    rules = Rules.from_bounds({1: (3, None), 0: (2, None)}, open_start=True, open_end=True)
    assert rules.after([1]).count(4, [0, 1]) == 3
    assert rules.after([1]) == dataclasses.replace(rules, open_start=False, history=[1])
    assert rules.history is None


@pytest.mark.slow
def test_long_rules_and_many_violations_take_one_pass():
    n = 100_000
    rules = Rules([Stretch([1], 2)], rests=[Rest([1], [0, 1], 10**9)], repeating=True)
    assert len(rules.violations([1, 0] * n + [2])) == n + 1


WIDE = [["a", *[["a", "b"]] * 20, "c"]]


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        (Rules([Stretch(["a"], 1, 5)], forbid=WIDE), "the sequence a, a/b, .* in `forbid`$"),
        (Rules([Stretch(["a"], 1, 10**5)], forbid=[["a", "b"]]), "`max` of the stretch of a"),
        (Rules([Stretch(["a"], 1, 5), Stretch(["b"], 10**5)]), "`min` of the stretch of b$"),
        (Rules([Stretch(["b"], one_of=[2, 10**5])]), "`one_of` of the stretch of b$"),
        (Rules(rests=[Rest(["a"], ["b"], 10**5)]), "`days` of the rest after a$"),
        (Rules(penalties=[Penalty(["a"], 1, 10**5, over=1)]), "`max` of the penalty on a$"),
        (Rules(prices=[Price(["a"], range(10**5))]), "`prices` of the price on a$"),
        pytest.param(
            Rules(windows=[Window(["a"], 28, max=20)]),
            "the window of 28 days on a$",
            marks=pytest.mark.slow,
        ),
    ],
)
def test_a_refusal_for_size_names_the_rule(rules, cause):
    with pytest.raises(InputError, match=f"20,000 states; the chief cause is {cause}"):
        build_minimal(rules, "abc")


def test_enums_are_values():
    shift = enum.Enum("Shift", "DAY NIGHT")
    rules = Rules.from_bounds({shift.NIGHT: (3, 3), shift.DAY: (4, 4)})
    assert rules.sample(3, shift) == [shift.NIGHT] * 3


def test_a_numpy_array_is_a_sequence():
    assert Rules.from_bounds({1: (2, 2)}).violations(numpy.array([1, 0]))[0].kind == "too_short"


def test_numpy_integers_stand_wherever_integers_do():
    def build(n, array):
        return Rules(
            [Stretch([n(1)], n(2), n(3), skip=array([2])), Stretch([0], one_of=array([1, 2]))],
            forbid=[[n(1), array([0, 2]), n(2)]],
            rests=[Rest([1], [0], n(1), n(3))],
            penalties=[Penalty([0], n(1), n(1), n(2), n(2))],
            prices=[Price([1], array([4, 1]))],
            windows=[Window(array([1, 2]), n(3), n(1), n(5), weights=array([1, 2]))],
            avoids=[Avoid(array([0, 1]), n(2), on=array([1]), period=n(2))],
            rotation=Rotation(n(3), {n(1): array([[0, 1], [1, 2]]), 2: [n(1), (n(0), n(1))]}, n(0)),
            blank=n(0),
        )

    rules, expected, five = build(numpy.int32, numpy.array), build(int, list), numpy.uint8(5)
    assert repr(rules) == repr(expected)
    assert rules.count(five, numpy.arange(3)) == expected.count(5, range(3)) > 0
    assert rules.sample(five, range(3), seed=five) == expected.sample(5, range(3), seed=5)
    assert rules.as_data({k: numpy.int64(k) for k in range(3)}) == expected.as_data()
    assert Rules.from_bounds({five: numpy.array([2, 3])}) == Rules.from_bounds({5: (2, 3)})


def test_rules_are_immutable_values():
    rules = Rules.load(INSTANCES / "ward.toml")
    assert {rules, pickle.loads(pickle.dumps(rules))} == {Rules.load(INSTANCES / "ward.toml")}
    with pytest.raises(dataclasses.FrozenInstanceError):
        rules.cyclic = True
    with pytest.raises(TypeError):
        rules.rotation.demand["D"] = [1]


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda: Rules.from_bounds({1: (3, 2)}), "min 3 of 1 exceeds max 2"),
        (lambda: Rules.from_bounds({1: (-1, 2)}), "not -1"),
        (lambda: Rules.from_bounds({1: 2}), "a pair"),
        (lambda: Rules.from_bounds({1.5: (1, 2)}), "1.5"),
        (lambda: Stretch("DN"), "must be a list"),
        (lambda: Rules(cyclic=True, open_end=True), "a cycle has no ends"),
        (lambda: Rules(repeating=True).after([1]), "a cycle has no past"),
        (lambda: Rules(open_start=True, history=[]), "exclude each other"),
        (lambda: Rules().after([1]).after([2]), "a history already"),
        (lambda: Rules(rests=[Stretch([1])]), "not a Rest"),
        (lambda: Rules().count(-1, [1]), "length"),
        (lambda: Rotation(3, {"D": [1, 1], "N": [1]}), "N has 1 days"),
        (lambda: Rotation(3, {"D": [[2, 1]]}), "fewest, most"),
        (lambda: Rules.from_bounds({1: (1, 10**6)}).count(10**7, [0, 1]), "20,000 states"),
        (lambda: Rules(strict=True), "at least one value"),
        (lambda: Rules([Stretch([1]), Stretch([1, 2])], strict=True), "only once"),
        (lambda: Rules.from_bounds({1: (1, 2)}, strict=True).violations([]), "one variable"),
        (lambda: Rules.from_bounds({1: (4, 5)}, strict=True).count(3, [1]), "min 4 of 1"),
    ],
)
def test_bad_arguments(action, message):
    with pytest.raises(InputError, match=message):
        action()


def test_without_strict_the_catalogs_restrictions_have_their_natural_meaning():
    assert Rules().count(2, [1, 2]) == 4
    assert Rules.from_bounds({1: (4, 5)}).count(0, [1]) == 1
    assert Rules.from_bounds({1: (4, 5)}).count(3, [1, 2]) == 1
