"""What `check` makes of a file that leaves something open, and what it refuses to guess."""

import tomllib

import pytest
from rosters_checked import offer_for, report_on

from stretch_mzn import InputError, Rules, Stretch
from stretch_mzn._roster.read.hints import DateOrder, Layout

RULES = Rules([Stretch(["D", "N"], max=3)], blank="O")
WEEK = "Mon,Tue,Wed,Thu,Fri,Sat,Sun"
DATES = "2027-01-25,2027-01-26,2027-01-27"


def written(folder, text):
    (folder / "r.csv").write_text(text.replace(" / ", "\n"), "utf-8")
    return folder / "r.csv"


def read(folder, text, rules=RULES, **hints):
    return words(report_on(written(folder, text), rules, **hints).roster)


def offered(folder, text, rules=RULES, **hints):
    flags, report = offer_for(written(folder, text), rules, **hints)
    return flags, words(report.roster)


def words(roster):
    """Each person's row as one word: | for missing days, ? where the person is missing."""
    ordinals = [day.ordinal for day in roster.calendar]
    gaps = ["|" * (b - a > 1) for a, b in zip([ordinals[0], *ordinals], ordinals, strict=False)]
    return {
        name: "".join(
            f"{gap}{'?' if cell is None else cell}" for gap, cell in zip(gaps, row, strict=True)
        )
        for name, row in zip(roster.names, roster.rows, strict=True)
    }


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("Name,01/02/27,02/02/27,03/02/27 / Al,D,N,O", {"Al": "DNO"}),
        ("Name,02/03/27,02/02/27,02/01/27 / Al,D,N,O", {"Al": "OND"}),
        ("Name,1 Jan,30 Dec,31 Dec / Al,D,N,O", {"Al": "NOD"}),
        ("Name,27 Feb,28 Feb,1 Mar / Al,D,N,O", {"Al": "DNO"}),
        ("Name,Mon 28 Feb,Wed 1 Mar,Thu 2 Mar / Al,D,N,O", {"Al": "D|NO"}),
        ("Name,Jan 30th,Jan 31st,Feb 1st (holiday) / Al,D,N,O", {"Al": "DNO"}),
        ("Name,2027-01-25T00:00:00Z,2027-01-26T00:00:00Z / Al,D,N", {"Al": "DN"}),
        ("Name,Thu,Fri,Mon,Tue / Al,D,D,N,N", {"Al": "DD|NN"}),
        ("Name,M,T,W,T,F,M,T / Al,D,D,D,D,D,N,N", {"Al": "DDDDD|NN"}),
        ("Name,W1 Sat,W1 Sun,W2 Mon / Al,D,N,O", {"Al": "DNO"}),
        ("Name,1,10,11,2,3,4,5,6,7,8,9 / Al,D,N,N,D,O,O,O,O,O,O,O", {"Al": "DDOOOOOOONN"}),
        ("Name,25,26,27,28,29,1,2,3,4,5,8 / Al,D,D,D,D,D,N,N,N,N,N,D", {"Al": "DDDDD|NNNNN|D"}),
        ("Name,Day 1,Day 2,Total,Day 3 / Al,D,N,2,D", {"Al": "DND"}),
        ("Day,Nurse 1,Nurse 2 / 1,D,N / 2,D,O / 3,O,N", {"Nurse 1": "DDO", "Nurse 2": "NON"}),
        (",Al,Bo / Mon,D,N / Tue,D,O / Wed,O,N", {"Al": "DDO", "Bo": "NON"}),
        (
            "Name,Hired,1,2,3 / Al,2001-05-04,D,D,O / Bo,2011-01-09,N,O,O",
            {"Al": "DDO", "Bo": "NOO"},
        ),
        ("Name,Hours,1,2,3 / Al,7.5,D,D,O / Bo,8.5,N,O,O", {"Al": "DDO", "Bo": "NOO"}),
        (f"From,2027-01-25,to,2027-01-27 / Name,{DATES} / Al,D,N,O", {"Al": "DNO"}),
        (
            f"Last name,First name,{DATES} / Ng,Al,D,N,O / Ng,Bo,O,O,D",
            {"Ng Al": "DNO", "Ng Bo": "OOD"},
        ),
        (f"Staff no,Name,{DATES} / 7,Al,D,N,O / 9,Al,O,O,D", {"Al (7)": "DNO", "Al (9)": "OOD"}),
        (
            f"Name,{DATES} / Days,,, / Al,D,, / Nights,,, / AL,,N,N / Al,,,N",
            {"Al": "DON", "AL": "ONN"},
        ),
        (f"Name,{DATES} / Al,D,,N / Bo,,, / Cy,,D,", {"Al": "DON", "Bo": "OOO", "Cy": "ODO"}),
        (f"Name,{DATES} / Al,D,D,N / Bo,X,X,X / On duty,1,1,1", {"Al": "DDN", "Bo": "XXX"}),
        (f"Name,{DATES} / ,,Holiday, / Al,D,D,N / Notes,,swap D, / D = day", {"Al": "DDN"}),
        (f"Name,{DATES} / Al,D,D,N / ,,, / ,D,day, / ,N,night,", {"Al": "DDN"}),
        (f"Name,{DATES} / A,D,D,N / D,D,, / N,,,N", {"A": "DDN", "D": "DOO", "N": "OON"}),
        (f"Name,{DATES} / Al,D,D,N / Name,{DATES} / Bo,N,N,O", {"Al": "DDN", "Bo": "NNO"}),
        (f"Name,{DATES} / Al,D,D,N / Name,2027-01-28 / Al,N / Bo,D", {"Al": "DDNN", "Bo": "???D"}),
        ("Name,1,2,3 / Al,D,D,N / Name,1,2,3 / Bo,N,N,O", {"Al": "DDN", "Bo": "NNO"}),
        ("Name,1,2,3 / Al,D,D,N / Name,4,5,6 / Al,N,N,O", {"Al": "DDNNNO"}),
        (
            f"Week 3 / ,{WEEK} / Al,N,,,,,,N / Week 1 / ,{WEEK} / Al,D,,,,,,D",
            {"Al": "DOOOOOD|NOOOOON"},
        ),
        (f"Name,{WEEK} / Week 1 / Al,D,,,,,,D / Week 2 / Al,N,,,,,,N", {"Al": "DOOOOODNOOOOON"}),
        (
            f"Week of,{WEEK} / 2027-02-01,N,,,,,,N / 2027-01-25,D,,,,,,D",
            {"the roster": "DOOOOODNOOOOON"},
        ),
        ("März 2027 / Name,1,2 / Al,N,N / Februar 2027 / Name,27,28 / Al,D,O", {"Al": "DONN"}),
        ("Al,Bo,Date / D,N,2027-01-25 / D,O,2027-01-26", {"Al": "DD", "Bo": "NO"}),
        ("D,N,Date / Al,Bo,2027-01-25 / Al,,2027-01-26", {"Al": "DD", "Bo": "NO"}),
        ("Nurse 1,D,D,N / Nurse 2,O,N,N", {"Nurse 1": "DDN", "Nurse 2": "ONN"}),
        (
            "Name,1,2,3 / Ward,D,D,N / Key,D,N, / Cover,N,,N",
            {"Ward": "DDN", "Key": "DNO", "Cover": "NON"},
        ),
        (
            "Name,Date,Shift / Al a/l Ng,2027-01-25,D / Bo (RN/ICU),2027-01-26,N",
            {"Al a/l Ng": "DO", "Bo (RN/ICU)": "ON"},
        ),
        ("nurse_id,day,shift / 1,0,D / 2,0,N / 1,1,D / 2,2,N", {"1": "DDO", "2": "NON"}),
        (
            "Name,Date,Shift / D,2027-01-25,N / N,2027-01-26,N / D,2027-01-26,D",
            {"D": "ND", "N": "ON"},
        ),
        (
            "Date,D,N / 2027-01-25,\"['Al', 'Bo']\",[] / 2027-01-26,['Al'],['Bo']",
            {"Al": "DD", "Bo": "DN"},
        ),
        (f"Name,{DATES} / Al,D,D,N /  / Day shift,D,, / Night shift,N,,", {"Al": "DDN"}),
        (f"Name,{DATES} / Al,D,D,N / AL,annual leave /  / Name,D,N / Al,2,1", {"Al": "DDN"}),
        (f"Name,{DATES} / Al,,, / Name,2027-01-28 / Al,N", {"Al": "OOON"}),
        ("Name,a,b / Al,D,N / Name,a,b / Bo,N,O", {"Al": "DN", "Bo": "NO"}),
        ("Name,Day,Shift / Al,3,N / Bo,1,D / Al,1,D", {"Al": "DON", "Bo": "DOO"}),
        ("Week,Day,Name,Shift / 1,Sat,Al,D / 1,Sun,Al,D / 2,Tue,Al,N", {"Al": "DDON"}),
        (
            "Name,Date,Shift / Al,2027-01-25,D / ,2027-01-26,N / Bo,2027-01-26,D",
            {"Al": "DN", "Bo": "OD"},
        ),
        (
            "Date,Name,Shift / 2027-01-25,Al,D / ,Bo,N / 2027-01-26,Al,N / 2027-01-27,Bo,D",
            {"Al": "DNO", "Bo": "NOD"},
        ),
        (
            'Name,Date,Shift / "Ng, Al",2027-01-25,D / "Ng, Bo",2027-01-26,N',
            {"Ng, Al": "DO", "Ng, Bo": "ON"},
        ),
        (
            "Date,Shift,Nurse 1,Nurse 2 / 2027-01-25,D,Al,Bo / 2027-01-25,N,Cy, / 2027-01-26,D,Bo,",
            {"Al": "DO", "Bo": "DD", "Cy": "NO"},
        ),
        (
            'Date,D,N / 2027-01-25,"Ng, Al; Li, Bo",- / 2027-01-26,,"Ng, Al"',
            {"Ng, Al": "DN", "Li, Bo": "DO"},
        ),
        (
            "Date,D,N,X,Notes / 2027-01-25,Al,Bo,,quiet / 2027-01-26,Bo,,Al,Al is ill",
            {"Al": "DX", "Bo": "ND"},
        ),
        (
            "Date,D,N / 2027-01-25,Al,Cy / ,Bo, / 2027-01-26,Bo und Al,",
            {"Al": "DD", "Bo": "DD", "Cy": "NO"},
        ),
        (f"Name,{DATES},2027-02-30,2027-01-29 / Al,D,N,D,N,N", {"Al": "DNDNN"}),
        ("Name,Thu,Fri,Fest,Tue / Al,D,D,N,N / Bo,,,,", {"Al": "DD|NN", "Bo": "OO|OO"}),
        ("Name,1,2,3,4,5,Fest,9,10,11,12 / Al,D,D,D,D,D,N,N,N,N,N", {"Al": "DDDDD|NNNNN"}),
        ("Name,29,30,Fest,1,2 / Al,D,D,N,O,O", {"Al": "DDNOO"}),
        ("Name,Mon,Tue,Fest,Thu / Al,D,D,,N", {"Al": "DDON"}),
        ("Name,Sat,Sun,Swaps,Mon / Al,D,D,,N", {"Al": "DDN"}),
        ("Name,M,T,Fest,T,F / Al,N,D,D,N,O", {"Al": "NDDNO"}),
        ("Name,1,2,3 / Al,D,D,N / Day,D,N,", {"Al": "DDN", "Day": "DNO"}),
        ("Name,1,2,3 / Al,D,D,N /  / Summary,N,D, / Al,1,2,", {"Al": "DDN"}),
        ("Siku,Zamu,Jina / 2027-01-25,N,Al / 2027-01-26,D,Bo", {"Al": "NO", "Bo": "OD"}),
        ("Name,Mo früh,Mo spät,Di früh,Di spät,Mi früh,Mi spät / Al,D,D,,N,,", {"Al": "DNO"}),
        ("Name,2027-01-25 08:00,2027-01-25 20:00,2027-01-26 08:00 / Al,D,,N", {"Al": "DN"}),
        ("Name,5,6,7,1,2 / Al,D,D,N,O,O", {"Al": "DDNOO"}),
        ("Name,202651,202652,202701,202702 / Al,D,D,N,O", {"Al": "DDNO"}),
        ("Name,T-3,T-2,T-1 / Al,D,D,N", {"Al": "DDN"}),
        ("Name,Oct 26,Nov 26,Dec 26,Jan 27 / Al,D,D,N,O", {"Al": "DDNO"}),
        ("Name,01/03/27,08/03/27,15/03/27,29/03/27 / Al,D,D,N,O", {"Al": "DDN|O"}),
        ("Name,Date,Shift / Al,2027-01-04,D / Al,2027-01-11,N / Al,2027-01-18,N", {"Al": "DNN"}),
        ("Week,Day,Name,Shift / 1,Mon,Al,N / 52,Sun,Al,D / 52,Sat,Al,D", {"Al": "DDN"}),
        ("Name,1,2,3,4,5 / 1-1,D,D,N,O,O / 1-2,O,O,D,D,N", {"1-1": "DDNOO", "1-2": "OODDN"}),
        ("Name,1,2,3 / Total,D,D,N / Name,N,N,O", {"Total": "DDN", "Name": "NNO"}),
        ("id,Role,1,2 / 7,RN,D,N / 4,RN,D,D / 9,AN,N,N", {"7": "DN", "4": "DD", "9": "NN"}),
        ("Date,D,N / 2027-01-25,A B,D / 2027-01-26,A,B", {"A": "DD", "B": "DN", "D": "NO"}),
        ("Name,Quals,a,b,c / Al,HCA,D,N,D", {"Al": "DND"}),
        ("Name,a,b / Al,D,N / Zamu,a,b / Bo,N,O", {"Al": "DN", "Bo": "NO"}),
        (
            "Name,1,2,3 / Osasto 1,,, / Holiday,D,,N / Osasto 2,,, / Bo,N,,",
            {"Holiday": "DON", "Bo": "NOO"},
        ),
        (
            f"Name,{DATES} / Team 1,D,, / Team 2,,, / Team 3,N,,",
            {"Team 1": "DOO", "Team 2": "OOO", "Team 3": "NOO"},
        ),
        (f"Name,{DATES} / Al,D,,D / Please ask before you swap,,,", {"Al": "DOD"}),
        (f"Name,{DATES} / Al,D,N,D / Icu,Icu,Icu,Icu / Bo,,N,", {"Al": "DND", "Bo": "ONO"}),
        (f"Name,{DATES} / Al,D,N,D /  / Dienst,D,, / Nacht,N,,", {"Al": "DND"}),
        ("Name,1,2,3 / Al,D,N,N / Name,4 / Al,D", {"Al": "DNND"}),
        (
            f"Name,{WEEK} / Al,D,,,,,,N / Bo,,,,,,D,D / Al,N,,,,,,N / Bo,,,,,,,D",
            {"Al": "DOOOOONNOOOOON", "Bo": "OOOOODDOOOOOOD"},
        ),
        (",Nurse 1,Nurse 2 / 1,D,N / 2,D,D / 3,O,N", {"Nurse 1": "DDO", "Nurse 2": "NDN"}),
        ("Name,Mon 1,Wed 3,Tue 2,Thu 4 / Al,D,D,N,O", {"Al": "DNDO"}),
        ("Date,Al,Bo / 4q1,D,N / 4q2,D,O / 4q3,O,O / 5q1,N,D", {"Al": "DDON", "Bo": "NOOD"}),
        ("Name,1 Mar 7am,1 Mar 3pm,2 Mar 7am,2 Mar 3pm / Al,D,,,N", {"Al": "DN"}),
        ("Name,1,2 / Ann,D,N / Ann Lee,D,O", {"Ann": "DN", "Ann Lee": "DO"}),
        ("March 2027 / Name,29,30,31,1,2 / Al,O,O,N,D,O", {"Al": "OONDO"}),
        (
            "Name/Date,ATL,NYM / Sun Li,D,N / Mo Sa,N,O / Di,O,D",
            {"Sun Li": "DN", "Mo Sa": "NO", "Di": "OD"},
        ),
    ],
)
def test_what_is_read_with_no_flag(tmp_path, text, rows):
    assert read(tmp_path, text) == rows


