"""Natural calls work on rows, columns and slices, and each common mistake gets a sentence."""

import re
import subprocess

import pytest
from claims import RUN
from flatzinc import compiled
from support import outcome_of, runtime_with, sequences_of

from stretch_mzn._oracle import Soft, stretch_all
from stretch_mzn._oracle.ends import ENDS, rules_for
from stretch_mzn._support.paths import LIBRARY
from stretch_mzn._verify.samples import all_samples
from stretch_mzn._verify.spelling import Spelling

SHIFTS = "enum S = {OFF, DAY, NIGHT};"
HEAD = f'include "stretch_globals.mzn"; {SHIFTS}'
CELLS = "array[1..4] of var S: x :: add_to_output;"

#: Each public call on the sequence X and the value V, and its result where X is V, V, V.
CALLS = {
    "stretch_count(X, V)": "1",
    "stretch_count(X, V, ..2)": "0",
    "sum(stretch_starts(X, V))": "1",
    "stretch_all(X, stretch_span(V, ..3) ++ stretch_history(PAST))": "false",
    "stretch_all(X, stretch_penalty(V, ..2, 1, 4) ++ stretch_avoid(PAST, 10), 24)": "true",
    "stretch_all(X, stretch_skip(V, stretch_forbid(PAST)) ++ stretch_price(V, [7]), 7)": "true",
    "stretch_all(X, stretch_on(2, 2, stretch_window([V], [4], 2, ..7)))": "false",
    "stretch_all(X, stretch_window(V, 2, 2..2) ++ stretch_rest(V, 1, V, 1))": "true",
    "stretch_all(X, stretch_total(V, 3..3) ++ stretch_total([V], [4], ..11))": "false",
    "stretch_cost(X, stretch_soft(stretch_total(V, ..1) ++ stretch_window(V, 2, ..1), 5))": "20",
    "stretch_cost(X, stretch_soft(stretch_span(V, {1, 5}) ++ stretch_rest(V, 1, V, 1), 3, 1))": "6",
    "stretch_all(X, stretch_per({2, 3}, 2, V, stretch_span(true, 2..2)))": "true",
    "stretch_cost(X, stretch_occurrences(PAST, stretch_avoid([true], 4)))": "8",
    "stretch_path(X, [V], [1], [2])": "false",
    "stretch_path(X, [V], [4], [4], true, false)": "true",
    "stretch_path(X, [1, 1, 1], [3, 3, 3])": "true",
    "stretch_circuit(X, [V], [3], [3])": "true",
    "stretch_circuit(X, [1, 1, 1], [2, 2, 2])": "false",
    "stretch_path_spans(X, [V], [3], [3])": "true",
    "stretch_path_cost(X, [V], [1], [2], [1], [5])": "5",
}
SET_CALLS = {
    "stretch_count(X, {V})": "1",
    "stretch_count(X, {V}, 3..3)": "1",
    "sum(stretch_starts(X, {V}))": "1",
    "stretch_path_partition(X, [{V}], [1], [2])": "false",
    "stretch_circuit_partition(X, [{V}], [1], [3])": "true",
    "stretch_path_pattern(X, [V], [1], [3], [{V}])": "true",
    "stretch_circuit_pattern(X, [V], [1], [2], [{V}])": "false",
    "forced_shift_stretch(X, [V], [1], [3], [{V}], [true])": "true",
    "stretch_path_partition_cost(X, [{V}], [1], [2], [1], [5])": "5",
}
VALUES = {"S": "NIGHT", "1..3": "3", "bool": "true"}


def calls_on_a_matrix(cell):
    """A model with a matrix, every call on a row, a column and a slice, and their results."""
    value = VALUES[cell]
    model = f"""{HEAD} enum Row = {{A, B, C}}; array[Row, 0..2] of var {cell}: m;
        array[1..1, 1..2] of {cell}: before = [| {value}, {value} |];
        array[1..5] of var {cell}: long;
        constraint forall(v in array1d(m) ++ long)(v = {value});"""
    results = {
        call.replace("PAST", "before[1, ..]").replace("V", value).replace("X", part): result
        for call, result in (CALLS if cell == "bool" else CALLS | SET_CALLS).items()
        for part in ("m[B, ..]", "m[.., 1]", "long[2..4]")
    }
    return model, results


@pytest.mark.slow
@pytest.mark.parametrize("cell", VALUES)
def test_every_call_takes_rows_columns_and_slices(cell):
    model, results = calls_on_a_matrix(cell)
    model += "".join(f"constraint ({call}) = {result};" for call, result in results.items())
    assert len(outcome_of(model + "var 1..1: x :: add_to_output;").solutions) == 1


