"""One roster, written in many layouts, languages and spellings, must always read the same."""

import csv
import json
import random
from contextlib import suppress
from pathlib import Path

import pytest
from rosters_checked import offer_for, report_on
from rosters_drawn import LAYOUTS, ODD_NAMES, TONGUES, Sample, draw, violations_of, write_csv

from stretch_mzn import InputError, Rules, Stretch
from stretch_mzn._rules.files.loading import load_rules

ROSTERS = Path(__file__).parent / "samples"
NOT_PLAIN = {"wishes", "demand_list", "staff_list", "namesake"}
CASES = json.loads((ROSTERS / "expected.json").read_text("utf-8"))


@pytest.mark.parametrize("case", CASES, ids=[case["roster"] for case in CASES])
def test_a_sample_roster(case):
    rules = load_rules(ROSTERS / case["rules"])
    if "refusal_names" in case:
        with pytest.raises(InputError) as refusal:
            report_on(ROSTERS / case["roster"], rules)
        assert case["refusal_names"] in str(refusal.value)
    if "violations" in case:
        flags, report = offer_for(ROSTERS / case["roster"], rules, layout=case.get("layout"))
        assert flags == case.get("flags", "")
        found = sorted([v["who"], v["kind"], v["span"]] for v in report.violations)
        assert found == case["violations"]
        if "size" in case:
            assert [len(report.roster.rows), len(report.roster.calendar)] == case["size"]
        else:
            assert report.roster.unknown_codes == {}


def write_and_read(layout, seed, path):
    sample = Sample(seed)
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=sample.random.choice(",;\t|")).writerows(layout(sample))
    flags, report = offer_for(path, sample.rules)
    roster = report.roster
    # One team has the name of a shift.
    assert not flags or (layout.__name__, sample.shifts[0]) == ("ids_and_teams", "A")
    assert dict(zip(roster.names, roster.rows, strict=True)) == sample.rows, seed
    assert roster.calendar[-1].ordinal - roster.calendar[0].ordinal + 1 == len(sample.days), seed


@pytest.mark.slow
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_layout_in_each_language(tmp_path, layout):
    for seed in range(len(TONGUES)):
        write_and_read(layout, seed + len(TONGUES) * LAYOUTS.index(layout), tmp_path / "roster.csv")


@pytest.mark.parametrize(
    ("seeds", "most_refusals"),
    [(range(20), 2), pytest.param(range(20, 600), 18, marks=pytest.mark.slow)],
)
def test_a_drawn_roster_has_its_own_violations_or_is_refused(tmp_path, seeds, most_refusals):
    """One that is not plain, for a side table with codes or a namesake, may ask for flags."""
    refusals = []
    for seed in seeds:
        path, sample, rows, twists = draw(seed, tmp_path)
        try:
            report = report_on(path, sample.rules).as_json()
        except InputError as refusal:
            if NOT_PLAIN.isdisjoint(twists) and "--layout must say" not in str(refusal):
                refusals.append(str(refusal))
            continue
        found = sorted([v["start"], v["span"], v["kind"]] for v in report["violations"])
        expected = (len(rows), len(sample.days), violations_of(sample, rows))
        assert (report["rows"], report["days"], found) == expected, (seed, twists)
    assert len(refusals) <= most_refusals, refusals


@pytest.mark.slow
def test_a_shift_put_anywhere_is_judged_or_refused(tmp_path):
    """Each try adds one series of nights to a clean roster, at a random place."""
    rules = Rules([Stretch(["N"], max=2), Stretch(["D"], max=5)], blank="O")
    for seed in range(300):
        generator, rows = random.Random(seed), [[""] * 16 for _ in range(14)]
        rows[4][3:11] = ["Name", *"Mon Tue Wed Thu Fri Sat Sun".split()]  # noqa: SIM905
        rows[5][3:11], rows[6][3:11] = ["Al", *"DDOODDO"], ["Bo", *"ODDOODD"]
        row, column = generator.choice([0, 2, 3, 7, 8, 10]), generator.randrange(11)
        cells = [generator.choice(["Cy", "", *ODD_NAMES]), *"NNNN"]
        rows[row][column : column + 5] = cells
        write_csv(tmp_path / "r.csv", {"": rows})
        with suppress(InputError):
            assert not report_on(tmp_path / "r.csv", rules).is_fine, (seed, rows)
