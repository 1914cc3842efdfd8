"""Runs every example in the README and the docs."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest
from support import INSTANCES, ROOT, cli, outcome_of, runtime_with

from stretch_mzn import Rules

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# `.ci/run` covers these.
_NOT_RUN_HERE = ("pip install", "pytest")


def shell(script, **options):
    tools = f'stretch-mzn() {{ "{sys.executable}" -m stretch_mzn "$@"; }}\n'
    tools += f'python() {{ "{sys.executable}" "$@"; }}\n'
    command = ["bash", "-euo", "pipefail", "-c", tools + script]
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300, **options)


def run_commands(text):
    for line in text.replace("\\\n", "").splitlines():
        if line.startswith("stretch-mzn bench"):  # too long to run, so only its flags are checked
            with open("stretch-mzn-bench.json", "w", encoding="utf-8") as file:
                json.dump({"format": 1, "setup": {}, "results": []}, file)
            line = re.sub(r"--(plot|results) \S+", "", line.partition("#")[0]) + " --report-only"
        if not line.startswith(_NOT_RUN_HERE):
            done = shell(line)
            assert done.returncode == 0, line + done.stdout + done.stderr


def apply_diff(diff, path):
    """The lines that the diff keeps or deletes must stand exactly once in the file."""
    lines = diff.splitlines(keepends=True)
    before, after = ("".join(line[1:] for line in lines if line[0] != sign) for sign in "+-")
    text = path.read_text(encoding="utf-8")
    assert text.count(before) == 1, diff
    path.write_text(text.replace(before, after), encoding="utf-8")


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_of_a_page(page, here):
    runtime_with("chuffed")
    shutil.copytree(INSTANCES, here / "instances")
    text, names = page.read_text(encoding="utf-8"), {}
    for link in re.findall(r"\]\((?!http)([^)#]+)", text):
        assert (page.parent / link).exists()
    for language, code in re.findall(r"^```(\w*)\n(.*?)^```", text, re.DOTALL | re.MULTILINE):
        example = here / f"example.{language}"
        example.write_text(code, encoding="utf-8")
        if named := re.match(r"[%#] (\w+\.(mzn|toml))\n", code):  # a later command runs it
            os.replace(example, named[1])
        elif language == "diff":
            apply_diff(code, here / "ward.mzn")
        elif language == "sh":
            run_commands(code)
        elif language == "console":
            command, _, output = code.removeprefix("$ ").partition("\n")
            assert shell(command).stdout == output
        elif language == "python":
            exec(code, names)
        elif language == "minizinc":
            os.replace(example, "roster.mzn")
            stated = re.search(r"^% (\d+) solutions", code, re.MULTILINE)
            done = cli("minizinc", "--solver", "gecode", *["-a"] * bool(stated), "roster.mzn")
            found = done.stdout.count("----------")
            assert found == int(stated[1]) if stated else found > 0
            assert all(line in text for line in re.findall("^% .*", done.stderr, re.MULTILINE))
        elif language == "toml":
            assert Rules.load(example).stretches
        elif language == "json":
            cli("verify", example, "--solver", "gecode")
        else:
            assert language == "text"


LETTERS = {"D": "DAY", "N": "NIGHT", "L": "LEAVE", "-": "OFF"}
SHIFTS = """include "stretch_all.mzn"; enum Shift = {OFF, DAY, NIGHT, LEAVE};
    set of Shift: WORK = {DAY, NIGHT}; var 1..1: x :: add_to_output;"""


def test_the_examples_in_the_tables_of_rules():
    def judged(letters, rules, cost=""):
        return f"stretch_all([{', '.join(map(LETTERS.get, letters.split()))}], {rules}{cost})"

    text = (ROOT / "docs" / "rule-sets.md").read_text(encoding="utf-8")
    rows = re.findall(r"\| `([^`]+)` \| `([-DNL ]+)` \| `?([-DNL ]+|\d+)`? \|$", text, re.MULTILINE)
    claims = [
        judged(first, rules, f", {second}")
        if second.isdigit()
        else f"{judged(first, rules)} /\\ not {judged(second, rules)}"
        for rules, first, second in rows
    ]
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    shown = re.findall(r"^\|.*\| `(stretch_.*)` \|$", readme, re.MULTILINE)
    assert claims and shown
    claims += [f"length({rules}) > 0" for rules in shown]
    checks = (f"constraint assert({claim}, {json.dumps(claim)});" for claim in claims)
    outcome = outcome_of(SHIFTS + "".join(checks))
    assert outcome.status == "complete", outcome.error
