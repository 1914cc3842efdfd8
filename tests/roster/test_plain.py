"""`check` gives a verdict only on a roster that is plain, or that the user has declared."""

import random
import shlex
from collections import Counter
from datetime import date, timedelta

import pytest
from rosters_checked import offer_for, report_on
from rosters_drawn import write_csv, write_xlsx
from rosters_labelled import RULES, draw, draw_rows, violations_in
from support import cli

from stretch_mzn import InputError, Rules, Stretch
from stretch_mzn._roster.check.verdict import NotPlain
from stretch_mzn._roster.read.hints import Layout

WEEK = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
NAMES = ["Ann Lee", "Bob Ray", "Cy Fox"]


def written(folder, table, name="r.csv"):
    rows = [line.split(",") for line in table.split(" / ")] if isinstance(table, str) else table
    write_csv(folder / name, {"": rows})
    return folder / name


@pytest.mark.parametrize(
    "seeds", [range(60), pytest.param(range(60, 1500), marks=pytest.mark.slow)]
)
def test_no_labels_make_a_bad_roster_pass_or_a_good_one_fail(tmp_path, seeds):
    outcomes = Counter()
    for seed in seeds:
        sample = draw(seed, is_bad=seed % 3 > 0)
        path = written(tmp_path, sample.table)
        flags, report = offer_for(path, RULES)
        outcomes[bool(flags)] += 1
        if flags:
            layout = Layout.PEOPLE_ACROSS if sample.days_run_down else Layout.PEOPLE_DOWN
            _, report = offer_for(path, RULES, layout=layout)
        found = sorted([v["row"], v["start"], v["span"]] for v in report.violations)
        assert (report.roster.rows, found) == (sample.rows, violations_in(sample.rows)), seed
    assert outcomes[False] > outcomes[True] > 0


def weeks_of_one_person(rows, days, generator):
    label = generator.choice(["W{}", "{}", "Week {}", "KW{}", "#{}", "{} Mar"])
    weeks = [
        [label.format(1 + 7 * k if "Mar" in label else k + 1), *rows[0][7 * k : 7 * k + 7]]
        for k in range(3)
    ]
    return {"S": [[generator.choice(["", "Week", "Rota", "Ann"]), *WEEK], *weeks]}


def no_header(rows, days, generator):
    places = iter(generator.sample(range(100), 99))
    first = [f"Gate{next(places)}" if cell == "OFF" else cell for cell in rows[0]]
    return {"S": [[name, *row] for name, row in zip(NAMES, [first, *rows[1:]], strict=True)]}


def a_sheet_for_each_day(rows, days, generator):
    def on(day, shift):
        return "; ".join(name for name, row in zip(NAMES, rows, strict=True) if row[day] == shift)

    return {str(day): [["D", "N"], [on(k, "D"), on(k, "N")]] for k, day in enumerate(days)}


def blocks_of_dates(rows, days, generator):
    headings = generator.choice([["Start", "End"], ["Von", "Bis"], ["Alkaa", "Loppuu"], ["Dates"]])
    lines = []
    for name, row in zip(NAMES, rows, strict=True):
        starts = [k for k in range(len(row)) if not k or row[k] != row[k - 1]]
        for start, stop in zip(starts, [*starts[1:], len(row)], strict=True):
            ends = [str(days[start]), str(days[stop - 1])]
            lines.append([name, *(ends if headings[1:] else [" - ".join(ends)]), row[start]])
    return {"S": [["Name", *headings, "Shift"], *lines]}


def names_spelt_in_two_ways(rows, days, generator):
    spellings = [
        "{}\n{}",
        "<b>{} {}</b>",
        "**{} {}**",
        "{}&nbsp;{}",
        "{}  {} ",
        "{} {}\nswapped in",
    ]
    other = generator.choice(spellings)
    lines = (
        [other.format(*name.split()) if k % 3 == 0 else name, str(day), row[k]]
        for name, row in zip(NAMES, rows, strict=True)
        for k, day in enumerate(days)
    )
    return {"S": [["Name", "Date", "Shift"], *lines]}


KINDS = [
    weeks_of_one_person,
    no_header,
    a_sheet_for_each_day,
    blocks_of_dates,
    names_spelt_in_two_ways,
]


@pytest.mark.parametrize("kind", KINDS)
def test_a_roster_of_an_odd_kind_has_the_right_verdict_or_none(tmp_path, kind):
    days = [date(2027, 3, 1) + timedelta(k) for k in range(21)]
    for seed in range(24):
        generator = random.Random(seed)
        rows = draw_rows(generator, len(NAMES), len(days), is_bad=False)
        if seed % 2:  # across the end of a week
            rows[0][4:10] = "DDDDDD"
        write_xlsx(tmp_path / "r.xlsx", kind(rows, days, generator))
        try:
            report = report_on(tmp_path / "r.xlsx", RULES)
        except InputError as refusal:
            assert isinstance(refusal, NotPlain) or "is not supported" in str(refusal), seed
        else:
            assert report.is_fine == (seed % 2 == 0), seed


#: Each row passes, and the first column has a night before a day.
ROWS_PASS = "{},N,OFF,D / {},D,D,N / {},D,OFF,OFF"


