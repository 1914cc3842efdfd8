"""A sequence with an open end may be cut anywhere: its parts agree with it on verdict and cost."""

import random
from dataclasses import fields, replace

import pytest
from oracle_terms import WEEKDAYS
from random_rules import wider_rule_set
from support import cli, solutions_of

from stretch_mzn import InputError, Rules, Total, Window
from stretch_mzn import _oracle as oracle
from stretch_mzn._oracle.line import Spans
from stretch_mzn._rules.output.emit import emit_predicate
from stretch_mzn._verify.calls import RuleSetCall
from stretch_mzn._verify.planted import SHAPES, Planted
from stretch_mzn._verify.random_calls import random_rule_set_call
from stretch_mzn._verify.spelling import Spelling

PAST_THE_END = 999


def added(first, second):
    return None if first is None or second is None else first + second


def reach(rule):
    own = getattr(rule, "width", len(getattr(rule, "groups", ())))
    return max([own, *map(reach, rule.wrapped)])


def moved(rule, cut):
    """The rule for what comes after `cut` cells, or None if the promise does not cover it."""
    if rule.name == "stretch_total":
        return None
    if isinstance(rule, oracle.Per) and cut % rule.period:
        return None
    if isinstance(rule, oracle.Per) and rule.days.most > rule.period:
        return None
    if isinstance(rule, oracle.On):
        days = (day for day in range(1, rule.period + 1) if day in rule.days)
        rule = replace(rule, days=Spans.of(*((day - 1 - cut) % rule.period + 1 for day in days)))
    if isinstance(rule, oracle.At):
        days = [day - cut for least, most in rule.days.ranges for day in range(least, most + 1)]
        if any(day <= 0 < day + reach(rule) - 1 for day in days):
            return None
        rule = replace(rule, days=Spans.of(PAST_THE_END, *(day for day in days if day > 0)))
    if not rule.wrapped:
        return rule
    inner_cut = cut // rule.period if isinstance(rule, oracle.Per) else cut
    inner = [moved(each, inner_cut) for each in rule.wrapped]
    return None if None in inner else replace(rule, rules=tuple(inner))


def cuts(seeds):
    """Rules of every kind, and a sequence near their bounds: as a whole, and in two parts."""
    for seed in seeds:
        pick = random.Random(seed)
        planted = Planted(pick, SHAPES["typical"], pick.choice(["open_end", "history_open"]), True)
        rules = [rule for rule in random_rule_set_call(planted).rules if not rule.is_end]
        past = tuple(planted.line.past)
        x = [pick.choice(planted.universe) if pick.random() < 0.2 else v for v in planted.line.x]
        for cut in range(len(x) + 1):
            kept = [rule for rule in rules if moved(rule, cut)]
            first = (*kept, oracle.History(past), oracle.OpenEnd())
            history = oracle.History((*past, *x[:cut]))
            second = (*(moved(rule, cut) for rule in kept), history, oracle.OpenEnd())
            yield (x, first), (x[:cut], first), (x[cut:], second)


def test_the_definitions_keep_the_promise():
    verdicts = set()
    for whole, first, second in cuts(range(1500)):
        cost = oracle.stretch_all(*whole)
        assert cost == added(oracle.stretch_all(*first), oracle.stretch_all(*second)), whole
        verdicts.add(cost if cost is None else cost > 0)
    assert verdicts == {None, False, True}


@pytest.mark.slow
def test_the_library_keeps_the_promise():
    def cost(x, rules):
        text = Spelling(in_model=True).rules(rules)
        cells = f"[v | v in {list(x)} ++ [0 | none in 1..0]]"
        return f"(stretch_cost({cells}, {text}) default -1000000)"

    parts = [
        each for each in cuts(range(60)) if "window" in RuleSetCall(each[0][1]).write(Spelling())
    ]
    costs = ", ".join(cost(*part) for each in parts for part in each)
    model = f'include "stretch_all.mzn"; array[int] of int: costs :: add_to_output = [{costs}];'
    found = [None if c < 0 else c for c in solutions_of(model)[0]["costs"]]
    assert len(found) > 100 and found[::3] == list(
        map(added, found[1::3], found[2::3], strict=False)
    )


def test_python_keeps_the_promise():
    def cost(rules, x):
        return None if rules.violations(x) else rules.cost(x)

    for seed in range(300):
        pick, rules = random.Random(seed), wider_rule_set(seed, ends="history")
        windows = [replace(w, under=3, over=5) if seed % 2 else w for w in rules.windows]
        rules = replace(rules, windows=windows, open_end=True)
        kinds = (getattr(rules, each.name) for each in fields(rules) if each.metadata)
        if any(getattr(rule, "period", None) for kind in kinds for rule in kind):
            continue
        x = pick.choices("abc", (3, 1, 1), k=7)
        for cut in range(len(x) + 1):
            weekday = WEEKDAYS[(WEEKDAYS.index(rules.first_day) + cut) % 7]
            later = replace(rules, history=[*rules.history, *x[:cut]], first_day=weekday)
            assert cost(rules, x) == added(cost(rules, x[:cut]), cost(later, x[cut:])), rules


@pytest.mark.parametrize("end", ["open_start", "open_end"])
def test_a_window_keeps_the_minimum_that_can_still_be_met(end):
    rules = Rules(windows=[Window([1], 7, 4, 7)], **{end: True})
    assert rules.count(5, [0, 1]) == 26
    found = rules.violations([0, 0, 1, 0, 0])
    assert ("too_few", 1, 2) in [(each.kind, each.total, each.unseen) for each in found]


@pytest.mark.slow
def test_check_reports_a_minimum_that_is_out_of_reach(here):
    (here / "r.toml").write_text(
        'open_end = true\nblank = "OFF"\n[[window]]\nvalues = ["D"]\ndays = 7\nmin = 4\n'
        '[[total]]\nvalues = ["D"]\nper = ["Sat", "Sun"]\nmin = 1'
    )
    (here / "r.csv").write_text("Name,Mon,Tue,Wed,Thu,Fri\nAnn,OFF,OFF,D,OFF,OFF\n")
    report = cli("check", "r.csv", "--rules", "r.toml", code=1).stdout
    assert "Mon to Fri: a window of 7 days, with 2 days out of sight, has 1 of D" in report
    assert "Mon to Fri: the total has 0 with D on Sat or Sun, but the minimum is 1" in report


@pytest.mark.parametrize(("length", "per"), [(0, None), (0, ["Sat", "Sun"]), (2, ["Sat", "Sun"])])
def test_a_total_of_no_cells_is_0(length, per):
    hard, soft = (Rules(totals=[Total([1], 2, per=per, under=under)]) for under in (None, 3))
    assert hard.count(length, [0, 1]) == 0 and hard.sample(length, [0, 1]) is None
    assert [found.total for found in hard.violations([1] * length)] == [0]
    assert soft.cost([1] * length) == 6
    model = emit_predicate(hard, "hard") + emit_predicate(soft, "soft")
    model += f"""array[1..{length}] of var 1..1: x; var 0..9: cost; var bool: b;
        constraint soft(x, cost) /\\ (b <-> hard(x));"""
    assert [(each["cost"], each["b"]) for each in solutions_of(model)] == [(6, False)]


def test_rules_that_nothing_obeys_have_no_automaton():
    with pytest.raises(InputError, match="no sequence of any length"):
        emit_predicate(Rules(forbid=[[1]], totals=[Total([1], 1)]), "r")
