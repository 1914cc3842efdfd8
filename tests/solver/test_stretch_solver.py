"""The solver `stretch`: its answers and bounds beside brute force, and what it tells the user."""

import json
import re
import signal
import subprocess
import sys
import time
from math import inf
from pathlib import Path
from subprocess import PIPE

import numpy as np
import pytest
from small_teams import small_team
from support import cli, runtime_with, warm

from stretch_mzn._solver.columns import pricing
from stretch_mzn._solver.columns.master import Master
from stretch_mzn._solver.columns.program import Program
from stretch_mzn._solver.columns.relaxation import Relaxation
from stretch_mzn._solver.columns.rows import Rows
from stretch_mzn._solver.reader import Problem

pytestmark = pytest.mark.slow

#: CP-SAT would settle these models in its head start.
WITHOUT_HEAD_START = """
from stretch_mzn._solver import command, search, turns
search._SLOW_TO_LOAD, turns._PATIENCE, turns._MOST_UNKNOWN = 0, 0.1, 9
command.main()
"""
WARD = """include "stretch_all.mzn";
set of int: Nurse = 1..{nurses}; set of int: Day = 1..28;
array[Nurse, Day] of var 0..2: roster :: add_to_output;
array[Nurse] of var int: cost;
constraint forall(n in Nurse)(stretch_all(roster[n, ..],
  stretch_span(1..2, 2..5) ++ stretch_span(0, 2..9) ++ stretch_forbid([2, 1])
  ++ stretch_penalty(2, 3..4, 7, 7) ++ stretch_soft(stretch_total(1..2, 10 + n mod 5..15), 20),
  cost[n]));
constraint forall(d in Day, s in 1..2)(sum(n in Nurse)(roster[n, d] = s) >= {cover});
{more}
solve minimize sum(cost)
  + sum(n in Nurse, d in Day where (7 * n + d * d) mod 11 = 0)(roster[n, d] > 0);
"""


@pytest.fixture(autouse=True)
def _solver(here):
    runtime_with("stretch")


def compiled(model):
    Path("m.mzn").write_text(model, encoding="utf-8")
    return warm("stretch", "-c", "--no-output-ozn", "--output-fzn-to-stdout", "m.mzn").stdout


def solved(model, *flags):
    return cli("minizinc", "--solver", "stretch", "--time-limit", 120_000, *flags, "-", stdin=model)


def bound_of(flatzinc):
    """With the number of rules that networks took, and the number that there are."""
    problem = Problem(flatzinc, 2**31)
    rows = Rows(problem)
    program = Program(rows, Relaxation(problem, rows))
    duals = np.zeros(len(program.least))
    first, bound = program.priced(duals, rows.allowed)
    if bound < inf:
        master = Master(program, rows.allowed, first, duals)
        while master.improve():
            pass
        _, bound = program.priced(master.centre, rows.allowed, is_proof=True)
        assert bound == pytest.approx(master.value, abs=0.01)
    return bound, sum(map(len, program.pricing.taken)), len(problem.rules)


