"""What `check` reports: violations, costs, history and missing days, as text, JSON and a page."""

import datetime
import json
import random
import re

import pytest
from oracle_terms import verdict
from random_rules import random_rule_set
from rosters_checked import offer_for
from support import INSTANCES, cli

from stretch_mzn import InputError, Rules, Stretch
from stretch_mzn._roster.check.report import Report
from stretch_mzn._roster.output.page import as_html
from stretch_mzn._roster.output.sheet import rotation_sheet
from stretch_mzn._roster.output.terminal import as_text
from stretch_mzn._roster.read.roster import read_roster
from stretch_mzn._rules.files.loading import load_rules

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
        return Report(roster, rules)
    start = -len(next(iter(past.values()))) if past_start is None else past_start
    return Report(roster, rules, None, read_roster(write(here / "past.csv", start, **past), rules))


def found(report):
    return [(v["who"], v["kind"], v["start"], v["span"]) for v in report.violations]


@pytest.mark.slow
def test_a_cost_alone_is_no_violation(here, rules):
    write(here / "r.csv", 0, Al="NNNNOO", Bo="ONNNOO")
    output = cli("check", "r.csv", "--rules", "rules.toml").stdout
    assert "Al, 2027-01-25 to 2027-01-28: 4 days of N, past the preferred 2, costs 20." in output
    assert output.splitlines()[-1].startswith("No violation in 2 rows of 6 days; the cost is 30.")
    report = json.loads(cli("check", "r.csv", "--rules", "rules.toml", "--json").stdout)
    assert (report["ok"], report["cost"]) == (True, 30)
    assert [(c["who"], c["kind"], c["cost"]) for c in report["charges"]] == [
        ("Al", "over", 20),
        ("Bo", "over", 10),
    ]


@pytest.mark.slow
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
    assert "lacks 2 days, after 2027-01-27" in " ".join(report.notes)


def test_a_rotation_never_rests(here):
    (here / "r.csv").write_text("week,Mon,Tue,Wed,Thu,Fri,Sat,Sun\n1" + ",D" * 7)
    rules = Rules([Stretch(["D"], max=12)])
    report = offer_for(here / "r.csv", rules, rotation=True)[1]
    assert [v["message"] for v in report.violations] == [
        "Week 1 Mon to week 1 Sun: D without end, but the maximum is 12."
    ]