@pytest.mark.slow
@pytest.mark.parametrize("cell", VALUES)
def test_every_call_survives_a_saved_output_model(here, cell):
    model, results = calls_on_a_matrix(cell)
    assert shown_by_a_saved_output_model(here, model, results) == list(results.values())


@pytest.mark.slow
@pytest.mark.parametrize("ends", ENDS)
def test_every_kind_of_rule_survives_a_saved_output_model(here, ends):
    x, results = [0, 0, 1, 2, 0, 0], {}
    for samples in all_samples():
        for own in samples.corners(RUN).values():
            rules = (Soft(tuple(own), 2, 3), *rules_for(ends, [1, 0]))
            results[f"stretch_cost(x, {Spelling().rules(rules)})"] = str(stretch_all(x, rules))
            rules = (*own, *rules[1:])
            cost = stretch_all(x, rules)
            call = f"stretch_all(x, {Spelling().rules(rules)}, {cost or 0})"
            results[call] = "false" if cost is None else "true"
    model = f"{HEAD} array[1..6] of var 0..2: x; constraint forall(i in 1..6)(x[i] = {x}[i]);"
    assert shown_by_a_saved_output_model(here, model, results) == list(results.values())


def shown_by_a_saved_output_model(here, model, calls):
    shown = ", ".join(f'show({call}), " "' for call in calls)
    (here / "model.mzn").write_text(f"{model} output [{shown}];")
    minizinc = runtime_with("gecode").executable
    subprocess.run([minizinc, "--solver", "gecode", "-c", "-I", LIBRARY, "model.mzn"], check=True)
    solved = subprocess.check_output([minizinc, "--solver", "gecode", "model.fzn"])
    (here / "solution").write_bytes(solved)
    with open(here / "solution", encoding="utf-8") as solution:
        said = subprocess.check_output([minizinc, "--ozn-file", "model.ozn"], stdin=solution)
    return said.decode().split()[:-1]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("constraint", "solutions"),
    [
        ("stretch_count(m[1, ..], NIGHT) = 1", 49),
        ("stretch_all(x, stretch_span(NIGHT, ..2))", 76),
        ("stretch_all(x, stretch_window(NIGHT, 3, ..2))", 76),
        ("stretch_all(x, stretch_penalty(NIGHT, ..2, 5, 1), 0)", 76),
        ("stretch_count(x, NIGHT, ..2) = stretch_count(x, NIGHT)", 76),
        ("let { any: starts = stretch_starts(x, NIGHT) } in sum(starts[2..]) <= 0", 31),
    ],
)
def test_natural_calls(constraint, solutions):
    matrix = "array[1..1, 1..4] of var S: m = array2d(1..1, 1..4, x);"
    assert len(sequences_of(f"{HEAD} {CELLS} {matrix} constraint {constraint};")) == solutions


@pytest.mark.slow
@pytest.mark.parametrize(
    ("mistake", "meaning", "advice"),
    [
        (
            "stretch_price(NIGHT, array1d(0..2, [0, 5, 9]))",
            "stretch_price(NIGHT, [0, 5, 9])",
            "write stretch_price({NIGHT}, [5, 9])",
        ),
        ("stretch_forbid({NIGHT, DAY})", "stretch_forbid([DAY, NIGHT])", "sequence [DAY, NIGHT]"),
        ("stretch_history({NIGHT, DAY})", "stretch_history([DAY, NIGHT])", "square brackets"),
    ],
)
def test_a_mistake_that_has_a_meaning_keeps_it_and_warns(tmp_path, mistake, meaning, advice):
    model = f"{SHIFTS} {CELLS} var int: c; constraint stretch_all(x, stretch_span(NIGHT, 2..3) ++ "
    slipped, meant = (compiled(tmp_path, f"{model} {rule}, c);") for rule in (mistake, meaning))
    # MiniZinc 2.6 lists the literals of a conjunction in the order of their addresses.
    literals = re.compile(r"(?<=array_bool_and\(\[)[^]]*")
    first, second = (
        literals.sub(lambda found: ",".join(sorted(found[0].split(","))), done.stdout)
        for done in (slipped, meant)
    )
    assert first == second
    (warning,) = re.findall(r"Warning: stretch_.*", slipped.stderr)
    assert mistake.partition("(")[0] in warning and advice in warning
    assert "Warning: stretch_" not in meant.stderr


