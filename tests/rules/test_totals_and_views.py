"""Totals, prices on windows and rests, weeks, occurrences, names and decimals in Python."""

import json
import random
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest
from support import cli, runtime_with, sequences_of

from stretch_mzn import (
    Forbid,
    InputError,
    Penalty,
    Price,
    Rest,
    Rotation,
    Rules,
    Stretch,
    Total,
    Window,
    rotate,
    solve,
)
from stretch_mzn._rules.automaton.cheapest import cheapest_walk
from stretch_mzn._rules.automaton.product import build_product
from stretch_mzn._rules.judging import describe, describe_rules
from stretch_mzn._rules.output.alphabet import whole_automaton
from stretch_mzn._rules.output.draw import as_dot
from stretch_mzn._rules.output.emit import emit_predicate
from stretch_mzn._rules.wording import WEEKDAYS

WEEKEND = ["Sat", "Sun"]


def drawn_rule(draw):
    """The field of `Rules`, and a rule for it on the values 0 and 1."""
    pick, least = draw.choice, draw.randint(0, 2)
    bounds = {"min": least, "max": pick([None, least, least + 1])}
    prices = {"under": pick([None, 2]), "over": pick([None, 3])}
    first = draw.randrange(7)
    later = pick([[0], [0, 1], [0, 2], [0, 1, 2], range(7)])
    per = {"values": [1], "per": [WEEKDAYS[(first + day) % 7] for day in later]}
    sequence = {"sequence": pick([[0, 1], [1, 1], [1], [1, [0, 1], 0]])}
    counted = pick([{"values": [1]}, {"values": [0, 1], "weights": [1, 2]}, sequence, sequence])
    dated = pick([{}, {"on": [pick(WEEKDAYS)]}, {} if "sequence" in counted else {"skip": [0]}])
    return pick(
        [
            ("totals", Total(**counted, **bounds, **prices)),
            ("totals", Total(**per, **bounds, **prices)),
            ("windows", Window(**counted, days=pick([1, 3, 4]), **dated, **bounds, **prices)),
            ("windows", Window(**per, weeks=pick([1, 2, 3]), **bounds, **prices)),
            ("rests", Rest([1], pick([[0], [1]]), pick([1, 2, 9]), pick([1, 2]), under=5)),
            ("stretches", Stretch(**per, **bounds)),
            ("penalties", Penalty(**per, **bounds, under=2, over=3)),
            ("prices", Price(**per, prices=[3, 1])),
        ]
    )


def drawn(seed):
    """Some rules, and a length that suits them."""
    draw = random.Random(seed)
    field, rule = drawn_rule(draw)
    past = [draw.randint(0, 1) for _ in range(draw.choice([1, 2, 9, 15]))]
    ends = draw.choice(
        [
            *({}, {"open_start": True}, {"open_end": True}, {"repeating": True}),
            *({"history": past}, {"history": past, "open_end": True}),
        ]
    )
    rules = Rules(**{field: [rule]}, **ends, first_day=draw.choice(WEEKDAYS))
    has_weeks = rule.per or getattr(rule, "on", None)
    return rules, 7 if rules.repeating and has_weeks else draw.choice([1, 2, 5, 8])


def judged(rules, length):
    """Each valid sequence, followed by its cost."""
    valid = (x for x in product([0, 1], repeat=length) if not rules.violations(x))
    return [(*x, rules.cost(x)) for x in valid]


def walked(rules, x):
    """The cost of x in the automaton, or None if that refuses it."""
    automaton = build_product(rules, [0, 1], len(x))
    symbols = [next(s for s, own in enumerate(automaton.symbols) if v in own) for v in x]
    state = 0
    # A rule that skips may see only one cell in each turn of a cycle.
    for _ in range(automaton.memory + 1 if rules.repeating else 1):
        cost = 0
        for symbol in symbols:
            if symbol not in automaton.moves[state]:
                return None
            cost += automaton.costs[state].get(symbol, 0)
            state = automaton.moves[state][symbol]
    return cost + automaton.accepting[state] if state in automaton.accepting else None


