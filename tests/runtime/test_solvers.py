"""The ways to name a solver."""

import json

import pytest
from support import cli, runtime_with

import stretch_mzn
from stretch_mzn import Rules, ToolError
from stretch_mzn._runtime import embedded
from stretch_mzn._runtime.arguments import expand, named_solver
from stretch_mzn._runtime.process import run_minizinc
from stretch_mzn._runtime.selection import select

OWN_CHUFFED = """{"id": "org.minizinc.chuffed", "name": "Mine", "version": "1",
"mznlib": "-Gchuffed_internal", "stdFlags": ["-a",]}"""
PAIRS = Rules.from_bounds({1: (2, 2)})


@pytest.mark.slow
def test_the_table_of_embedded_solvers_is_true():
    runtime = runtime_with("gecode", choice="embedded")
    assert set(" ".join(embedded.SOLVERS).split()) >= runtime.solvers.keys() - {"cp-sat", "stretch"}
    found = set()
    for names, flags in embedded.SOLVERS.items():
        done = run_minizinc(runtime, ["--solver-json", ",".join(names.split())], 120)
        assert done.code == 0, done.stderr
        settings = json.loads(done.stdout)
        assert set(flags.split()) == {"-a", "-f", "-i", "-n", "-p", "-r"} & {*settings["stdFlags"]}
        found.add(settings["id"])
    assert len(found) == len(embedded.SOLVERS)


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["org.chuffed.chuffed", "chuffed,lcg", "Chuffed@0.14.0,cp", "org.gecode.gecode"]
)
def test_a_name_that_minizinc_takes(name):
    runtime_with("chuffed", choice="embedded")
    for runtime in ("auto", "embedded"):
        found = select(runtime, [name]).solver(name)
        assert ("gecode" if "gecode" in name else "chuffed") in found.id
        options = {"solver": name, "runtime": runtime, "all_solutions": True}
        assert sorted(stretch_mzn.solve(PAIRS, 2, [0, 1], **options)) == [[0, 0], [1, 1]]


@pytest.mark.parametrize("name", ["chuffed,mip", "com.example.chuffed", "absent.msc"])
def test_a_name_that_it_refuses(name):
    runtime_with("gecode")
    with pytest.raises(ToolError, match=f"no solver {name}"):
        stretch_mzn.instance(solver=name)


@pytest.mark.slow
def test_a_configuration_file(here):
    runtime_with("chuffed", choice="embedded")
    (here / "my solver.msc").write_text(OWN_CHUFFED)
    flags = ["--runtime", "auto", "--solver", "my solver.msc", "-s", "-"]
    assert "nogoods" in cli("minizinc", *flags, stdin="var 1..2: x;").stdout
    instance = stretch_mzn.instance(solver=here / "my solver.msc", runtime="auto")
    instance.add_string("var 1..2: x;")
    assert len(instance.solve(all_solutions=True)) == 2


def test_a_configuration_file_that_runs_a_program(here):
    runtime = runtime_with("gecode")
    settings = {"id": "a.b", "name": "B", "version": "1", "executable": "fzn-gecode"}
    (here / "b.msc").write_text(json.dumps(settings))
    done = cli("minizinc", "--runtime", "embedded", "--solver", "b.msc", "-", stdin="", code=2)
    assert "needs a native MiniZinc" in done.stderr
    assert runtime.has("b.msc") == (runtime.name != "embedded")


@pytest.mark.slow
def test_nested_parameter_files(here):
    runtime_with("chuffed", choice="embedded")
    (here / "conf" / "more").mkdir(parents=True)
    (here / "conf" / "run.json").write_text('{"param-file": ["more/b.mpc",], "model": "m.mzn"}')
    (here / "conf" / "more" / "b.mpc").write_text('{"--solver": "chuffed,lcg", "-s": true}')
    (here / "conf" / "m.mzn").write_text('include "stretch_path.mzn"; var 1..2: x;')
    assert "nogoods" in cli("minizinc", "--runtime", "auto", "--param-file", "conf/run.json").stdout


def test_a_parameter_file_that_names_itself(here):
    (here / "a.mpc").write_text('{"param-file": "a.mpc", "solver": "a,]"}')
    assert named_solver(expand(["a.mpc"])) == "a,]"
