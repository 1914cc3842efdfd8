"""What the library posts does not leap with one number, and sizes past its limits are refused."""

import re
from itertools import product

import pytest
from flatzinc import compiled, constraints
from oracle_terms import verdict
from support import outcome_of, solutions_of

from stretch_mzn import Price, Rules, Window
from stretch_mzn._bench.cliffs import CONTRACTS
from stretch_mzn._rules.output.emit import emit_predicate

pytestmark = pytest.mark.slow


def model_of(rules, length=28, values="1..3", cost="0..3000000"):
    return f"""array[1..{length}] of var {values}: x; var {cost}: cost;
        constraint stretch_all(x, {rules}, cost);"""


def run_with_library(model, solver="gecode"):
    return outcome_of(f'include "stretch_globals.mzn"; {model}', solver, "one")


def test_a_personal_contract_gets_a_small_automaton(tmp_path):
    model = "stretch_explain = true;" + model_of(CONTRACTS["personal"].data(1), values="1..8")
    said = compiled(tmp_path, model).stderr
    assert "6 span, 3 forbid, 2 rest: regular, over one automaton" in said
    assert "3 window, 2 on: clauses" in said


def test_a_narrow_window_still_joins_a_few_rules(tmp_path):
    model = model_of("stretch_span({1, 2}, 2..5) ++ stretch_window({1, 2}, 7, 4..5)")
    assert [name for name, _ in constraints(compiled(tmp_path, model).stdout)] == ["gecode_regular"]


def widest_eager_domain(flatzinc):
    """Chuffed has literals for each value of a narrow domain, and of any in a table or a list."""
    tabled = " ".join(text for name, text in constraints(flatzinc) if re.search("table|elem", name))
    for name, members in re.findall(r"^array .*: (\w+)\b.*= \[(X.*)\];", flatzinc, re.MULTILINE):
        if name in tabled:
            tabled += " " + members
    widths = [0]
    for domain, name in re.findall(r"^var ([-\d.,{}]+): (\w+)", flatzinc, re.MULTILINE):
        numbers = list(map(int, re.findall(r"-?\d+", domain)))
        if max(numbers) - min(numbers) <= 1000 or name in tabled:
            widths.append(max(numbers) - min(numbers))
    return max(widths)


@pytest.mark.parametrize(
    "rules",
    [
        "stretch_skip(3, stretch_price(1, [100000, 0]))",
        "stretch_skip(3, stretch_price(1, [100000, 7]))",
        "stretch_skip(3, stretch_penalty(1, 3..4, 900, 701))",
        "stretch_price(1, [100000, 7, 6, 5, 4, 3, 2, 1])",
        "stretch_window([1, 2], [28800, 43200], 7, 0..172800)",
        "stretch_window([1, 2], [28801, 43200], 7, 0..172800)",
        "stretch_window([1, 2], [481, 720], 7, 0..2880)",
    ],
)
def test_chuffed_gets_no_literals_for_a_large_number(tmp_path, rules):
    assert widest_eager_domain(compiled(tmp_path, model_of(rules), solver="chuffed").stdout) < 10


def test_an_emitted_table_holds_no_large_price(tmp_path):
    model = emit_predicate(Rules(prices=[Price([1], [100_000, 7])]), "ward")
    model += "array[1..28] of var 1..3: x; var 0..3000000: cost; constraint ward(x, cost);"
    assert widest_eager_domain(compiled(tmp_path, model, solver="chuffed").stdout) < 10


@pytest.mark.parametrize(
    ("rule", "small", "large"),
    [
        ("stretch_skip(3, stretch_window([1, 2], [8, 12], {0}, {0}..6 * {0}))", 35, 119),
        ("stretch_skip(3, stretch_window(1, {0}, 0..{0} div 2)) ++ stretch_repeating", 35, 119),
        ("stretch_rest(1, 1, 2, {0})", 30, 120),
    ],
    ids=["skipped window", "repeating skipped window", "rest"],
)
def test_the_size_does_not_follow_the_width(tmp_path, rule, small, large):
    models = (
        'stretch_encoding = "clauses";' + model_of(rule.format(k), 365) for k in (small, large)
    )
    narrow, wide = (len(compiled(tmp_path, model).stdout) for model in models)
    assert wide < 1.3 * narrow


