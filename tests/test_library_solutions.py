"""The library has the solutions of the definition, in every encoding."""

from dataclasses import replace
from itertools import product

import pytest
from support import INSTANCES, sequences_of, verdict_on

from stretch_mzn._definition import stretch_circuit, stretch_path
from stretch_mzn._family import ENCODINGS, FAMILY
from stretch_mzn._verify.files import load_cases
from stretch_mzn._verify.generator import generate

CURATED = [case for path in sorted(INSTANCES.glob("*.json")) for case in load_cases(path)]


@pytest.mark.parametrize("case", CURATED, ids=lambda case: case.name)
def test_curated_instance(case, solver):
    verdict = verdict_on(case, solver)
    assert verdict.status == "passed", verdict.detail
    assert case.solutions in (None, verdict.solutions)


@pytest.mark.parametrize("predicate", FAMILY)
def test_generated_instances(predicate, solver):
    seed = 1 + (solver == "chuffed")
    for case in generate([FAMILY[predicate]], seed, 8, 150, ENCODINGS):
        verdict = verdict_on(case, solver)
        assert verdict.status == "passed", f"{case.name}: {verdict.detail}"


@pytest.mark.parametrize("predicate", FAMILY)
def test_optimum_on_highs(predicate):
    for case in generate([FAMILY[predicate]], 3, 2, 100, ENCODINGS):
        verdict = verdict_on(case, "highs")
        assert verdict.status == "passed", f"{case.name}: {verdict.detail}"


@pytest.mark.parametrize("encoding", ["counter", "adaptive"])
@pytest.mark.parametrize("context", ["root", "reified"])
def test_long_spans_with_a_counter(encoding, context, solver):
    case = next(case for case in CURATED if case.name == "long-windows")
    case = replace(case, encoding=encoding, context=context, open_ends=(True, False))
    assert verdict_on(case, solver).status == "passed"


@pytest.mark.parametrize("encoding", ENCODINGS[:3])
def test_a_reified_rule_that_is_false_at_compile_time(encoding, solver):
    model = f"""include "stretch_circuit.mzn"; stretch_encoding = "{encoding}";
        array[1..1] of var bool: x :: add_to_output;
        constraint x[1] -> stretch_circuit([1], [1], [2], [9]);"""
    assert sequences_of(model, solver) == [(False,)]


def test_rules_that_differ_in_one_argument_do_not_share_a_table(solver):
    calls = {
        "stretch_path(y, [1,2], [2,1], [3,2])": lambda y: stretch_path(y, [1, 2], [2, 1], [3, 2]),
        "stretch_path(y, [1,2], [2,2], [3,2])": lambda y: stretch_path(y, [1, 2], [2, 2], [3, 2]),
        "stretch_path(y, [1,2], [2,1], [2,3])": lambda y: stretch_path(y, [1, 2], [2, 1], [2, 3]),
        "stretch_path(y, [2,1], [2,1], [3,2])": lambda y: stretch_path(y, [2, 1], [2, 1], [3, 2]),
        "stretch_path(y, [1,2], [2,1], [3,2], true, false)": lambda y: stretch_path(
            y, [1, 2], [2, 1], [3, 2], True, False
        ),
        "stretch_path(y, [1,2], [2,1], [3,2], false, true)": lambda y: stretch_path(
            y, [1, 2], [2, 1], [3, 2], False, True
        ),
        "stretch_circuit(y, [1,2], [2,1], [3,2])": lambda y: stretch_circuit(
            y, [1, 2], [2, 1], [3, 2]
        ),
    }
    model = f"""include "stretch_globals.mzn"; array[1..5] of var 1..3: y;
        array[int] of var int: x :: add_to_output = y ++ [{", ".join(calls)}];
        constraint stretch_path(y, [3], [1], [2]) /\\ stretch_path(y, [1], [1], [4]);"""
    rows = (y for y in product([1, 2, 3], repeat=5) if stretch_path(y, [3, 1], [1, 1], [2, 4]))
    expected = [(*y, *(int(holds(y)) for holds in calls.values())) for y in rows]
    assert sequences_of(model, solver) == expected
