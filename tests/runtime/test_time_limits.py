"""A time limit holds even where MiniZinc or the solver never looks at the clock.

Without the limit each of these runs would take many minutes, so none needs a stopwatch.
"""

import json
from datetime import timedelta

import pytest
from support import cli, runtime_with

import stretch_mzn
from stretch_mzn._runtime.solving import Request, execute, run

pytestmark = pytest.mark.slow

# Gecode shaves one value at a time off the unbounded integers, inside a single propagation.
STUCK = "var int: a; var int: c; var 0..1: b; constraint a + b < c /\\ c < a;"
STUCK_AFTER_TWO = """var int: a; var int: c; var 0..1: b; var 0..2: k :: add_to_output;
constraint k = 2 -> (a + b < c /\\ c < a);
constraint k < 2 -> (a = 0 /\\ c = 0 /\\ b = 0);
solve :: int_search([k, b], input_order, indomain_min) maximize k;"""
ENDLESS_COMPILATION = "constraint exists(i, j in 1..1000000 where i + j < 0)(true);"
EMBEDDED = ["minizinc", "--runtime", "embedded", "--solver", "gecode"]


@pytest.fixture(autouse=True)
def embedded():
    return runtime_with("gecode", choice="embedded")


@pytest.mark.parametrize("model", [STUCK, ENDLESS_COMPILATION], ids=["solving", "compiling"])
def test_a_run_with_no_solution_ends_as_unknown(model):
    assert cli(*EMBEDDED, "--time-limit", 100, "-", stdin=model).stdout == "=====UNKNOWN=====\n"


def test_the_short_flag_ends_a_compilation_too():
    assert cli(*EMBEDDED, "-t", 100, "-", stdin=ENDLESS_COMPILATION).stdout == "=====UNKNOWN=====\n"


def test_a_limit_in_a_parameter_file(here):
    (here / "run.mpc").write_text('{"time-limit": 100, "json-stream": true}')
    last = cli(*EMBEDDED, "run.mpc", "-", stdin=STUCK).stdout.splitlines()[-1]
    assert json.loads(last) == {"type": "status", "status": "UNKNOWN"}


@pytest.mark.parametrize(("flags", "printed"), [([], [1]), (["-a"], [0, 1])])
def test_the_solutions_so_far_are_kept(here, flags, printed):
    cli(*EMBEDDED, *flags, "--solver-time-limit", 2000, "-o", "out", "-", stdin=STUCK_AFTER_TWO)
    assert (here / "out").read_text() == "".join(f"k = {k};\n----------\n" for k in printed)


@pytest.mark.parametrize("goal", ["maximize x", "satisfy"])
@pytest.mark.parametrize("flags", [[], ["-a"], ["--json-stream"]], ids=str)
def test_a_limit_that_is_not_reached_changes_nothing(goal, flags):
    model = f"var 1..3: x; solve :: int_search([x], input_order, indomain_min) {goal};"
    free = cli(*EMBEDDED, *flags, "-", stdin=model).stdout
    assert cli(*EMBEDDED, *flags, "--time-limit", 200_000, "-", stdin=model).stdout == free


def test_an_instance_ends():
    instance = stretch_mzn.instance(runtime="embedded")
    instance.add_string(STUCK)
    assert instance.solve(time_limit=timedelta(seconds=0.1)).status.name == "UNKNOWN"


def test_a_warm_run_keeps_its_best_solution_and_the_next_one_works(embedded):
    assert run(embedded, Request("var 1..1: k;", "gecode")).solutions == [{"k": 1}]
    outcome = run(embedded, Request(STUCK_AFTER_TWO, "gecode", "minimum", time_limit=2))
    assert (outcome.status, outcome.solutions) == ("partial", [{"k": 1}])
    assert run(embedded, Request("var 1..1: k;", "gecode")).solutions == [{"k": 1}]


def test_a_compilation_for_a_tool_ends(embedded, here):
    (here / "m.mzn").write_text(ENDLESS_COMPILATION)
    with pytest.raises(TimeoutError):
        execute(embedded, "gecode", ["-c", "m.mzn"], 0.5)
