"""The library has the solutions of the definition, in every encoding."""

from itertools import product

import pytest
from support import INSTANCES, runtime_with, sequences_of

from stretch_mzn._library.family import ENCODINGS, THRESHOLDS
from stretch_mzn._library.render import write_library
from stretch_mzn._oracle.catalog import stretch_circuit, stretch_path
from stretch_mzn._verify.batches import deal, judge
from stretch_mzn._verify.compare import Trial
from stretch_mzn._verify.plan import Plan

CURATED = Plan().chosen([INSTANCES])
LOWERED = {
    "most_small_transitions": 12,
    "most_learned_cells": 20,
    "most_joint_states": 8,
    "max_table_cells": THRESHOLDS["max_table_cells"],
    "max_unrolled_states": THRESHOLDS["max_unrolled_states"],
    "most_code_bits": 6,
    "most_minimising_work": 50,
    "most_carried_nodes": 40,
    "most_flow_cells": 20,
    "most_hybrid_cells": 12,
}


def assert_sound(cases, solver, library=None):
    setting = Trial((), solver, runtime_with(solver).name, 120, library, solver == "gecode")
    judged = [
        pair
        for trial in deal(cases, setting)
        for pair in zip(trial.cases, judge(trial), strict=True)
    ]
    for case, verdict in judged:
        assert verdict.status in ("passed", "skipped"), f"{case.name}: {verdict.detail}"
    assert {verdict.status for _, verdict in judged} == {"passed"}


@pytest.mark.slow
def test_curated_instances(solver):
    assert_sound(CURATED, solver)


@pytest.mark.slow
@pytest.mark.parametrize("encoding", [*ENCODINGS, "absent"])
def test_generated_instances(encoding, solver):
    assert_sound(Plan([], [encoding], seed=len(solver + encoding)).chosen([], 50), solver)


@pytest.mark.slow
@pytest.mark.parametrize("encoding", [*ENCODINGS, "absent"])
def test_optima_on_highs(encoding):
    assert_sound(Plan([], [encoding], seed=3).chosen([], 13), "highs")


@pytest.mark.slow
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_past_every_threshold(encoding, tmp_path, monkeypatch):
    """With the thresholds lowered, small instances take the paths that are meant for large ones."""
    for name in THRESHOLDS:
        monkeypatch.setitem(THRESHOLDS, name, LOWERED.get(name, 3))
    write_library(tmp_path)
    cases = Plan(["stretch_all", "stretch_circuit"], [encoding], seed=5).chosen([], 60)
    assert_sound(cases, "gecode", tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("encoding", ENCODINGS)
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
