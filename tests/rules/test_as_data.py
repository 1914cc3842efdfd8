"""`Rules.as_data` against the library's own functions."""

import enum

import pytest
from random_rules import ENDS, random_rule_set
from support import runtime_with, solutions_of

import stretch_mzn
from stretch_mzn import InputError, Rules, Stretch

Shift = enum.Enum("Shift", {"OFF": "-", "DAY": 7, "NIGHT": 0})


def written_in_minizinc(rules):
    def group(values):
        return set(values) if isinstance(values, tuple) else {values}

    def spans(rule):
        return f"{rule.min}..{'infinity' if rule.max is None else rule.max}"

    calls = [
        *(
            f"span({group(r.values)}, {group(r.one_of) if r.one_of else spans(r)})"
            for r in rules.stretches
        ),
        *(f"forbid({list(map(group, rule.sequence))})" for rule in rules.forbid),
        *(
            f"rest({group(r.after)}, {r.from_span}, {group(r.values)}, {r.days})"
            for r in rules.rests
        ),
        *(f"penalty({group(r.values)}, {spans(r)}, {r.under}, {r.over})" for r in rules.penalties),
        *(f"price({group(r.values)}, {list(r.prices)})" for r in rules.prices),
        *(end for end in ("open_start", "open_end", "repeating") if getattr(rules, end)),
        *([f"history({list(rules.history)})"] if rules.history else []),
    ]
    return " ++ ".join(f"stretch_{call}" for call in calls) or "[]"


def test_it_is_what_the_librarys_functions_build():
    drawn = [random_rule_set(seed, [-1, 0, 1, 9], ENDS[seed % 4]) for seed in range(80)]
    drawn = [rules for rules in drawn if rules.history != ()]
    model = 'include "stretch_all.mzn";' + "".join(
        f"array[int] of int: r{k} :: add_to_output = {written_in_minizinc(rules)};"
        for k, rules in enumerate(drawn)
    )
    (built,) = solutions_of(model)
    assert [built[f"r{k}"] for k in range(len(drawn))] == [rules.as_data() for rules in drawn]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("off", "night", "values"),
    [
        (1, 3, None),
        ("-", "N", ["-", "D", "N"]),
        ("-", "N", {"N": 3, "-": 1}),
        (Shift.OFF, Shift.NIGHT, None),
    ],
    ids=["integers", "a list", "a dictionary", "an enum"],
)
def test_a_model_takes_the_rules_as_a_parameter(here, off, night, values):
    runtime_with("gecode")
    rules = Rules([Stretch([night], 2, 2), Stretch([off], max=0)]).after([off, night])
    (here / "ward.mzn").write_text(
        """include "stretch_all.mzn"; enum Shift = {OFF, DAY, NIGHT}; array[int] of int: ward;
        array[1..3] of var Shift: x; constraint stretch_all(x, ward);"""
    )
    instance = stretch_mzn.instance("ward.mzn")
    instance["ward"] = rules.as_data(values)
    found = instance.solve(all_solutions=True)
    assert [each.x for each in found.solution] == [["NIGHT", "DAY", "DAY"]]


@pytest.mark.parametrize(
    ("rules", "values", "message"),
    [
        (Rules([Stretch(["N"])]), None, "say how the model numbers"),
        (Rules([Stretch(list(enum.IntEnum("Zero", "A B", start=0)))]), None, "say how"),
        (Rules([Stretch(["N"])]), ["D", "Night"], "the rules name 'N', but values does not"),
        (Rules([Stretch(["N"])]), {"D", "N"}, "needs an order"),
        (Rules([Stretch(["N"])]), {"D": 1, "N": 1}, "the same number"),
        (Rules([Stretch([2**70])]), None, "no integer that a model can hold"),
        (Rules([Stretch([1])], cyclic=True), None, "use `repeating`"),
    ],
)
def test_what_cannot_be_numbered(rules, values, message):
    with pytest.raises(InputError, match=message):
        rules.as_data(values)
