"""Python's arguments are read as they were meant, or refused at once."""

import copy
import pickle
from collections import Counter
from dataclasses import replace
from itertools import product

import pytest
from support import runtime_with

import stretch_mzn
from stretch_mzn import Forbid, InputError, Penalty, Rules, Stretch, TimeLimitError
from stretch_mzn._rules.automaton.cheapest import cheapest_walk
from stretch_mzn._rules.automaton.product import build_product

WARD = Rules([Stretch(["N"], max=3), Stretch(["OFF"], 2)])
DOMAIN = ["N", "Night", "Day"]


@pytest.fixture
def coded(tmp_path):
    text = '[[stretch]]\nvalues = ["N"]\nmax = 3\n[codes]\nNight = "N"\n7 = "N"\n'
    (tmp_path / "rules.toml").write_text(text, encoding="utf-8")
    return Rules.load(tmp_path / "rules.toml")


def valid(length):
    """By hand: no four cells in a row lack a day."""
    return [
        list(x)
        for x in product(DOMAIN, repeat=length)
        if all("Day" in x[start : start + 4] for start in range(length - 3))
    ]


def test_codes_count_in_a_sequence_and_in_a_history(coded):
    assert [found.span for found in coded.violations(["Night"] * 5)] == [5]
    assert [found.span for found in coded.violations(["Night", "N", 7, "7"])] == [4]
    assert coded.after(["Night"] * 3).violations(["N"])
    assert replace(coded, history=["Night"] * 3).violations(["N"])


def test_codes_count_in_a_domain(coded):
    assert coded.count(5, DOMAIN) == len(valid(5))
    samples = Counter(tuple(coded.sample(4, DOMAIN, seed)) for seed in range(1000))
    assert sorted(map(list, samples)) == sorted(valid(4))
    assert coded.filter([["Night"], ["N", "Night"], ["N"], DOMAIN])[1::2] == [
        ["N", "Night"],
        ["Day"],
    ]
    assert coded.as_data(["Day", "Night"]) == coded.as_data(["Day", "N"])
    with pytest.raises(InputError, match="two spellings"):
        coded.as_data(DOMAIN)


@pytest.mark.slow
def test_solve_answers_in_the_spellings_of_the_domain(coded):
    runtime_with("gecode")
    assert sorted(stretch_mzn.solve(coded, 4, DOMAIN, all_solutions=True)) == sorted(valid(4))
    assert stretch_mzn.solve(coded, 3, ["Night"]) == ["Night"] * 3
    assert stretch_mzn.solve(coded, 4, ["Night"]) is None


def test_a_name_is_not_read_as_its_letters(coded):
    for call, text in ((WARD.after, "OFF"), (WARD.violations, "NNOFF"), (coded.after, "Night")):
        with pytest.raises(InputError, match=r"as a list, such as \['(OFF|Night)'\]"):
            call(text)
    with pytest.raises(InputError, match="name no character"):
        Rules([Stretch([1], max=2)]).violations("111")
    with pytest.warns(UserWarning, match=r"write \['OFF'\]"):
        coded.after("OFF")
    assert WARD.after("DNN").history == ("D", "N", "N")


def test_a_bad_seed_or_length_is_refused():
    with pytest.raises(InputError, match="seed must be an integer, not a list"):
        WARD.sample(3, ["N"], seed=[1])
    with pytest.raises(InputError, match="seed must be"):
        stretch_mzn.rotate(WARD, seed=[1])
    for name in ("count", "sample"):
        with pytest.raises(InputError, match=f"Rules.{name}: the length .* passes the limit"):
            getattr(WARD, name)(10**30, ["N", "OFF"])
    with pytest.raises(InputError, match=r"solve: the length .* passes the limit"):
        stretch_mzn.solve(WARD, 10**30, ["N", "OFF"])


def test_rules_can_be_copied_and_pickled_after_use():
    stretch, forbid = Stretch(["N"], one_of=[2, 4]), Forbid(["N", "D"], on=["Sat"])
    rules = Rules([stretch], forbid=[forbid]).after(["N"])
    found = rules.violations(["D"] * 4)
    for twin in (copy.copy(rules), copy.deepcopy(rules), pickle.loads(pickle.dumps(rules))):
        assert twin.violations(["D"] * 4) == found != []


SOFT = Rules(penalties=[Penalty([1], 0, 0, over=1)])


def test_a_walk_stops_at_its_deadline():
    with pytest.raises(TimeoutError):
        cheapest_walk(build_product(SOFT, [0, 1]), 100, False, deadline=0)


@pytest.mark.slow
def test_solve_keeps_its_time_limit_on_ten_million_cells():
    runtime_with("gecode")
    with pytest.raises(TimeLimitError):
        stretch_mzn.solve(SOFT, 10**7, [0, 1], time_limit=0.2)