@pytest.mark.parametrize("seed", range(16))
def test_a_small_team_has_the_optimum_of_brute_force(seed, monkeypatch):
    team = small_team(seed)
    flatzinc = compiled(team.model)
    least = min((team.sign * value for value in team.solutions.values()), default=inf)
    command = [sys.executable, "-c", WITHOUT_HEAD_START, "-i", "-s", "-"]
    done = subprocess.run(command, input=flatzinc, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    found = [tuple(json.loads(cells)) for cells in re.findall(r"= array.*(\[.*\])", done.stdout)]
    assert set(found) <= team.solutions.keys()
    if not team.solutions:
        assert "=====UNSATISFIABLE=====" in done.stdout
        return
    assert team.sign * team.solutions[found[-1]] == least
    assert ("==========" in done.stdout) == bool(team.sign)
    assert bound_of(flatzinc)[0] <= least
    # Rules that no network takes only weaken the bound.
    monkeypatch.setattr(pricing, "MOST_ARCS", 20)
    bound, taken, rules = bound_of(flatzinc)
    assert bound <= least and taken < rules


def test_a_ward_is_proved_by_the_bound_of_its_networks():
    model = WARD.format(nurses=16, cover=5, more="")
    output = solved(model, "-s", "-i").stdout
    [optimum] = map(int, re.findall(r"objective=(\d+)", output))
    bounds = [int(bound) for bound in re.findall(r"objectiveBound=(-?\d+)", output)]
    assert "==========" in output and bounds == sorted(bounds) and bounds[-1] == optimum > 0
    assert output.index("objectiveBound") < output.index("==========")
    bound, taken, rules = bound_of(compiled(model))
    assert optimum - 1 < bound <= optimum and taken == rules


@pytest.mark.parametrize("limit", [["-t", "9000"], []], ids=["time limit", "ctrl-c"])
def test_the_best_roster_is_kept_when_it_is_stopped(limit):
    """No bound shows that a sum of squares is the least, so it would go on for long."""
    squares = "sum(d in Day)(pow(sum(n in Nurse)((n * n + d) * roster[n, d]) mod 97 - 48, 2))"
    model = WARD.format(nurses=9, cover=2, more="").replace("minimize", f"minimize {squares} +")
    command = [sys.executable, "-c", WITHOUT_HEAD_START, "-s", *limit, "-"]
    with subprocess.Popen(command, stdin=PIPE, stdout=PIPE, text=True) as process:
        process.stdin.write(compiled(model))
        process.stdin.close()
        if not limit:
            assert "objectiveBound" in process.stdout.readline()
            time.sleep(6)
            process.send_signal(signal.SIGINT)
        output = process.stdout.read()
    assert process.returncode == 0 and output.count("----------") == 1
    assert "=====" not in output and "objective=" in output


def test_a_cap_on_the_cost_of_a_row_reaches_the_master():
    model = """include "stretch_all.mzn"; array[1..6] of var 0..1: x; var 0..{}: cost;
    constraint stretch_all(x, stretch_avoid([1], 2), cost); solve maximize sum(x);"""
    bounds = [bound_of(compiled(model.format(cap)))[0] for cap in (4, 99)]
    assert bounds == pytest.approx([-2, -6], abs=0.01)


def test_leave_that_strands_a_day_is_named():
    leave = "constraint roster[3, 10] = 0 /\\ roster[3, 11] > 0 /\\ roster[3, 12] = 0;"
    done = solved(WARD.format(nurses=5, cover=1, more=leave))
    assert "=====UNSATISFIABLE=====" in done.stdout
    assert re.findall(r"row (\d) of 5.*past day (\d+)", done.stderr) == [("3", "12")]


def test_a_rule_against_the_past_is_named():
    model = """include "stretch_all.mzn"; array[1..7] of var 0..1: al; array[1..7] of var 0..1: bo;
    constraint stretch_all(al, stretch_span(1, 3..4));
    constraint stretch_all(bo, stretch_span(1, 3..4) ++ stretch_history([0, 1]));
    constraint bo[2] = 0; solve satisfy;"""
    done = solved(model)
    assert "=====UNSATISFIABLE=====" in done.stdout
    assert "(bo[1] to bo[7]): none gets past day 2" in done.stderr and "al[" not in done.stderr


def test_cover_that_the_rows_cannot_give_is_listed():
    more = "constraint forall(d in 20..25)(sum(n in Nurse)(roster[n, d] > 0) >= 6);"
    done = solved(WARD.format(nurses=6, cover=1, more=more))
    assert "=====UNSATISFIABLE=====" in done.stdout
    days = re.findall(r"missing a constraint on (?:cell |roster\[1, )(\d+)", done.stderr)
    assert days and all(20 <= int(day) <= 25 for day in days)


def test_a_model_with_no_rule_is_left_to_cp_sat():
    done = solved("var 1..9: x; constraint x mod 4 = 3; solve maximize x;")
    assert done.stdout.split() == ["x", "=", "7;", "----------", "=========="]
