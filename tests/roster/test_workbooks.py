"""`check` on workbooks: which sheets it reads, and cells that are not what they seem."""

import datetime
import struct
import tracemalloc
import zipfile

import openpyxl
import pytest
import xlwt
from rosters_checked import offer_for, report_on
from rosters_drawn import WRITERS, write_ods

from stretch_mzn import InputError, Rules, Stretch
from stretch_mzn._roster.check.report import Report
from stretch_mzn._roster.read.roster import read_roster

RULES = Rules([Stretch(["D", "N"], max=2)], blank="O")
DAYS = [datetime.date(2027, 3, day) for day in (1, 2, 3, 4)]
ROSTER = [["Name", *DAYS], ["Al", "D", "N", None, "D"]]


def workbook_of(sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return workbook


def read(folder, workbook, rules=RULES, **hints):
    workbook.save(folder / "r.xlsx")
    return report_on(folder / "r.xlsx", rules, **hints).roster


def words(roster):
    return ["".join(map(str, row)) for row in roster.rows]


def test_a_title_dates_and_merged_cells(tmp_path):
    workbook = workbook_of({"S": [["March roster"], [], *ROSTER, ["Bo", "N", None, None, "O"]]})
    workbook.active.merge_cells("A1:E1")
    workbook.active.merge_cells("B5:D5")
    roster = read(tmp_path, workbook)
    assert words(roster) == ["DNOD", "NNNO"]
    message = Report(roster, RULES).violations[0]["message"]
    assert message == "Bo, 2027-03-01 to 2027-03-03: 3 days of D/N, but the maximum is 2."


@pytest.mark.slow
def test_sheets_that_hold_no_roster_are_skipped(tmp_path):
    legend, staff = [["D", "day"], ["N", "night"]], [["Name", "Usually"], ["Al", "D"]]
    hours = [["Name", *DAYS], ["Al", 8, 10, 0, 8]]
    workbook = workbook_of({"Key": legend, "Staff": staff, "Hours": hours, "S": ROSTER, "Far": []})
    workbook["Far"]["XFD1000000"] = "far"
    roster = read(tmp_path, workbook)
    assert (words(roster), len(roster.found.left_out)) == (["DNOD"], 4)


@pytest.mark.parametrize(
    "names",
    [("Mar", "Feb"), ("März 2027", "Februar 2027"), ("2027-03", "2027-02"), ("marzec", "luty")],
)
def test_the_names_of_sheets_order_the_months(tmp_path, names):
    header = ["Name", *range(1, 32)]
    march, february = ["Al", "N", *[None] * 30], ["Al", *[None] * 27, "D", None, None, None]
    workbook = workbook_of({names[0]: [header, march], names[1]: [header, february]})
    assert words(read(tmp_path, workbook)) == ["O" * 27 + "DN" + "O" * 30]


def test_counts_for_each_day_add_no_people_where_the_codes_are_numbers(tmp_path):
    weeks = ["2026-W48", "2026-W49", "2026-W50", "2026-W51"]
    roster = [["Nurse", *weeks], ["Al", 1, 2, 0, 3], ["Bo", 2, 2, 1, 0]]
    cover = [["Shift", 1, 2, 3], *([week, 1, 2, 1] for week in weeks)]
    rules = Rules([Stretch([1, 2, 3], max=2)], blank=0)
    found = read(tmp_path, workbook_of({"Rota": roster, "Cover": cover}), rules)
    assert words(found) == ["1203", "2210"]


def test_a_sheet_for_each_ward_and_a_second_version(tmp_path):
    other, draft = [ROSTER[0], ["Bo", *"NNOO"]], [ROSTER[0], ["Al", *"OOON"]]
    workbook = workbook_of({"East": ROSTER, "West": other, "Draft": draft})
    with pytest.raises(InputError, match=r"(?s)sheet 'Draft' holds.*--sheet East --sheet West,"):
        read(tmp_path, workbook)
    assert words(read(tmp_path, workbook, sheets=["East", "West"])) == ["DNOD", "NNOO"]
    assert words(read(tmp_path, workbook, sheets=["Draft"])) == ["OOON"]


def test_sheets_with_no_dates_must_be_named(tmp_path):
    header = ["Name", 1, 2, 3]
    workbook = workbook_of({"P": [header, ["Al", *"DDO"]], "Q": [header, ["Al", *"NNO"]]})
    with pytest.raises(InputError, match="--sheet reads several sheets"):
        read(tmp_path, workbook)
    assert words(read(tmp_path, workbook, sheets=["Q", "P"])) == ["NNODDO"]


def test_a_month_with_no_known_code_is_not_passed_over(tmp_path):
    header = ["Name", *(day + datetime.timedelta(4) for day in DAYS)]
    workbook = workbook_of({"A": ROSTER, "B": [header, ["Al", *"XXXX"]]})
    assert words(read(tmp_path, workbook)) == ["DNODXXXX"]
    workbook = workbook_of({"A": ROSTER, "B": [header, ["Al", *["=A!B2"] * 4]]})
    with pytest.raises(InputError, match="B2 of sheet 'B'"):
        read(tmp_path, workbook)


def test_true_is_not_one(tmp_path):
    workbook = workbook_of({"S": [ROSTER[0], ["Al", 1, True, 0, False]]})
    roster = read(tmp_path, workbook, Rules.from_bounds({1: (1, 2), 0: (1, 2)}))
    assert roster.rows == [[1, "TRUE", 0, "FALSE"]]


def test_only_lost_cells_among_the_days_matter(tmp_path):
    rows = [[*ROSTER[0], "Total"], [*ROSTER[1], "=COUNTA(B2:E2)"], ["Total", *["#REF!"] * 4]]
    workbook = workbook_of({"S": rows})
    assert words(read(tmp_path, workbook)) == ["DNOD"]
    workbook["S"]["E1"] = "=D1+1"
    with pytest.raises(InputError, match=r"=D1\+1"):
        read(tmp_path, workbook)


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ('<c r="D2" t="str"><f>C2</f><v>N</v></c>', "N"),
        ('<c r="D2" t="str"><f>IF(1,"")</f><v></v></c>', "O"),
        ('<c r="D2" t="e"><f>1/0</f><v>#DIV/0!</v></c>', "D2.*#DIV/0!"),
        ('<c r="D2"><f t="shared" si="0"/></c>', "D2.*no value"),
        ('<c t="str" r="D2"><f>C2</f></c>', "D2.*=C2"),
    ],
)
def test_formulas_as_spreadsheets_save_them(tmp_path, cell, value):
    workbook_of({"S": [ROSTER[0], ["Al", "D", "N", 77, "D"]]}).save(tmp_path / "plain.xlsx")
    with (
        zipfile.ZipFile(tmp_path / "plain.xlsx") as plain,
        zipfile.ZipFile(tmp_path / "r.xlsx", "w") as edited,
    ):
        for name in plain.namelist():
            edited.writestr(
                name, plain.read(name).replace(b'<c r="D2" t="n"><v>77</v></c>', cell.encode())
            )
    if len(value) == 1:
        assert read_roster(tmp_path / "r.xlsx", RULES).rows[0][2] == value
    else:
        with pytest.raises(InputError, match=value):
            read_roster(tmp_path / "r.xlsx", RULES)


