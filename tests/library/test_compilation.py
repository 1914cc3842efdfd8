"""What the library compiles to, and what it refuses."""

import re

import pytest
from flatzinc import compiled, constraints, states_and_symbols
from support import ROOT, cli, outcome_of, runtime_with, sequences_of

from stretch_mzn._library.render import render_docs, render_library


def test_the_rendered_files_are_fresh():
    committed = {
        path.relative_to(ROOT / "mzn").as_posix(): path.read_text(encoding="utf-8")
        for path in (ROOT / "mzn").rglob("*.m??")
    }
    advice = "run python -m stretch_mzn._library.render"
    assert committed == render_library(), advice
    for name, text in render_docs().items():
        assert (ROOT / "docs" / name).read_text("utf-8") == text, advice


def test_each_file_names_its_template():
    for name, text in render_library().items():
        (template,) = re.findall(r"Generated from (\S+)\. Do not edit", text.partition("\n")[0])
        assert (ROOT / template).is_file(), name


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted((ROOT / "mzn").glob("stretch_*.mzn")), ids=lambda p: p.name)
def test_each_public_file_can_be_included_alone(path):
    assert outcome_of(f'include "{path.name}"; var 1..1: x;').status == "complete"


@pytest.mark.slow
def test_a_small_domain_gives_one_native_regular_and_no_variable(tmp_path, solver):
    model = "array[1..9] of var 1..3: x; constraint stretch_path(x, [1,2], [2,2], [3,4]);"
    flatzinc = compiled(tmp_path, model, solver=solver).stdout
    assert [name for name, _ in constraints(flatzinc)] == [f"{solver}_regular"]
    assert len(re.findall("^var ", flatzinc, re.MULTILINE)) == 9


@pytest.mark.slow
@pytest.mark.parametrize(
    ("domain", "call", "size"),
    [
        ("1..2", "stretch_path(x, [1,2], [2,3], [50,1000000])", (6, 2)),
        ("1..2", "stretch_path(x, [1,9], [2,20], [3,30])", (4, 2)),
        ("-500..500", "stretch_path(x, [7], [2], [3])", (4, 2)),
        ("1..3", "stretch_path_pattern(x, [1,2], [2,1], [3,2], [{2},{3}])", (6, 3)),
        ("1..3", "stretch_path_partition(x, [{1,2}], [2], [3], false, true)", (4, 3)),
    ],
    ids=["no upper bound", "absent value", "free values", "pattern", "partition"],
)
def test_the_automaton_is_small(tmp_path, domain, call, size):
    flatzinc = compiled(tmp_path, f"array[1..50] of var {domain}: x; constraint {call};").stdout
    assert states_and_symbols(flatzinc) == size


@pytest.mark.slow
@pytest.mark.parametrize(
    "item",
    [
        'stretch_encoding = "clauses"; constraint stretch_path(x, [1], [n div 8], [n div 4])',
        "var int: c = stretch_path_cost(x, [1], [n div 8], [n div 4], [1], [1])",
        "var 0..n: a; var 0..n: b; constraint stretch_path_spans(x, [1], [a], [b])",
    ],
    ids=["clauses", "cost", "spans"],
)
def test_the_size_is_linear_though_the_spans_grow_too(tmp_path, item):
    small, large = (
        len(compiled(tmp_path, f"int: n = {n}; array[1..n] of var 1..2: x; {item};").stdout)
        for n in (120, 480)
    )
    assert large < 4.8 * small


@pytest.mark.slow
@pytest.mark.parametrize("encoding", ["regular", "linear"])
def test_the_size_of_windows_is_linear_though_the_width_grows_too(tmp_path, encoding):
    model = f"""stretch_encoding = "{encoding}"; array[1..n] of var 1..3: x;
        constraint stretch_all(x, stretch_window([1, 2], [2, 3], n div 3, n div 4..n div 2));"""
    small, large = (compiled(tmp_path, f"int: n = {n}; {model}").stdout for n in (150, 600))
    assert len(large) < 4.8 * len(small)
    assert not re.search(r"^var int", large, re.MULTILINE)


