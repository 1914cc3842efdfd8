"""`at`, gaps, `Rules.soft` and a team's data. `verify` holds the library against the oracle."""

import random
from dataclasses import replace
from itertools import product

import pytest
from naive_rules import ENDS, wider_rule_set
from support import cli, solutions_of

import stretch_mzn
from stretch_mzn import Avoid, Forbid, Gap, InputError, Rules, Stretch, Total, Window, solve
from stretch_mzn._rules.output.emit import emit_predicate

DOMAIN = [0, 1, 2]
SHIFTS = {"D": ("08:00", "20:30"), "N": ("20:00", "08:30")}
SHIFTS_TABLE = '[shifts]\nD = ["08:00", "20:30"]\nN = ["20:00", "08:30"]\n'


def drawn(seed, ends):
    pick = random.Random(f"{ends} {seed}")

    def group():
        return pick.sample(DOMAIN, pick.choice((1, 1, 2)))

    def days():
        return pick.sample(range(1, 8), pick.randint(1, 3))

    def sequence():
        return [group() for _ in range(pick.choice((1, 2, 3)))]

    def gap():
        after = pick.choice((None, [1], [2], [1, 2]))
        hours = pick.choice((0, 11, 11.5, 12, 24, 35.5, 47.5, 48))
        return Gap(hours, after, pick.randint(0, 3) if after else 1, under=pick.choice((None, 3)))

    def window():
        prices = pick.choice(({}, {"under": 2, "over": 7}))
        least = pick.randint(0, 2)
        return Window(group(), pick.choice((1, 2, 3, 7)), least, least + 1, at=days(), **prices)

    def some(make):
        return [make() for _ in range(pick.choice((0, 1, 1, 2)))]

    clock = ("00:00", "08:00", "08:30", "20:00", "20:30")
    return Rules(
        forbid=some(lambda: Forbid(sequence(), at=days())),
        avoids=some(lambda: Avoid(sequence(), 5, at=days())),
        windows=some(window),
        gaps=[gap(), *some(gap)],
        shifts={value: pick.choices(clock, k=2) for value in (1, 2)},
        cyclic=ends == "cyclic",
        repeating=ends == "repeating",
        open_start=ends == "open",
        open_end=ends in ("open", "history") and pick.random() < 0.5,
        history=pick.choices(DOMAIN, k=pick.randint(0, 4)) if ends == "history" else None,
    )


def judged(rules, length):
    every = product(DOMAIN, repeat=length)
    return {(x, rules.cost(x)) for x in every if not rules.violations(x)}


def listed(call, length, preamble='include "stretch_all.mzn";', **where):
    model = f"""{preamble} array[1..{length}] of var 0..2: x :: add_to_output;
        var 0..999: cost :: add_to_output; constraint {call};"""
    return {(tuple(each["x"]), each["cost"]) for each in solutions_of(model, "gecode", **where)}


@pytest.mark.parametrize("ends", ENDS)
def test_the_judge_and_the_automaton_count_alike(ends):
    for seed in range(40):
        rules, length = drawn(seed, ends), 1 + seed % 5
        assert rules.count(length, DOMAIN) == len(judged(rules, length)), rules


@pytest.mark.slow
@pytest.mark.parametrize(("ends", "seed"), list(product(ENDS, range(3))))
def test_the_library_and_solve_agree_with_the_judge(ends, seed):
    rules, length = drawn(seed, ends), 3 + seed % 3
    expected = judged(rules, length)
    if ends != "cyclic":
        assert listed(f"stretch_all(x, {rules.as_data()}, cost)", length) == expected
    found = solve(rules, length, DOMAIN, solver="gecode")
    assert (found and found.cost) == min((cost for _, cost in expected), default=None)


@pytest.mark.slow
@pytest.mark.parametrize(("ends", "seed"), list(product(ENDS, range(3, 5))))
def test_emit_agrees_with_the_judge(tmp_path, ends, seed):
    rules = drawn(seed, ends)
    if rules.cyclic or rules.repeating:
        rules = replace(rules, forbid=(), avoids=(), windows=())
    emitted = emit_predicate(rules, "rule")
    assert listed("rule(x, cost)", 4, emitted, library=tmp_path) == judged(rules, 4)