def test_an_error_in_an_xls_file(tmp_path):
    workbook = xlwt.Workbook()
    sheet = workbook.add_sheet("S", cell_overwrite_ok=True)
    for row, cells in enumerate([["Name", 1, 2, 3], ["Al", *"DNO"]]):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    workbook.save(tmp_path / "r.xls")
    assert words(read_roster(tmp_path / "r.xls", RULES)) == ["DNO"]
    sheet.row(1).set_cell_error(2, "#REF!")
    workbook.save(tmp_path / "r.xls")
    with pytest.raises(InputError, match=r"C2.*#REF!"):
        read_roster(tmp_path / "r.xls", RULES)


def ods_cell(fields, text=""):
    return f"<table:table-cell {fields}><text:p>{text}</text:p></table:table-cell>"


@pytest.mark.parametrize(
    ("cells", "outcome"),
    [
        ([ods_cell('table:number-columns-repeated="2"', "N")], "DNN"),
        ([ods_cell('table:number-columns-spanned="2"', "N"), "<table:covered-table-cell/>"], "DNN"),
        (
            [ods_cell('office:value="7.0"', "7,00"), ods_cell('office:time-value="PT7H05M0S"')],
            "D707:05",
        ),
        ([ods_cell('calcext:value-type="error"', "#DIV/0!"), "N"], "C2.*#DIV/0!"),
        (['<table:table-cell table:formula="of:=B2"/>', "N"], "C2.*=B2"),
    ],
)
def test_the_cells_of_an_ods_file(tmp_path, cells, outcome):
    days = [ods_cell(f'office:date-value="{day}"', "a day") for day in DAYS[:3]]
    write_ods(tmp_path / "r.ods", {"S": [["Name", *days], ["Al", "D", *cells]]})
    if "*" in outcome:
        with pytest.raises(InputError, match=outcome):
            read_roster(tmp_path / "r.ods", RULES)
    else:
        roster = read_roster(tmp_path / "r.ods", RULES)
        assert (words(roster), roster.calendar[0].when) == ([outcome], DAYS[0])


