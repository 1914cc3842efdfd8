"""Rule sets: propagation, sharing, splitting, known sequences and bad input.

Their solutions are the business of `verify` and test_library_solutions.py.
"""

import re
import subprocess
from itertools import product

import pytest
from flatzinc import compiled, constraints, states_and_symbols
from support import cli, outcome_of, runtime_with, sequences_of

from stretch_mzn._library.family import THRESHOLDS
from stretch_mzn._library.render import write_library

WARD = (
    "stretch_span({A, B}, 2..5) ++ stretch_span(B, {1, 3}) ++ stretch_span(C, 2..infinity)"
    " ++ stretch_forbid([B, A]) ++ stretch_rest(B, 3, C, 3)"
)


def ward(values, rules=WARD):
    return re.sub(r"\b[ABC]\b", lambda name: str(values["ABC".index(name[0])]), rules)


@pytest.mark.slow
@pytest.mark.parametrize("values", [(1, 2, 3), (0, 1, 2), (-90000, 5, 70)], ids=str)
@pytest.mark.parametrize(
    "ends",
    [
        "[]",
        "stretch_open_start ++ stretch_open_end",
        "stretch_history([C, B, B])",
        "stretch_repeating",
    ],
)
def test_gecode_meets_no_failure_in_any_order(values, ends):
    outcome = outcome_of(f"""include "stretch_all.mzn";
        array[0..9] of var {set(values)}: x :: add_to_output;
        constraint stretch_all(x, {ward(values, f"{WARD} ++ {ends}")});
        solve :: int_search([x[7 * i mod 10] | i in 3..12], input_order, indomain_median) satisfy;
    """)
    assert outcome.status == "complete" and len(outcome.solutions) > 20
    assert outcome.statistics["failures"] == 0


@pytest.mark.slow
def test_all_hard_rules_are_one_regular(tmp_path, solver):
    model = f"array[1..20] of var 1..3: x; constraint stretch_all(x, {ward((1, 2, 3))});"
    flatzinc = compiled(tmp_path, model, solver=solver).stdout
    assert [name for name, _ in constraints(flatzinc)] == [f"{solver}_regular"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rules", "states"),
    [
        ("stretch_span(1, 2..3) ++ stretch_span(1, 1..9) ++ stretch_span(1, 2..4)", 4),
        ("stretch_forbid([1, 2]) ++ stretch_rest(1, 1, {1, 3}, 1)", 2),
        ("stretch_span(1, 2..9) ++ stretch_forbid([1, 1])", 1),
    ],
    ids=["implied spans", "one rule twice", "dead states"],
)
def test_the_automaton_is_trimmed_and_minimal(tmp_path, rules, states):
    model = f"array[1..20] of var 1..3: x; constraint stretch_all(x, {rules});"
    assert states_and_symbols(compiled(tmp_path, model).stdout) == (states, 3)


@pytest.mark.slow
@pytest.mark.parametrize("encoding", ["regular", "linear"])
def test_rows_with_different_histories_build_one_automaton(tmp_path, monkeypatch, encoding):
    # The forecast of each product reads this threshold once.
    monkeypatch.setitem(THRESHOLDS, "most_bound_excess", 'trace("built\\n", 10)')
    library = write_library(tmp_path / "traced")
    model = f"""stretch_encoding = "{encoding}"; array[1..40, 1..7] of var 1..3: x;
        constraint forall(r in 1..40)(stretch_all(x[r, ..], {ward((1, 2, 3))}
          ++ stretch_history([r div pow(3, j) mod 3 + 1 | j in 0..4])));"""
    # MiniZinc 2.6 may drop a cached result when it collects garbage.
    assert 1 <= compiled(tmp_path, model, "-I", library).stderr.count("built") <= 3


