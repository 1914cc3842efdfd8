"""The example in docs/development.md adds a kind of rule, and it works."""

import json
import re
import shutil
import subprocess
import sys
from itertools import accumulate, product

import pytest
from support import ROOT, runtime_with, sequences_of

from stretch_mzn._library.family import ENCODINGS

pytestmark = pytest.mark.slow

PAGE = (ROOT / "docs" / "development.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"^~~~(\w+) (\S+)\n(.*?)^~~~", PAGE, re.DOTALL | re.MULTILINE)
#: The default run, less the instances that do not hold the new kind.
ITS_INSTANCES = """
from stretch_mzn._verify.files import dump_cases
from stretch_mzn._verify.plan import Plan
plan = Plan(["stretch_all"])
print(dump_cases([case for case in plan.default() if "stretch_fatigue" in case.constraint]))
"""


def python_in(project, *arguments, code=0):
    """The working folder comes first on the path, so this runs the copy."""
    command = [sys.executable, *arguments]
    done = subprocess.run(command, cwd=project, capture_output=True, text=True, timeout=900)
    assert done.returncode == code, done.stdout + done.stderr
    return done.stderr if code else done.stdout


def without(lines, mark):
    return "".join(line[1:] for line in lines if not line.startswith(mark))


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    copy = tmp_path_factory.mktemp("project")
    for folder in ("stretch_mzn", "docs", "instances"):
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for language, name, text in BLOCKS:
        if language == "diff":
            before, lines = (copy / name).read_text(encoding="utf-8"), text.splitlines(True)
            assert before.count(without(lines, "+")) == 1, f"{name} no longer fits the page"
            text = before.replace(without(lines, "+"), without(lines, "-"))
        elif (copy / name).exists():
            text = (copy / name).read_text(encoding="utf-8") + "\n\n" + text
        (copy / name).write_text(text, encoding="utf-8")
    python_in(copy, "-m", "stretch_mzn._library.render")
    return copy


def test_it_passes_verify_in_every_encoding(project):
    runtime_with("gecode")
    (project / "cases.json").write_text(python_in(project, "-c", ITS_INSTANCES))
    cases = json.loads((project / "cases.json").read_text())
    assert {case.get("encoding") for case in cases} == {*ENCODINGS, None}
    assert {"root", "reified", "par"} <= {case["context"] for case in cases}
    assert any("stretch_skip" in case["constraint"] for case in cases)
    options = ["cases.json", "--solver", "gecode", "--time-limit", "300", "--json"]
    report = json.loads(python_in(project, "-m", "stretch_mzn", "verify", *options))
    assert report["solvers"]["gecode"]["passed"] == len(cases)


def is_never_too_tired(x):
    return max(accumulate(x, lambda level, cell: max(0, level + 2 * cell - 1), initial=0)) <= 2


VALID = list(filter(is_never_too_tired, product((0, 1), repeat=6)))
RULES = "[[fatigue]]\nvalues = [1]\nmost = 2\n"


def test_emit_takes_it_on_a_path_and_names_it_in_a_cycle(project, tmp_path):
    (tmp_path / "rules.toml").write_text(RULES)
    emit = ("-m", "stretch_mzn", "emit", str(tmp_path / "rules.toml"))
    model = "array[1..6] of var 0..1: x :: add_to_output; constraint stretch_rules(x);"
    assert sequences_of(python_in(project, *emit) + model, library=tmp_path) == VALID
    (tmp_path / "rules.toml").write_text("repeating = true\n" + RULES)
    assert "the fatigue on 1 counts a whole turn" in python_in(project, *emit, code=2)


def test_python_counts_one_turn_of_a_cycle(project, tmp_path):
    (tmp_path / "rules.toml").write_text("repeating = true\n" + RULES)
    count = "import sys, stretch_mzn; print(stretch_mzn.Rules.load(sys.argv[1]).count(6, [0, 1]))"
    assert int(python_in(project, "-c", count, str(tmp_path / "rules.toml"))) == len(VALID)


def test_it_is_caught_if_it_does_not_say_that_it_never_forgets(project, tmp_path):
    check = (
        f"import sys; sys.path.append({str(ROOT / 'tests' / 'shared')!r}); "
        "import claims; claims.print_false_claims('Fatigue')"
    )
    assert json.loads(python_in(project, "-c", check)) == []
    liar = shutil.copytree(project, tmp_path / "liar")
    template = liar / "stretch_mzn" / "templates" / "library" / "kinds" / "fatigue.mzn.j2"
    text = template.read_text().replace("forgets=false", "forgets=true")
    template.write_text(text + '{% call kind.part("reach") %}5{% endcall %}')
    python_in(liar, "-m", "stretch_mzn._library.render")
    assert json.loads(python_in(liar, "-c", check)) == ["fatigue"]