@pytest.mark.parametrize(
    ("top", "side", "is_plain"),
    [
        ("Day,1,2,3", "Ann Bob Cy", True),
        ("Name,x,y,z", "Ann Bob Cy", True),
        ("Nurse,1,2,3", "1 2 3", True),
        (",Mon,Tue,Wed", "Ann Bob Cy", True),
        (",0,1,2", "Staff1 Staff2 Staff3", True),
        (",1,2,3", "Ann Bob Cy", False),
        (",x,y,z", "Ann Bob Cy", False),
        (",Mon,Tue,Wed", "1 2 3", False),
        (",Day 1,Day 2,Day 3", "P1 P2 P3", False),
        ("Day,1,2,3", "1 2 3", False),
        ("Name,x,y,z", "1 2 3", False),
    ],
)
def test_what_is_plain(tmp_path, top, side, is_plain):
    path = written(tmp_path, f"{top} / {ROWS_PASS.format(*side.split())}")
    flags, report = offer_for(path, RULES)
    assert (flags, report.is_fine) == ("" if is_plain else "--layout people-down", True)


def test_a_history_must_be_plain_too(here):
    written(here, "Name,3,4 / Al,D,D")
    written(here, "Name,1,2,, / Al,D,N,, / ,,,N,N", "past.csv")
    (here / "rules.toml").write_text('forbid = [["N", "D"]]')
    said = cli("check", "r.csv", "--rules", "rules.toml", "--history", "past.csv", code=2).stderr
    assert "past.csv: D3 holds 'N'" in said and said.endswith("--skip D3:E3\n")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("table", "flags", "code"),
    [
        (",a,b,c / RN1,N,D,D / RN2,D,D,D", "--layout people-down", 1),
        ("Name,01/02/27,05/03/27 / Al,D,N", "--dates dmy", 0),
        ("Name,1,2,St Jo's day / Al,D,N,D", "--keep 'St Jo'\"'\"'s day'", 1),
        ("Name,1,2,, / Al,D,N,, / ,,,N,N", "--skip D3:E3", 0),
        ("Name,From,To,Shift / Al,1 Mar,2 Mar,N / Al,2 Mar,2 Mar,D", "--date-column From", 1),
        ("Name,Mon AM,Mon PM,Tue AM,Tue PM / Al,D,N,D,D", "--dates as-written", 1),
        (
            "Date,Shift,P,Q / 1 Mar,D,a,x / 1 Mar,N,b,y / 2 Mar,D,a,y / 2 Mar,N,b,x",
            "--name-column P",
            0,
        ),
        (
            {"A b": [["Name", *WEEK], ["Al", *"DDDDDNN"]], "C": [["Bo", *"NNDD"]]},
            "--sheet 'A b'",
            0,
        ),
    ],
)
def test_the_command_that_a_refusal_prints_gives_what_it_foretold(here, table, flags, code):
    (here / "rules.toml").write_text('forbid = [["N", "D"]]\nblank = "OFF"')
    name = "my rota.csv" if isinstance(table, str) else "r.xlsx"
    written(here, table, name) if isinstance(table, str) else write_xlsx(here / name, table)
    *_, foretold, _, command = cli(
        "check", name, "--rules", "rules.toml", code=2
    ).stderr.splitlines()
    assert command.endswith(flags)
    assert (
        cli(*shlex.split(command)[1:], code=code)
        .stdout.splitlines()[-1]
        .startswith(foretold.strip())
    )


@pytest.mark.parametrize("hints", [{}, {"date_column": "From"}, {"layout": Layout.LIST}])
def test_no_flag_shrinks_a_week_to_a_day(tmp_path, hints):
    table = "Name,From,To,Shift / Al,2027-03-01,2027-03-07,N / Al,2027-03-08,2027-03-14,OFF"
    with pytest.raises(InputError, match=r"(?s)line 2 has several days.*not supported.*Name,2027"):
        report_on(written(tmp_path, table), RULES, **hints)


@pytest.mark.slow
def test_the_last_line_says_what_was_judged(here):
    rules = (
        'forbid = [["N", "D"]]\nstretch = [{values = ["D"], max = 5}, {values = ["N"], max = 2}]'
    )
    (here / "rules.toml").write_text(rules)
    written(here, "Name,1,2 / Al,D,D")
    last = cli("check", "r.csv", "--rules", "rules.toml").stdout.splitlines()[-1]
    verdict, idle = last.split(" These had nothing to judge: ")
    assert verdict.startswith("No violation in 1 row") and verdict.endswith("but not cover.")
    assert "stretch on N" in idle and "N, D" in idle and "stretch on D" not in idle


@pytest.mark.parametrize("code", ["Fr\u00fch", "\u591c\u73ed"])
def test_a_code_that_is_read_in_the_wrong_code_page_stops_the_check(tmp_path, code):
    rules = Rules([Stretch([code], max=1), Stretch(["N"], max=3)])
    path = written(tmp_path, f"Name,1,2,3 / Al,{code},{code},N")
    with pytest.raises(InputError, match=f"looks like {code}"):
        report_on(path, rules, encoding="cp850")