@pytest.mark.parametrize(
    ("text", "flags", "rows"),
    [
        (
            "Date,101,102 / 2027-01-25,D,N / 2027-01-26,D,O",
            "--layout people-across",
            {"101": "DD", "102": "NO"},
        ),
        (
            "Name,Start,End,Shift / Al,2027-01-25 22:00,2027-01-26 06:00,N / "
            "Al,2027-01-27 07:00,2027-01-27 15:00,D",
            "--date-column Start",
            {"Al": "NOD"},
        ),
        (
            "Name,2027-01-25,2026-01-26,2027-01-27,2027-01-28 / Al,D,N,D,D",
            "--dates as-written",
            {"Al": "DNDD"},
        ),
        ("Name,Fest,Tue,Wed,Thu,Fri,Sat,Sun / Al,N,D,D,N,O,O,D", "--keep Fest", {"Al": "NDDNOOD"}),
        (
            "Name,23 Dec,24 Dec,Christmas,Notes / Al,D,D,N,N",
            "--keep Christmas --skip E2:E2",
            {"Al": "DDN"},
        ),
        (
            "Name,Mon,Tue,Wed,Thu,Fri,Sat,Team day / Al,N,D,D,N,O,O,D",
            "--keep Team day",
            {"Al": "NDDNOOD"},
        ),
        (
            "Name,Pref,1,Fest,3 / Al,D,D,D,N / Bo,N,D,N,N",
            "--skip B2:B3",
            {"Al": "DDN", "Bo": "DNN"},
        ),
        (
            "Week,Al,Bo / 51,D,N / 52,D,N / 1,O,D / 2,O,O",
            "--layout people-across",
            {"Al": "DDOO", "Bo": "NNDO"},
        ),
        ("Name,Usual,1,2,3 / Al,N,D,N,D", "--skip B2:B2", {"Al": "DND"}),
        (
            "Name,a,b,c / May 3,D,D,N / May 1,O,O,D",
            "--layout people-down",
            {"May 3": "DDN", "May 1": "OOD"},
        ),
        (
            "Wann,Was,Wer / 1,D,Al / 1,N,Bo / 2,N,Bo / 3,D,Al",
            "--layout list",
            {"Al": "DOD", "Bo": "NNO"},
        ),
        (
            "ID,Osasto,Kuka,x,y,z / 1,D,Al,D,N,O / 2,E,Bo,N,N,O / 3,D,Cy,O,D,D / 4,E,Di,O,O,D",
            "--layout people-down --skip B2:B4",
            {"Al": "DNO", "Bo": "NNO", "Cy": "ODD", "Di": "OOD"},
        ),
        (
            "#,Al,Bo / 1,D,N / 2,D,N / 3,O,O / 4,D,O",
            "--layout people-across",
            {"Al": "DDOD", "Bo": "NNOO"},
        ),
        (
            ",Al,Bo,Total / I,D,,1 / II,,,0 / III,D,N,2 /  / D,day",
            "--layout people-across",
            {"Al": "DOD", "Bo": "OON"},
        ),
        ("Name,Fest,2,3,4 / Al,N,D,D,O", "--keep Fest", {"Al": "NDDO"}),
    ],
)
def test_what_is_read_with_the_flags_that_it_offers(tmp_path, text, flags, rows):
    assert offered(tmp_path, text) == (flags, rows)