@pytest.mark.slow
def test_a_product_that_is_too_large_is_split_between_unrelated_rules(tmp_path):
    rests = [f"stretch_rest({v}, 6, {{1, 2}}, 12) ++ stretch_span({v}, 1..9)" for v in (1, 2)]
    rests += [f"stretch_rest({v}, 6, {{3, 4}}, 12) ++ stretch_span({v}, 1..9)" for v in (3, 4)]
    model = f"""stretch_explain = true; array[1..40] of var 1..4: x; constraint stretch_all(x,
        {rests[0]} ++ {rests[2]} ++ {rests[1]} ++ {rests[3]} ++ stretch_history([1]));"""
    done = compiled(tmp_path, model)
    assert [name for name, _ in constraints(done.stdout)] == ["gecode_regular"] * 2
    assert "split in 2, as one automaton would pass a limit" in done.stderr
    assert done.stderr.count("2 span, 2 rest: regular") == 2


@pytest.mark.slow
def test_a_narrow_window_and_a_calendar_join_the_automaton(tmp_path):
    rules = "stretch_window({1, 2}, 7, 4..5) ++ stretch_on(6, 7, stretch_forbid([1, 3]))"
    model = f"""array[1..28] of var 1..3: x;
        constraint stretch_all(x, stretch_span(3, 2..4) ++ {rules});"""
    assert [name for name, _ in constraints(compiled(tmp_path, model).stdout)] == ["gecode_regular"]


@pytest.mark.slow
def test_a_rule_that_is_too_large_alone_is_not_refused():
    model = """include "stretch_all.mzn"; array[1..2] of var 0..1: x :: add_to_output;
        constraint stretch_all([x[1] | i in 1..60] ++ [x[2] | i in 1..60],
          stretch_rest(1, 50, 2, 50));
    """
    assert sequences_of(model) == [(0, 0), (0, 1), (1, 1)]


KNOWN = {
    "stretch_all(x, stretch_span(B, 2..3) ++ stretch_history([B]))": "true",
    "stretch_all(x, stretch_span(B, 2..3))": "false",
    "stretch_all(x, stretch_price(A, [1, 7]) ++ stretch_penalty(B, 2..2, 3, 0), 10)": "true",
    "stretch_cost(x, stretch_soft(stretch_on(1, 2, stretch_window([B], [4], 2, 5..8)), 3))": "6",
    "stretch_cost(x, stretch_per(1, 2, A, stretch_soft(stretch_total(true, 3..3), 7)))": "14",
    "stretch_all(x, stretch_occurrences([B, B], stretch_total(true, 2..2)) ++ stretch_repeating)": (
        "true"
    ),
    "stretch_count(x, B)": "2",
    "stretch_count(x, {B}, 2..infinity)": "1",
    "stretch_starts(x, B)[3]": "true",
    "stretch_path(x, [A], [2], [2])": "true",
    "stretch_path(x, [2, 2], [2, 2])": "false",
    "stretch_circuit(x, [B], [3], [3])": "true",
    "stretch_path_partition(x, [{B}], [2], [2], true, false)": "true",
    "stretch_circuit_partition(x, [{A, B}], [1], [4])": "false",
    "stretch_path_pattern(x, [A], [1], [2], [{A}])": "false",
    "stretch_circuit_pattern(x, [A], [1], [2], [{B}])": "true",
    "forced_shift_stretch(x, [A], [1], [2], [{B}], [true])": "true",
    "stretch_path_spans(x, [B], [1], [2])": "true",
    "stretch_path_cost(x, [B], [3], [3], [2], [0])": "6",
    "stretch_path_partition_cost(x, [{A}], [1], [1], [0], [5], true, true)": "5",
    "stretch_count([v = A | v in x], true)": "1",
    "stretch_path([v = A | v in x], [true], [2], [2])": "true",
}
HEAD = 'include "stretch_globals.mzn"; enum E = {A, B};'
SOLVED = f"""{HEAD} array[0..4] of var E: x; var 1..2: k;
    constraint forall(i in 0..4)(x[i] = B <-> i in {{0, 3, 4}}); constraint k != 1;"""
OUTPUT = "output [" + ", ".join(f'show({call}), " "' for call in KNOWN) + "];"


