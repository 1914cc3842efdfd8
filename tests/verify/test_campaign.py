"""`verify` passes the library, and catches broken copies of it."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
from support import INSTANCES, cli, runtime_with, verdict_on

from stretch_mzn import InputError
from stretch_mzn._library.family import ENCODINGS
from stretch_mzn._verify.batches import judge
from stretch_mzn._verify.calls import PREDICATES
from stretch_mzn._verify.compare import Trial
from stretch_mzn._verify.files import dump_cases, load_cases
from stretch_mzn._verify.generator import generate


def library_with(folder, body):
    """A library whose only predicate is a `stretch_path` with this body."""
    library = folder / "library"
    library.mkdir()
    (library / "stretch_path.mzn").write_text(f"""
        predicate right(array[int] of var int: x, int: v, int: least, int: most) =
          forall(i, j in index_set(x) where i <= j /\\ not (j - i + 1 in least..most))(
            exists(k in i..j)(x[k] != v)
            \\/ exists(k in {{i - 1, j + 1}} intersect index_set(x))(x[k] = v));
        predicate stretch_path(array[int] of var int: x, array[int] of int: values,
            array[int] of int: lmin, array[int] of int: lmax) =
          forall(k in index_set(values))({body});""")
    return library


RIGHT = "right(x, values[k], lmin[k], lmax[k])"


def numbered(folder, count=12):
    """Instances that a library can tell apart by the value that they restrict."""
    entries = [
        {"constraint": f"stretch_path(x, [{k}], [2], [3])", "length": 4, "domain": [k, 99]}
        for k in range(count)
    ]
    (folder / "cases.json").write_text(json.dumps(entries))
    return folder / "cases.json"


def report_on(folder, body, solver="gecode", code=1):
    runtime_with(solver)
    options = ["--library", library_with(folder, body), "--solver", solver, "--json"]
    return json.loads(cli("verify", numbered(folder), *options, code=code).stdout)


FAULTS = {
    "extra solution": "right(x, values[k], lmin[k], lmax[k] + 1)",
    "missing solution: x = [7, 7, 7, 99]": "x[1] != 7 \\/ x[4] != 99 \\/ x[3] != 7",
    "missing solution: x = [7, 7, 99, 99]": "x[1] != 7 \\/ x[3] = 7",
    "missing solution": "false",
    "auxiliary variable": "let {var 1..2: a; var 1..2: b} in a != b",
    "crashed here": 'assert(false, "crashed here")',
}


@pytest.mark.parametrize("detail", FAULTS)
@pytest.mark.slow
def test_a_fault_in_a_batch_is_traced_to_its_instance(here, detail):
    fault = FAULTS[detail] if detail == "extra solution" else f"{RIGHT} /\\ ({FAULTS[detail]})"
    path = library_with(here, f"if values[k] = 7 then {fault} else {RIGHT} endif")
    cases = tuple(load_cases(numbered(here)))
    verdicts = judge(Trial(cases, "gecode", runtime_with("gecode").name, 120, path, probes=True))
    assert [k for k, verdict in enumerate(verdicts) if verdict.status != "passed"] == [7]
    assert detail in verdicts[7].detail


@pytest.mark.slow
def test_instances_in_a_batch_stand_at_the_root(here):
    path = library_with(here, f"rooted(x[1]) /\\ {RIGHT}")
    with (path / "stretch_path.mzn").open("a") as file:
        file.write("""predicate rooted(var int: v) = true;
            predicate rooted_reif(var int: v, var bool: b) = abort("not at the root");""")
    cases = tuple(load_cases(numbered(here)))
    cases += (replace(cases[0], context="implied"),)
    verdicts = judge(Trial(cases, "gecode", runtime_with("gecode").name, 120, path))
    assert [verdict.status for verdict in verdicts] == ["passed"] * 12 + ["error"]


@pytest.mark.slow
def test_a_mismatch_is_shrunk_and_saved(here, solver):
    library = library_with(here, FAULTS["extra solution"])
    options = ["--library", library, "--solver", solver]
    report = json.loads(cli("verify", numbered(here, 1), *options, "--json", code=1).stdout)
    (failure,) = report["failures"]
    assert failure["detail"].startswith("extra solution: x = [")
    saved = Path(failure["model"]).with_suffix(".json")
    assert len(load_cases(saved)[0].places) == 4
    assert verdict_on(load_cases(saved)[0], solver, library).status == "mismatch"
    # On Gecode, as Debian 13's Chuffed aborts on any `regular` that its constants already break.
    assert verdict_on(load_cases(saved)[0], "gecode").status == "passed"


@pytest.mark.slow
def test_a_short_run_ends_with_a_table(here):
    runtime_with("chuffed")
    output = cli("verify", "--count", 2, "--predicate", "stretch_circuit").stdout
    assert all(word in output for word in ("gecode", "chuffed", "2/2", "PASSED: MiniZinc 2."))


@pytest.mark.slow
def test_a_timeout_is_no_pass(here, solver):
    done = cli(
        "verify", INSTANCES / "catalog.json", "--solver", solver, "--time-limit", 0.002, code=3
    )
    assert "FAILED" in done.stdout


@pytest.mark.slow
def test_a_library_that_does_not_compile_is_no_pass(here):
    runtime_with("gecode")
    (here / "stretch_path.mzn").write_text("this is not MiniZinc")
    options = ["--library", here, "--solver", "gecode", "--json"]
    report = json.loads(cli("verify", INSTANCES / "catalog.json", *options, code=1).stdout)
    assert report["solvers"]["gecode"]["error"] == 1


@pytest.mark.slow
def test_a_missing_solver_is_no_pass(here):
    assert "nosuch" in cli("verify", "--solver", "nosuch", code=2).stderr


def test_generated_cases_are_seeded_and_survive_a_file(tmp_path):
    cases, again, other = (list(generate(PREDICATES, s, 300, 8, ENCODINGS)) for s in (4, 4, 5))
    assert cases == again
    assert [case.domains for case in cases] != [case.domains for case in other]
    (tmp_path / "cases.json").write_text(dump_cases(cases))
    assert load_cases(tmp_path / "cases.json") == cases


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"lenght": 3}, "did you mean 'length'"),
        ({"constraint": "stretch_path(x, [1], [3], [2])"}, "exceeds"),
        ({"constraint": "solve satisfy"}, "not a call"),
        ({"length": 60}, "limit of brute force"),
        ({"format": 2}, "later stretch-mzn"),
        ({"length": 8.0}, "`length` is 8.0; give an integer, without a decimal point"),
        ({"length": "8"}, '`length` is "8"; give an integer'),
        ({"domain": [1, 2.0]}, "without decimal points"),
        ({"domain": [1, 2**40]}, "has the values"),
        ({"solutions": 10**30}, "a number of 31 digits is too large"),
        ({"constraint": f"stretch_path(x, [1], [2], [{'9' * 5000}])"}, "5,000 digits is too large"),
        ({"constraint": "stretch_all(x, stretch_spam(1, 2..3))"}, "did you mean 'stretch_span'"),
        ({"constraint": "stretch_all(x, stretch_span(1, 3..2))"}, "stretch_span: .* is empty"),
        ({"constraint": "stretch_all(x, stretch_price(1, [2]))"}, "needs the argument `cost`"),
        ({"constraint": "stretch_all(x, stretch_price(1, [-2]), cost)"}, "-2 is not an integer"),
        ({"constraint": "stretch_all(x, stretch_repeating ++ stretch_open_end)"}, "excludes"),
        ({"constraint": "forall(i in {4})(stretch_starts(x, 1)[i])"}, "outside x"),
        ({"solutions_by_cost": {"0": 1}}, "needs a constraint with a cost"),
        ({"declared": [1]}, "holds every domain"),
    ],
)
def test_a_bad_instance_file(tmp_path, change, message):
    entry = {"constraint": "stretch_path(x, [1], [2], [3])", "length": 3, "domain": [1, 2]}
    (tmp_path / "bad.json").write_text(json.dumps(entry | change))
    with pytest.raises(InputError, match=message):
        load_cases(tmp_path / "bad.json")


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("stretch_forbid([])", "the list of groups is empty"),
        ("stretch_span(1, ..-1)", "-1 is negative"),
        ("stretch_window(1, 2)", "takes group, width, counts; or values, weights, width, sums"),
        ("stretch_window(1, 0, 0..1)", "the width is 0"),
        ("stretch_window(1, 2, {0, 2})", "has a hole"),
        ("stretch_window([1, 1], [2, 3], 2, 0..1)", "different values"),
        ("stretch_skip(1, stretch_open_end)", "does not take stretch_open_end"),
        ("stretch_skip(1, stretch_avoid([2], 3))", "needs the argument `cost`"),
        ("stretch_on({1}, 2, stretch_span(1, 1..2))", "does not take stretch_span"),
        ("stretch_on({3}, 2, stretch_forbid([1]))", "from 1 to the period, 2"),
        ("stretch_on({1}, 2, stretch_forbid([1])) ++ stretch_repeating", "whole number of periods"),
    ],
)
def test_a_rule_that_the_library_would_refuse(tmp_path, rules, message):
    entry = {"constraint": f"stretch_all(x, {rules})", "length": 3, "domain": [1, 2]}
    (tmp_path / "bad.json").write_text(json.dumps(entry))
    with pytest.raises(InputError, match=message):
        load_cases(tmp_path / "bad.json")


def test_a_number_of_5000_digits_in_an_instance_file(tmp_path):
    (tmp_path / "bad.json").write_text(f'{{"length": {"9" * 5000}}}')
    with pytest.raises(InputError, match="5,000 digits is too large"):
        load_cases(tmp_path / "bad.json")


def test_a_wrong_count_in_a_file_is_a_mismatch(tmp_path):
    entry = {"constraint": "stretch_all(x, stretch_price(1, [5]), cost)", "length": 2}
    entry |= {"domain": [0, 1], "solutions": 4, "solutions_by_cost": {"0": 2, "5": 2}}
    (tmp_path / "case.json").write_text(json.dumps(entry))
    verdict = verdict_on(load_cases(tmp_path / "case.json")[0])
    assert verdict.status == "mismatch"
    assert verdict.detail == "the file says 2 solutions of cost 0, but the definition has 1"


@pytest.mark.slow
def test_a_fault_that_needs_two_instances_keeps_both(here):
    runtime_with("gecode")
    shared = "if values[k] = 3 then flag elseif values[k] = 7 then not flag else true endif"
    library = library_with(here, f"{RIGHT} /\\ {shared}")
    with (library / "stretch_path.mzn").open("a") as file:
        file.write("var bool: flag;")
    options = ["--library", library, "--solver", "org.gecode.gecode", "--json"]
    (failure,) = json.loads(cli("verify", numbered(here, 8), *options, code=1).stdout)["failures"]
    kept = load_cases(Path(failure["model"]).with_suffix(".json"))
    assert {"cases-4", "cases-8"} <= {case.name for case in kept}
    assert "not alone" in failure["detail"]