def with_a_far_cell(path):
    rows = [["Name", 1, 2, 3], ["Al", *"DNO"]]
    if path.suffix == ".xlsx":
        workbook = workbook_of({"S": rows})
        workbook["S"]["ALM90000"] = "far"
        workbook.save(path)
    elif path.suffix == ".xls":
        WRITERS["xls"](path, {"S": [*rows, *[[]] * 65_000, [""] * 255 + ["far"]]})
    else:
        gap = '<table:table-row table:number-rows-repeated="90000"/>'
        write_ods(
            path, {"S": [*rows, gap, [ods_cell('table:number-columns-repeated="999"'), "far"]]}
        )


def with_a_flood(path):
    if path.suffix == ".html":
        path.write_text("<table><tr>" + "<td colspan=9999999 rowspan=9999999>N" * 9)
    else:
        cell = ods_cell('table:number-columns-repeated="16000"', "N")
        row = f'<table:table-row table:number-rows-repeated="1000000">{cell}</table:table-row>'
        write_ods(path, {"S": [row]})


@pytest.mark.slow
@pytest.mark.parametrize(
    ("write", "suffix"),
    [
        *((with_a_far_cell, s) for s in ("xlsx", "xls", "ods")),
        (with_a_flood, "ods"),
        (with_a_flood, "html"),
    ],
)
def test_a_small_file_takes_little_memory(tmp_path, write, suffix):
    write(path := tmp_path / f"r.{suffix}")
    tracemalloc.start()
    try:
        if (write, suffix) == (with_a_far_cell, "ods"):
            assert words(read_roster(path, RULES)) == ["DNO"]
        else:
            with pytest.raises(InputError, match="limit of 5,000,000 cells"):
                read_roster(path, RULES)
        assert tracemalloc.get_traced_memory()[1] < 60_000_000
    finally:
        tracemalloc.stop()


def test_a_page_with_odd_markup_and_a_person_in_its_footer(tmp_path):
    page = "<!-- --><table><![foo]><tr><th>Name<th>1<th>2<tr><td>Al<td>D<![if x]><td>N<![ <tfoot>"
    (tmp_path / "r.html").write_text(page + "<tr><td>Bo<td>N<td>N")
    assert words(read_roster(tmp_path / "r.html", RULES)) == ["DN", "NN"]


def test_a_hidden_sheet_is_read_only_if_it_is_named(tmp_path):
    workbook = workbook_of({"S": ROSTER, "Old": [ROSTER[0], ["Al", *"NNNN"]]})
    workbook["Old"].sheet_state = "hidden"
    workbook["Old"]["A2"] = "Bo"
    with pytest.raises(InputError, match=r"(?s)sheet 'Old' holds 'N'.*--sheet S,"):
        read(tmp_path, workbook)
    assert words(read(tmp_path, workbook, sheets=["S", "Old"])) == ["DNOD", "NNNN"]


@pytest.mark.parametrize(
    ("other", "rows"),
    [
        ([ROSTER[0], ["Al", *"NNOO"], ["Bo", *"OODD"]], ["DNOD", "OOOO", "NNOO", "OODD"]),
        ([["Date", "Shift"], *zip(DAYS, "DNOD", strict=True)], ["DNOD", "OOOO"]),
        ([ROSTER[0], ["Al", *"YNYY"], ["Bo", *"NNYY"]], ["DNOD", "OOOO"]),
        (
            [["Name", "Born", "Hired", "Shift"], ["Bo", "1990-05-01", "2020-01-02", "N"]],
            ["DNOD", "OOOO"],
        ),
        (
            [["Name", "Hired", "Shift"], ["Bo", "2019-05-01", "N"], ["Di", "2020-01-02", "D"]],
            ["DNOD", "OOOO"],
        ),
        ([["Name", "Day off", "Shift"], ["Bo", "Mon", "N"], ["Di", "Tue", "D"]], ["DNOD", "OOOO"]),
        ([["Name", "Date", "Wish"], ["Bo", DAYS[0], "N"], ["Al", DAYS[1], "O"]], ["DNOD", "OOOO"]),
        (
            [[n, day, "N"] for n in ("Bo", "May 3") for day in DAYS],
            ["DNOD", "OOOO", "NNNN", "NNNN"],
        ),
    ],
    ids=["namesake", "copy", "yes or no", "one hired", "staff", "days off", "wishes", "list"],
)
def test_what_a_second_sheet_adds(tmp_path, other, rows):
    workbook = workbook_of({"S": [*ROSTER, ["Cy", *"OOOO"]], "Al": other})
    workbook.save(tmp_path / "r.xlsx")
    flags, report = offer_for(tmp_path / "r.xlsx", RULES)
    if flags:
        assert "--sheet" in flags and words(read(tmp_path, workbook, sheets=["S"])) == rows[:2]
    else:
        assert words(report.roster) == rows


