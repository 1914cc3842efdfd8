"""What `verify` does not see of dates and clock times: errors, and what gets compiled."""

import re
from itertools import product

import pytest
from support import outcome_of, solutions_of, warm

pytestmark = pytest.mark.slow

ERRORS = {
    "stretch_at(0, stretch_forbid([1]))": r"stretch_at: .*day",
    "stretch_at(1, stretch_span(1, 2..3))": r"stretch_at: .*stretch_span",
    "stretch_gap([1], [480], [400], 660)": "stretch_gap: the shift 1 ends at minute 400",
    "stretch_gap([1], [480], [1921], 660)": "stretch_gap: the shift 1 lasts over a day",
    "stretch_gap([1, 2], [480], [960], 660)": "stretch_gap: there are 2 values, 1 beginnings",
    "stretch_gap([1], [480], [960], 660, 2, 1)": "stretch_gap: the group has a value that is no",
    "stretch_rules_of([1, 2], 2)": r"stretch_rules_of: .*2",
}


@pytest.mark.parametrize("rules", ERRORS)
def test_bad_input_names_the_call_and_the_cause(rules):
    model = f"""include "stretch_all.mzn"; array[1..3] of var 0..2: x;
        constraint stretch_all(x, {rules});"""
    assert re.search(ERRORS[rules], outcome_of(model).error)


def flatzinc_of(here, model, solver="gecode"):
    (here / "m.mzn").write_text(model, encoding="utf-8")
    warm(solver, "-c", "--no-output-ozn", "m.mzn")
    return (here / "m.fzn").read_text()


def test_a_wish_leaves_the_automaton_as_it_is(here):
    def automata(wish):
        model = f"""include "stretch_all.mzn"; array[1..28] of var 0..2: x; var int: cost;
            any: rules = stretch_span(1, 2..4) ++ stretch_span(2, 2..3) ++ {wish};
            constraint stretch_all(x, rules, cost);"""
        return re.findall(r"regular\(\w+,(\d+),(\d+)", flatzinc_of(here, model))

    wishes = "stretch_at(20, stretch_avoid([1], 5)) ++ stretch_at(9, stretch_forbid([2]))"
    assert automata(wishes) == automata("[]") != []


SHOP = """include "stretch_crew.mzn"; array[1..{hours}, 0..1] of var 0..1: cover;
    any: crew = let {{ constraint forall(t in 1..{hours} where not (t in 2..6))(cover[t, 1] = 0) }}
      in stretch_crew(cover, stretch_span(1, 2..3) ++ stretch_total(1, 2..4));
    constraint sum(cover[1, ..]) = 1;
    array[int] of var int: x :: add_to_output = cover[.., 1];"""


def test_a_crew_has_one_arc_for_each_hour_when_the_shop_is_shut():
    def arcs(hours):
        shown = "var int: arcs :: add_to_output = crew[stretch_internal_ARCS];"
        return solutions_of(SHOP.format(hours=hours) + shown)[0]["arcs"]

    assert arcs(30) - arcs(10) == 20


def test_a_crew_keeps_every_row_of_the_opening_hours():
    rows = {"".join(map(str, each["x"])) for each in solutions_of(SHOP.format(hours=8))}
    days = ("0" + "".join(cells) + "00" for cells in product("01", repeat=5))
    assert rows == {x for x in days if "1" in x and not re.search("010|1111", x)}