@pytest.mark.parametrize("batch", range(3))
def test_the_automaton_agrees_with_the_judge(batch):
    for seed in range(100 * batch, 100 * batch + 100):
        rules, length = drawn(seed)
        valid = judged(rules, length)
        assert rules.count(length, [0, 1]) == len(valid), (rules, length)
        walk = cheapest_walk(build_product(rules, [0, 1], length), length, rules.repeating)
        assert (walk and walk.cost) == min((x[-1] for x in valid), default=None), (rules, length)
        draw = random.Random(seed)
        for weeks in (2, 3, 4):
            size = 7 * weeks + (0 if rules.repeating else draw.randrange(7))
            x = draw.choices([0, 1], [3, 1], k=size)
            assert walked(rules, x) == (None if rules.violations(x) else rules.cost(x)), (rules, x)


@pytest.mark.slow
def test_the_library_agrees_with_the_judge():
    cases = []
    for seed in range(250):
        rules, length = drawn(seed)
        draw = random.Random(seed)
        cases += [(rules, draw.choices([0, 1], [2, 1], k=size)) for size in (length, 21)]
    costs = ", ".join(
        f"if stretch_all({x}, stretch_soft({rules.as_data()}, 0), {rules.cost(x)}) "
        f"then bool2int(stretch_all({x}, {rules.as_data()}, {rules.cost(x)})) else 2 endif"
        for rules, x in cases
    )
    (said,) = sequences_of(
        f'include "stretch_all.mzn"; array[int] of int: x :: add_to_output = [{costs}];'
    )
    assert list(said) == [int(not rules.violations(x)) for rules, x in cases]


CONTRACT = Rules(
    windows=[
        Window([1], weeks=2, max=1, per=WEEKEND),
        Window([1], 3, 1, 2, over=4, name='"Three"\ndays'),
    ],
    totals=[Total([1], 22.5, 30, weights=[7.5], under=2), Total(sequence=[0, 1], max=2)],
    rests=[Rest([1], [0], 2, under=1)],
    first_day="Sun",
)


@pytest.mark.slow
@pytest.mark.parametrize("ends", [{}, {"open_end": True}, {"history": [1, 0]}])
def test_emit(tmp_path, ends):
    rules = replace(CONTRACT, **ends)
    model = f"""{emit_predicate(rules, "rule")}
        array[1..8] of var 0..1: y; var int: cost; constraint rule(y, cost);
        array[int] of var int: x :: add_to_output = y ++ [cost];"""
    assert sequences_of(model, library=tmp_path) == judged(rules, 8)


def test_a_picture_names_what_its_states_remember():
    rules = Rules([Stretch([1], max=1, per=WEEKEND)], totals=[Total([1], max=15, weights=[7.5])])
    picture = as_dot(rules, whole_automaton(rules))
    assert "7.5 in all" in picture and "1 \u00d71 on Sat or Sun" in picture


def test_a_weekend_is_one_unit_even_across_the_seam():
    rules = Rules(totals=[Total([1], max=1, per=WEEKEND)], first_day="Sun", repeating=True)
    assert not rules.violations([1, *[0] * 12, 1])
    (found,) = rules.violations([1, *[0] * 6, 1, *[0] * 6])
    assert describe(found) == "the total has 2 with 1 on Sat or Sun, but the maximum is 1"
    # Any of the ten other days, and no weekend or one of two in any of its three ways.
    assert rules.count(14, [0, 1]) == 2**10 * 7


def test_a_finding_on_weeks_lies_on_their_days():
    (found,) = Rules([Stretch([1], max=1, per=WEEKEND)]).violations([0, 0, 0, 0, 0, 0, 1] * 3)
    assert (found.start, found.span) == (5, 16)
    assert describe(found) == "3 weeks of 1 on Sat or Sun, but the maximum is 1"