@pytest.mark.parametrize(
    ("text", "message", "hints", "rows"),
    [
        (
            "Name,01/02/27,05/03/27 / Al,D,N",
            "could be dmy or mdy",
            {"dates": DateOrder.MDY},
            {"Al": "D|N"},
        ),
        (
            "Name,2027-01-25,2027-01-25,2027-01-27,2027-01-28 / Al,D,N,D,D",
            "'2027-01-25' stands where the day after",
            {"dates": DateOrder.AS_WRITTEN},
            {"Al": "DNDD"},
        ),
        (
            f"Name,{DATES},Fest / Al,D,N,D,N",
            "--keep Fest",
            {"keep": ["Fest"]},
            {"Al": "DNDN"},
        ),
        (
            f"Name,{DATES},Next / Al,D,N,D,N",
            "'Next' is no day.*--skip",
            {"skip": ["Next"]},
            {"Al": "DND"},
        ),
        (
            "Name,Prior,1,2,3 / Al,N,D,N,D",
            "'Prior' is no day.*--skip",
            {"skip": ["Prior"]},
            {"Al": "DND"},
        ),
        (
            "Name,Mon,On call,Tue,Wed / Al,D,N,D,N",
            "C2 stands between.*--skip 'On call'",
            {"skip": ["On call"]},
            {"Al": "DDN"},
        ),
        (
            "Name,Mon,Wed,Fri,Mon / Al,D,N,D,N",
            "follows another.*--dates as-written",
            {"dates": DateOrder.AS_WRITTEN},
            {"Al": "DNDN"},
        ),
        (
            f"Name,{DATES},,, / Al,D,N,D,,, / ,,,,,N,N",
            "F3 holds 'N'.*--skip F3:G3",
            {"skip": ["F3:G3"]},
            {"Al": "DND"},
        ),
        (
            f"Bo,D,N,O / Name,{DATES} / Al,D,N,D",
            "C1 holds 'N'.*--skip C1:D1",
            {"skip": ["C1:D1"]},
            {"Al": "DND"},
        ),
        (
            "Name,Date,Shift / Al,2027-01-25,D / Al,2027-01-26,D / Al,soon,N",
            "B4.*--skip soon",
            {"skip": ["soon"]},
            {"Al": "DD"},
        ),
        (
            "Name,Date,Plan,Real / Al,2027-01-25,D,N / Al,2027-01-26,D,D",
            "D2 holds 'N'",
            {"shift_column": "real"},
            {"Al": "ND"},
        ),
        (
            "Date,Shift,P,Q / 2027-01-25,D,a,x / 2027-01-25,N,b,y / "
            "2027-01-26,D,a,y / 2027-01-26,N,b,x",
            "'P' or 'Q'",
            {"name_column": "D"},
            {"x": "DN", "y": "ND"},
        ),
        (
            'Date,D / 2027-01-25,"Al, Bo" / 2027-01-26,"Al, Cy"',
            "one person or two",
            {"name_separator": ","},
            {"Al": "DD", "Bo": "DO", "Cy": "OD"},
        ),
        (
            "Name,1,2,3,Total,Notes / Al,D,N,D,3,N / Bo,O,O,D,1,D",
            "F2 holds 'N'",
            {"skip": ["Notes"]},
            {"Al": "DND", "Bo": "OOD"},
        ),
        (
            "Name,1,2,Fest,Feier / Al,D,N,D,N",
            "--keep Fest --keep Feier",
            {"keep": ["Fest", "Feier"]},
            {"Al": "DNDN"},
        ),
        (
            "Name,1,2,3 / Ann,D,O,D / Ann Lee,O,D,O",
            "'Ann Lee' could be 'Ann'.*--keep 'Ann Lee'",
            {"keep": ["Ann Lee"]},
            {"Ann": "DOD", "Ann Lee": "ODO"},
        ),
        (
            "Name,Day 1 Shift 1,Day 1 Shift 2,Day 2 Shift 1,Day 2 Shift 2 / Al,D,N,D,O",
            "several headings.*--dates as-written",
            {"dates": DateOrder.AS_WRITTEN},
            {"Al": "DNDO"},
        ),
        ("Name:1:2 / Al:D:N", "--delimiter", {"delimiter": ":"}, {"Al": "DN"}),
    ],
)
def test_a_refusal_and_its_way_out(tmp_path, text, message, hints, rows):
    with pytest.raises(InputError, match=f"(?s){message}"):
        read(tmp_path, text)
    assert read(tmp_path, text, **hints) == rows


