"""Random rosters with known violations, and many ways to write each of them down."""

import copy
import csv
import datetime
import html
import random
import re
import zipfile

import openpyxl
import xlwt
from babel.dates import format_date

from stretch_mzn import Rules, Stretch

LONGEST = 5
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
    ("en_AU", "Staff,Date,Shift,Hours,Ward,Week", "D E N OFF"),
    ("en_IE", "Nurse,Date,Shift,Total,Ward,Week", "1 2 3 0"),
]
NAMES = [
    ["Staff A", "Staff B", "Staff C", "Staff D", "Staff E"],
    ["Nurse 1", "Nurse 2", "Nurse 3", "Nurse 4", "Nurse 5"],
    ["Jan", "May", "April", "Sam", "Di"],
    ["Ölçü K.", "d'Ève", "Ab-Cd", "van der X", "李四"],
    ["AB", "CD", "EF", "GH", "JK"],
]
#: Each is a word that heads something else, or looks like a day or a code.
ODD_NAMES = [
    *("Total", "Hours", "Cover", "Key", "Notes", "Ward", "Team", "Name", "Holiday", "Count"),
    *("Sum", "Week", "Day", "Sun Li", "May 3", "Jan 2", "Monday", "Legend", "Demand", "N", "Ore"),
]
HOLIDAYS = ["{} (PH)", "{} *", "{} Bank Holiday", "Christmas", "Good Day", "Fest", "Holiday", "?"]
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
        self.rules = Rules(
            [Stretch(self.shifts, max=LONGEST)], forbid=[self.shifts[::-2]], blank=self.off
        )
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
        self.blank = generator.choice(("", self.off))

    @property
    def lines(self):
        return [
            [name, *(self.blank if cell == self.off else cell for cell in row)]
            for name, row in self.rows.items()
        ]

    def rest(self, name):
        """Gives someone a row that breaks no rule."""
        turn = [self.shifts[0], self.shifts[0], self.shifts[2], self.off]
        self.rows[name] = (turn * 9)[self.random.randrange(4) :][: len(self.days)]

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

#: Those that take any headings, and leave them in their order.
ANY_HEADINGS = [
    plain,
    totals_everywhere,
    sections_and_a_legend,
    a_legend_on_the_right,
    ids_and_teams,
]
#: Those in which any one day may have a heading that is no date.
ANY_DAY = [*ANY_HEADINGS, people_across, weeks_side_by_side, descending_days, shifts_across]


def other_headings(s):
    size, first = len(s.days), s.days[0]
    months = (
        first.replace(year=first.year + k // 12, month=k % 12 + 1, day=1) for k in range(size)
    )
    return s.random.choice(
        [
            s.spelled("EEE"),
            s.spelled("d"),
            [str(k + 1) for k in range(size)],
            [f"{s.week} {(k + 46) % 52 + 1}" for k in range(size)],
            [str((k + 49) % 53 + 1) for k in range(size)],
            [f"2026-W{k + 48}" if k < 6 else f"2027-W{k - 5:02}" for k in range(size)],
            [f"{k // 7 + 1}.{k % 7 + 1}" for k in range(size)],
            [str(k % 7 + 1) for k in range(size)],
            [str(first + datetime.timedelta(7 * k)) for k in range(size)],
            [f"{first + datetime.timedelta(14 * k):%d %b}" for k in range(size)],
            [f"{first} {k:02}:00" for k in range(size)],
            list(map(str, months)),
            [f"Round {'zyxwvutsrqponmlkjihgf'[k]}" for k in range(size)],
        ]
    )


def cover(s):
    days = range(len(s.days))
    rows = [[shift, *(len(s.on(shift, k)) for k in days)] for shift in s.shifts]
    return "Cover", s.random.choice((list, turned))([[s.shift, *s.labels], *rows])


def demand_list(s):
    lines = ([day, shift, s.random.randint(1, 2)] for day in s.labels for shift in s.shifts)
    return "Needs", [[s.date, s.shift, s.random.choice(("Required", "Staff", "Min"))], *lines]


def staff_list(s):
    names = enumerate([*s.rows, "Zed"])
    lines = (
        [name, f"20{10 + k}-0{k + 1}-15", s.random.choice(s.shifts), s.random.choice("YN")]
        for k, name in names
    )
    return "People", [[s.name, "Start date", "Usual shift", "Nights?"], *lines]


def legend(s):
    return "Codes", [[code, f"{s.shift} no. {k}"] for k, code in enumerate(s.shifts)]


def hours(s):
    lines = ([name, *(8 * (cell != s.off) for cell in row)] for name, row in s.rows.items())
    return "Time", [[s.name, *s.labels], *lines]


def wishes(s):
    cells = [*[""] * 12, s.off, s.shifts[2]]
    lines = ([name, *s.random.choices(cells, k=len(s.days))] for name in [*s.rows, "Zed"])
    return s.random.choice(("Wishes", "Requests", "Shift requests")), [[s.name, *s.labels], *lines]


def ticks(s):
    row, tick = next(iter(s.rows.values())), s.random.choice("\u2713x")
    lines = ([shift, *(tick * (cell == shift) for cell in row)] for shift in s.shifts)
    return "Mine", [[s.shift, *s.labels], *lines]


SIDE_TABLES = [cover, demand_list, staff_list, legend, hours, wishes, ticks]


def write_csv(path, sheets):
    with path.open("w", encoding="utf-8", newline="") as file:
        for rows in sheets.values():
            csv.writer(file).writerows([*rows, []])


def write_html(path, sheets):
    def table(rows):
        cells = (("<td>" + html.escape(str(c)).replace("\n", "<br>") for c in row) for row in rows)
        return "<table>" + "".join("<tr>" + "".join(row) for row in cells) + "</table>"

    path.write_text("".join(map(table, sheets.values())), "utf-8")


def write_xlsx(path, sheets):
    workbook = openpyxl.Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    workbook.save(path)


def write_xls(path, sheets):
    workbook = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = workbook.add_sheet(name)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                sheet.write(row, column, cell)
    workbook.save(path)


def write_ods(path, sheets):
    """A cell or a row that is XML already stays as it is."""

    def cell(value):
        lines = "".join(f"<text:p>{html.escape(line)}</text:p>" for line in str(value).split("\n"))
        inner = f' office:value-type="string">{lines}' if value != "" else ">"
        is_xml = str(value).startswith("<")
        return value if is_xml else f"<table:table-cell{inner}</table:table-cell>"

    def row(cells):
        xml = f"<table:table-row>{''.join(map(cell, cells))}</table:table-row>"
        return cells if isinstance(cells, str) else xml

    tables = (
        f'<table:table table:name="{name}">{"".join(map(row, rows))}</table:table>'
        for name, rows in sheets.items()
    )
    names = ("office", "table", "text", "calcext")
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in names)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        body = f"<office:document-content {spaces}>{''.join(tables)}</office:document-content>"
        archive.writestr("content.xml", body)