def test_emit_names_a_dated_rule_in_a_cycle():
    with pytest.raises(InputError, match=r"leave.* has `at`"):
        emit_predicate(Rules(forbid=[Forbid([1], at=3, name="leave")], repeating=True), "rule")


@pytest.mark.slow
@pytest.mark.parametrize(("ends", "seed"), list(product(ENDS[:-1], range(3))))
def test_soft_is_stretch_soft(ends, seed):
    rules = wider_rule_set(seed, DOMAIN, ends, 4) + Rules(totals=[Total([1], 1, 2)])
    rules += Rules(gaps=[Gap(12)], shifts={1: SHIFTS["D"], 2: SHIFTS["N"]})
    expected = judged(rules.soft(3, 2), 4)
    assert len(expected) == len(DOMAIN) ** 4
    assert listed(f"stretch_all(x, stretch_soft({rules.as_data()}, 3, 2), cost)", 4) == expected


def test_each_of_a_team_gets_their_own_rules():
    team = [Rules([Stretch([1], 2, 2)]), Rules(), Rules(avoids=[Avoid([2], 5, at=2)])]
    preamble = f'include "stretch_globals.mzn"; any: team = {stretch_mzn.as_data(team)};'
    for k, rules in enumerate(team, 1):
        call = f"stretch_all(x, stretch_rules_of(team, {k}), cost)"
        assert listed(call, 3, preamble) == judged(rules, 3)


def test_a_finding_gives_the_hours_and_those_that_are_owed():
    rules = Rules(gaps=[Gap(48, ["N"])], shifts=SHIFTS)
    [found] = rules.violations("NN--D")
    assert (found.kind, found.start, found.total, found.bound) == ("short_gap", 1, 47.5, 48)
    assert not rules.violations("NN--N")


def test_check_dates_a_rule_from_the_first_day_of_the_roster(here):
    rules = '[[gap]]\nhours = 11\n[[forbid]]\nsequence = [["D", "N"]]\nat = [4]\n'
    (here / "r.toml").write_text(SHIFTS_TABLE + rules)
    (here / "now.csv").write_text("Name,1,2,3,4\nAnn,D,D,N,-\nBo,N,D,-,D\n")
    lines = cli("check", "now.csv", "--rules", "r.toml", code=1).stdout.splitlines()
    assert not any(line.startswith("Ann,") for line in lines)
    assert any("overlap by 0.5 hours, but 11 hours are owed" in line for line in lines)
    assert sum(line.startswith("Bo,") for line in lines) == 2


def test_a_total_of_a_sequence_takes_weekdays(here):
    total = '[[total]]\nsequence = [["OFF", "D"], "OFF", "OFF"]\non = ["Sun"]\nmax = 1\n'
    (here / "r.toml").write_text(total)
    rules, free_weekend = Rules.load(here / "r.toml"), [*"DDDDD", "OFF", "OFF"]
    assert rules.violations(free_weekend * 2)
    assert not rules.violations([*free_weekend, *"DDDD", "OFF", "OFF", "D"])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[[gap]]\nhours = 11", r"the gap of 11 hours needs .* \[shifts\]"),
        (SHIFTS_TABLE + '[[gap]]\nhours = 11\nafter = ["L"]', r"'L', which is not in \[shifts\]"),
        ('[shifts]\nD = ["8", "25:00"]\n[[gap]]\nhours = 11', "the shift D has '8' for a time"),
        ('[[forbid]]\nsequence = ["D"]\nat = [0]', "each day in `at` .* at least 1"),
        ('[[stretch]]\nvalues = ["D"]\nmax = 2\nat = [1]', "takes no `at`"),
    ],
)
def test_a_bad_rules_file_names_the_cause(here, text, cause):
    (here / "r.toml").write_text(text)
    with pytest.raises(InputError, match=cause):
        Rules.load(here / "r.toml")