def test_rows_can_be_kept_and_skipped(tmp_path):
    text = f"Name,{DATES} / Al,D,N,O / Ward,,, / Spare,D,D,D"
    assert list(read(tmp_path, text)) == ["Al", "Spare"]
    assert list(read(tmp_path, text, keep=["ward"], skip=["spare"])) == ["Al", "Ward"]


@pytest.mark.parametrize(
    "cell",
    [
        "N*",
        "(N)",
        "N?",
        "n!",
        "N2",
        "N (swap)",
        "N\u00b2",
        "D+N",
        "D/N",
        "D N",
        "DN",
        "#REF!",
        "#N/A",
        "#BEZUG!",
        "=B2",
    ],
)
def test_a_doubtful_cell_is_refused_unless_the_rules_explain_it(tmp_path, cell):
    text = f"Name,{DATES} / Al,D,{cell},N"
    with pytest.raises(InputError, match="C2") as refusal:
        read(tmp_path, text)
    assert cell in str(refusal.value)
    assert read(tmp_path, text, Rules(RULES.stretches, codes={cell: "N"})) == {"Al": "DNN"}


@pytest.mark.parametrize("cell", ["AL", "Sick", "7x", "Dentist", "-", "?"])
def test_an_unrelated_code_stays_free(tmp_path, cell):
    assert read(tmp_path, f"Name,{DATES} / Al,D,{cell},N") == {"Al": f"D{cell}N"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"Name,{DATES} / Al,Day,Night,O", '"Day" = "D"'),
        (f"Name,{DATES} / Al,D,Night,Night", '"Night" = "N"'),
        (f"Name,{DATES} / Al,,,", "no shift|no row"),
        ("Date,Early,Late / 2027-01-25,Al,Bo / 2027-01-26,Cy,Al", "what Early, Late mean"),
        (
            "Name,Date,Shift / Al,2027-01-25,Day / Al,2027-01-26,Night",
            r'"Day" = "D".*\n.*"Night" = "N"',
        ),
        (f"Name,{DATES} / Al,D,D,O / Al,O,N,O", "Al has two shifts on 2027-01-25"),
        ("Name,2027-01-25,2027-01-25,2027-01-26 / Al,D,N,O", "Al has two shifts"),
        ("Date,D,N / 2027-01-25,Al,Al / 2027-01-26,Al,", "Al has two shifts"),
        ("Date,D,N / 2027-01-25,Ann,Bob / 2027-01-26,Ann*,Bob", "'Ann\\*' could be 'Ann'"),
        ("Date,D,N* / 2027-01-25,Ann,Bob / 2027-01-26,Ann,Bob", r'"N\*" = "N"'),
        ("Date,D,N / 2027-01-25,Ann,#REF! / 2027-01-26,Ann,Bob", "C2 is '#REF!'"),
        ("Name,Mon AM,Mon PM,Tue AM,Tue PM / Al,D,N,D,D", "several headings"),
        ("Name,1 E,1 L,1 N,2 E,2 L,2 N / Al,D,N,,D,D,", "several headings"),
        ("Name,Mon,,Tue,,Wed, / Al,D,D,D,D,N,", "stands between two days"),
        (f"Name,{DATES} / Al,D,D,O / Ng, Bo,D,N,", "ragged: line 3"),
        (f'Name,{DATES} / "Al,D,D,O / Bo,D,N,N / Cy",D,N,O', "quote left open"),
        ("Name,Date,Shift / Zoë Ng,2027-01-25,D / Ng Zoe,2027-01-26,D", "'Ng Zoe' could be"),
        (f"Name,Shift,{DATES} / Al,D,x,x, / Al,N,,,x", "only ticks"),
        ("Name,Date,D,N / Al,2027-01-25,x, / Al,2027-01-26,,x", "only ticks"),
        ("Month,Day,Name,Shift / 1,2,Al,D / 2,3,Al,N / 2,4,Al,N", "join 'Month'"),
        (f"Name,{DATES} / Al,D,, / Name,28q1,29q1,30q1 / Al,,N,N", "line 3 is a header"),
        (f"Name,{DATES} / #REF!,D,D,O", "name in A2"),
    ],
)
def test_what_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