@pytest.mark.slow
def test_a_solver_library_takes_over(tmp_path):
    (tmp_path / "native").mkdir()
    (tmp_path / "native" / "fzn_stretch_path.mzn").write_text(
        "predicate fzn_stretch_path(array[int] of var int: x, array[int] of int: values, "
        "array[int] of int: lmin, array[int] of int: lmax);"
    )
    (tmp_path / "native.msc").write_text(
        '{"id": "example.native", "name": "Native", "version": "1", "mznlib": "native",'
        ' "executable": "never-run"}'
    )
    (tmp_path / "model.mzn").write_text(
        'include "stretch_path.mzn"; enum E = {A, B}; array[0..5] of var E: x;'
        "constraint stretch_path(x, [B], [2], [3]);"
    )
    runtime_with("gecode")
    flags = ["--solver", tmp_path / "native.msc", "-c", "--output-fzn-to-stdout", "--no-output-ozn"]
    flatzinc = cli("minizinc", *flags, tmp_path / "model.mzn").stdout
    assert [name for name, _ in constraints(flatzinc)] == ["fzn_stretch_path"]


@pytest.mark.slow
@pytest.mark.parametrize("level", ["-O1", "-O3"])
def test_the_library_adds_no_warning(tmp_path, solver, level):
    model = """enum E = {A, B, C}; array[1..6] of var E: x; array[1..6] of var bool: y; var bool: b;
        var 0..6: least; var 0..6: most;
        constraint stretch_path(x, [A], [2], [3]) /\\ stretch_circuit(y, [true], [1], [3]);
        constraint b <-> stretch_circuit_pattern(x, [A], [2], [3], [{B}]);
        constraint forced_shift_stretch(x, [B], [1], [3], [{A, C}], [b]);
        constraint stretch_path_spans(x, [C], [least], [most]);
        constraint stretch_path(x, [1, 1, 1], [5, 5, 5]) /\\ stretch_count(x, {A, C}, 1..2) > 0;
        constraint stretch_all(y, stretch_rest(true, 2, false, 1) ++ stretch_forbid([true, true]));
        constraint stretch_all(x, stretch_span(A, 1..4) ++ stretch_forbid([{A}, {C}])
          ++ stretch_rest(B, 2, {A}, 1) ++ stretch_penalty(C, 2..3, 1, 1) ++ stretch_price(A, [1])
          ++ stretch_history([B, C]), most) /\\ stretch_starts(x, A)[1];
        constraint stretch_all(x, stretch_window({A, B}, 3, 1..2) ++ stretch_on({2}, 3,
          stretch_window([A, B], [2, 3], 2, ..5) ++ stretch_avoid([A, C], 2))
          ++ stretch_skip(C, stretch_span(B, ..3) ++ stretch_forbid([B, A, B])), least);
        constraint most >= stretch_cost(x, stretch_total([A, B], [2, 3], ..9) ++ stretch_soft(
          stretch_total(C, 1..2) ++ stretch_window(A, 3, 1..1) ++ stretch_rest(B, 1, C, 2)
          ++ stretch_per({2, 3}, 3, A, stretch_span(true, 2..2))
          ++ stretch_occurrences([A, B], stretch_total(true, ..1)), 1));
        var 1..2: v; var 1..2: i;
        solve minimize stretch_path_partition_cost(x, [{A, B}], [2], [3], [1], [1]);"""
    lines = compiled(tmp_path, model, level, solver=solver).stderr.splitlines()
    # Debian 12's Gecode library makes MiniZinc print this for every model.
    assert [line for line in lines if line and "overrides a global constraint" not in line] == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("stretch_path(x, [1,2], [1,5], [2,3])", "lmin[2] = 5 exceeds lmax[2] = 3"),
        ("stretch_path(x, [1,2,1], [1,1,1], [2,2,2])", "values[1] and values[3] are both 1"),
        ("stretch_path(x, [1], [-1], [2])", "lmin[1] = -1 is negative"),
        ("stretch_circuit(x, [1,2], [1,1], [2])", "lmax has length 1, but needs length 2"),
        ("stretch_circuit(x, [1,1], array1d(0..1, [2,2]))", "lmax has the index set 0..1"),
        ("stretch_path_partition(x, [1..2,2..3], [1,1], [2,2])", "parts[1] and parts[2] overlap"),
        ("stretch_path_pattern(x, [1], [1], [2], [{1},{2}])", "next has length 2"),
        ("stretch_path_cost(x, [1], [1], [2], [1], [-4]) > 0", "over[1] = -4 is negative"),
        ("stretch_path_spans(x, [1,2], [1], [1,1])", "shortest has length 1"),
        (
            "stretch_path([x[i mod 9 + 1] | i in 1..40000], [1], [1], [39000])",
            "the automaton is too large",
        ),
    ],
)
@pytest.mark.parametrize("context", ["{}", "b -> {}"])
def test_malformed_arguments(call, message, context):
    outcome = outcome_of(
        'include "stretch_globals.mzn"; array[1..9] of var 1..3: x; var bool: b;'
        f"constraint {context.format(call)};"
    )
    assert outcome.status == "error"
    assert f"{call.partition('(')[0]}: {message}" in outcome.error