@pytest.mark.slow
def test_the_verdict_and_the_cost_are_those_of_the_definition(here):
    judged = 0
    for seed in range(150):
        rules, generator = random_rule_set(seed), random.Random(seed)
        row = [*generator.choices("abc", k=6), *"abc"]
        generator.shuffle(row)
        report = report_on(here, rules, {"Al": row})
        assert (report.cost if report.is_fine else None) == verdict(rules, row), seed
        assert as_html(report.as_sheet()).count("<li id=") == len(report.violations) + len(
            report.as_json()["charges"]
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


WEEKENDS = """
blank = "O"
forbid = [{ sequence = ["D", "O"], on = ["Sat"] }]
"""


def checked(here, rules, text, *flags, code=1):
    (here / "rules.toml").write_text(rules)
    (here / "r.csv").write_text(text.replace(" / ", "\n"))
    done = cli("check", "r.csv", "--rules", "rules.toml", "--json", *flags, code=code)
    return done.stderr if code == 2 else json.loads(done.stdout)


def rules_of(here, text):
    (here / "rules.toml").write_text(text)
    return load_rules(here / "rules.toml")


@pytest.mark.slow
def test_a_broken_window_has_its_person_days_and_sum(here):
    rules = 'blank = "O"\nwindow = [{ values = ["D", "N"], weights = [8, 12], days = 3, max = 30 }]'
    report = checked(here, rules, "Name,Mon,Tue,Wed,Thu / Al,O,D,N,N / Bo,D,D,D,N")
    (entry,) = report["violations"]
    assert [entry[key] for key in ("kind", "who", "first_day", "last_day", "total", "bound")] == (
        ["too_many", "Al", "Tue", "Thu", 32, 30]
    )
    assert entry["message"].startswith("Al, Tue to Thu: a window of 3 days has a sum of 32")


def test_a_window_reaches_across_missing_days_but_asks_no_minimum_of_them(here):
    rules = rules_of(here, 'blank = "O"\nwindow = [{ values = ["D"], days = 5, min = 1, max = 2 }]')
    report = report_on(here, rules, {"Al": "DOODD  DOO", "Bo": "OODOO  OOO", "Cy": "OOOOO  OOO"})
    assert [
        (v["who"], v["kind"], v["first_day"][-2:], v["last_day"][-2:]) for v in report.violations
    ] == [
        ("Al", "too_many", "25", "29"),
        ("Al", "too_many", "28", "01"),
        ("Cy", "too_few", "25", "29"),
    ]
    report = report_on(here, rules, {"Al": "DOOOO"}, {"Al": "DD"}, -3)
    assert [(v["kind"], v["start"], v["total"]) for v in report.violations] == [("too_many", -3, 3)]


def test_leave_is_skipped_and_a_sequence_has_its_price(here):
    rules = rules_of(
        here,
        """stretch = [{ values = ["D"], max = 2, skip = ["L"] }]
        avoid = [{ sequence = ["N", "O", "D"], price = 10 }]""",
    )
    report = report_on(here, rules, {"Al": "DDLDO", "Bo": "NODDO"})
    assert (found(report), report.cost) == ([("Al", "too_long", 0, 4)], 10)


@pytest.mark.parametrize(
    ("headings", "first_day", "outcome"),
    [
        ("2027-01-29,2027-01-30,2027-01-31,2027-02-01", None, [1]),
        ("Sat,Sun,Mon,Tue", None, []),
        ("Fri 29 Jan,Fest,Sun 31 Jan,Mon 1 Feb", "friday", [1]),
        ("Wed,Sat,Sun,Mon", None, [1]),
        ("1,2,3,4", "Fri", [1]),
        ("1,2,3,4", "Mon", []),
        ("1,2,3,4", None, "needs weekdays.*--first-day"),
        ("29 Jan,30 Jan,31 Jan,1 Feb", None, "needs weekdays"),
        ("2027-01-29,2027-01-30,2027-01-31,2027-02-01", "Mon", "begins on Fri"),
        ("2027-01-02,2027-01-09,2027-01-16,2027-01-23", None, "single days"),
        ("Week 1,Week 2,Week 3,Week 4", "Mon", "single days"),
        ("1,2,3,4", "Someday", "--first-day must be one of"),
    ],
)
def test_the_weekdays_come_from_the_headings_or_a_flag(here, headings, first_day, outcome):
    rules = rules_of(here, WEEKENDS)
    (here / "r.csv").write_text(f"Name,{headings}\nAl,O,D,O,O")
    roster = read_roster(here / "r.csv", rules)
    if isinstance(outcome, str):
        with pytest.raises(InputError, match=outcome):
            Report(roster, rules, first_day=first_day)
    else:
        assert [
            v["start"] for v in Report(roster, rules, first_day=first_day).violations
        ] == outcome


@pytest.mark.slow
def test_the_first_day_is_a_flag_and_reaches_the_history(here):
    assert "--first-day" in checked(here, WEEKENDS, "Name,1,2 / Al,O,D", code=2)
    (here / "past.csv").write_text("Name,1,2\nAl,O,D")
    flags = ["--history", "past.csv", "--first-day"]
    assert (
        checked(here, WEEKENDS, "Name,1,2 / Al,O,D", *flags, "Sun")["violations"][0]["start"] == -1
    )
    checked(here, WEEKENDS, "Name,1,2 / Al,O,D", *flags, "Mon", code=0)


@pytest.mark.parametrize(
    ("text", "offer", "hints"),
    [
        ("Al,2027-01-25,D / ,2027-01-26,N / Al,2027-01-28,D", "--skip C3:C3", {"skip": [""]}),
        ("Al,2027-01-25,D,N / Al,2027-01-26,D,D", "--skip D2:D3", {"shift_column": "Shift"}),
    ],
)
def test_a_list_has_no_verdict_while_a_shift_in_it_is_not_judged(here, text, offer, hints):
    (here / "r.csv").write_text(f"Name,Date,Shift,Actual / {text}".replace(" / ", "\n"))
    rules = Rules([Stretch(["D", "N"], max=2)], blank="O")
    assert offer_for(here / "r.csv", rules)[0] == offer
    flags, report = offer_for(here / "r.csv", rules, **hints)
    assert report.is_fine and not flags
