"""The encoding that each solver gets, and how tight the linear one is."""

import random
import re
from itertools import product

import highspy
import pytest
from flatzinc import compiled, constraints
from oracle_terms import verdict
from support import outcome_of, runtime_with, warm

from stretch_mzn import Penalty, Price, Rest, Rules, Stretch

PATH = """stretch_explain = true; array[1..9] of var 1..3: x;
    constraint stretch_path(x, [1, 2], [2, 2], [3, 4]);"""


@pytest.mark.slow
@pytest.mark.parametrize("options", [[], ["-O3"]], ids=["one pass", "two passes"])
@pytest.mark.parametrize(
    ("name", "encoding"),
    [("gecode", "regular"), ("chuffed", "adaptive"), ("highs", "linear"), ("coin-bc", "linear")],
)
def test_each_solver_is_recognised(tmp_path, name, encoding, options):
    said = compiled(tmp_path, PATH, *options, solver=name).stderr
    assert re.findall(r'encoding "(\w+)" \(chosen for the solver\)', said)[-1] == encoding


@pytest.mark.slow
def test_an_unknown_solver_gets_regular(tmp_path):
    # The standard library alone is all that an unknown solver shows.
    said = compiled(tmp_path, PATH, "-G", "std", solver="chuffed").stderr
    assert 'solver Gecode or unknown, encoding "regular"' in said and "8 states" in said


AUTOMATON = "array[int] of var int: x, int: q, int: s, array[int] of int: d, int: q0, set of int: f"
PUMPKIN = "predicate pumpkin_bool_xor(var bool: a, var bool: b);"
HUUB = "predicate huub_array_int_maximum(var int: m, array[int] of var int: x);"
GEAS = "predicate geas_table_int(array[int] of var int: x, array[int] of int: t);"
PROOFS = """predicate aux_int_le_zero_if_0(var int: x, var int: p);
    predicate equality_encoding(var int: x, array[int] of var int: indicators);"""


@pytest.mark.slow
@pytest.mark.parametrize(
    ("declared", "said"),
    [
        (f"predicate ortools_regular({AUTOMATON});", 'CP-SAT, encoding "clauses"'),
        (PUMPKIN, 'Pumpkin, encoding "clauses"'),
        (PUMPKIN + PROOFS, 'Pumpkin, encoding "clauses"'),
        (GEAS, 'Geas, encoding "clauses"'),
        (HUUB + f"predicate huub_regular({AUTOMATON});", 'Huub, encoding "adaptive"'),
        (HUUB, 'Huub without regular, encoding "clauses"'),
    ],
    ids=["CP-SAT", "Pumpkin", "Pumpkin with proofs", "Geas", "Huub", "older Huub"],
)
def test_a_solver_is_known_by_what_its_library_declares(tmp_path, declared, said):
    assert f"solver {said}" in compiled(tmp_path, declared + PATH, "-G", "std").stderr


@pytest.mark.slow
def test_many_shifts_that_differ_little_get_one_regular_on_chuffed(tmp_path):
    """The product passes the limit for a learning solver, but the minimal automaton does not."""
    model = """array[1..14] of var 0..24: x; constraint stretch_all(x, stretch_span(1..24, 2..5)
        ++ [k | s in 1..24, k in stretch_forbid([{s}, 1..s div 8 * 4])]);"""
    flatzinc = compiled(tmp_path, model, solver="chuffed").stdout
    assert [name for name, _ in constraints(flatzinc)].count("chuffed_regular") == 1


@pytest.mark.slow
def test_cp_sat_takes_a_wide_penalty(cp_sat):
    model = """include "stretch_all.mzn"; array[1..60] of var 1..2: x; stretch_encoding = "clauses";
        var 0..999: c :: add_to_output; constraint count(x, 1) = 35 /\\ stretch_count(x, 1) = 1;
        constraint stretch_all(x, stretch_penalty(1, 30..33, 2, 7), c);"""
    assert outcome_of(model, cp_sat, "one").solutions[0]["c"] == 2 * 7


@pytest.mark.slow
def test_a_set_encoding_wins(tmp_path):
    said = compiled(tmp_path, f'{PATH} stretch_encoding = "regular";', solver="highs").stderr
    assert 'solver linear, encoding "regular" (set by stretch_encoding)' in said


@pytest.mark.slow
def test_chuffed_counts_many_values(tmp_path):
    model = """array[1..20] of var 1..30: x;
        constraint stretch_path(x, [2 | v in 1..30], [7 | v in 1..30]);"""
    flatzinc = compiled(tmp_path, model, solver="chuffed").stdout
    names = {name for name, _ in constraints(flatzinc)}
    assert "int_min" in names and "chuffed_regular" not in names


@pytest.mark.slow
@pytest.mark.parametrize("domain", ["bool", "0..4"])
def test_values_from_zero_cost_no_more_than_a_shift(tmp_path, domain):
    head = f"array[1..28] of var {domain}: x;"
    ours = compiled(tmp_path, f"{head} constraint stretch_path(x, [1], [2], [3]);").stdout
    by_hand = """constraint regular([v + 1 | v in x], 1, 5, [| 1, 1, 1, 1, 1 |], 1, {1});"""
    assert len(constraints(ours)) <= len(constraints(compiled(tmp_path, head + by_hand).stdout))


HULLS = {
    "switches": (2, Rules([Stretch([1], 3, 4), Stretch([0], 2)])),
    "switches after a past": (2, Rules([Stretch([1], 3, 5), Stretch([0], 2, 3)]).after([1])),
    "flow": (
        3,
        Rules(
            [Stretch([1, 2], 2, 4)],
            forbid=[[2, 1]],
            rests=[Rest([2], [0], 2, from_span=2)],
            penalties=[Penalty([2], 2, 3, 4, 5)],
            prices=[Price([0], [3, 0, 1])],
            open_end=True,
        ).after([1, 2]),
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", HULLS)
def test_the_relaxation_of_one_sequence_has_the_integer_optimum(here, name):
    size, rules = HULLS[name]
    values, n = range(size), 8
    costs = {x: verdict(rules, x) for x in product(values, repeat=n)}
    runtime_with("highs")
    for seed in range(2):
        generator = random.Random(seed)
        gains = [[generator.randint(-9, 9) for _ in values] for _ in range(n)]
        objective = " + ".join(
            f"{gains[i][v]} * (x[{i + 1}] = {v})" for i, v in product(range(n), values)
        )
        (here / "model.mzn").write_text(f"""include "stretch_all.mzn";
            array[1..{n}] of var 0..{size - 1}: x; var 0..999: cost;
            constraint stretch_all(x, {rules.as_data()}, cost);
            solve minimize cost + {objective};""")
        warm("highs", "--writeModel", "model.mps", "model.mzn")
        relaxation = highspy.Highs()
        relaxation.readModel("model.mps")
        relaxation.setOptionValue("solve_relaxation", True)
        relaxation.run()
        best = min(
            cost + sum(gains[i][v] for i, v in enumerate(x))
            for x, cost in costs.items()
            if cost is not None
        )
        assert relaxation.getInfo().objective_function_value == pytest.approx(best)
