"""stretch_crew and stretch_rows: their solutions, their types and their bad input."""

import json
import re

import pytest
from flatzinc import compiled
from support import cli, outcome_of, runtime_with, solutions_of, warm

import stretch_mzn
from stretch_mzn._support.paths import LIBRARY
from stretch_mzn._verify.batches import deal, judge
from stretch_mzn._verify.compare import Trial
from stretch_mzn._verify.flattening import LEVELS, Flattening
from stretch_mzn._verify.plan import Plan

pytestmark = pytest.mark.slow

HEAD = """include "stretch_crew.mzn"; enum Shift = {OFF, DAY, NIGHT}; enum Day = D(1..3);
    set of Shift: WORK = {DAY, NIGHT}; any: rules = stretch_span(WORK, 2..3);
    array[Day, Shift] of var 0..2: cover; var 0..99: cost; var bool: b;"""
CREW = "any: crew = stretch_crew(cover, rules);"


def verdicts(cases, solver, library=None):
    setting = Trial((), solver, runtime_with(solver).name, 120, library)
    return [verdict for trial in deal(cases, setting) for verdict in judge(trial)]


def crews(seed, number, level=1):
    cases = Plan(["stretch_crew"], seed=seed).chosen([], number)
    return [case.flattened_by(Flattening(level)) for case in cases]


@pytest.mark.parametrize("level", LEVELS)
def test_covers_costs_and_rows_at_each_level(level):
    found = verdicts(crews(level, 6, level), "gecode")
    assert [(verdict.status, verdict.detail) for verdict in found] == [("passed", "")] * 6


@pytest.mark.parametrize("name", ["chuffed", "highs", "cp-sat"])
def test_covers_costs_and_rows_on_other_solvers(name):
    found = verdicts(crews(7, 8), name)
    assert [(verdict.status, verdict.detail) for verdict in found] == [("passed", "")] * 8


def test_verify_notices_rows_that_are_wrong(tmp_path):
    for path in LIBRARY.rglob("*.mzn"):
        copy = tmp_path / path.relative_to(LIBRARY)
        copy.parent.mkdir(exist_ok=True)
        text = path.read_text(encoding="utf-8")
        copy.write_text(text.replace("sort_by(places, keys)", "places"), encoding="utf-8")
    details = [verdict.detail for verdict in verdicts(crews(0, 12), "gecode", tmp_path)]
    assert any(detail.startswith("the rows") for detail in details)


def test_a_crew_in_an_instance_file(here):
    """Of 000, 011 and 110 there may be none, any one, or 000 with one of the others or itself."""
    constraint = "stretch_crew(array2d(0..2, 0..1, x), stretch_span(1, 2..2))"
    domains = [[0, 1, 2], [0, 1], [0, 1, 2], [0, 1], [0, 1, 2], [0, 1]]
    entry = {"constraint": constraint, "domains": domains, "solutions": 7}
    (here / "crew.json").write_text(json.dumps(entry))
    assert "PASSED" in cli("verify", "crew.json", "--solver", "gecode").stdout
    (here / "crew.json").write_text(json.dumps(entry | {"domains": domains[1:]}))
    assert "one for each day and value" in cli("verify", "crew.json", code=2).stderr


def test_the_rows_reach_python_as_members_of_the_enum():
    runtime_with("gecode")
    instance = stretch_mzn.instance(solver="gecode")
    instance.add_string(f"""{HEAD} {CREW}
        constraint cover[D(1), NIGHT] = 1 /\\ cover[D(3), DAY] = 1 /\\ sum(cover[.., OFF]) = 2;
        constraint cover[D(2), NIGHT] = 2 /\\ sum(cover[D(1), ..]) = 2;
        array[int, int] of Shift: rows :: output_only :: output =
          stretch_rows(Shift, fix(crew));""")
    assert sorted(instance.solve()["rows"]) == [["NIGHT", "NIGHT", "OFF"], ["OFF", "NIGHT", "DAY"]]


@pytest.mark.parametrize(
    ("cover", "printed"),
    [
        ("array2d(-1..0, 5..6, [0, 1, 1, 0])", "1..1 -1..0 [6, 5]"),
        ("array2d(1..2, 5..6, [0, 0, 0, 0])", "[]"),
        ("array2d(1..0, 5..6, [0 | day in 1..0])", "[]"),
    ],
    ids=["other days", "nobody", "no day"],
)
def test_the_rows_from_a_saved_output_model(here, cover, printed):
    (here / "crew.mzn").write_text(f"""include "stretch_globals.mzn"; var 0..9: cost;
        any: crew = stretch_crew({cover}, stretch_avoid([5, 5], 3), cost);
        array[int, int] of int: rows :: output_only = stretch_rows(5..6, fix(crew));
        output ["\\(index_set_1of2(rows)) \\(index_set_2of2(rows)) \\(rows) \\(cost)\\n"];""")
    warm("gecode", "--compile", "crew.mzn")
    found = warm("gecode", "crew.fzn").stdout
    assert f"{printed} 0\n" in cli("minizinc", "--ozn-file", "crew.ozn", stdin=found).stdout


