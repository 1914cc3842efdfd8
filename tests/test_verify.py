"""`verify` passes the library, and catches broken copies of it."""

import json
import shutil
from pathlib import Path

import pytest
from support import INSTANCES, cli, runtime_with, verdict_on

from stretch_mzn import InputError
from stretch_mzn._family import ENCODINGS, FAMILY
from stretch_mzn._paths import LIBRARY
from stretch_mzn._verify.files import dump_case, load_cases
from stretch_mzn._verify.generator import generate

LONGER = "lmin, [m + 1 | m in lmax],"
SHORTER = "[max(0, m - 1) | m in lmin], lmax,"
#: The predicate, the file, the text to find and what replaces it.
MUTANTS = {
    "lmin too low": ("stretch_path", "fzn_stretch_path", "lmin, lmax,", SHORTER),
    "lmax too high": ("stretch_path", "fzn_stretch_path", "lmin, lmax,", LONGER),
    "lmax too low": (
        "stretch_path",
        "stretch_internal_regular",
        "j = chain[k] then 0",
        "j = chain[k] \\/ j > 1 then 0",
    ),
    "unchecked last stretch": (
        "stretch_path",
        "stretch_internal_regular",
        "if open_end /\\ is_fixed(anchor) then",
        "if true then",
    ),
    "loose auxiliary variable": (
        "stretch_path",
        "fzn_stretch_path",
        "  stretch_internal_path(",
        "  let {var 1..2: a; var 1..2: b; constraint a != b} in stretch_internal_path(",
    ),
    "reified one way": (
        "stretch_path",
        "fzn_stretch_path_reif",
        "  stretch_internal_path(",
        "  not b /\\ stretch_internal_path(",
    ),
    "short window": (
        "stretch_path",
        "stretch_internal_clauses",
        "min(n, i + need - 1))(",
        "min(n, i + need - 2))(",
    ),
    "late counter": (
        "stretch_path",
        "stretch_internal_counter",
        "[count[i], bound[i]], 0)",
        "[count[i], bound[i]], 1)",
    ),
    "no seam": ("stretch_circuit", "stretch_internal_rules", "i in 1..overlap", "i in 1..0"),
    "partition": ("stretch_path_partition", "fzn_stretch_path_partition", "lmin, lmax,", SHORTER),
    "circuit partition": (
        "stretch_circuit_partition",
        "fzn_stretch_circuit_partition",
        "lmin, lmax,",
        LONGER,
    ),
    "no successions": (
        "stretch_path_pattern",
        "fzn_stretch_path_pattern",
        "lmax, next,",
        "lmax, [],",
    ),
    "no successions round": (
        "stretch_circuit_pattern",
        "fzn_stretch_circuit_pattern",
        "lmax, next,",
        "lmax, [],",
    ),
    "used one way": ("forced_shift_stretch", "fzn_forced_shift_stretch", "<->", "<-"),
    "longest as a bound": (
        "stretch_path_spans",
        "stretch_internal_measures",
        "longest = most",
        "longest >= most",
    ),
    "cost as a bound": ("stretch_path_cost", "fzn_stretch_path_cost", "cost = sum", "cost >= sum"),
    "swapped weight": (
        "stretch_path_partition_cost",
        "fzn_stretch_path_partition_cost",
        "else under[k] *",
        "else over[k] *",
    ),
}


def mutant(folder, name):
    _, stem, old, new = MUTANTS[name]
    library = shutil.copytree(LIBRARY, folder / "mutant")
    text = (library / f"{stem}.mzn").read_text()
    assert old in text
    (library / f"{stem}.mzn").write_text(text.replace(old, new))
    return library


def test_every_predicate_has_a_mutant():
    assert {predicate for predicate, *_ in MUTANTS.values()} == set(FAMILY)


@pytest.mark.parametrize("name", MUTANTS)
def test_a_mutant_is_caught(tmp_path, name):
    library = mutant(tmp_path, name)
    cases = generate([FAMILY[MUTANTS[name][0]]], 0, 20, 300, ENCODINGS)
    assert any(verdict_on(case, library=library).status == "mismatch" for case in cases)


def test_a_mismatch_is_shrunk_and_saved(here, solver):
    library = mutant(here, "lmax too high")
    options = ["--library", library, "--solver", solver]
    report = json.loads(
        cli("verify", INSTANCES / "catalog.json", *options, "--json", code=1).stdout
    )
    (failure,) = report["failures"]
    assert failure["detail"].startswith("extra solution: x = [")
    saved = Path(failure["model"]).with_suffix(".json")
    assert len(load_cases(saved)[0].places) < 8
    assert verdict_on(load_cases(saved)[0], solver, library).status == "mismatch"
    # On Gecode, as Debian 13's Chuffed aborts on any `regular` that its constants already break.
    assert verdict_on(load_cases(saved)[0], "gecode").status == "passed"


def test_a_short_run_ends_with_a_table(here):
    runtime_with("chuffed")
    output = cli("verify", "--count", 2, "--predicate", "stretch_circuit").stdout
    assert all(word in output for word in ("gecode", "chuffed", "2/2", "PASSED: MiniZinc 2."))


def test_a_timeout_is_no_pass(here, solver):
    done = cli(
        "verify", INSTANCES / "catalog.json", "--solver", solver, "--time-limit", 0.002, code=3
    )
    assert "FAILED" in done.stdout


def test_a_library_that_does_not_compile_is_no_pass(here):
    runtime_with("gecode")
    (here / "stretch_path.mzn").write_text("this is not MiniZinc")
    options = ["--library", here, "--solver", "gecode", "--json"]
    report = json.loads(cli("verify", INSTANCES / "catalog.json", *options, code=1).stdout)
    assert report["solvers"]["gecode"]["error"] == 1


def test_a_missing_solver_is_no_pass(here):
    assert "nosuch" in cli("verify", "--solver", "nosuch", code=2).stderr


def test_generated_cases_are_seeded_and_survive_a_file(tmp_path):
    cases, again, other = (
        list(generate(list(FAMILY.values()), s, 40, 30, ENCODINGS)) for s in (4, 4, 5)
    )
    assert cases == again
    assert [case.domains for case in cases] != [case.domains for case in other]
    (tmp_path / "cases.json").write_text(f"[{','.join(map(dump_case, cases))}]")
    assert load_cases(tmp_path / "cases.json") == cases


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"lenght": 3}, "did you mean 'length'"),
        ({"constraint": "stretch_path(x, [1], [3], [2])"}, "exceeds"),
        ({"constraint": "solve satisfy"}, "not a call"),
        ({"length": 60}, "limit of brute force"),
        ({"format": 2}, "later stretch-mzn"),
    ],
)
def test_a_bad_instance_file(tmp_path, change, message):
    entry = {"constraint": "stretch_path(x, [1], [2], [3])", "length": 3, "domain": [1, 2]}
    (tmp_path / "bad.json").write_text(json.dumps(entry | change))
    with pytest.raises(InputError, match=message):
        load_cases(tmp_path / "bad.json")
