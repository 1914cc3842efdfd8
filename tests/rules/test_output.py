"""`emit` against the definition, and `draw`."""

import dataclasses
import json
import re
import shutil
import xml.etree.ElementTree as ElementTree
from contextlib import suppress
from itertools import product

import pytest
from oracle_terms import verdict
from random_rules import ENDS, obeys, wider_rule_set
from support import (
    AWKWARD_NAMES,
    INSTANCES,
    ROOT,
    cli,
    missing,
    outcome_of,
    sequences_of,
    solutions_of,
    warm,
)

from stretch_mzn import Forbid, InputError, Price, Rules, Stretch
from stretch_mzn._rules.output.emit import emit_predicate


@pytest.mark.slow
@pytest.mark.parametrize("ends", ENDS)
@pytest.mark.parametrize("reified", [False, True])
def test_the_emitted_predicate_has_the_solutions_of_the_definition(tmp_path, solver, ends, reified):
    for seed, length in enumerate([0, 1, 4] if reified else [1, 2, 5]):
        rules = wider_rule_set(f"{ends}{reified}{solver}{seed}", [-1, 1, 500], ends, length)
        rules = dataclasses.replace(rules, stretches=[*rules.stretches, Stretch([1, 500], 1, 3)])
        model = f"""{emit_predicate(rules, "rule")}
            array[0..{length - 1}] of var {{-1, 0, 1, 500}}: y;
            {"var bool: b; int: cost = 0" if reified else "bool: b = true; var int: cost"};
            array[int] of var int: x :: add_to_output = [v | v in y] ++ [bool2int(b), cost];
            constraint {"b <-> rule(y)" if reified else "rule(y, cost)"};"""
        costs = [(x, verdict(rules, x)) for x in product([-1, 0, 1, 500], repeat=length)]
        if reified:
            expected = [(*x, cost is not None, 0) for x, cost in costs]
        else:
            expected = [(*x, 1, cost) for x, cost in costs if cost is not None]
        assert sequences_of(model, solver, library=tmp_path) == expected, rules


NIGHT_THEN_DAY = 'forbid = [["N", "D"]]\n[[stretch]]\nvalues = ["OFF"]\nmax = 0'


@pytest.mark.slow
@pytest.mark.parametrize(
    ("members", "count", "missing_pair", "warning"),
    [
        ("{D, LATE, OFF, N}", 8, "[N, D]", ""),
        ("{d, n} ++ {Off}", 3, "[n, d]", ""),
        ("{OFF, D}", 1, "[OFF, D]", ""),
        ("{OFF, DAY, NIGHT}", 3, "[DAY, NIGHT]", 'names ["OFF", "N", "D"], so the kth'),
    ],
    ids=["another order", "another case", "fewer members", "other names"],
)
def test_an_enum_is_bound_by_name_or_with_a_warning(here, members, count, missing_pair, warning):
    (here / "r.toml").write_text(NIGHT_THEN_DAY)
    (here / "m.mzn").write_text(
        f"""{cli("emit", "r.toml").stdout} enum Shift = {members}; array[1..2] of var Shift: x;
        constraint stretch_rules(x) /\\ stretch_rules(reverse(reverse(x)), 0);"""
    )
    done = warm("gecode", "-a", "m.mzn")
    assert done.stdout.count("x = ") == count and missing_pair not in done.stdout
    assert done.stderr.count("Warning: stretch_rules") == bool(warning) and warning in done.stderr


@pytest.mark.slow
def test_a_cycle_longer_than_every_bound_uses_the_table(tmp_path, solver):
    rules = Rules([Stretch([1, 2], 2, 3), Stretch([0], 2)], forbid=[[2, 0, 0]], cyclic=True)
    model = f"""{emit_predicate(rules, "rule")}
        array[1..7] of var 0..2: x :: add_to_output; constraint rule(x);"""
    expected = [x for x in product(range(3), repeat=7) if obeys(rules, x)]
    assert sequences_of(model, solver, library=tmp_path) == expected


@pytest.mark.slow
def test_a_short_cycle_with_forbidden_sequences_gives_each_solution_once(tmp_path, solver):
    rules = Rules([Stretch([-1], 2, 3)], forbid=[[1, -1], [500, -1, 1]], cyclic=True)
    model = f"""{emit_predicate(rules, "rule")}
        array[1..3] of var {{-1, 0, 1, 500}}: x :: add_to_output; constraint rule(x);"""
    expected = [x for x in product([-1, 0, 1, 500], repeat=3) if obeys(rules, x)]
    assert sequences_of(model, solver, library=tmp_path) == expected


def test_a_cycle_that_is_no_whole_number_of_weeks_is_an_error():
    rules = Rules(forbid=[Forbid([1, 0], on=["Sat"])], repeating=True)
    model = f"{emit_predicate(rules, 'rule')} array[1..8] of var 0..1: x; constraint rule(x);"
    assert "a multiple of 7, for the sequence 1, 0 in `forbid`" in outcome_of(model).error


@pytest.mark.parametrize("name", ["sum", "max", "count", "all_different", "infinity", "a_reif"])
def test_a_name_that_minizinc_has_is_refused(name):
    with pytest.raises(InputError, match=f"'{name}' cannot name a predicate"):
        emit_predicate(Rules(forbid=[[1]]), name)