@pytest.mark.parametrize("ends", [{}, {"history": [1, 2, 0, 1]}, {"repeating": True}], ids=str)
@pytest.mark.parametrize(("width", "least", "most"), [(3, 3, 6), (5, 6, 11), (16, 20, 26)])
def test_a_skipping_window_across_several_pages(solver, ends, width, least, most):
    rules = Rules(windows=[Window([1, 3], width, least, most, weights=[2, 3], skip=[2])], **ends)
    domains = [[0, 1, 2], [1, 2], [2], [0, 2, 3], [1], [1, 2], [0], [2, 3]] + [[1], [0], [3]] * 3
    domains += [[0, 1, 2], [0, 2]]
    narrowing = " /\\ ".join(f"x[{i}] in {set(domain)}" for i, domain in enumerate(domains, 1))
    model = model_of(rules.as_data(), len(domains), "0..3") + f"constraint {narrowing};"
    model = 'include "stretch_all.mzn"; stretch_encoding = "clauses";' + model
    expected = [list(x) for x in product(*domains) if verdict(rules, x) is not None]
    assert sorted(each["x"] for each in solutions_of(model, solver)) == expected
    assert 0 < len(expected) < 432


LARGE_PENALTY = "stretch_penalty(1, 3..4, 10000000, 10000000)"
SHORT_STRETCH = """constraint x[1] = 1 /\\ x[2] = 2;
    solve :: int_search(x, input_order, indomain_max) satisfy;"""


def test_a_cost_that_is_declared_within_the_integers_is_solved(solver):
    model = model_of(LARGE_PENALTY, 365, cost="0..30000000") + SHORT_STRETCH
    assert run_with_library(model, solver).solutions[0]["cost"] == 20_000_000


@pytest.mark.parametrize(
    ("model", "said"),
    [
        (model_of(LARGE_PENALTY, 365, cost="int"), "stretch_all: the cost could reach"),
        (model_of("stretch_penalty(1, 4..4, 1000000000, 1)"), "stretch_all: one price comes to"),
        (
            model_of("stretch_window([1, 2], [100000001, 3], 40, 0..200000000)", 365),
            "stretch_window: a sum of its weights can reach",
        ),
    ],
    ids=["cost", "price", "weights"],
)
def test_a_number_past_the_integers_of_the_solver_is_refused(solver, model, said):
    error = run_with_library(model, solver).error
    assert said in error and f"{solver.title()} holds integers only up to" in error


@pytest.mark.parametrize(
    ("rules", "said"),
    [
        (
            "stretch_forbid([1 + i mod 3 | i in 1..100000])",
            "stretch_forbid: there are 100000 cells",
        ),
        ("stretch_avoid([1 | i in 1..100000], 1)", "stretch_avoid: there are 100000 cells"),
        ("stretch_on(1..9999999, 10000000, stretch_forbid([1]))", "stretch_on: there are 9999999"),
        (
            "stretch_skip(3, stretch_window(1, 1000000, 1..9)) ++ stretch_repeating",
            "stretch_skip: the window of width 1000000",
        ),
        ("stretch_price(1, [i | i in 1..9000])", "stretch_price: there are 9000 numbers"),
        ("stretch_span({2 * i | i in 1..9000}, 1..2)", "stretch_span: there are 9000 ranges"),
        ("[k | i in 1..2001, k in stretch_span(1, 2..3)]", "stretch_all: there are 2001 rules"),
    ],
    ids=["forbid", "avoid", "days", "width", "prices", "ranges", "rules"],
)
def test_a_size_past_a_limit_is_refused(rules, said):
    error = run_with_library(model_of(rules)).error
    assert said in error and "the limit is" in error


@pytest.mark.parametrize(
    ("rules", "alike"),
    [
        ("[k | i in 1..1000, k in stretch_span(1, 2..3)]", "stretch_span(1, 2..3)"),
        ("[k | i in 1..300, k in stretch_avoid([1], 1)]", "stretch_avoid([1], 300)"),
        (
            "stretch_on(1, 10000000, stretch_window(1, 10000000, 0..2))",
            "stretch_window(1, 5, 0..2)",
        ),
    ],
    ids=["a hard rule again", "a soft rule again", "a long period"],
)
def test_a_large_input_with_a_small_meaning(rules, alike):
    large, small = (
        sorted(map(str, solutions_of('include "stretch_all.mzn";' + model_of(each, 5, "1..2"))))
        for each in (rules, alike)
    )
    assert large == small != []