@pytest.mark.slow
def test_every_call_works_in_output_and_in_a_checker(here, solver):
    (here / "model.mzn").write_text(SOLVED + OUTPUT)
    (here / "model.mzc.mzn").write_text(f"{HEAD} array[0..4] of E: x; {OUTPUT}")
    shown = cli("minizinc", "--solver", solver, "model.mzn", "model.mzc.mzn").stdout
    assert shown.count(" ".join(KNOWN.values())) == 2


def test_starts_have_the_index_set_of_x(solver):
    model = """include "stretch_all.mzn"; enum Day = {MON, TUE, WED}; array[Day] of var bool: on;
        constraint stretch_starts(on, true)[TUE];
        array[int] of var int: x :: add_to_output = [bool2int(b) | b in on];"""
    assert sequences_of(model, solver) == [(0, 1, 0), (0, 1, 1)]


def test_the_order_of_the_rules_does_not_matter():
    rules = ward((1, 2, 3), f"{WARD} ++ stretch_history([B]) ++ stretch_open_end").split(" ++ ")
    model = """include "stretch_all.mzn"; array[1..7] of var 1..3: x :: add_to_output;
        constraint stretch_all(x, {});"""
    found = sequences_of(model.format(" ++ ".join(rules)))
    assert 0 < len(found) < len(list(product(range(3), repeat=7)))
    assert sequences_of(model.format(" ++ [] ++ ".join(reversed(rules)))) == found


@pytest.mark.slow
@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("stretch_span(A, {})", "stretch_span: the set of spans for {A} is empty"),
        ("stretch_span({A, B}, 3..2)", "stretch_span: the set of spans for {A, B} is empty"),
        ("stretch_span(A, -1..2)", "stretch_span: the set of spans for {A} holds a negative"),
        ("stretch_forbid([A | i in 1..0])", "stretch_forbid: the sequence is empty"),
        ("stretch_rest(B, 1, A, -1)", "stretch_rest: k = -1 for {B} is negative"),
        ("stretch_rest(B, -2, A, 1)", "stretch_rest: from_span = -2 for {B} is negative"),
        ("stretch_penalty(A, 1..2, -3, 1)", "stretch_penalty: under = -3 for {A} is negative"),
        ("stretch_penalty(A, 1..2, 3, -1)", "stretch_penalty: over = -1 for {A} is negative"),
        ("stretch_penalty(A, {1, 3}, 1, 1)", "have a hole; give a range"),
        ("stretch_price(B, [1, -1])", "stretch_price: prices[2] = -1 for {B} is negative"),
        ("stretch_price(B, [])", "stretch_price: there are no prices for {B}"),
        ("stretch_price(B, [1])", "stretch_all: stretch_price is a soft rule, which needs a cost"),
        ("stretch_penalty(B, 1..9, 0, 0)", "stretch_all: stretch_penalty is a soft rule"),
        ("stretch_history([A]) ++ stretch_open_start", "stretch_history and stretch_open_start"),
        ("stretch_history([]) ++ stretch_repeating", "stretch_history and stretch_repeating"),
        ("stretch_repeating ++ stretch_open_start", "stretch_open_start and stretch_repeating"),
        ("stretch_repeating ++ stretch_open_end", "stretch_open_end and stretch_repeating"),
        ("stretch_history([A]) ++ stretch_history([B])", "two different calls of stretch_history"),
        ("stretch_span(A, ..-1)", "stretch_span: the set of spans for {A} holds a negative"),
        ("stretch_window(A, 0, 0..1)", "stretch_window: width = 0 for {A} is below 1"),
        ("stretch_window(A, 3, 2..1)", "stretch_window: the set of counts for {A} is empty"),
        ("stretch_window(A, 3, -1..1)", "stretch_window: the set of counts for {A} holds a neg"),
        ("stretch_window([A], [2], 3, {0, 4})", "stretch_window: the sums {0,4} for [A] have a"),
        ("stretch_window([A, B], [2], 3, 0..1)", "stretch_window: weights has length 1, but"),
        ("stretch_window([A, B], [2, -1], 3, 0..1)", "stretch_window: the weight -1 of B is neg"),
        ("stretch_window([A, A], [2, 2], 3, 0..1)", "stretch_window: A stands twice"),
        ("stretch_avoid([A], -1)", "stretch_avoid: price = -1 is negative"),
        ("stretch_avoid([A | i in 1..0], 1)", "stretch_avoid: the sequence is empty"),
        ("stretch_skip(B, stretch_avoid([A], 1))", "stretch_all: stretch_avoid is a soft rule"),
        ("stretch_skip(B, stretch_open_end)", "stretch_skip: it cannot take stretch_open_end"),
        ("stretch_skip(B, stretch_on(1, 2, stretch_forbid([A])))", "hold a stretch_on"),
        ("stretch_skip(B, [1])", "stretch_skip: rules is no rule set"),
        ("stretch_on({0}, 7, [])", "stretch_on: the days 0..0 are not all within the period 1..7"),
        ("stretch_on({}, 7, [])", "stretch_on: the set of days is empty"),
        ("stretch_on({1}, 0, [])", "stretch_on: period = 0 is below 1"),
        ("stretch_on({1}, 2, stretch_span(A, 1..2))", "stretch_on: it cannot take stretch_span"),
        ("stretch_on({1}, 2, stretch_history([A]))", "stretch_on: it cannot take stretch_history"),
        (
            "stretch_on({1}, 3, stretch_forbid([A])) ++ stretch_repeating",
            "whole number of periods, but it has 4 cells and the period is 3",
        ),
        ("[2, 3]", "stretch_all: rules is no rule set"),
        ("stretch_span(A, 1..2) ++ [1]", "stretch_all: rules is no rule set"),
        ("[stretch_span(A, 1..2)[i] | i in 1..9]", "stretch_all: rules is no rule set"),
    ],
)
def test_bad_rules(call, message):
    model = f"{HEAD} array[1..4] of var E: x; var bool: b; constraint b -> stretch_all(x, {call});"
    outcome = outcome_of(model)
    assert outcome.status == "error" and message in outcome.error


