"""One roster, written in many layouts, languages and spellings, must always read the same."""

import csv
import datetime
import json
import random
from pathlib import Path

import pytest
from babel.dates import format_date

from stretch_mzn import InputError, Rules, Stretch
from stretch_mzn._check.report import judge_roster
from stretch_mzn._check.roster import read_roster
from stretch_mzn._rules.loading import load_rules

ROSTERS = Path(__file__).parent / "rosters"
CASES = json.loads((ROSTERS / "expected.json").read_text("utf-8"))


@pytest.mark.parametrize("case", CASES, ids=[case["roster"] for case in CASES])
def test_a_sample_roster(case):
    rules = load_rules(ROSTERS / case["rules"])
    if "refusal_names" in case:
        with pytest.raises(InputError) as refusal:
            read_roster(ROSTERS / case["roster"], rules)
        assert case["refusal_names"] in str(refusal.value)
    else:
        report = judge_roster(read_roster(ROSTERS / case["roster"], rules), rules)
        found = sorted([v["who"], v["kind"], v["span"]] for v in report.violations)
        assert (found, report.roster.unknown_codes) == (case["violations"], {})


#: The locale, the headings (name, date, shift, total, team, week), and the codes, off last.
TONGUES = [
    ("en_GB", "Name,Date,Shift,Total,Team,Week", "E L N OFF"),
    ("en_US", "Employee,Day,Duty,Hours,Unit,Week", "AM PM NOC X"),
    ("de", "Mitarbeiter,Datum,Dienst,Summe,Gruppe,KW", "Früh Spät Nacht frei"),
    ("fr", "Agent,Jour,Poste,Total,Équipe,Semaine", "M S N RH"),
    ("es", "Nombre,Fecha,Turno,Horas,Equipo,Semana", "M T N L"),
    ("pt", "Nome,Data,Turno,Total,Grupo,Semana", "M T N F"),
    ("nl", "Naam,Datum,Dienst,Totaal,Ploeg,Week", "V L N -"),
    ("pl", "Pracownik,Data,Zmiana,Razem,Zespół,Tydzień", "1 2 3 W"),
    ("fi", "Kuka,Milloin,Mikä,Kpl,Osasto,Viikko", "A I Y V"),
    ("ru", "Сотрудник,Дата,Смена,Итого,Бригада,Неделя", "У Д Н В"),  # noqa: RUF001
    ("ja", "氏名,日付,勤務,合計,班,週", "早 遅 夜 休"),
    ("it", "Chi,Quando,Cosa,N. turni,Squadra,Settimana", "07:00 14:00 22:00 R"),
]
NAMES = [
    ["Staff A", "Staff B", "Staff C", "Staff D", "Staff E"],
    ["Nurse 1", "Nurse 2", "Nurse 3", "Nurse 4", "Nurse 5"],
    ["Jan", "May", "April", "Sam", "Di"],
    ["Ölçü K.", "d'Ève", "Ab-Cd", "van der X", "李四"],
    ["AB", "CD", "EF", "GH", "JK"],
]
SPELLINGS = [
    *("short", "medium", "long", "full", "yyyy-MM-dd", "yyyyMMdd", "dd.MM.yy", "M/d/yyyy"),
    *("d/M", "dd.MM.", "EEE d MMM", "d-MMM-yy", "MMM d", "EEE dd/MM", "yyyy-MM-dd '00:00:00'"),
]
STARTS = ["2027-01-25", "2026-12-21", "2028-02-21", "2027-03-01", "2027-09-27"]