def test_a_list_needs_blank_only_if_a_day_off_has_rules(tmp_path):
    text = "Name,Date,Shift / Al,2027-01-25,D / Al,2027-01-27,N"
    assert read(tmp_path, text, Rules(RULES.stretches)) == {"Al": "DN"}
    with pytest.raises(InputError, match="never O, so"):
        read(tmp_path, text, Rules([*RULES.stretches, Stretch(["O"], 2)]))


def test_totals_among_codes_that_are_numbers(tmp_path):
    rules = Rules([Stretch([1, 2], max=3)], blank=0)
    text = f"Name,{WEEK} / Al,1,1,0,0,2,2,0 / Bo,1,2,2,0,0,1,1 / "
    for totals in ("On duty,2,2,1,0,1,2,1", "Total,2,2,1,0,1,2,1", "Heads,4,5,4,0,6,4,4"):
        assert list(read(tmp_path, text + totals, rules)) == ["Al", "Bo"]
    assert list(read(tmp_path, text + "Cy,1,1,1,2,1,2,1", rules)) == ["Al", "Bo", "Cy"]
    for name, cells in (("Total", "1,1,1,2,1,2,1"), ("Cy", "2,2,1,0,1,2,1")):
        with pytest.raises(InputError, match="--keep takes a row"):
            read(tmp_path, f"{text}{name},{cells}", rules)
        assert name in read(tmp_path, f"{text}{name},{cells}", rules, keep=[name])
        assert name not in read(tmp_path, f"{text}{name},{cells}", rules, skip=[name])


