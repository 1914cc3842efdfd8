"""The known wrong answers of MiniZinc and the solvers do not come through our commands."""

import json
import subprocess
from functools import partial

import pytest
from support import cli, missing, runtime_with, solutions_of, warm

import stretch_mzn
from stretch_mzn import ToolError
from stretch_mzn._runtime import embedded, selection
from stretch_mzn._runtime.minizinc_package import minizinc
from stretch_mzn._support.paths import LIBRARY

pytestmark = pytest.mark.slow

INDEXED = """var 7..10: hours; array[1..2] of int: pay = [30, 10];
    constraint pay[(hours > 8) + 1] >= 20; solve maximize hours;"""
#: The variables, a condition on them, and the number of their assignments.
CONDITIONS = {
    "a common factor": ("array[1..3] of var bool: x;", "10 * sum({x}) != 0", 8),
    "a set of two": ("var -2..2: x;", "{x} in {{-1, 1}}", 5),
    "a set of ranges": ("var -4..4: x;", "{x} in {{-9, -4, -3, 0, 2, 3}}", 9),
    "sets in order": ("array[1..2] of var set of 1..3: x;", "{x}[1] < {x}[2]", 64),
    "sets in order or equal": ("array[1..2] of var set of 1..3: x;", "{x}[1] <= {x}[2]", 64),
}


@pytest.fixture
def system():
    return selection.system_runtime() or missing("there is no `minizinc` on PATH")


@pytest.mark.parametrize("name", CONDITIONS)
def test_a_condition_is_right_in_each_context(here, solver, name):
    variables, condition, count = CONDITIONS[name]
    posted, known = condition.format(x="x"), condition.format(x="fix(x)")

    def truths(constraint, run=None):
        (here / "m.mzn").write_text(
            f"""{variables} var bool: b; constraint {constraint};
            output ["\\(b) \\({known}) \\(x)\\n"];"""
        )
        lines = set((run or partial(warm, solver))("-a", "m.mzn").stdout.splitlines())
        return sorted(line.split()[:2] for line in lines if line[0] in "tf")

    command = partial(cli, "minizinc", "--solver", solver)
    right = truths("true")
    assert len(right) == 2 * count
    assert truths(f"b <-> {posted}", command) == [each for each in right if each[0] == each[1]]
    assert truths(f"b -> {posted}") == [each for each in right if each != ["true", "false"]]
    assert truths(f"({posted}) -> b") == [each for each in right if each != ["false", "true"]]
    assert truths(posted) == [each for each in right if each[1] == "true"]


def test_an_installed_minizinc_keeps_a_chain_of_inequalities(here, system):
    (here / "m.mzn").write_text(
        """array[1..3] of var 1..2: x; constraint forall(i in 1..2)(
            int_lin_le([1, -1], [bool2int(x[i] = 2), bool2int(x[i + 1] = 2)], 0));"""
    )
    done = cli("minizinc", "--runtime", "system", "--solver", "gecode", "-a", "m.mzn")
    assert done.stdout.count("x = ") == 4


@pytest.mark.parametrize("name", ["gecode", "cp-sat"])
def test_an_installed_minizinc_proves_the_right_optimum(here, system, name):
    (here / "m.mzn").write_text(INDEXED)
    assert "hours = 8;" in cli("minizinc", "--runtime", "system", "--solver", name, "m.mzn").stdout
    assert stretch_mzn.instance("m.mzn", name, runtime="system").solve().objective == 8


def test_add_library_mends_the_default_driver(system):
    model = minizinc.Model()
    model.add_string(INDEXED)
    stretch_mzn.add_library(model)
    assert minizinc.Instance(minizinc.Solver.lookup("gecode"), model).solve().objective == 8


@pytest.mark.parametrize(("version", "chosen"), [("2.8.3", "embedded"), ("2.8.4", "system")])
def test_auto_passes_over_an_old_minizinc(here, system, version, chosen):
    runtime_with("gecode", choice="embedded")
    (here / "minizinc").write_text(
        f"""#!/bin/sh
        [ "$1" = --version ] && echo "MiniZinc version {version}" || exec {system.executable} "$@"
        """
    )
    (here / "minizinc").chmod(0o755)
    environment = {"PATH": f"{here}:/usr/bin:/bin", "STRETCH_MZN_RUNTIME": "auto"}
    report = json.loads(cli("doctor", "--json", env=environment).stdout)
    assert report["jobs"]["cp-sat"]["runtime"] == chosen
    assert ("wrong optimum" in (report["note"] or "")) == (chosen == "embedded")


def test_an_old_minizinc_runs_where_nothing_else_can(monkeypatch, system):
    def refuse():
        raise ToolError("no Node")

    monkeypatch.setattr(embedded, "executable", refuse)
    assert selection.select("auto", ["gecode"]) == system


@pytest.mark.parametrize(
    ("constraint", "count"),
    [
        ("stretch_all(x, stretch_occurrences([0, 1], stretch_span(false, 3..infinity)))", 12),
        ("(stretch_cost(x, stretch_avoid([1, 0], 10)) = 0 -> b) /\\ not b", 2**6 - 7),
    ],
)
def test_the_library_needs_no_mend(here, system, constraint, count):
    (here / "m.mzn").write_text(
        f"""include "stretch_all.mzn"; array[1..6] of var 1..2: y; var bool: b;
        array[int] of var int: x = [bool2int(cell = 2) | cell in y];
        constraint {constraint}; output ["y = \\(y)"];"""
    )
    command = [system.executable, "-I", LIBRARY, "--solver", "gecode", "-a", "m.mzn"]
    assert subprocess.run(command, capture_output=True, text=True).stdout.count("y = ") == count


def test_integers_past_30_bits_survive_the_collector():
    fees = [1_186_000_000 + 1000 * p for p in range(1, 63)]
    model = f"""include "stretch_all.mzn"; array[int] of int: fee = {fees};
        array[1..62, 1..7] of var 0..2: x; array[1..62] of var 0..2100000000: c :: add_to_output;
        constraint forall(p in 1..62)(stretch_all(x[p, ..],
          stretch_span(1..infinity, p mod 3 + 1..infinity) ++ stretch_avoid([1, 2], fee[p])
          ++ stretch_rest(2, 1 + p mod 2, 0, 1 + p mod 3) ++ stretch_history([p mod 2, 0])
          ++ stretch_total([1, 2], [200000001, 300000000 + p], 0..fee[p]), c[p]));
        constraint forall(p in 1..62, d in 1..7)(x[p, d] = [1, 1, 2, 2, 0, 0, 0][d]);"""
    assert solutions_of(model) == [{"c": fees}]


@pytest.mark.parametrize(
    "rule", ["per(%s, 1, stretch_total(true, 0..0))", "on(%s, stretch_forbid([1]))"]
)
def test_5000_days_may_be_listed(rule):
    rules = "stretch_" + rule % "1..5000, 5001"
    model = f"""include "stretch_all.mzn"; array[1..3] of var 0..1: x;
        constraint stretch_all(x, {rules});"""
    assert solutions_of(model) == [{"x": [0, 0, 0]}]