class Sample:
    """A random roster, and the words to write it with."""

    def __init__(self, seed):
        self.random = generator = random.Random(seed)
        self.locale, headings, codes = TONGUES[seed % len(TONGUES)]
        self.name, self.date, self.shift, self.total, self.team, self.week = headings.split(",")
        *self.shifts, self.off = codes.split()
        self.rules = Rules([Stretch(self.shifts, max=5)], blank=self.off)
        first = datetime.date.fromisoformat(generator.choice(STARTS))
        self.days = [first + datetime.timedelta(k) for k in range(generator.choice((14, 21)))]
        self.rows = {
            name: generator.choices([*self.shifts, self.off], k=len(self.days))
            for name in generator.choice(NAMES)
        }
        next(iter(self.rows.values()))[:: len(self.days) - 1] = self.shifts[:2]
        # Japanese has no names for the months.
        usable = [s for s in SPELLINGS if self.locale != "ja" or "MMM" not in s]
        self.labels = self.spelled(generator.choice(usable))
        blank = generator.choice(("", self.off))
        self.lines = [
            [name, *(blank if cell == self.off else cell for cell in row)]
            for name, row in self.rows.items()
        ]

    def spelled(self, spelling):
        return [format_date(day, spelling, self.locale) for day in self.days]

    def table(self, labels=None):
        return [[self.name, *(labels or self.labels)], *map(list, self.lines)]

    def weeks(self, table):
        return [[[r[0], *r[k : k + 7]] for r in table] for k in range(1, len(self.days), 7)]

    def worked(self, cells):
        return sum(cell in self.shifts for cell in cells)

    def on(self, shift, day):
        return [name for name, row in self.rows.items() if row[day] == shift]


def turned(table):
    return list(map(list, zip(*table, strict=True)))


def plain(s):
    return s.table()


def people_across(s):
    return turned([[s.date, *s.labels], *s.lines])


def across_with_weekdays_and_totals(s):
    counts = [s.worked(day) for day in turned(s.lines)[1:]]
    table = turned([["", *s.spelled("EEE")], [s.date, *s.labels], *s.lines, [s.total, *counts]])
    return [[f"{s.team} 3"], [], *table, ["", s.total, *map(s.worked, s.lines), ""]]


def across_with_a_header_for_each_week(s):
    table = []
    for week in s.weeks([[s.date, *s.labels], *s.lines]):
        table += [*turned([week[0], *s.random.sample(week[1:], len(s.lines))]), []]
    return table


def shuffled_days(s):
    first, *days = turned(s.table())
    return turned([first, *sorted(days)])


def descending_days(s):
    return [[row[0], *row[:0:-1]] for row in s.table()]


def a_list(s):
    lines = [
        [s.team, label, name, row[day], 7.5]
        for name, row in s.rows.items()
        for day, label in enumerate(s.labels)
        if row[day] != s.off
    ]
    s.random.shuffle(lines)
    numbered = ([number, *line] for number, line in enumerate(lines, 1))
    return [["#", s.team, s.date, s.name, s.shift, s.total], *numbered]


def a_list_without_headings(s):
    return [
        [n, day, cell] for n, row in s.rows.items() for day, cell in zip(s.labels, row, strict=True)
    ]


def a_list_with_several_names(s):
    days = enumerate(s.labels)
    lines = ([label, shift, "; ".join(s.on(shift, k))] for k, label in days for shift in s.shifts)
    return [[s.date, s.shift, s.name], *lines]


def shifts_across(s):
    between = s.random.choice((", ", "; ", " / ", "\n", " & ", "+"))
    days = enumerate(s.labels)
    lines = ([label, *(between.join(s.on(shift, k)) for shift in s.shifts)] for k, label in days)
    return [[s.date, *s.shifts], *lines]


def shifts_down_by_week(s):
    return [row for week in s.weeks(turned(shifts_across(s))) for row in [*week, []]]


def a_column_for_each_place(s):
    places = [(shift, k) for shift in s.shifts for k in range(len(s.rows))]
    lines = (
        [label, *([*s.on(shift, day), *[""] * 5][k] for shift, k in places)]
        for day, label in enumerate(s.labels)
    )
    return [[s.date, *(shift for shift, _ in places)], *lines]


def weeks_stacked(s):
    weeks = s.weeks(s.table())
    s.random.shuffle(weeks)
    return [row for w in weeks for row in [w[0], *s.random.sample(w[1:], len(s.lines)), []]]


