"""Users' own models: instances that start empty, data files and solution checkers."""

import os
import subprocess
import sys

import pytest
from support import cli, outcome_of, runtime_with

import stretch_mzn
from stretch_mzn import InputError
from stretch_mzn._runtime.minizinc_package import minizinc

MODEL = """include "stretch_path.mzn"; int: n; array[1..n] of var 1..2: x;
constraint stretch_path(x, [1], [2], [2]) /\\ x[1] = 1;"""
CHECKER = """array[1..3] of int: x;
output [if pairs(x) then "RIGHT" else "WRONG" endif];"""
PAIRS = """include /* the library */ "stretch_path.mzn"; % include "stretch_path.mzn";
test pairs(array[int] of int: x) = stretch_path(x, [1], [2], [2]);"""


@pytest.mark.slow
def test_an_instance_that_starts_empty(here):
    runtime_with("gecode")
    (here / "n.dzn").write_text("n = 3;")
    instance = stretch_mzn.instance(solver="gecode", encoding="clauses")
    instance.add_string(MODEL)
    instance["n"] = 2
    assert instance.solve()["x"] == [1, 1]
    instance = stretch_mzn.instance("n.dzn")
    instance.add_string(MODEL)
    assert instance.solve()["x"] == [1, 1, 2]


@pytest.mark.slow
def test_auto_leaves_the_encoding_to_the_library(solver):
    instance = stretch_mzn.instance(solver=solver, encoding="auto")
    instance.add_string(f"""{MODEL} n = 2;
        output ["\\(absent(stretch_encoding)) " ++ stretch_internal_encoding];""")
    assert str(instance.solve()) == f"true {'adaptive' if solver == 'chuffed' else 'regular'}"


def test_a_model_of_the_wrong_kind():
    with pytest.raises(InputError, match="no file name"):
        stretch_mzn.instance(5)


@pytest.mark.slow
def test_the_library_in_a_model_that_starts_empty():
    instance = own_instance(minizinc.Model())
    instance.add_string(f"{MODEL} n = 2;")
    assert instance.solve()["x"] == [1, 1]


@pytest.mark.slow
def test_a_data_file_goes_to_minizinc(here):
    runtime_with("gecode")
    (here / "a.dzn").write_text("none = []; n = 2; days = array1d(0..1, [4, 5]); Shift = {D, N};")
    instance = stretch_mzn.instance()
    instance.add_string("""array[int] of int: none; int: n; array[int] of int: days; enum Shift;
        var 0..99: x; constraint x = length(none) + n + days[0] + card(Shift);""")
    instance.add_file("a.dzn")
    assert instance.solve()["x"] == 8


def test_a_working_minizinc_on_path_is_still_the_default_driver():
    executable = runtime_with("gecode", choice="embedded").executable
    program = (
        "from stretch_mzn._runtime.minizinc_package import minizinc\n"
        "print(minizinc.default_driver.executable)"
    )
    env = os.environ | {"PATH": str(executable.parent)}
    output = subprocess.check_output([sys.executable, "-c", program], env=env, text=True)
    assert output == f"{executable}\n"


@pytest.fixture
def checked(here):
    runtime_with("gecode")
    (here / "my checks").mkdir()
    (here / "m.mzn").write_text("array[1..3] of var 1..2: x; constraint x[1] = 1 /\\ x[3] = 2;")
    (here / "my checks" / "pairs.mzn").write_text(PAIRS)
    (here / "my checks" / "nested.mzc.mzn").write_text(f'include "pairs.mzn"; {CHECKER}')
    (here / "my checks" / "direct.mzc.mzn").write_text(f"{PAIRS} {CHECKER}")


@pytest.mark.slow
def test_a_checker_that_includes_the_library(checked):
    cli("minizinc", "--compile-solution-checker", "my checks/direct.mzc.mzn")
    for checker in ("nested.mzc.mzn", "direct.mzc"):
        output = cli("minizinc", "--solver", "gecode", "-a", "m.mzn", f"my checks/{checker}").stdout
        assert "RIGHT\nx = [1, 1, 2]" in output and "WRONG\nx = [1, 2, 2]" in output


def own_instance(model):
    driver = minizinc.Driver(runtime_with("gecode").executable)
    stretch_mzn.add_library(model)
    return minizinc.Instance(minizinc.Solver.lookup("gecode", driver), model, driver)


@pytest.mark.slow
@pytest.mark.parametrize("make", [stretch_mzn.instance, own_instance])
def test_an_instance_with_such_a_checker(checked, make):
    result = make(minizinc.Model(["m.mzn", "my checks/direct.mzc.mzn"])).solve(all_solutions=True)
    assert {each.x[1]: each.check().strip() for each in result.solution} == {1: "RIGHT", 2: "WRONG"}


def test_a_solution_that_cannot_be_read_is_not_dropped_in_silence():
    outcome = outcome_of("var 1..1: x :: add_to_output; int: y :: add_to_output = infinity;")
    assert outcome.status == "error" and "not JSON" in outcome.error
