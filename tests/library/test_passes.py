"""Every optimisation level gives the same solutions, however the domains narrow between passes."""

import json
import shutil
from itertools import product

import pytest
from oracle_terms import verdict
from support import cli, runtime_with

from stretch_mzn import Penalty, Price, Rules, Stretch
from stretch_mzn._rules.output.emit import emit_predicate
from stretch_mzn._runtime.solving import Request, run
from stretch_mzn._support.paths import LIBRARY
from stretch_mzn._verify.batches import deal, judge
from stretch_mzn._verify.compare import Trial
from stretch_mzn._verify.plan import Plan

pytestmark = pytest.mark.slow

LEVELS = [[f"-O{level}"] for level in range(6)] + [["-g", "-O2"]]
#: The domain of x, its length, the value that a later constraint takes away, the call, and the
#: number of solutions.
NARROWED = {
    "stretch_path": ("-1..1", 5, -1, "stretch_path(x, [-1, 0, 1], [2, 2, 2], [3, 3, 3])", 4),
    "rule set": ("-1..1", 5, -1, "stretch_all(x, stretch_span(1, 1..2))", 24),
    "linear": (
        "1..3",
        5,
        1,
        """stretch_all(x, stretch_skip(3, stretch_skip(1, stretch_price(1, [0, 1])))
        ++ stretch_penalty(1, 0..3, 0, 3) ++ stretch_history([2, 2, 3, 3, 3]), 0);
        stretch_encoding = "linear" """,
        32,
    ),
    "adaptive": (
        "2..4",
        3,
        2,
        """stretch_all(x, stretch_skip(4, stretch_price({3, 4}, [1])) ++ stretch_span(3, 0..1)
        ++ stretch_span(2, 3..infinity) ++ stretch_repeating, 0); stretch_encoding = "adaptive" """,
        4,
    ),
}


def solutions(model, flags, solver="gecode", goal="all"):
    outcome = run(runtime_with(solver), Request(model, solver, goal, time_limit=120, flags=flags))
    assert outcome.status == "complete", outcome.error
    return outcome.solutions


def narrowed(name):
    domain, length, lost, call, _ = NARROWED[name]
    return f"""include "stretch_globals.mzn"; array[1..{length}] of var {domain}: x;
        constraint {call}; constraint forall(cell in x)(cell != {lost});"""


@pytest.mark.parametrize("name", NARROWED)
def test_a_value_that_every_cell_loses_later(name, solver):
    for flags in LEVELS:
        found = solutions(narrowed(name), flags, solver)
        assert len(found) == NARROWED[name][-1], flags
        assert set(found[0]) == {"x"}


@pytest.mark.parametrize(
    ("declaration", "condition", "count"),
    [
        ("var int: c = stretch_cost(x, stretch_span(1, 1..2))", "c = 0", 24),
        ("var int: c = stretch_cost(x, stretch_penalty(1, 2..2, 1, 1))", "c = 0", 6),
        ("var int: c = stretch_count(x, 1, 2..3)", "c = 1", 15),
        ("var bool: c = stretch_all(x, stretch_span(1, 1..2))", "c", 24),
        ("var bool: c = stretch_path(x, [-1, 0, 1], [2, 2, 2], [3, 3, 3])", "c", 4),
    ],
)
def test_a_call_in_a_declaration(declaration, condition, count, solver):
    """MiniZinc compiles the model's declarations before those of the library."""
    model = f"""include "stretch_globals.mzn"; array[1..5] of var -1..1: x; {declaration};
        constraint {condition} /\\ forall(cell in x)(cell != -1);"""
    assert [len(solutions(model, [f"-O{level}"], solver)) for level in (1, 2, 3)] == [count] * 3