def test_a_count_of_no_span():
    outcome = outcome_of(f"{HEAD} array[1..4] of var E: x; var int: k = stretch_count(x, A, {{}});")
    assert "stretch_count: the set of spans for {A} is empty" in outcome.error


@pytest.mark.slow
def test_the_single_file_has_rule_sets(here, solver):
    cli("install", ".", "--single-file")
    (here / "model.mzn").write_text(SOLVED + OUTPUT + "constraint stretch_all(x, []);")
    command = [runtime_with(solver).executable, "--solver", solver, "model.mzn"]
    assert " ".join(KNOWN.values()) in subprocess.check_output(command, text=True)


@pytest.mark.slow
def test_rest_takes_booleans_beside_integers_and_sets():
    def solutions(group, rest):
        return sequences_of(f"""include "stretch_all.mzn";
            array[1..4] of var bool: x :: add_to_output;
            constraint stretch_all(x, stretch_rest({group}, 2, {rest}, 2) ++ stretch_open_end);""")

    ended_early = {(1, 1, 0, 1)}
    wanted = sorted(set(product((0, 1), repeat=4)) - ended_early)
    for group, rest in (("{1}", "false"), ("1", "false"), ("true", "0"), ("true", "{0}")):
        assert solutions(group, rest) == wanted


@pytest.mark.parametrize("encoding", ["regular", "linear"])
def test_one_call_may_be_bounded_from_both_sides(encoding):
    """MiniZinc shares the result of equal calls, also if it half-reified the first."""
    model = f"""include "stretch_globals.mzn"; stretch_encoding = "{encoding}";
        array[1..4] of var 0..1: x :: add_to_output;
        constraint stretch_count(x, 1) >= 1 /\\ stretch_count(x, 1) <= 1;
        constraint sum(stretch_starts(x, 0)) >= 1 /\\ sum(stretch_starts(x, 0)) <= 1;
        constraint stretch_path_cost(x, [1], [2], [2], [1], [1]) >= 1;
        constraint stretch_path_cost(x, [1], [2], [2], [1], [1]) <= 1;"""
    assert sequences_of(model) == [(0, 0, 0, 1), (0, 1, 1, 1), (1, 0, 0, 0), (1, 1, 1, 0)]