def test_rules_that_nobody_can_obey_leave_an_empty_crew():
    model = f"""{HEAD} any: crew = stretch_crew(cover, rules ++ stretch_total(WORK, 1..1));
        var int: people :: add_to_output = sum(cover); constraint cost = 0 /\\ b;"""
    assert solutions_of(model) == [{"people": 0}]


def test_two_crews_with_the_same_rules_have_flows_of_their_own():
    model = f"""{HEAD} {CREW} array[Day, Shift] of var 0..2: other;
        any: second = stretch_crew(other, rules); constraint cover[D(2), OFF] > other[D(2), OFF];"""
    assert outcome_of(model, goal="one").solutions


def test_the_size_does_not_depend_on_the_people(tmp_path):
    """Each window is one counter. As words of recent cells they would have 3^13 states."""

    def size(people):
        model = f"""include "stretch_crew.mzn"; array[1..28, 0..2] of var 0..{people}: cover;
            any: crew = stretch_crew(cover, stretch_span(1..2, 2..5) ++ stretch_total(1..2, 17..19)
              ++ stretch_on(1, 14, stretch_window([1, 2], [8, 12], 14, 0..96)));"""
        return len(re.findall("^var ", compiled(tmp_path, model).stdout, re.MULTILINE))

    assert 100 < size(100) == size(10_000) < 10_000


def test_a_model_of_rows_reads_no_crew():
    outcome = outcome_of('include "stretch_all.mzn"; int: mark = stretch_internal_CREW_MARK;')
    assert "undefined identifier" in outcome.error


MONTH = "array[1..28, Shift] of var 0..9: month; any: crew = stretch_crew(month, rules ++ {});"
NOT_AT_ROOT = ("stretch_crew: ", "only at the root")
#: Items of a model, and what its error says.
BAD_CALLS = {
    f"constraint b -> let {{ {CREW} }} in true;": NOT_AT_ROOT,
    "constraint not (sum(stretch_crew(cover, rules, cost)) > 0);": NOT_AT_ROOT,
    "constraint b \\/ length(stretch_crew(cover, rules)) > 0;": NOT_AT_ROOT,
    f"{CREW} constraint b -> let {{ any: c = stretch_crew([|1, 0|], []) }} in true;": NOT_AT_ROOT,
    MONTH.format("stretch_repeating"): ("stretch_crew: ", "stretch_repeating", "rotate"),
    MONTH.format("stretch_avoid([DAY], 1)"): ("stretch_crew: ", "needs a cost"),
    MONTH.format("stretch_total(DAY, 1..9) ++ stretch_window([DAY, NIGHT], [8, 12], 14, 0..96)"): (
        "stretch_crew: the network is too large",
        "the limit is 8928",
        "the stretch_window of 14 cells",
        "use rows",
    ),
    # Each of these alone is within the limit.
    MONTH.format("stretch_window(NIGHT, 11, 0..4) ++ stretch_total([DAY, OFF], [1, 30], 0..400)"): (
        "stretch_crew: the network is too large",
        "the stretch_window of 11 cells",
    ),
    MONTH.format("stretch_on(1, 99999, stretch_forbid([DAY, OFF]))"): (
        "stretch_crew: the network is too large",
        "inside stretch_on",
    ),
    "array[1..2, 1..2] of var int: open; any: crew = stretch_crew(open, []);": (
        "stretch_crew: the cover has no bounds",
    ),
    "any: crew = stretch_crew(cover[.., DAY], rules);": ("stretch_crew: ", "one dimension"),
    "any: rows = stretch_rows(Shift, rules);": ("stretch_rows: the array is no crew",),
    "any: rows = stretch_rows(Shift, [|1, 0, 0|]);": ("stretch_rows: the array is no crew",),
    f"{CREW} constraint stretch_rows(Shift, crew)[1, 1] = DAY;": ("stretch_rows: ", "fix(crew)"),
    f"{CREW} any: rows :: output_only :: add_to_output = stretch_rows(WORK, fix(crew));": (
        "stretch_rows: ",
        "second index set",
    ),
}


@pytest.mark.parametrize("items", BAD_CALLS)
def test_bad_input_names_the_call_and_the_cause(items):
    error = outcome_of(f"{HEAD} {items}", goal="one").error
    assert [text for text in BAD_CALLS[items] if text not in error] == [], error
