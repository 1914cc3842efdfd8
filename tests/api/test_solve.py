"""`solve`, `instance` and `add_library`."""

import asyncio
import dataclasses
from datetime import timedelta

import numpy
import pytest
from random_rules import random_rule_set, valid_sequences
from support import AWKWARD_NAMES, runtime_with

import stretch_mzn
from stretch_mzn import (
    Avoid,
    InputError,
    Price,
    Rules,
    Stretch,
    TimeLimitError,
    ToolError,
    Total,
    Window,
)
from stretch_mzn._runtime.minizinc_package import minizinc

RULES = Rules.from_bounds({0: (2, 2), 1: (2, 3), 2: (2, 2)})
MODEL = """include "stretch_path.mzn"; int: n; array[1..n] of var 0..2: x;
constraint stretch_path(x, [0, 1, 2], [2, 2, 2], [2, 3, 2]);"""


@pytest.mark.slow
def test_solve_agrees_with_brute_force(solver):
    for seed in range(14):
        rules, length = random_rule_set(seed, AWKWARD_NAMES[:3], soft=False), seed % 6
        found = stretch_mzn.solve(rules, length, AWKWARD_NAMES, all_solutions=True, solver=solver)
        assert sorted(map(tuple, found)) == sorted(valid_sequences(rules, [AWKWARD_NAMES] * length))


@pytest.mark.slow
def test_one_solution_or_none(solver):
    assert stretch_mzn.solve(RULES, length=3, domain=[0, 1, 2], solver=solver) == [1, 1, 1]
    assert stretch_mzn.solve(RULES, length=3, domain=[0, 2], solver=solver) is None
    assert stretch_mzn.solve(RULES, length=3, domain=[], solver=solver) is None
    assert stretch_mzn.solve(Rules([Stretch([1], one_of=[0, 2])], cyclic=True), 0, [1]) == []


@pytest.mark.slow
def test_solve_proves_the_optimum_of_a_long_sequence(solver):
    """A block costs 5 and holds 4 cells at most, and one cell parts it from the next."""
    rules = Rules.from_bounds({"D": (1, 4), "-": (1, 1)})
    rules = dataclasses.replace(rules, prices=[Price(["D"], [5])])
    found = stretch_mzn.solve(rules, 101, ["D", "-"], solver=solver, time_limit=60)
    assert (found, found.cost, found.optimal) == (list("-" + "DDDD-" * 20), 100, True)


@pytest.mark.slow
def test_the_solver_minimises_alone_where_the_walk_is_too_long(monkeypatch, solver):
    monkeypatch.setattr("stretch_mzn._rules.automaton.cheapest._MAX_WORK", 0)
    rules = Rules([Stretch([1], max=2)], prices=[Price([0], [1, 9])])
    found = stretch_mzn.solve(rules, 5, [0, 1], solver=solver)
    assert (found, found.cost, found.optimal) == ([1, 1, 0, 1, 1], 1, True)


def test_all_solutions_are_listed_whatever_they_cost():
    found = stretch_mzn.solve(Rules(prices=[Price([0], [3])]), 1, [0, 1], all_solutions=True)
    assert sorted((x, x.cost, x.optimal) for x in found) == [([0], 3, False), ([1], 0, True)]


def test_solve_inside_a_running_event_loop():
    runtime_with("gecode")

    async def cell():
        return stretch_mzn.solve(RULES, length=7, domain=[0, 1, 2], all_solutions=True)

    assert len(asyncio.run(cell())) == RULES.count(length=7, domain=[0, 1, 2]) == 12


@pytest.mark.slow
@pytest.mark.parametrize(("length", "everything"), [(3_000_000, False), (300, True)])
def test_a_time_limit_is_not_taken_for_no_solution(solver, length, everything):
    options = {"all_solutions": everything, "time_limit": timedelta(seconds=0.5)}
    with pytest.raises(TimeLimitError):
        stretch_mzn.solve(RULES, length, [0, 1, 2], solver=solver, **options)