def test_an_unknown_encoding():
    outcome = outcome_of('include "stretch_path.mzn"; stretch_encoding = "magic";')
    assert 'stretch_encoding: "magic" is not one of regular, clauses' in outcome.error


@pytest.mark.slow
@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("stretch_path(x, [B, A, B], [1, 1, 1], [2, 2, 2])", "values[1] and values[3] are both B"),
        ("stretch_path_partition(x, [{A, B}, {B}], [1, 1], [2, 2])", "overlap in {B}"),
        ("stretch_path(x, [A: 1, B: 3], [A: 2, B: 2])", "lmin[B] = 3 exceeds lmax[B] = 2"),
        ("stretch_circuit(x, [A: -1, B: 1], [A: 2, B: 2])", "lmin[A] = -1 is negative"),
        ("stretch_path(x, [C: 1, D: 1], [C: 2, D: 2])", "with {C}, but x holds another, with {A}"),
    ],
)
def test_errors_name_the_values_of_an_enum(call, message):
    model = 'include "stretch_globals.mzn"; enum E = {A} ++ {B}; array[1..9] of var E: x;'
    model += "enum F = {C, D};"
    assert message in outcome_of(f"{model} constraint {call};").error


@pytest.mark.slow
@pytest.mark.parametrize("name", ["stretch_path", "stretch_circuit"])
@pytest.mark.parametrize("domain", ["bool", "0..1"])
def test_bounds_that_look_shifted_get_one_warning(tmp_path, name, domain):
    model = f"""array[1..3, 1..6] of var {domain}: x;
        constraint forall(r in 1..3)({name}(x[r, ..], [2, 3], [6, 6]));"""
    (warning,) = re.findall(f"Warning: {name}: lmin .*", compiled(tmp_path, model).stderr)
    assert warning.endswith(f"write {name}(x, [0, 1], [2, 3], [6, 6])")


@pytest.mark.parametrize(
    ("declared", "solutions"), [("array[1..6] of var 0..1", 21), ("array[1..6] of var E", 6)]
)
def test_plain_lists_bound_the_values_from_one(declared, solutions):
    model = f"""include "stretch_path.mzn"; enum E = {{A, B}}; {declared}: y;
        array[int] of var bool: x :: add_to_output = [v = y[1] | v in y] ++ [y[1] = lb(y[1])];
        constraint stretch_path(y, [2, 3], [6, 6]);"""
    assert len(sequences_of(model)) == solutions


def test_no_value_is_taken_for_the_mark_of_a_rule():
    model = """include "stretch_path_pattern.mzn"; array[int] of var bool: x :: add_to_output = [
        stretch_path_pattern([v, v, w], [v], [2], [2], [{v + 1}])
        | v in -1000000010..-1000000006, w in v + 1..v + 2];"""
    assert sequences_of(model) == [(True, False) * 5]


@pytest.mark.slow
def test_many_distinct_rule_sets_survive_garbage_collection(tmp_path):
    """Large integers inside the library made the embedded MiniZinc fail on such models."""
    model = """array[1..120, 1..6] of var 1..3: x; array[1..120] of var 0..999: c;
        constraint forall(r in 1..120)(
          stretch_all(x[r, ..], stretch_span({1, 2}, r mod 3 + 1..infinity)
            ++ stretch_rest(2, 1 + r mod 2, 3, 1 + r mod 5) ++ stretch_penalty(1, 2..infinity, r, 1)
            ++ stretch_history([1 + r mod 3, 3]), c[r])
          /\\ stretch_path_pattern(x[r, ..], [1], [1], [2 + r mod 7], [{2 + r mod 2}]));"""
    names = [name for name, _ in constraints(compiled(tmp_path, model, "-O2").stdout)]
    assert names.count("gecode_regular") > 120


def test_the_library_computes_no_float():
    """The embedded MiniZinc may free one that is still in use, in any large model."""
    floating = re.compile(r"\b(log2?|log10|ln|exp|sqrt|ceil|floor|round|int2float)\(| / |\d\.\d")
    for path in (ROOT / "mzn").rglob("*.mzn"):
        code = re.sub(r'"[^"\n]*"|%[^\n]*|/\*.*?\*/', "", path.read_text(), flags=re.DOTALL)
        assert not floating.search(code), path.name