def test_values_far_apart_in_two_passes_for_one_solver():
    model = """include "stretch_all.mzn"; stretch_encoding = "adaptive";
        array[1..3] of var {-58, 3, 21}: x; var 0..9999: cost;
        constraint stretch_all(x, stretch_skip(21, stretch_price({3, 21}, [1]))
          ++ stretch_span(-58, 3..infinity) ++ stretch_span(3, 0..1) ++ stretch_repeating, cost);
        constraint forall(cell in x)(cell != -58);"""
    found = sorted((each["x"], each["cost"]) for each in solutions(model, ["-O2"]))
    assert found == [([3, 21, 21], 0), ([21, 3, 21], 0), ([21, 21, 3], 0), ([21, 21, 21], 0)]


def test_a_vast_group_is_not_spelt_out_between_passes():
    """Without bounds, the values that may not follow are nearly all integers."""
    model = """include "stretch_path_pattern.mzn"; stretch_encoding = "clauses";
        array[1..3] of var int: x; constraint stretch_path_pattern(x, [2], [2], [2], [{1}]);
        constraint forall(cell in x)(cell in 0..2);"""
    assert len(solutions(model, ["-O2"])) == 2**3 + 1 + 2


def test_a_linear_solver_keeps_the_optimum():
    model = narrowed("linear") + "solve minimize sum(x);"
    assert solutions(model, ["-O3"], "highs", "minimum") == [{"x": [2] * 5}]


@pytest.mark.parametrize("context", ["{}", "true <-> {}", "x[1] = 9 \\/ {}"])
def test_an_emitted_predicate(context, solver):
    rules = Rules(
        [Stretch([0], 2, 3), Stretch([-1], 2)],
        penalties=[Penalty([1], 2, 2, 100_000, 7)],
        prices=[Price([-1, 0], [3, 50])],
    )
    model = f"""{emit_predicate(rules, "ward")} array[1..5] of var -1..2: x; var 0..999999: cost;
        constraint {context.format("ward(x, cost)")}; constraint forall(cell in x)(cell > -1);"""
    costs = ((list(x), verdict(rules, x)) for x in product(range(3), repeat=5))
    expected = [(x, cost) for x, cost in costs if cost is not None]
    for level in (0, 2, 3, 5):
        found = solutions(model, [f"-O{level}"], solver)
        assert sorted((each["x"], each["cost"]) for each in found) == expected


def test_the_default_run_notices_if_the_passes_are_not_kept_apart(tmp_path):
    library = shutil.copytree(LIBRARY, tmp_path / "mzn")
    (library / "stretch_internal" / "passes.mzn").write_text(
        "function var int: stretch_internal_pass() = 1;", encoding="utf-8"
    )
    cases = [case for case in Plan().default() if case.name.startswith("two-passes")]
    trials = deal(cases, Trial((), "gecode", runtime_with("gecode").name, 120, library))
    assert any(verdict.status == "mismatch" for trial in trials for verdict in judge(trial))


def test_verify_takes_a_level_from_a_file_or_the_command_line(here):
    instance = {
        "constraint": "stretch_path(x, [-1, 0, 1], [2, 2, 2], [3, 3, 3])",
        "length": 5,
        "domain": [0, 1],
        "declared": [-1, 0, 1],
        "optimisation": 3,
        "flags": ["--no-half-reifications"],
        "solutions": 5,  # one too many, so that the instance is reported and saved
    }
    (here / "one.json").write_text(json.dumps(instance), encoding="utf-8")
    command = ["verify", "one.json", "--solver", "gecode", "--json"]
    (failure,) = json.loads(cli(*command, code=1).stdout)["failures"]
    assert failure["flags"] == ["--no-half-reifications", "-O3"]
    saved = json.loads((here / failure["model"]).with_suffix(".json").read_text(encoding="utf-8"))
    assert (saved["optimisation"], saved["flags"]) == (3, instance["flags"])
    assert json.loads(cli(*command, "-O", 2, code=1).stdout)["failures"][0]["flags"] == ["-O2"]
    for key, bad in (("optimisation", 6), ("optimisation", True), ("flags", ["-o", "file"])):
        (here / "one.json").write_text(json.dumps(instance | {key: bad}), encoding="utf-8")
        assert f"`{key}`" in cli(*command, code=2).stderr
