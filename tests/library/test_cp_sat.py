"""The library and the tools on CP-SAT, through the rig in tests/shared/cp_sat."""

import json
import subprocess
from dataclasses import replace
from itertools import product

import pytest
from support import cli, runtime_with

import stretch_mzn
from stretch_mzn import Rules
from stretch_mzn._runtime.solving import Request, execute, run
from stretch_mzn._support.paths import LIBRARY
from stretch_mzn._verify.compare import Trial
from stretch_mzn._verify.model import split_solution
from stretch_mzn._verify.plan import Plan

pytestmark = pytest.mark.slow

# The Boolean inside the implication is left free wherever x[1] = 2.
LOOSE = """array[1..3] of var 1..2: x; constraint x[1] = 2 \\/ x[2] < x[3];"""


def test_the_library_agrees_with_the_definition(cp_sat):
    report = json.loads(cli("verify", "--solver", cp_sat, "--count", 60, "--json").stdout)
    assert report["solvers"][cp_sat]["passed"] == 60


def test_what_the_embedded_minizinc_compiles_agrees_too(cp_sat_configuration, here):
    """It cannot start a solver, so the test does. This one needs no native MiniZinc."""
    runtime, solver = runtime_with("gecode", choice="embedded"), str(cp_sat_configuration)
    plan = Plan(seed=1)
    cases = [replace(case, encoding=None) for case in plan.chosen([], 30, None, False)]
    for trial in plan.trials(cases, Trial((), "", "embedded"), [solver]):
        (here / "m.mzn").write_text(trial.model)
        flags = ["-c", "--no-half-reifications", "--output-mode", "json", "-I", str(LIBRARY)]
        execute(runtime, solver, [*flags, "m.mzn"], 200)
        solving = [cp_sat_configuration.with_name("fzn-cp-sat"), "-a", "m.fzn"]
        raw = subprocess.check_output(solving, text=True, timeout=200)
        printing = ["--runtime", "embedded", "--json-stream", "--ozn-file", "m.ozn"]
        *solutions, status = map(
            json.loads, cli("minizinc", *printing, stdin=raw).stdout.splitlines()
        )
        assert status["status"] in ("ALL_SOLUTIONS", "UNSATISFIABLE")
        printed = (solution["output"]["json"]["solution"] for solution in solutions)
        found = {
            item for each in printed for item in split_solution(trial.cases, each, False).items()
        }
        assert found == {(k, each) for k, case in enumerate(trial.cases) for each in case.expected}


@pytest.mark.parametrize("call", ["bool_and(a, b, c)", "bool_or(a, b, c)"])
def test_the_rig_refuses_what_the_real_reader_does(cp_sat, here, call):
    flat = f"var bool: a;\nvar bool: b;\nvar bool: c;\nconstraint {call};\nsolve satisfy;\n"
    (here / "m.fzn").write_text(flat)
    assert "Not supported" in cli("minizinc", "--solver", cp_sat, "m.fzn", code=1).stderr


def test_listing_stops_without_the_flag_for_it(cp_sat):
    request = Request("array[1..40] of var 1..2: x;", cp_sat, "all", at_most=5, time_limit=120)
    outcome = run(runtime_with(cp_sat), request)
    assert (outcome.status, len(outcome.solutions)) == ("partial", 5)


def test_no_solution_is_listed_twice(cp_sat):
    outcome = run(runtime_with(cp_sat), Request(LOOSE, cp_sat, "all", at_most=6, time_limit=120))
    right = [list(x) for x in product([1, 2], repeat=3) if x[0] == 2 or x[1] < x[2]]
    assert outcome.status == "complete"
    assert sorted(solution["x"] for solution in outcome.solutions) == right


def test_a_search_gets_the_whole_portfolio(cp_sat):
    statistics = run(runtime_with(cp_sat), Request(LOOSE, cp_sat, time_limit=120)).statistics
    assert (statistics["threads"], statistics["freeSearch"]) == (8, 1)


def test_a_solver_gets_no_flag_that_it_does_not_list(cp_sat, here, monkeypatch):
    monkeypatch.delenv("MZN_SOLVER_PATH")  # or MiniZinc takes the other one of that id
    with open(cp_sat, encoding="utf-8") as file:
        (here / "plain.msc").write_text(json.dumps(json.load(file) | {"stdFlags": ["-s"]}))
    runtime = runtime_with("plain.msc")
    outcome = run(runtime, Request(LOOSE, "plain.msc", time_limit=120, seed=3))
    assert (outcome.statistics["threads"], len(outcome.solutions)) == (1, 1)
    assert "has no -a" in run(runtime, Request(LOOSE, "plain.msc", "all")).error


def test_solve_and_instance(cp_sat):
    rules = Rules.from_bounds({1: (2, 2)})
    found = stretch_mzn.solve(rules, 3, [0, 1], solver="cp-sat", all_solutions=True)
    assert sorted(found) == [[0, 0, 0], [0, 1, 1], [1, 1, 0]]
    instance = stretch_mzn.instance(solver="cp-sat")
    instance.add_string("""include "stretch_path.mzn"; array[1..5] of var 0..1: x;
        constraint stretch_path(x, [1], [2], [2]); solve maximize sum(x);""")
    assert instance.solve(free_search=True, processes=8)["x"] == [1, 1, 0, 1, 1]


def test_doctor_finds_it(cp_sat):
    done = cli("doctor", "--json", "--runtime", "auto")
    assert "cp-sat" in json.loads(done.stdout)["jobs"]["cp-sat"]["solvers"]