def test_the_lines_that_a_refusal_offers_make_no_day_off_a_shift(tmp_path):
    text = "Name,1,2,3,4,5,6,7 / Al,D,D/O,N/A,N3,D+N,N (swap),D off"
    with pytest.raises(InputError) as refusal:
        read(tmp_path, text)
    offered = tomllib.loads(str(refusal.value).partition("\n")[2])
    free = {code: code for code in ("N/A", "D+N", "N (swap)")}
    assert offered == {"D/O": "O", "D off": "O", "N3": "N", **free}
    assert read(tmp_path, text, Rules(RULES.stretches, codes=offered))["Al"].startswith("DON/AN")


def test_the_time_of_the_start_may_be_the_code(tmp_path):
    rules = Rules(RULES.stretches, blank="O", codes={"07:00": "D", "22:00": "N"})
    text = "Name,Start / Al,2027-01-25 7:00 AM / Al,2027-01-26 22:00:00"
    assert read(tmp_path, text, rules) == {"Al": "DN"}


@pytest.mark.parametrize(
    "names",
    [
        ("Mon", "Sun", "Sat"),
        ("Jan 2", "May 1", "April 3"),
        ("1/2", "3/4", "5/6"),
        ("1-1", "1-2", "2-1"),
    ],
)
@pytest.mark.parametrize(
    "top",
    [
        "",
        "Rota March 2027",
        "March 2027,a,b,c,e",
        "week,I,II,III,IV",
        "Name/Date,10,20,30,40",
        "Date,Slot 1,Slot 2,Slot 3,Slot 4",
        "Day,00:00,01:00,02:00,03:00",
        "Week,Mon,Tue,Wed,Thu",
        "Date,Oct,Nov,Dec,Jan",
        "Printed 3 May 2027 / name,W1D1,W1D2,W1D3,W1D4",
    ],
)
def test_names_that_look_like_days_can_be_declared_people(tmp_path, top, names):
    rows = dict(zip(names, ("DDDD", "NDON", "OODN"), strict=True))
    lines = (",".join([name, *row]) for name, row in rows.items())
    text = " / ".join([top, *lines])
    assert offered(tmp_path, text, layout=Layout.PEOPLE_DOWN) == ("", rows)


