"""`emit` against the definition, and `draw`."""

import json
import re
import shutil
import xml.etree.ElementTree as ElementTree
from itertools import product

import pytest
from naive_rules import obeys
from support import AWKWARD_NAMES, INSTANCES, ROOT, cli, missing, random_rules, sequences_of

from stretch_mzn import Rules, Stretch
from stretch_mzn._output.emit import emit_predicate
from stretch_mzn._rules.spec import ruled_values


@pytest.mark.parametrize("cyclic", [False, True])
@pytest.mark.parametrize("reified", [False, True])
def test_the_emitted_predicate_has_the_solutions_of_the_definition(
    tmp_path, solver, cyclic, reified
):
    for seed, length in enumerate([0, 1, 2, 4, 6, 6], 20 * reified + 40 * (solver == "gecode")):
        rules = random_rules(seed, [-1, 1, 500][: 2 + seed % 2], cyclic=cyclic)
        domain = sorted({0, *ruled_values(rules)})
        model = f"""{emit_predicate(rules, "rule")}
            array[0..{length - 1}] of var {set(domain)}: y;
            var {"bool" if reified else "{true}"}: b;
            array[int] of var int: x :: add_to_output = [v | v in y] ++ [bool2int(b)];
            constraint {"b <-> " * reified}rule(y);""".replace("var {true}: b", "bool: b = true")
        everything = ((*x, int(obeys(rules, x))) for x in product(domain, repeat=length))
        expected = [x for x in everything if reified or x[-1]]
        assert sequences_of(model, solver, library=tmp_path) == expected, rules


def test_a_cycle_longer_than_every_bound_uses_the_table(tmp_path, solver):
    rules = Rules([Stretch([1, 2], 2, 3), Stretch([0], 2)], forbid=[[2, 0, 0]], cyclic=True)
    model = f"""{emit_predicate(rules, "rule")}
        array[1..7] of var 0..2: x :: add_to_output; constraint rule(x);"""
    expected = [x for x in product(range(3), repeat=7) if obeys(rules, x)]
    assert sequences_of(model, solver, library=tmp_path) == expected


def test_a_short_cycle_with_forbidden_sequences_gives_each_solution_once(tmp_path, solver):
    rules = Rules([Stretch([-1], 2, 3)], forbid=[[1, -1], [500, -1, 1]], cyclic=True)
    model = f"""{emit_predicate(rules, "rule")}
        array[1..3] of var {{-1, 0, 1, 500}}: x :: add_to_output; constraint rule(x);"""
    expected = [x for x in product([-1, 0, 1, 500], repeat=3) if obeys(rules, x)]
    assert sequences_of(model, solver, library=tmp_path) == expected


def awkward_rules(folder):
    names = [*AWKWARD_NAMES, "line\nconstraint false;"]
    (folder / "r.toml").write_text(f"[[stretch]]\nvalues = {json.dumps(names)}\nmax = 1")
    return folder / "r.toml"


def test_names_stay_text_and_an_enum_may_stand_for_them(tmp_path, solver):
    model = f"""{cli("emit", awkward_rules(tmp_path)).stdout}
        enum E = {{REST, A, B, C, D, F}}; array[1..2] of var {{REST, F}}: y :: add_to_output;
        constraint stretch_rules(y, [A, B, C, D, F]);
        array[int] of string: x :: add_to_output :: output_only = stretch_rules_names;"""
    assert sequences_of(model, solver, tmp_path) == [(*AWKWARD_NAMES, "line constraint false;")] * 3


def test_the_catalogs_example_has_sixteen_states():
    dot = cli("draw", INSTANCES / "catalog.toml").stdout
    shapes = dict(re.findall(r'label="([^"]*)", shape=(\w+)', dot))
    assert len(shapes) == 16
    assert {name for name in shapes if shapes[name] == "circle"} == {
        f"{v} \u00d71" for v in (1, 2, 6)
    }
    colours = set(re.findall(r'label="([^"]*)", color="(#\w+)"', dot))
    assert len(colours) == len({colour for _, colour in colours}) == 5


def texts_of(path):
    return {node.text for node in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")}


def test_svg_keeps_names_as_text(tmp_path):
    if not shutil.which("dot"):
        missing("Graphviz is not installed")
    cli("draw", awkward_rules(tmp_path), "-o", tmp_path / "a.svg")
    assert set(AWKWARD_NAMES) <= texts_of(tmp_path / "a.svg")
    cli("draw", INSTANCES / "catalog.toml", "-o", tmp_path / "b.svg")
    assert texts_of(tmp_path / "b.svg") == texts_of(ROOT / "docs" / "catalog.svg")


def test_a_failure_leaves_the_output_as_it_was(here):
    (here / "old.svg").write_text("old")
    done = cli("draw", INSTANCES / "catalog.toml", "-o", "old.svg", env={"PATH": ""}, code=2)
    assert "Graphviz" in done.stderr
    (here / "huge.toml").write_text("[[stretch]]\nvalues = [1]\nmax = 1000000000")
    assert "20,000 states" in cli("emit", "huge.toml", "-o", "old.svg", code=2).stderr
    assert "is an input" in cli("emit", "huge.toml", "-o", "huge.toml", code=2).stderr
    assert "cannot name" in cli("emit", "huge.toml", "--name", "a;b", code=2).stderr
    assert (here / "old.svg").read_text() == "old" and len(list(here.iterdir())) == 2


def test_rules_in_a_notebook():
    page = Rules.from_bounds({"<b>": (2, 3)})._repr_html_()
    assert "Every stretch of &lt;b&gt; has a span of 2 to 3." in page
    assert ("<img" in page) == bool(shutil.which("dot"))
    assert "<img" not in Rules.from_bounds({1: (1, 10**9)})._repr_html_()