@pytest.mark.slow
def test_every_name_of_the_library_that_is_not_refused_works(tmp_path):
    """All at once, with the names that the emitted text calls and some that modellers know."""
    rules = Rules([Stretch([1], 2, 3)], prices=[Price([0], [1])], cyclic=True)
    names = set(re.findall(r"\b(?!rule)([a-z]\w*)\(", emit_predicate(rules, "rule")))
    names |= {"among", "element", "cumulative", "sliding_sum", "roster", "product", "sort", "x"}
    model, accepted = "array[1..3] of var 0..1: y :: add_to_output;", set()
    for name in sorted(names):
        with suppress(InputError):
            model += f"{emit_predicate(rules, name)} constraint {name}(y, 1);"
            accepted.add(name)
    assert {"among", "forall", "table"} <= accepted
    found = solutions_of(model, library=tmp_path)
    assert sorted(each["y"] for each in found) == [[0, 0, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0]]


def awkward_rules(folder):
    names = [*AWKWARD_NAMES, "line\nconstraint false;"]
    (folder / "r.toml").write_text(f"[[stretch]]\nvalues = {json.dumps(names)}\nmax = 1")
    return folder / "r.toml"


@pytest.mark.slow
def test_names_stay_text_and_an_enum_may_stand_for_them(tmp_path, solver):
    model = f"""{cli("emit", awkward_rules(tmp_path)).stdout}
        enum E = {{REST, A, B, C, D, F}}; array[1..2] of var {{REST, F}}: y :: add_to_output;
        constraint stretch_rules(y, [A, B, C, D, F]);
        array[int] of string: x :: add_to_output :: output_only = stretch_rules_names;"""
    assert sequences_of(model, solver, tmp_path) == [(*AWKWARD_NAMES, "line constraint false;")] * 3


@pytest.mark.slow
def test_the_catalogs_example_has_sixteen_states():
    dot = cli("draw", INSTANCES / "catalog.toml").stdout
    shapes = dict(re.findall(r'label="([^"]*)", shape=(\w+)', dot))
    assert len(shapes) == 16
    assert {name for name in shapes if shapes[name] == "circle"} == {
        f"{v} \u00d71" for v in (1, 2, 6)
    }
    colours = set(re.findall(r'label="([^"]*)", color="(#\w+)"', dot))
    assert len(colours) == len({colour for _, colour in colours}) == 5


@pytest.mark.slow
def test_a_picture_shows_costs_and_rest(here):
    (here / "r.toml").write_text(
        'rest = [{ after = ["N"], values = ["OFF"], days = 2 }]\n'
        'penalty = [{ values = ["N"], min = 2, max = 2, under = 7, over = 11 }]'
    )
    labels = set(re.findall(r'label="([^"]*)"', cli("draw", "r.toml").stdout))
    assert labels == {
        *("start", "N \u00d71\\nend +7", "N \u00d72+", "owes 1 OFF"),
        *("N", "N +11", "OFF", "OFF +7", "other"),
    }


@pytest.mark.slow
def test_a_picture_shows_days_windows_and_skips(here):
    (here / "r.toml").write_text(
        'forbid = [{ sequence = ["N", "D"], on = ["Sat"] }]\n'
        'stretch = [{ values = ["N"], max = 1, skip = ["AL"] }]\n'
        'window = [{ values = ["D"], days = 3, max = 1 }]'
    )
    labels = re.findall(r'label="([^"]*)"', cli("draw", "r.toml").stdout)
    lines = ["N \u00d71 (skips AL)", "Sun is next", "after N", "D \u22640 in next 1"]
    assert "\\n".join(lines) in labels


@pytest.mark.slow
@pytest.mark.parametrize("command", ["draw", "emit", "rotate"])
def test_a_wide_window_is_refused_by_name(here, command):
    window = '[[window]]\nvalues = ["D", "N"]\ndays = 28\nmax = 16\n'
    (here / "r.toml").write_text((INSTANCES / "ward.toml").read_text() + window)
    assert "the window of 28 days on D/N" in cli(command, "r.toml", code=2).stderr


def texts_of(path):
    return {node.text for node in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")}


@pytest.mark.slow
def test_svg_keeps_names_as_text(tmp_path):
    if not shutil.which("dot"):
        missing("Graphviz is not installed")
    cli("draw", awkward_rules(tmp_path), "-o", tmp_path / "a.svg")
    assert set(AWKWARD_NAMES) <= texts_of(tmp_path / "a.svg")
    cli("draw", INSTANCES / "catalog.toml", "-o", tmp_path / "b.svg")
    assert texts_of(tmp_path / "b.svg") == texts_of(ROOT / "docs" / "catalog.svg")


@pytest.mark.slow
def test_a_failure_leaves_the_output_as_it_was(here):
    (here / "old.svg").write_text("old")
    done = cli("draw", INSTANCES / "catalog.toml", "-o", "old.svg", env={"PATH": ""}, code=2)
    assert "Graphviz" in done.stderr
    (here / "huge.toml").write_text("[[stretch]]\nvalues = [1]\nmax = 1000000000")
    assert "20,000 states" in cli("emit", "huge.toml", "-o", "old.svg", code=2).stderr
    assert "is an input" in cli("emit", "huge.toml", "-o", "huge.toml", code=2).stderr
    assert "cannot name" in cli("emit", "huge.toml", "--name", "a;b", code=2).stderr
    assert (here / "old.svg").read_text() == "old" and len(list(here.iterdir())) == 2


@pytest.mark.slow
def test_rules_in_a_notebook():
    page = Rules.from_bounds({"<b>": (2, 3)})._repr_html_()
    assert "Every stretch of &lt;b&gt; has a span of 2 to 3." in page
    assert ("<img" in page) == bool(shutil.which("dot"))
    assert "<img" not in Rules.from_bounds({1: (1, 10**9)})._repr_html_()
