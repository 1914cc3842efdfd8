"""What other tools and solvers need of the FlatZinc, and warnings that need the model's enums."""

import re

import pytest
from flatzinc import compiled, constraints
from support import solutions_of, warm

from stretch_mzn._library.family import ENCODINGS

pytestmark = pytest.mark.slow

CALLS = {
    "path": "stretch_path(x, [1, 2], [2, 2], [3, 4])",
    "circuit": "stretch_circuit(x, [1], [2], [3])",
    "rules": """stretch_all(x, stretch_span({1, 2}, 2..3) ++ stretch_forbid([2, 1])
        ++ stretch_window([1, 2], [2, 3], 4, 0..6) ++ stretch_skip(3, stretch_span(1, 1..2))
        ++ stretch_price(2, [1, 2]), cost)""",
    "count": "stretch_all(x, stretch_total(1, 0..2))",
    "contract": """stretch_all(x, stretch_total({1, 2}, 2..4)
        ++ stretch_per({2, 3}, 3, 1, stretch_forbid([true, true]))
        ++ stretch_occurrences([1, 2], stretch_window(true, 3, 0..1))
        ++ stretch_soft(stretch_window(3, 3, 1..1) ++ stretch_rest(1, 1, 3, 2), 2), cost)""",
}


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("call", CALLS)
def test_all_that_restricts_x_carries_the_name(here, encoding, call):
    """Without the named constraints, as FindMUS would leave them out, every sequence is back."""
    model = f"""stretch_encoding = "{encoding}"; array[1..5] of var 1..3: x :: add_to_output;
        var 0..99: cost; constraint :: "nights" {CALLS[call]};"""
    lines = compiled(here, model, "-g").stdout.splitlines()
    unnamed = [line for line in lines if 'mzn_constraint_name("nights")' not in line]
    assert len(unnamed) < len(lines)
    (here / "rest.fzn").write_text("\n".join(unnamed), encoding="utf-8")
    printed = warm("gecode", "-a", "rest.fzn").stdout
    assert len(set(re.findall(r"^x = .*", printed, re.MULTILINE))) == 3**5


@pytest.mark.parametrize("encoding", ["clauses", "adaptive", "counter"])
def test_a_reified_call_posts_no_comparison_of_booleans(tmp_path, encoding):
    model = f'stretch_encoding = "{encoding}"; array[1..6] of var 1..3: x; var 0..99: cost;'
    for name, call in CALLS.items():
        model += f"var bool: {name}_holds; constraint {name}_holds <-> {call};"
    names = {name for name, _ in constraints(compiled(tmp_path, model, "-G", "std").stdout)}
    assert "bool_clause" in names and names.isdisjoint({"bool_le", "bool_eq", "bool_le_reif"})


@pytest.mark.parametrize(
    ("values", "rules", "warnings"),
    [
        ("Shift", "stretch_window(7, NIGHT, 0..1)", ["stretch_window: it names the value 7"]),
        (
            "Shift",
            "stretch_skip(OFF, stretch_span(0, 1..2))",
            ["stretch_span: it names the value 0"],
        ),
        ("Shift", "stretch_window(NIGHT, 7, 0..1) ++ stretch_span(3, 1..2)", []),
        ("1..3", "stretch_window(7, 2, 0..1)", []),
    ],
)
def test_a_value_outside_the_enum_gets_one_warning(tmp_path, values, rules, warnings):
    model = f"""enum Shift = {{DAY, NIGHT, OFF}}; array[1..2, 1..9] of var {values}: x;
        constraint forall(row in 1..2)(stretch_all(x[row, ..], {rules}));"""
    assert re.findall(r"Warning: (stretch_.*), but x", compiled(tmp_path, model).stderr) == warnings


def test_a_window_on_no_value_asks_nothing_after_a_past():
    model = """include "stretch_all.mzn"; array[1..2] of var 0..1: x;
        constraint stretch_all(x, stretch_window({}, 6, 1..1) ++ stretch_history([1, 0, 0, 0]));"""
    assert len(solutions_of(model)) == 4