def test_a_bound_with_no_price_stays_hard():
    rules = Rules(totals=[Total(["D"], 2, 3, under=5)])
    assert (rules.cost("D--"), rules.violations("D--")) == (5, [])
    assert (rules.cost("DDDD"), [found.kind for found in rules.violations("DDDD")]) == (
        0,
        ["too_many"],
    )


@pytest.mark.parametrize("tenth", [0.1, Decimal("0.1"), Fraction(1, 10)])
def test_decimals_stay_exact(tenth):
    rules = Rules(totals=[Total([1], max=0.3, weights=[tenth])])
    assert not rules.violations([1, 1, 1])
    (found,) = rules.violations([1] * 4)
    assert describe(found) == "the total has a sum of 0.4 (1 = 0.1), but the maximum is 0.3"
    assert rules.count(4, [0, 1]) == 15
    assert rules.as_data() == Rules(totals=[Total([1], max=3, weights=[1])]).as_data()


HOURS = Rules(totals=[Total([1, 2], 20, 21, weights=[7.5, 11.25], under=1, over=3, name="Hours")])


def test_a_decimal_cost_is_refused_where_it_must_be_whole():
    assert str(HOURS.cost([1, 2])) == "1.25"
    for tool in (Rules.as_data, lambda rules: emit_predicate(rules, "rule")):
        with pytest.raises(InputError, match=r'"Hours"\) may cost a decimal; .* price by 4'):
            tool(HOURS)


@pytest.mark.slow
def test_solve_takes_decimal_costs():
    runtime_with("gecode")
    best = solve(HOURS + Rules(prices=[Price([1], [1])]), 3, [0, 1, 2])
    assert (sorted(best), best.cost, best.optimal) == ([0, 1, 2], Decimal("2.25"), True)


def test_each_name_is_quoted_where_rules_find_the_same():
    rules = Rules(forbid=[["N", "D"], ["N", "E"], Forbid(["N", "D"], name="A")])
    rules += Rules([Stretch(["N"], 2, name="B"), Stretch(["N"], 2, name="C")])
    found = rules.violations("ND")
    assert [each.name for each in found] == ["B", "C", None, "A"]
    assert describe(found[-1]) == 'the sequence N, D is forbidden (rule "A")'
    assert 'The sequence N, D is forbidden (rule "A").' in describe_rules(rules)


def test_a_refusal_quotes_the_name():
    wide = Rules([Stretch([1], max=50_000, name="Long")])
    with pytest.raises(InputError, match='rule "Long"'):
        wide.count(60_000, [0, 1])
    rotation = Rotation(2, {1: [1] * 7}, off=0)
    with pytest.raises(InputError, match='rule "Few"\\) counts a whole turn'):
        rotate(Rules(totals=[Total([1], max=9, name="Few")], rotation=rotation))
    assert (
        'rule "Ban"' in rotate(Rules([Stretch([1], max=0, name="Ban")], rotation=rotation)).reason
    )


def test_a_sum_of_rules_keeps_the_settings_of_both():
    one = Rules([Stretch([1], 2)], open_end=True, codes={"a": 1})
    other = Rules(totals=[Total([1], max=3)], first_day="Wed", codes={"b": 0})
    assert one + other == replace(one, totals=other.totals, first_day="Wed", codes={"a": 1, "b": 0})
    for clash in (Rules(first_day="Thu"), Rules(codes={"b": 1})):
        with pytest.raises(InputError, match="the two sets of rules"):
            other + clash


@pytest.mark.slow
def test_rotate_takes_one_weekend_in_three_and_soft_weeks():
    runtime_with("highs", "coin-bc")
    rules = Rules(
        windows=[
            Window(["D"], weeks=3, max=1, per=WEEKEND),
            Window(["D"], 7, max=28, weights=[7.5], on=["Mon"], over=1),
        ],
        rotation=Rotation(3, {"D": [2, 2, 2, 2, 2, 1, 1]}),
    )
    found = rotate(rules)
    assert sorted(week[5:] for week in found.roster) == [["D", "D"], ["OFF"] * 2, ["OFF"] * 2]
    assert (found.cost, found.optimal) == (3 * 2, True)
    crowded = replace(rules, rotation=Rotation(3, {"D": [2, 2, 2, 2, 2, 2, 1]}))
    assert rotate(crowded).status == "infeasible"


