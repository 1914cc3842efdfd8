"""`check`, on rosters as people save them."""

import json

import pytest
from support import AWKWARD_NAMES, INSTANCES, cli, public_data

from stretch_mzn import InputError, Rules
from stretch_mzn._roster.check.report import Report
from stretch_mzn._roster.read.roster import read_roster

WARD = ["--rules", INSTANCES / "ward.toml"]
RULES = Rules.from_bounds({"Fr\u00fch": (2, 3), "N": (1, 2), "OFF": (1, 9)})
ROWS = [["Fr\u00fch", "Fr\u00fch", "N", "OFF"], ["N", "N", "N", "Fr\u00fch"]]
CLEAN = "name,1,2,3,4\nZo\u00eb,Fr\u00fch,Fr\u00fch,N,OFF\nB,N,N,N,Fr\u00fch\n"
BODY = CLEAN.partition("\n")[2]
SAVED = {
    **{
        name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252", "cp850")
    },
    "semicolons": CLEAN.replace(",", ";"),
    "declared delimiter": "sep=;\n" + CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "title": "Ward 3, March\n\n" + CLEAN,
    "padded title": "Roster,,,,\nPrinted,2026-03-01,,,\n,,,,\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n,,,,\n"),
    "trailing commas": CLEAN.replace("\n", ",,\n"),
    "left margin": "".join(f",{line}\n" for line in CLEAN.splitlines()),
    "letter case": CLEAN.replace("OFF", "off").replace("Fr\u00fch", "FR\u00dcH"),
    "spaces": CLEAN.replace(",", "\u00a0 , "),
    "decomposed": CLEAN.replace("\u00fc", "u\u0308"),
    "dates": ",02.03.2026,03.03.2026,04.03.2026,05.03.2026\n" + BODY,
    "weekdays under dates": "name,1,2,3,4\n,Mon,Tue,Wed,Thu\n" + BODY,
    "no header": BODY,
    "team and total": "name,team,1,2,3,4,total\n"
    "Zo\u00eb,x,Fr\u00fch,Fr\u00fch,N,OFF,3\nB,y,N,N,N,Fr\u00fch,4",
}


def read(folder, content, rules=RULES):
    (folder / "roster.csv").write_bytes(content.encode() if isinstance(content, str) else content)
    return read_roster(folder / "roster.csv", rules)


@pytest.mark.parametrize("form", SAVED)
def test_a_saved_file_reads_as_the_clean_one(tmp_path, form):
    roster = read(tmp_path, SAVED[form])
    assert (roster.names, roster.rows, roster.unknown_codes) == (["Zo\u00eb", "B"], ROWS, {})


def test_a_cyrillic_code_page(tmp_path):
    rules = Rules.from_bounds({"\u041d\u043e\u0447\u044c": (2, 3)})
    roster = read(tmp_path, "name;1\nA;\u043d\u043e\u0447\u044c".encode("cp1251"), rules)
    assert roster.rows == [["\u041d\u043e\u0447\u044c"]]


def test_a_name_may_be_a_code_and_a_day_an_initial(tmp_path):
    roster = read(tmp_path, "Ward 3,M,T,W,T,F\nN,OFF,N,N,OFF,N\nO,N,N,OFF,N,N\n")
    assert (roster.names, [day.label for day in roster.calendar]) == (["N", "O"], list("MTWTF"))


def test_a_roster_may_have_no_names(tmp_path):
    roster = read(tmp_path, "Mon,Tue,Wed\nN,N,OFF\nOFF,N,N\n")
    assert roster.rows == [["N", "N", "OFF"], ["OFF", "N", "N"]]


