"""What `check` reports: violations, costs, history and missing days, as text, JSON and a page."""

import datetime
import json
import random
import re

import pytest
from naive_rules import random_rule_set, verdict
from support import INSTANCES, cli

from stretch_mzn import InputError, Rules, Stretch
from stretch_mzn._check.report import judge_roster
from stretch_mzn._check.roster import read_roster
from stretch_mzn._output.page import as_html
from stretch_mzn._output.sheet import rotation_sheet
from stretch_mzn._output.terminal import as_text
from stretch_mzn._rules.loading import load_rules

MONDAY = datetime.date(2027, 1, 25)
RULES = """
open_start = true
open_end = true
blank = "O"
forbid = [["N", "D"]]
stretch = [{ values = ["D"], min = 2, max = 3 }, { values = ["O"], min = 2 }]
rest = [{ after = ["N"], from_span = 2, values = ["O"], days = 2 }]
penalty = [{ values = ["N"], max = 2, over = 10 }]
"""


@pytest.fixture
def rules(here):
    (here / "rules.toml").write_text(RULES)
    return load_rules(here / "rules.toml")


def write(path, start, **people):
    """A space in the rows is a day that the file lacks."""
    kept = [day for day, cell in enumerate(next(iter(people.values()))) if cell != " "]
    lines = [["Name", *(str(MONDAY + datetime.timedelta(start + day)) for day in kept)]]
    lines += [[name, *(row[day] for day in kept)] for name, row in people.items()]
    path.write_text("".join(",".join(line) + "\n" for line in lines))
    return path


def report_on(here, rules, people, past=None, past_start=None):
    roster = read_roster(write(here / "now.csv", 0, **people), rules)
    if past is None:
        return judge_roster(roster, rules)
    start = -len(next(iter(past.values()))) if past_start is None else past_start
    return judge_roster(
        roster, rules, None, read_roster(write(here / "past.csv", start, **past), rules)
    )


def found(report):
    return [(v["who"], v["kind"], v["start"], v["span"]) for v in report.violations]


def test_a_cost_alone_is_no_violation(here, rules):
    write(here / "r.csv", 0, Al="NNNNOO", Bo="ONNNOO")
    output = cli("check", "r.csv", "--rules", "rules.toml").stdout
    assert "Al, 2027-01-25 to 2027-01-28: 4 days of N, past the preferred 2, costs 20." in output
    assert output.endswith("No violation in 2 rows of 6 days; the cost is 30.\n")
    report = json.loads(cli("check", "r.csv", "--rules", "rules.toml", "--json").stdout)
    assert (report["ok"], report["cost"]) == (True, 30)
    assert [(c["who"], c["kind"], c["cost"]) for c in report["charges"]] == [
        ("Al", "over", 20),
        ("Bo", "over", 10),
    ]


def test_the_history_is_matched_by_name(here, rules):
    write(here / "now.csv", 0, Ann="DDOO", Bob="DDOO", Cyd="OODD", Dee="ODDO", New="DOOD")
    write(here / "past.csv", -3, Dee="ONN", Cyd="OOD", BOB="OON", Ann="ODD", Old="DDD")
    arguments = ["now.csv", "--rules", "rules.toml", "--json"]
    cli("check", *arguments)
    report = json.loads(cli("check", *arguments, "--history", "past.csv", code=1).stdout)
    assert [(v["who"], v["kind"], v["start"], v["span"]) for v in report["violations"]] == [
        ("Ann", "too_long", -2, 4),
        ("Bob", "forbidden", -1, 2),
        ("Cyd", "too_short", -1, 1),
        ("Dee", "too_short", 0, 1),
        ("Dee", "no_rest", 1, 1),
    ]
    assert "Not in the history: New." in report["notes"]


@pytest.mark.parametrize(
    ("past", "start", "violations"),
    [("ODDOO", -3, [("Al", "too_long", -2, 4)]), ("ODD", -5, [])],
    ids=["overlap", "gap"],
)
def test_dates_decide_where_the_history_ends(here, rules, past, start, violations):
    assert found(report_on(here, rules, {"Al": "DDOO"}, {"Al": past}, start)) == violations