def weeks_stacked_by_weekday(s):
    weeks = s.weeks(s.table(s.spelled(s.random.choice(("EEE", "EEEE", "EEEEEE")))))
    return [row for k, week in enumerate(weeks, 4) for row in [[f"{s.week} {k}"], *week]]


def weeks_in_a_column(s):
    weeks = s.weeks(s.table(s.spelled("EEE")))
    return [["Week", *weeks[0][0]], *([k, *r] for k, w in enumerate(weeks, 1) for r in w[1:])]


def weeks_side_by_side(s):
    weeks = [[w[0], *s.random.sample(w[1:], len(s.lines))] for w in s.weeks(s.table())]
    return [[cell for week in row for cell in [*week, ""]] for row in zip(*weeks, strict=True)]


def totals_everywhere(s):
    table = [[row[0]] for row in s.table()]
    for week in s.weeks(s.table()):
        for k, row in enumerate(week):
            table[k] += [*row[1:], s.worked(row) if k else s.total]
    for shift in s.shifts:
        for k, row in enumerate(table):
            row.append(s.lines[k - 1].count(shift) if k else shift)
    columns = turned(table[1:])[1:]
    return [
        *table,
        [s.total, *map(s.worked, columns)],
        [s.shifts[0], *(c.count(s.shifts[0]) for c in columns)],
    ]


def sections_and_a_legend(s):
    header, *people = s.table()
    fill = [""] * len(s.days)
    legend = ([code, f"{s.shift} no. {k}", *fill[1:]] for k, code in enumerate(s.shifts))
    teams = [[f"{s.team} 1", *fill], *people[:2], [f"{s.team} 2", *fill], *people[2:]]
    return [header, *teams, ["", *fill], *legend]


def a_legend_on_the_right(s):
    table = s.table()
    for k, code in enumerate(s.shifts):
        table[k + 1] += ["", code, f"{s.shift} no. {k}"]
    return table


def ids_and_teams(s):
    table = enumerate(s.table())
    return [[f"P{k:03}" if k else "ID", "AB"[k % 2] if k else s.team, *r, r[0]] for k, r in table]


def weekdays_over_dates(s):
    return [["", *s.spelled(s.random.choice(("EEE", "EEEEE")))], *s.table()]


def weekdays_under_numbers(s):
    header, *people = s.table(s.spelled("d"))
    return [header, ["", *s.spelled(s.random.choice(("EEE", "EEEEE")))], *people]


def months_over_numbers(s):
    months = s.spelled("LLLL yyyy")
    once = [month * (months.index(month) == k) for k, month in enumerate(months)]
    return [["", *once], *s.table(s.spelled("d"))]


def weekday_and_number(s):
    return s.table(s.spelled("EEE d"))


def serial_numbers(s):
    return s.table([(day - datetime.date(1899, 12, 30)).days for day in s.days])


LAYOUTS = [
    *(plain, people_across, across_with_weekdays_and_totals, across_with_a_header_for_each_week),
    *(shuffled_days, descending_days, a_list, a_list_without_headings, a_list_with_several_names),
    *(shifts_across, shifts_down_by_week, a_column_for_each_place, weeks_stacked),
    *(weeks_stacked_by_weekday, weeks_in_a_column, weeks_side_by_side, totals_everywhere),
    *(sections_and_a_legend, a_legend_on_the_right, ids_and_teams, weekdays_over_dates),
    *(weekdays_under_numbers, months_over_numbers, weekday_and_number, serial_numbers),
]


def write_and_read(layout, seed, path):
    sample = Sample(seed)
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=sample.random.choice(",;\t|")).writerows(layout(sample))
    roster = read_roster(path, sample.rules)
    assert dict(zip(roster.names, roster.rows, strict=True)) == sample.rows, seed
    assert roster.calendar[-1].ordinal - roster.calendar[0].ordinal + 1 == len(sample.days), seed


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_layout_in_each_language(tmp_path, layout):
    for seed in range(len(TONGUES)):
        write_and_read(layout, seed + len(TONGUES) * LAYOUTS.index(layout), tmp_path / "roster.csv")