VARIABLE = "an argument is a variable"
RULE_MISTAKES = {
    "stretch_span(NIGHT, 3)": "stretch_span(NIGHT, 3..3) for exactly 3",
    "stretch_span({DAY, NIGHT}, k)": "not as one number",
    "stretch_span(NIGHT, 1..k)": VARIABLE,
    "stretch_span(x[1], 1..2)": VARIABLE,
    "stretch_penalty(NIGHT, 3, 1, 1)": "not as one number",
    "stretch_penalty(true, 1..2, k, 1)": VARIABLE,
    "stretch_price(NIGHT, 10)": "give a list of prices",
    "stretch_price(NIGHT, [k])": VARIABLE,
    "stretch_rest(NIGHT, 1, {OFF}, k)": VARIABLE,
    "stretch_forbid([NIGHT, x[1]])": VARIABLE,
    "stretch_avoid([NIGHT, DAY], k)": VARIABLE,
    "stretch_avoid([{NIGHT}, {DAY}], k)": VARIABLE,
    "stretch_avoid({NIGHT, DAY}, 1)": "a set has no order",
    "stretch_window(NIGHT, 3, 2)": "not as one number",
    "stretch_window(NIGHT, k, 0..2)": VARIABLE,
    "stretch_window([NIGHT], [8], 3, 0..k)": VARIABLE,
    "stretch_window([NIGHT], [8], 3, 16)": "not as one number",
    "stretch_window({NIGHT, DAY}, [12, 8], 3, 0..16)": "a set has no order",
    "stretch_window([NIGHT, DAY], {12, 8}, 3, 0..16)": "a set has no order",
    "stretch_on({1}, k, [])": VARIABLE,
    "stretch_history(x)": "stretch_all(earlier ++ x, rules)",
}
CALL_MISTAKES = {
    "stretch_all(maybe, [])": "[cell default OFF | cell in x]",
    "stretch_all(maybe, [], k)": "default",
    "stretch_all([| x[1], x[2] |], [])": "x is a matrix",
    "stretch_count(maybe, NIGHT) = 1": "default",
    "stretch_count(maybe, {NIGHT}, 1..2) = 1": "default",
    "stretch_count(x, NIGHT, 2) = 1": "not as one number",
    "stretch_count(x, NIGHT, 1..k) = 1": "variables",
    "stretch_count(x, RED) = 1": "x holds values of",
    "stretch_starts(x, {RED})[1]": "x holds values of",
    "stretch_starts(maybe, NIGHT)[1]": "default",
    "stretch_path(maybe, [NIGHT], [1], [2])": "default",
    "stretch_circuit(maybe, [1, 1, 1], [2, 2, 2])": "default",
    "stretch_path_spans(maybe, [NIGHT], [k], [2])": "default",
    "stretch_path(x, [NIGHT], [1], [k])": "stretch_path_spans(x, values, shortest, longest)",
    "stretch_path_cost(x, [NIGHT], [k], [2], [1], [1]) = 0": "is a variable",
}
MISTAKES = [(f"stretch_all(x, {rule}, k)", rule, advice) for rule, advice in RULE_MISTAKES.items()]
MISTAKES += [(call, call, advice) for call, advice in CALL_MISTAKES.items()]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("constraint", "mistake", "advice"), MISTAKES, ids=[row[1] for row in MISTAKES]
)
def test_a_mistake_gets_a_sentence(constraint, mistake, advice):
    others = "enum Colour = {RED}; var 1..3: k; array[1..4] of var opt S: maybe;"
    error = outcome_of(f"{HEAD} {CELLS} {others} constraint {constraint};").error
    assert f"{mistake.partition('(')[0]}: " in error and advice in error
    assert "no function or predicate" not in error


@pytest.mark.slow
def test_the_advice_on_optional_cells_and_variable_bounds_works():
    optional = f"""{HEAD} array[1..2] of var opt S: maybe;
        array[int] of var int: x :: add_to_output = [cell default OFF | cell in maybe];
        constraint stretch_all([cell default OFF | cell in maybe], stretch_span(OFF, 2..2));"""
    assert set(sequences_of(optional)) == {(1, 1), (2, 2), (2, 3), (3, 2), (3, 3)}
    chosen = f"""{HEAD} {CELLS} var 1..3: v; constraint v != 1 /\\ v != 3;
        constraint forall(k in dom(v))(v = k -> stretch_all(x, stretch_span(NIGHT, 1..k)));"""
    assert len(sequences_of(chosen)) == 76