WRITERS = {
    "csv": write_csv,
    "html": write_html,
    "xlsx": write_xlsx,
    "xls": write_xls,
    "ods": write_ods,
}


def violations_of(s, rows):
    """Straight from the definition, as [first day, span, kind]."""
    found = []
    for row in rows:
        text = "".join("abco"[[*s.shifts, s.off].index(cell)] for cell in row)
        runs = re.finditer(f"[abc]{{{LONGEST + 1},}}", text)
        found += [[run.start(), len(run[0]), "too_long"] for run in runs]
        found += [[pair.start(), 2, "forbidden"] for pair in re.finditer("ca", text)]
    return sorted(found)


def draw(seed, folder):
    """Writes a roster. Gives its path, its rules, the rows of its people, and what is odd in it."""
    s = Sample(seed)
    generator, twists = s.random, []

    def happens(twist, chance):
        twists.extend([twist] * (generator.random() < chance))
        return twist in twists

    suffix, layouts = generator.choice(list(WRITERS)), LAYOUTS
    if happens("other headings", 0.25):
        s.labels, layouts = other_headings(s), ANY_HEADINGS
    if happens("holiday", 0.25):
        for day in generator.sample(range(1, len(s.days) - 1), generator.choice((1, 1, 2))):
            s.labels[day] = generator.choice(HOLIDAYS).format(s.labels[day])
        layouts = ANY_DAY if layouts is LAYOUTS else layouts
    # Where only one person breaks a rule, to lose that person is to pass.
    is_quiet = happens("one culprit", 0.5)
    for name in list(s.rows)[1:] if is_quiet else ():
        s.rest(name)
    if happens("odd name", 0.3):
        rows = list(s.rows.items())
        rows.insert(generator.randrange(len(rows)), (generator.choice(ODD_NAMES), rows.pop(0)[1]))
        s.rows = dict(rows)
    # Under numbers, totals that are headed by codes that are numbers would be days to anyone.
    is_murky = s.shifts[0].isdecimal() and s.labels[0].isdecimal()
    layout = generator.choice([x for x in layouts if not (is_murky and x is totals_everywhere)])
    state, sheets, rows = generator.getstate(), {"Rota": layout(s)}, list(s.rows.values())
    if suffix.startswith(("x", "o")) and happens("second ward", 0.3):
        ward = copy.copy(s)
        ward.rows = {}
        for name in ["Pia", "Quin", "Ravi", "Uma", "Vic"]:
            ward.rest(name)
        if happens("namesake", 0.5):
            ward.rows[list(s.rows)[1]] = [s.shifts[1], s.shifts[1], *ward.rows.pop("Vic")[2:]]
            s.rows[list(s.rows)[1]][0] = s.shifts[0]
            generator.setstate(state)
            sheets = {"Rota": layout(s)}
        generator.setstate(state)
        sheets, rows = {"East": layout(ward), **sheets}, [*rows, *ward.rows.values()]
    is_below = suffix in ("csv", "html")
    sides = [cover, legend, wishes, ticks] * (layout in ANY_HEADINGS) if is_below else SIDE_TABLES
    most = generator.choice((0, 1) if is_below else (0, 0, 1, 2, 3))
    for side in generator.sample(sides, min(len(sides), most)):
        name, table = side(s)
        twists.append(side.__name__)
        if is_below:
            sheets[name] = [[name], *table]
        else:
            sheets = generator.choice(({name: table} | sheets, sheets | {name: table}))
    WRITERS[suffix](folder / f"{seed}.{suffix}", sheets)
    return folder / f"{seed}.{suffix}", s, rows, [layout.__name__, *twists]