@pytest.mark.parametrize(
    ("corner", "days"),
    [
        ("Date", DATES),
        ("Printed 3 May 2027 / ", DATES),
        ("", "Mon 1,Tue 2,Wed 3"),
        ("", "Day 1,Day 2,Day 3"),
        ("", "30 Dec,31 Dec,1 Jan"),
        ("Day", "Period 1,Period 2,Period 3"),
        ("Day", "KW 51,KW 52,KW 53"),
        ("Week", "w/c 26 Dec,w/c 2 Jan,w/c 9 Jan"),
    ],
)
@pytest.mark.parametrize("names", ["Al,Bo", "Sun Li,Mo Sa,Di", "A,B,C,G,H,J,K,L", "P1,P2,P3,P4"])
def test_a_few_days_run_down_whatever_the_names_look_like(tmp_path, corner, days, names):
    people = names.split(",")
    lines = (
        day + f",{code}" * len(people) for day, code in zip(days.split(","), "DNO", strict=True)
    )
    text = " / ".join([f"{corner},{names}", *lines])
    flags = "--layout people-across" * (people[0] == "P1")
    assert offered(tmp_path, text) == (flags, dict.fromkeys(people, "DNO"))


@pytest.mark.parametrize(
    ("values", "text", "rows"),
    [
        ("MT", "id,M,T,W,T / Al,T,M,0,M / Bo,M,M,M,0", {"Al": "TM0M", "Bo": "MMM0"}),
        ("12", "Staff,10,20,30,Worked / Al,2,1,2,3 / Bo,1,,2,2", {"Al": "212", "Bo": "102"}),
        ("12", "Team,-2,-1,0,1,2 / Al,2,1,2,,1", {"Al": "21201"}),
        ("12", "Name,1,2,3,4 / Total,1,0,2,2 / Al,1,1,0,0", {"Total": "1022", "Al": "1100"}),
        (
            "12",
            ",I,II,III / A,2,1,1 / B,1,0,0 / C,1,1,0 / D,0,2,2",
            {"A": "211", "B": "100", "C": "110", "D": "022"},
        ),
    ],
)
def test_codes_that_look_like_headings_or_totals(tmp_path, values, text, rows):
    rules = Rules([Stretch(list(values), max=3)], blank="0")
    assert offered(tmp_path, text, rules, keep=["Total"])[1] == rows