@pytest.mark.parametrize(
    ("past", "start", "message"), [({"Al": "DD"}, 0, "not before"), ({"Bo": "DD"}, -2, "nobody")]
)
def test_a_history_that_cannot_be_one(here, rules, past, start, message):
    with pytest.raises(InputError, match=message):
        report_on(here, rules, {"Al": "DDOO"}, past, start)


def test_missing_days_end_a_stretch_but_days_off_may_go_on(here, rules):
    report = report_on(
        here, rules, {"Al": "DDD  DDD", "Bo": "DDO  ODD", "Cy": "OOD  OOO", "Di": "ONN  DDO"}
    )
    assert found(report) == [("Cy", "too_short", 2, 1)]
    assert "lacks 2 days, after 2027-01-27" in report.notes[1]


def test_a_rotation_never_rests(here):
    (here / "r.csv").write_text("week,Mon,Tue,Wed,Thu,Fri,Sat,Sun\n1" + ",D" * 7)
    rules = Rules([Stretch(["D"], max=12)])
    report = judge_roster(read_roster(here / "r.csv", rules), rules, as_rotation=True)
    assert [v["message"] for v in report.violations] == [
        "Week 1 Mon to week 1 Sun: D without end, but the maximum is 12."
    ]


def test_the_verdict_and_the_cost_are_those_of_the_definition(here):
    judged = 0
    for seed in range(150):
        rules, generator = random_rule_set(seed), random.Random(seed)
        row = [*generator.choices("abc", k=6), *"abc"]
        generator.shuffle(row)
        report = report_on(here, rules, {"Al": row})
        assert (report.cost if report.is_fine else None) == verdict(rules, row), seed
        assert as_html(report.as_sheet()).count("<li id=") == len(report.violations) + len(
            report.verdict.charges
        )
        judged += report.is_fine
    assert judged > 10


@pytest.fixture
def quarter(here, rules):
    generator = random.Random(0)
    people = {f"Staff nurse {k}": generator.choices("DNO", k=90) for k in range(60)}
    return report_on(here, rules, people)


def test_a_quarter_fits_a_terminal(quarter):
    lines = as_text(quarter.as_sheet(), coloured=False, width=80).splitlines()
    assert max(map(len, lines)) <= 80
    shown = "".join(line[15:] for line in lines if line.startswith("Staff nurse 59"))
    assert re.findall(r"[DN.]", shown) == [
        cell.replace("O", ".") for cell in quarter.roster.rows[59]
    ]
    assert lines[0].split() == ["2027", "Jan", "Feb"] and lines[2].split()[:2] == ["Mo", "Tu"]
    assert lines[-1] == "In the grid, . = O"


def test_a_page_has_every_day_and_its_links_lead_somewhere(here, quarter):
    page = as_html(quarter.as_sheet())
    targets, links = set(re.findall(r' id="(.*?)"', page)), set(re.findall(r'href="#(.*?)"', page))
    assert links <= targets and len(links) > len(quarter.violations)
    assert page.count("<small>Mon</small>") == 13 and page.count("<table") == 4
    (here / "r.html").write_text(page, "utf-8")
    again = read_roster(here / "r.html", quarter.rules)
    assert (again.names, again.rows) == (quarter.roster.names, quarter.roster.rows)


def test_the_page_of_a_rotation_has_the_cover():
    weeks = [["D"] * 7] * 3 + [["N"] * 7] * 2 + [["OFF"] * 7] * 4
    page = as_html(rotation_sheet(weeks, load_rules(INSTANCES / "ward.toml"), "A rotation"))
    cover = re.search(r"Cover: D</th>(.*)", page)[1]
    assert re.findall(r"<td( class=fault)?>(\d) <small>of (\d)", cover) == (
        [("", "3", "3")] * 5 + [(" class=fault", "3", "2")] * 2
    )