RULES_FILE = """
[[total]]
name = "Clause 12: hours"
values = ["D", "N"]
weights = [7.5, 11.25]
min = 40
max = 50
under = 1

[[window]]
name = "Weekends"
values = ["D", "N"]
per = ["Sat", "Sun"]
weeks = 2
max = 1

[[window]]
sequence = ["OFF", "N"]
days = 7
max = 1
"""


def test_check_reads_the_new_keys_and_quotes_names(here):
    Path("rules.toml").write_text(RULES_FILE, encoding="utf-8")
    Path("r.csv").write_text(
        "Name,Sun,Mon,Tue,Wed,Thu,Fri,Sat\nAl,D,OFF,N,OFF,OFF,OFF,D\n", encoding="utf-8"
    )
    report = json.loads(cli("check", "r.csv", "--rules", "rules.toml", "--json", code=1).stdout)
    (fault,), (charge,) = report["violations"], report["charges"]
    assert (fault["name"], fault["first_day"], fault["last_day"]) == ("Weekends", "Sun", "Sat")
    assert (report["cost"], charge["total"], charge["name"]) == (13.75, 26.25, "Clause 12: hours")
    assert 'costs 13.75 (rule "Clause 12: hours")' in charge["message"]


@pytest.mark.parametrize(
    ("rule", "code"),
    [
        ('[[total]]\nvalues = ["D"]\nmin = 7', 0),
        ('[[total]]\nvalues = ["D"]\nmin = 10', 1),
        ('[[stretch]]\nvalues = ["D"]\nper = ["Sat", "Sun"]\nmax = 1', 1),
        ('[[total]]\nvalues = ["D"]\nper = ["Sat", "Sun"]\nmin = 3', 1),
    ],
)
def test_missing_days_excuse_only_what_they_could_cure(here, rule, code):
    Path("rules.toml").write_text(rule, encoding="utf-8")
    Path("r.csv").write_text(
        "Name,2026-01-03,2026-01-04,2026-01-10,2026-01-11\nAl,D,D,D,D\n", encoding="utf-8"
    )
    assert ("No violation" in cli("check", "r.csv", "--rules", "rules.toml", code=code).stdout) == (
        code == 0
    )


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("window]]\nper=['Sat']\ndays=21", "write `weeks = 3` in place of `days`"),
        ("window]]\nweeks=3", "needs `per`"),
        ("window]]\nper=['Sat']", "`weeks` is missing"),
        ("window]]\nper=['Sat']\nweeks=1\non=['Mon']", "`on` or `per`"),
        ("window]]\ndays=20000\nmax=1\nover=1", "at most 10,000 wide"),
        ("stretch]]\nper=['Sun','Sat']", "in the order in which they come"),
        ("stretch]]\nper=['Sat']\nskip=['L']", "`per` or `skip`"),
        ("total]]\nmin=1\nunder=-2\nname='Hours'", r'under of the total on D \(rule "Hours"\)'),
        ("total]]\nover=2", "`over` needs a `max`"),
        ("total]]\non=['Mon']", "needs a `sequence`"),
        ("total]]\nsequence=['D','N']", "leave out `values`"),
        ("total]]\nweights=[2]\nper=['Sat']", "leave out `weights`"),
        ("total]]\nweights=[nan]", "a number of at least 0"),
        ("total]]\nweights=[inf]", "at most 6 places"),
        ("total]]\nweights=[0.3333333333]", "at most 6 places"),
        ("total]]\nmax=2.5", "whole number"),
        ("total]]\nname=3", "must be some text"),
    ],
)
def test_a_slip_in_a_file_is_explained(here, table, message):
    Path("rules.toml").write_text(f"[[{table}\nvalues=['D']", encoding="utf-8")
    with pytest.raises(InputError, match=message):
        Rules.load("rules.toml")
