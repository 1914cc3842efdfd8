"""A roster passes only where its layout is proved, or makes no difference."""

from collections import Counter

import pytest
from rosters_drawn import write_csv
from rosters_labelled import RULES, draw, violations_in
from support import cli

from stretch_mzn import InputError
from stretch_mzn._roster.check.report import Report
from stretch_mzn._roster.read.hints import Hints, Layout
from stretch_mzn._roster.read.roster import read_roster


def report_on(folder, table, history=None, **hints):
    def read(name, rows):
        if isinstance(rows, str):
            rows = [line.split(",") for line in rows.split(" / ")]
        write_csv(folder / name, {"": rows})
        return read_roster(folder / name, RULES, Hints(**hints))

    return Report(read("r.csv", table), RULES, earlier=history and read("past.csv", history))


def is_assumed(report):
    return any("layout was assumed" in note for note in report.notes)


def outcome_of(folder, sample):
    expected = violations_in(sample.rows)
    try:
        report = report_on(folder, sample.table)
    except InputError as refusal:
        assert "--layout" in str(refusal)
        return "refused"
    if sorted([v["row"], v["start"], v["span"]] for v in report.violations) == expected:
        assert is_assumed(report) or report.roster.rows == sample.rows
        return "right"
    assert is_assumed(report) and not report.is_fine
    return "assumed"


@pytest.mark.parametrize(
    "seeds", [range(60), pytest.param(range(60, 1500), marks=pytest.mark.slow)]
)
def test_no_labels_make_a_bad_roster_pass(tmp_path, seeds):
    outcomes = Counter()
    for seed in seeds:
        sample = draw(seed, is_bad=seed % 3 > 0)
        outcome = outcome_of(tmp_path, sample)
        outcomes[outcome, sample.has_names] += 1
        if outcome != "right":
            layout = Layout.PEOPLE_ACROSS if sample.days_run_down else Layout.PEOPLE_DOWN
            assert report_on(tmp_path, sample.table, layout=layout).roster.rows == sample.rows
    assert outcomes["refused", True] + outcomes["assumed", True] < 0.05 * outcomes["right", True]


#: Each row passes, and the first column has a night before a day.
ROWS_PASS = "{},N,OFF,D / {},D,D,N / {},D,OFF,OFF"


@pytest.mark.parametrize(
    ("top", "side"),
    [
        (",1,2,3", "Ann Bob Cy"),
        ("Day,1,2,3", "Ann Bob Cy"),
        (",I,II,III", "A B C"),
        (",Mon,Tue,Wed", "1 2 3"),
        ("Nurse,1,2,3", "1 2 3"),
        (",Day 1,Day 2,Day 3", "P1 P2 P3"),
        (",0,1,2", "Staff1 Staff2 Staff3"),
    ],
)
def test_evidence_lets_a_roster_pass(tmp_path, top, side):
    report = report_on(tmp_path, f"{top} / {ROWS_PASS.format(*side.split())}")
    assert report.is_fine and not is_assumed(report)


@pytest.mark.parametrize(
    ("top", "side"),
    [
        (",0,1,2", "0 1 2"),
        ("Day,1,2,3", "1 2 3"),
        (",x,y,z", "Ann Bob Cy"),
        ("Name,x,y,z", "1 2 3"),
    ],
)
def test_without_evidence_a_difference_is_refused(tmp_path, top, side):
    table = f"{top} / {ROWS_PASS.format(*side.split())}"
    with pytest.raises(InputError, match="--layout people-down or --layout people-across"):
        report_on(tmp_path, table)
    assert report_on(tmp_path, table, layout=Layout.PEOPLE_DOWN).is_fine
    assert not report_on(tmp_path, table, layout=Layout.PEOPLE_ACROSS).is_fine


def test_without_evidence_a_roster_passes_if_both_readings_do(tmp_path):
    report = report_on(tmp_path, ",0,1 / 0,D,D / 1,D,N")
    assert report.is_fine and is_assumed(report)


def test_a_history_is_turned_with_its_roster(tmp_path):
    table, history = ",0,1 / 0,D,D / 1,OFF,OFF", ",0,1 / 0,OFF,OFF / 1,N,OFF"
    with pytest.raises(InputError, match="--layout people-across"):
        report_on(tmp_path, table, history)


@pytest.mark.slow
def test_the_report_says_what_was_assumed_and_who_breaks_a_rule(here):
    (here / "rules.toml").write_text('forbid = [["N", "D"]]')
    (here / "r.csv").write_text(",0,1,2,3\n0,N,D,N,D\n1,D,D,D,D\n2,D,D,D,D")
    output = cli("check", "r.csv", "--rules", "rules.toml", code=1).stdout
    assert (
        "The layout was assumed. If each column is a person, give --layout people-across" in output
    )
    assert output.endswith("2 violations in 4 days: 1 of 3 people breaks a rule.\n")
