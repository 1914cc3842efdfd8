"""Totals over many values, which Gecode and Chuffed count with no 0/1 variable for each cell."""

from itertools import product

import pytest
from flatzinc import compiled, constraints
from support import outcome_of, solutions_of

pytestmark = pytest.mark.slow

DOMAINS = {
    "from-one": (1, 2, 3, 4, 5),
    "from-zero": (0, 1, 2, 3, 4),
    "holes": (2, 3, 7, 9, 64),
    "too-wide-for-a-table": (-1, 1, 3, 4, 900),
}
#: The weight of each value of the domain, and the bounds on the sum.
TOTALS = {
    "one-value": ((0, 1, 0, 0, 0), 0, 1),
    "all-but-one": ((1, 1, 1, 0, 1), 4, 5),
    "group": ((1, 0, 1, 0, 0), 2, 3),
    "large-group": ((1, 0, 1, 1, 0), 1, 3),
    "every-value": ((1, 1, 1, 1, 1), 5, 5),
    "hours": ((8, 8, 0, 12, 10), 30, 40),
}


@pytest.mark.parametrize("solver", ["gecode", "chuffed"])
@pytest.mark.parametrize("domain", DOMAINS.values(), ids=DOMAINS)
def test_a_row_with_a_repeated_variable_and_a_constant(domain, solver):
    def row_of(x):
        return [x[0], x[1], domain[2], x[2], x[0]]

    model = f"""include "stretch_all.mzn"; array[1..3] of var {set(domain)}: x :: add_to_output;
        any: row = [x[1], x[2], {domain[2]}, x[3], x[1]];"""
    rules = [
        f"stretch_total({list(domain)}, {list(weights)}, {least}..{most})"
        for weights, least, most in TOTALS.values()
    ]
    sums = {
        x: [
            (sum(weights[domain.index(value)] for value in row_of(x)), least, most)
            for weights, least, most in TOTALS.values()
        ]
        for x in product(domain, repeat=3)
    }
    holds = {x: [least <= total <= most for total, least, most in sums[x]] for x in sums}
    verdicts = ", ".join(f"stretch_all(row, {rule})" for rule in rules)
    costs = ", ".join(f"stretch_cost(row, stretch_soft({rule}, 2, 3))" for rule in rules)
    judged = f"""array[int] of var bool: holds :: add_to_output = [{verdicts}];
        array[int] of var int: costs :: add_to_output = [{costs}];"""
    found = solutions_of(model + judged, solver)
    assert sorted(tuple(solution["x"]) for solution in found) == sorted(sums)
    for solution in found:
        x = tuple(solution["x"])
        assert solution["holds"] == holds[x]
        assert solution["costs"] == [
            2 * max(0, least - total) + 3 * max(0, total - most) for total, least, most in sums[x]
        ]
    found = solutions_of(f"{model} constraint stretch_all(row, {' ++ '.join(rules)});", solver)
    expected = [x for x in sums if all(holds[x])]
    assert expected and sorted(tuple(solution["x"]) for solution in found) == expected


@pytest.mark.parametrize("encoding", ["regular", "adaptive"])
def test_a_group_is_counted_with_no_literal_for_each_of_its_values(tmp_path, encoding):
    model = f"""stretch_encoding = "{encoding}"; array[1..20] of var 1..30: x;
        constraint stretch_all(x, stretch_total({{2 * k | k in 1..12}}, 3..9));"""
    posted = constraints(compiled(tmp_path, model, solver="chuffed").stdout)
    assert len(posted) <= 20 + 3


def heavy(weight, sums):
    """Twenty cells fit the solver's integers at one weight, but not at all four at once."""
    weights = [weight - k for k in range(4)]
    return f"""include "stretch_all.mzn"; array[1..20] of var 1..5: x :: add_to_output;
        constraint sum(i in 3..20)(x[i]) = 18 * 5;
        any: rule = stretch_total([1, 2, 3, 4], {weights}, {sums});"""


@pytest.mark.parametrize(("solver", "weight"), [("gecode", 10**8), ("chuffed", 24 * 10**6)])
@pytest.mark.parametrize("call", ["stretch_all(x, rule)", "stretch_all(x, rule) xor x[1] = x[2]"])
def test_weights_near_the_end_of_a_solvers_integers(solver, weight, call):
    model = heavy(weight, f"0..{weight}") + f"constraint {call};"
    found = {tuple(solution["x"][:2]) for solution in solutions_of(model, solver)}
    pairs = set(product(range(1, 6), repeat=2))
    light = {pair for pair in pairs if 5 in pair}
    alike = {pair for pair in pairs if pair[0] == pair[1]}
    assert found == (light ^ alike if "xor" in call else light)


def test_a_sum_of_literals_that_gecode_cannot_add_up_is_refused():
    model = heavy(10**8, "0..100") + 'stretch_encoding = "clauses";'
    model += "constraint stretch_all(x, rule);"
    assert "stretch_total: its sum can reach" in outcome_of(model).error


def test_a_group_without_end_on_cells_without_bounds():
    model = """include "stretch_all.mzn"; array[1..2] of var int: x :: add_to_output;
        constraint stretch_all(x, stretch_total(1..infinity, 1..1));"""
    (solution,) = outcome_of(model, goal="one").solutions
    assert sum(cell >= 1 for cell in solution["x"]) == 1