def test_a_ward_with_no_header_is_not_passed_over(tmp_path):
    with pytest.raises(InputError, match=r"sheet '[AB]' holds"):
        read(tmp_path, workbook_of({"A": ROSTER, "B": [["Bo", *"NNNN"]]}))


def write_xlsb(path, error=False, cut=None):
    def record(kind, body=b""):
        return bytes([kind] if kind < 128 else [kind % 128 + 128, kind // 128]) + (
            bytes([len(body)]) + body
        )

    def text(string):
        return struct.pack("<I", len(string)) + string.encode("utf-16-le")

    sheet = record(148, struct.pack("<4I", 0, 1, 0, 3)) + record(145)
    for row, cells in enumerate([["Name", "Mon", "Tue", "Wed"], ["Al", "D", "N", "O"]]):
        sheet += record(0, struct.pack("<I", row) + bytes(13))
        for column, cell in enumerate(cells):
            kind, value = (3, b"\x07") if error and cell == "N" else (6, text(cell))
            sheet += record(kind, struct.pack("<II", column, 0) + value)
    with zipfile.ZipFile(path, "w") as archive:
        listed = record(156, bytes(8) + text("rId1") + text("S"))
        archive.writestr("xl/workbook.bin", listed + record(144) + record(132))
        archive.writestr(
            "xl/_rels/workbook.bin.rels",
            '<Relationships><Relationship Id="rId1" Target="worksheets/s.bin"/></Relationships>',
        )
        archive.writestr("xl/worksheets/s.bin", (sheet + record(146) + record(130))[:cut])
    return path


def test_an_xlsb_file(tmp_path):
    assert words(read_roster(write_xlsb(tmp_path / "r.xlsb"), RULES)) == ["DNO"]


def test_an_error_value_in_an_xlsb_file(tmp_path):
    with pytest.raises(InputError, match=r"C2.*#DIV/0!|#DIV/0!.*C2"):
        read_roster(write_xlsb(tmp_path / "r.xlsb", error=True), RULES)


def test_an_xlsb_sheet_that_ends_too_soon(tmp_path):
    last_records = 6
    with pytest.raises(InputError, match=r"r\.xlsb"):
        read_roster(write_xlsb(tmp_path / "r.xlsb", cut=-last_records), RULES)


def test_a_password_is_named(tmp_path):
    """An .xls file with a FILEPASS record in place of the one that follows its BOF."""
    WRITERS["xls"](tmp_path / "r.xls", {"S": [["Name", 1, 2], ["Al", "D", "N"]]})
    data = (tmp_path / "r.xls").read_bytes()
    locked = data.replace(b"\xe1\x00\x02\x00\xb0\x04", b"\x2f\x00\x02\x00\x01\x00", 1)
    (tmp_path / "r.xls").write_bytes(locked)
    with pytest.raises(InputError, match="has a password"):
        read_roster(tmp_path / "r.xls", RULES)


def test_the_parts_of_a_workbook_may_have_backslashes(tmp_path):
    workbook_of({"S": ROSTER}).save(tmp_path / "plain.xlsx")
    with (
        zipfile.ZipFile(tmp_path / "plain.xlsx") as plain,
        zipfile.ZipFile(tmp_path / "r.xlsx", "w") as edited,
    ):
        for name in plain.namelist():
            edited.writestr(name.replace("/", "\\"), plain.read(name))
    assert words(read_roster(tmp_path / "r.xlsx", RULES)) == ["DNOD"]