@pytest.mark.slow
@pytest.mark.parametrize("limit", [1e-9, 0.05])
def test_a_time_limit_leaves_the_cheapest_sequence_of_the_automaton(solver, limit):
    """The first limit ends before the solver starts, and the second while it compiles."""
    rules = Rules([Stretch(["D"], max=4), Stretch(["-"], max=1)], prices=[Price(["D"], [5])])
    found = stretch_mzn.solve(rules, 501, ["D", "-"], solver=solver, time_limit=limit)
    assert (found, found.cost, found.optimal) == (list("-" + "DDDD-" * 100), 500, True)


@pytest.mark.slow
def test_a_wide_window_is_left_to_the_solver(solver):
    rules = Rules(windows=[Window([0], 28, max=20)], avoids=[Avoid([1], 3)])
    found = stretch_mzn.solve(rules, 22, [0, 1], solver=solver, time_limit=numpy.int64(60))
    assert (found.cost, found.optimal) == (6, True)


@pytest.mark.slow
@pytest.mark.parametrize("most_work", [0, 10**6], ids=["alone", "with the automaton's help"])
def test_cp_sat_minimises(cp_sat, monkeypatch, most_work):
    monkeypatch.setattr("stretch_mzn._rules.automaton.cheapest._MAX_WORK", most_work)
    rules = Rules([Stretch([1], 2)], windows=[Window([0], 7, max=5)], avoids=[Avoid([1], 3)])
    found = stretch_mzn.solve(rules, 14, [0, 1], solver=cp_sat, time_limit=60)
    assert (found.cost, found.optimal) == (12, True)


@pytest.mark.parametrize("days", [56, 70])
def test_a_hard_total_gets_a_head_start(days):
    least = 2 * days // 3
    rules = Rules(
        [Stretch([1, 2], 2, 5)], forbid=[[2, 1]], totals=[Total([1, 2], least, least + 4)]
    )
    found = stretch_mzn.solve(rules, numpy.int8(days), [0, 1, 2], time_limit=120)
    assert len(found) == days and not rules.violations(found)
    too_many = rules + Rules(totals=[Total([1, 2], days - 5)])
    assert stretch_mzn.solve(too_many, days, [0, 1, 2], time_limit=120) is None


@pytest.mark.slow
def test_an_instance_takes_data_and_branches(here, solver):
    (here / "roster.mzn").write_text(MODEL)
    instance = stretch_mzn.instance("roster.mzn", solver=solver, encoding="auto")
    assert isinstance(instance, minizinc.Instance)
    instance["n"] = 7
    with instance.branch() as child:
        child.add_string(
            "constraint x[1] = 0; constraint assert(stretch_internal_encoding = "
            f'"{"adaptive" if solver == "chuffed" else "regular"}", "not set");'
        )

        async def cell():
            return child.solve(all_solutions=True)

        assert len(asyncio.run(cell())) == 3


@pytest.mark.slow
def test_a_model_that_the_user_already_holds():
    executable = runtime_with("gecode").executable
    model = minizinc.Model()
    model.add_string(MODEL)
    model["n"] = 3
    assert stretch_mzn.instance(model, encoding="clauses").solve()["x"] == [1, 1, 1]
    stretch_mzn.add_library(model)
    stretch_mzn.add_library(model)
    driver = minizinc.Driver(executable)
    own = minizinc.Instance(minizinc.Solver.lookup("gecode", driver), model, driver)
    assert own.solve()["x"] == [1, 1, 1]


def test_bad_arguments(here):
    with pytest.raises(InputError, match="no file 'absent"):
        stretch_mzn.instance("absent.mzn")
    with pytest.raises(InputError, match="did you mean 'clauses'"):
        stretch_mzn.instance(encoding="clause")
    with pytest.raises(ToolError, match="nosuch"):
        stretch_mzn.solve(RULES, 3, [1], solver="nosuch")
    with pytest.raises(InputError, match="time_limit"):
        stretch_mzn.solve(RULES, 3, [1], time_limit=0)
