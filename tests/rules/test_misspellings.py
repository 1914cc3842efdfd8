"""A value that is misspelt in a rule is an error in every tool, unless both spellings are meant."""

from dataclasses import replace

import pytest
from support import cli, outcome_of

from stretch_mzn import InputError, Rotation, Rules, Stretch, rotate, solve
from stretch_mzn._rules.output.emit import emit_predicate

#: What the rules say, what is there, and whether that is taken for a typing error.
PAIRS = [
    *(("Nigth", "Night", True), ("Nght", "Night", True), ("Niight", "Night", True)),
    *(("Nighy", "Night", True), ("Nights", "Night", True), ("Dya", "Day", True)),
    *(("OF", "OFF", True), ("Nigth", "NIGHT", True), ("iNght", "night", True)),
    *(("E1", "E2", False), ("Late1", "Late2", False), ("Late", "Late2", False)),
    *(("AM", "PM", False), ("D", "LD", False), ("Late", "Leave", False)),
]
TYPO = Rules([Stretch(["Nigth"], max=3)])
NAMES_BOTH = "'Nigth'.*'Night'"


@pytest.mark.parametrize(
    ("ruled", "held", "is_typo"),
    [
        *PAIRS,
        ("1", 1, True),
        (0, "0", True),
        ("n", "N", True),
        (10, 100, False),
        ("N+", "N", False),
    ],
)
def test_what_counts_as_a_typing_error(ruled, held, is_typo):
    rules = Rules([Stretch([ruled], max=0)])
    if is_typo:
        with pytest.raises(InputError, match=f"{ruled!r}.*{held!r}"):
            rules.violations([held])
        rules = replace(rules, distinct=[ruled, held])
    assert rules.violations([held]) == []


@pytest.mark.parametrize(
    "call",
    [
        lambda rules: rules.cost(["Night"]),
        lambda rules: rules.count(1, ["Day", "Night"]),
        lambda rules: rules.sample(1, ["Night"]),
        lambda rules: rules.filter([["Night"]]),
        lambda rules: solve(rules, 1, ["Night"]),
        lambda rules: rotate(replace(rules, rotation=Rotation(2, {"Night": [1] * 7}))),
    ],
)
def test_every_function_refuses_it(call):
    with pytest.raises(InputError, match=NAMES_BOTH):
        call(TYPO + Rules([Stretch(["Day", "Night"], max=6)]))


def test_values_of_one_group_are_both_meant():
    assert Rules([Stretch(["LateA", "LateB"], max=1)]).count(2, ["LateA", "Off"]) == 3


@pytest.mark.slow
def test_check_refuses_it_until_both_are_meant(here):
    rules = """[[stretch]]\nvalues = ["Day", "Night"]\nmax = 6
        [[stretch]]\nvalues = ["Nigth"]\nmax = 3\n[[stretch]]\nvalues = ["Off"]\nmin = 1"""
    (here / "r.toml").write_text(rules)
    (here / "r.csv").write_text("Name,1,2,3,4,5,6,7\nAnn," + "Night," * 5 + "Day,Off\n")
    message = cli("check", "r.csv", "--rules", "r.toml", code=2).stderr
    assert "'Nigth'" in message and "'Night'" in message
    advice = message.partition(" add ")[2].partition(" to the rules")[0]
    (here / "r.toml").write_text(f"{advice}\n{rules}")
    assert "No violation" in cli("check", "r.csv", "--rules", "r.toml").stdout


@pytest.mark.slow
@pytest.mark.parametrize(("ruled", "held", "is_typo"), PAIRS)
def test_an_emitted_predicate_compares_the_members_of_an_enum(ruled, held, is_typo):
    def outcome(rules):
        model = f"enum S = {{Free, {held}}}; array[1..2] of var S: x; constraint r(x);"
        return outcome_of(emit_predicate(rules, "r") + model)

    rules = Rules([Stretch([ruled], max=0), Stretch(["Free"], max=1), Stretch([held], max=2)])
    if is_typo:
        assert f"name {ruled}, but the enum has only {held}." in outcome(rules).error
        rules = replace(rules, distinct=[ruled, held])
    assert len(outcome(rules).solutions) == 3
