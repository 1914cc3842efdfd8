"""Runs every example in the README and the docs."""

import json
import os
import re
import shutil

import pytest
from pages import apply_diff, blocks_of, shell
from support import INSTANCES, ROOT, cli, outcome_of, runtime_with, warm

from stretch_mzn import Rules

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# `.ci/run` covers these.
_NOT_RUN_HERE = ("pip install", "pytest")


def run_commands(text):
    for line in text.replace("\\\n", "").splitlines():
        if line.startswith("stretch-mzn bench"):  # too long to run, so only its flags are checked
            with open("stretch-mzn-bench.json", "w", encoding="utf-8") as file:
                json.dump({"format": 1, "setup": {}, "results": []}, file)
            line = re.sub(r"--(plot|results) \S+", "", line.partition("#")[0]) + " --report-only"
        if not line.startswith(_NOT_RUN_HERE):
            done = shell(line)
            assert done.returncode == 0, line + done.stdout + done.stderr


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_of_a_page(page, here):
    runtime_with("chuffed")
    shutil.copytree(INSTANCES, here / "instances")
    text, names = page.read_text(encoding="utf-8"), {}
    for link in re.findall(r"\]\((?!http)([^)#]+)", text):
        assert (page.parent / link).exists()
    for language, file, code in blocks_of(text):
        example = here / f"example.{language}"
        example.write_text(code, encoding="utf-8")
        if language == "diff":
            apply_diff(code, here / (file or "ward.mzn"))
        elif file:  # a later command uses it
            os.replace(example, file)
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
            done = warm("gecode", *["-a"] * bool(stated), "roster.mzn")
            found = done.stdout.count("----------")
            assert found == int(stated[1]) if stated else found > 0
            assert all(line in text for line in re.findall("^% .*", done.stderr, re.MULTILINE))
        elif language == "toml":
            assert Rules.load(example) != Rules()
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


NESTED = {
    "Span, rest, penalty, price": "stretch_span(true, 1..2) ++ stretch_rest(true, 1, false, 1)"
    " ++ stretch_penalty(true, 2..3, 1, 1) ++ stretch_price(true, [1, 2])",
    "Forbid, avoid, window": "stretch_forbid([true, true]) ++ stretch_avoid([true], 1)"
    " ++ stretch_window(true, 2, 0..1)",
    "Total": "stretch_total(true, 0..1)",
    "`stretch_on`, `stretch_at`": "stretch_on(1, 2, stretch_forbid([true]))"
    " ++ stretch_at(1, stretch_forbid([true]))",
    "`stretch_skip`": "stretch_skip(false, stretch_forbid([true, true]))",
    "View": "stretch_per(1, 2, true, stretch_total(true, 0..1))",
    "End": "stretch_open_end",
}
OUTER = {
    "`stretch_on`": "stretch_on(1, 2, {})",
    "`stretch_at`": "stretch_at(1, {})",
    "`stretch_skip`": "stretch_skip(false, {})",
    "a view": "stretch_occurrences([true], {})",
    "`stretch_soft`": "stretch_soft({}, 1)",
}


@pytest.mark.slow
@pytest.mark.parametrize("outer", OUTER)
def test_the_table_of_what_nests_in_what(outer):
    def row(first):
        return re.search(rf"^\| {first} \| (.*) \|$", text, re.MULTILINE)[1].split(" | ")

    text = (ROOT / "docs" / "rule-sets.md").read_text(encoding="utf-8")
    text = text.partition("## What nests in what")[2]
    for inner, answer in zip(row("Inside"), row(outer), strict=True):
        both = f"{NESTED[inner]} ++ stretch_soft({NESTED[inner]}, 1)"
        cost = f"stretch_cost([false, false], {OUTER[outer].format(both)})"
        outcome = outcome_of(f"{SHIFTS} constraint {cost} = 0;")
        if answer == "yes":
            assert outcome.status == "complete" and outcome.solutions, (inner, outcome.error)
        else:
            assert f"{OUTER[outer].partition('(')[0]}: " in outcome.error, inner