def test_numbers_as_codes_and_as_days(tmp_path):
    rules = Rules.from_bounds({0: (1, 2), 1: (2, 2), 2: (1, 1), 3: (1, 1)})
    assert read(tmp_path, "Ward,0,1,2,3\n1,1.0,1,0,2\n", rules).rows == [[1, 1, 0, 2]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN + "C,N,N\n", r"ragged: line 4 \('C'\) has 3 cells, but the header on line 1 has 5"),
        (CLEAN + "C,N,N,N,N,N\n", "ragged: line 4"),
        (CLEAN + "C,N,,N,N\n", r"C4 \(C, 2\) is a blank cell"),
        (CLEAN + "C,,,,\n", "blank cell"),
        ("N,OFF,OFF\nOFF,N,N\n", "could hold names or shifts"),
        ("name,1,2\n", "no row below"),
        ("Date,N,OFF\n", "no column of days"),
        ("\n", "empty"),
        (CLEAN.encode() + b"Ren\xe9,N,N,N,N", "looks like Fr\u00fch"),
        ("just a sentence\n", "no column of days"),
        (b"PK\x03\x04 cut short", "not a workbook"),
        (bytes(range(256)), "is not .*text"),
        pytest.param("name" + ",1" * 5_000_001, "limit of", id="too large"),
    ],
)
def test_what_is_ambiguous_or_broken(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, content)


def test_the_rules_may_say_what_a_blank_means(tmp_path):
    rules = Rules(RULES.stretches, blank="OFF")
    roster = read(tmp_path, "name,1,2,3\nA,,,\nB,N,,\n", rules)
    assert roster.rows == [["OFF"] * 3, ["N", "OFF", "OFF"]]
    assert read(tmp_path, "A,,N,\nB,N,,\n", rules).rows == [
        ["OFF", "N", "OFF"],
        ["N", "OFF", "OFF"],
    ]


def test_an_unknown_code_is_free_but_listed(tmp_path):
    report = Report(read(tmp_path, "name,1,2,3,4\nA,OF,of,N,OFF\n"), RULES)
    assert report.as_json()["unknown_codes"] == {"OF": 2} and report.violations == []
    assert "OF (2 cells; is it OFF?)" in report.notes[-1]


@pytest.mark.slow
def test_the_marked_roster_and_its_json():
    output = cli("check", INSTANCES / "ward.csv", *WARD, code=1).stdout
    assert output.count("[N]") == 5 and output.count("[D]") == 2
    assert "B, days 2 to 5: 4 days of N, but the maximum is 3." in output
    report = json.loads(cli("check", INSTANCES / "ward.csv", *WARD, "--json", code=1).stdout)
    assert [(v["who"], v["kind"], v["start"], v["span"]) for v in report["violations"]] == [
        ("B", "too_long", 1, 4),
        ("C", "too_short", 3, 1),
        ("C", "forbidden", 6, 2),
    ]


@pytest.mark.slow
def test_names_stay_text_in_the_page_and_the_terminal(here):
    (here / "r.csv").write_text(
        f"name,<i>,2\n{AWKWARD_NAMES[1]},N,D\n\x1b[2J,<script>,OFF", "utf-8"
    )
    assert "\x1b" not in cli("check", "r.csv", *WARD, "--html", "r.html", code=1).stdout
    page = (here / "r.html").read_text("utf-8")
    assert not any(tag in page for tag in ("<b>", "<i>", "<script>"))
    assert "&lt;b&gt;&amp;amp;&lt;/b&gt;, " in page


@pytest.mark.parametrize("number", range(1, 8))
def test_a_published_roster(number):
    path = public_data("shift-scheduling") / "rosters" / f"Instance{number}.csv"
    rows = [line.split(",")[1:] for line in path.read_text().splitlines()[1:]]
    rules = Rules.from_bounds({"OFF": (1, 2)})
    roster = read_roster(path, rules)
    assert roster.rows == rows
    long_breaks = sum(
        len(run) > 2
        for row in rows
        for run in "".join("o" if c == "OFF" else " " for c in row).split()
    )
    assert len(Report(roster, rules).violations) == long_breaks
