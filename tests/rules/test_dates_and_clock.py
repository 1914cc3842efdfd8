"""`at`, gaps, `Rules.soft` and a team's data. `test_agreement` draws them at random."""

from itertools import product

import pytest
from random_rules import ENDS, wider_rule_set
from support import cli, solutions_of

import stretch_mzn
from stretch_mzn import Avoid, Forbid, Gap, InputError, Rules, Stretch, Total
from stretch_mzn._rules.output.emit import emit_predicate

DOMAIN = [0, 1, 2]
SHIFTS = {"D": ("08:00", "20:30"), "N": ("20:00", "08:30")}
SHIFTS_TABLE = '[shifts]\nD = ["08:00", "20:30"]\nN = ["20:00", "08:30"]\n'


def judged(rules, length):
    every = product(DOMAIN, repeat=length)
    return {(x, rules.cost(x)) for x in every if not rules.violations(x)}


def listed(call, length, preamble='include "stretch_all.mzn";'):
    model = f"""{preamble} array[1..{length}] of var 0..2: x :: add_to_output;
        var 0..999: cost :: add_to_output; constraint {call};"""
    return {(tuple(each["x"]), each["cost"]) for each in solutions_of(model, "gecode")}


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


def test_leave_goes_on_across_days_that_the_roster_lacks(here):
    (here / "r.toml").write_text('[[window]]\nvalues = ["D"]\ndays = 4\nmax = 0\nat = [2]')
    days = ",".join(f"2027-01-{day:02}" for day in (7, 8, 11, 12, 13))
    (here / "now.csv").write_text(f"Name,{days}\nAnn,D,-,-,D,D\nBo,-,-,D,-,-\n")
    lines = cli("check", "now.csv", "--rules", "r.toml", code=1).stdout.splitlines()
    assert [line[:3] for line in lines if "maximum" in line] == ["Bo,"]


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
