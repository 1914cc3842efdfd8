"""Small rosters under random labels on both axes, and either way round."""

import datetime
import random
import re
from itertools import cycle, islice
from typing import NamedTuple

from stretch_mzn import Rules, Stretch

RULES = Rules([Stretch(["D", "N"], max=4)], forbid=[["N", "D"]], blank="OFF")
ROMAN = "I II III IV V VI VII VIII IX X XI XII XIII XIV"
CHINESE = "一 二 三 四 五 六 七 八 九 十 十一 十二 十三 十四"
FIRST = datetime.date(2027, 3, 1)


def listed(words):
    return lambda size: list(islice(cycle(words.split()), size))


def counted(pattern, first=1, step=1, zero="0"):
    script = {ord("0") + k: ord(zero) + k for k in range(10)}
    return lambda size: [pattern.format(first + step * k).translate(script) for k in range(size)]


def dated(pattern):
    return lambda size: [format(FIRST + datetime.timedelta(k), pattern) for k in range(size)]


DAYS = [
    *map(dated, ("%Y-%m-%d", "%d/%m", "%d %b", "%a", "%A", "%a %d", "%d.%m.%y", "%Y-%m-%d 07:00")),
    *map(counted, ("{}", "D{}", "d{:02}", "{}日", "第{}天", "Day {}", "Tag {}", "T+{}", "R{}")),
    *map(counted, ("{}.", "#{}", "day_{}", "Siku ya {}", "x[{}]", "Slot {}", "{} день")),
    *(counted("{}", 0), counted("{}", 0, 5), counted("{:02}:00", 7)),
    *(counted("{}", zero="\u0660"), counted("{}", zero="\u0966"), counted("{}", zero="\uff10")),
    *(listed(ROMAN), listed(CHINESE), listed("Lun Mar Mer Jeu Ven Sam Dim")),
    listed("2ª 3ª 4ª 5ª 6ª Sáb Dom"),
    listed("6am 7am 8am 9am 10am 11am 12pm 1pm 2pm 3pm 4pm 5pm 6pm 7pm"),
    lambda size: [f"W{k // 7 + 1}D{k % 7 + 1}" for k in range(size)],
    lambda size: [f"{8 + k // 2}:{k % 2 * 30:02}" for k in range(size)],
]
#: Nothing shows that these are days. Beside counted people they look just like names.
WORDS = [
    listed(
        "uno due tre quattro cinque sei sette otto nove dieci undici dodici tredici quattordici"
    ),
    listed("a b c e f g h j k l m p q r"),
]
NAMES = [
    listed("Ann Bob Cy Di Eve Fay Gus Hal Ida"),
    listed("Jan May April Sam Sun June Mo Di Fr"),
    listed("A B C E F G H J K"),
    listed("AB CE EF GH JK LM PQ RS TU"),
    listed("李四 王五 张三 赵六 孙七 周八 吴九 郑十 钱一"),
    listed("Ann1 Bob7 Cy2 Di Eve5 Fay3 Gus Hal9 Ida4"),
]
COUNTED_PEOPLE = [
    *map(counted, ("{}", "P{}", "Nurse {}", "Staff{}", "E{:03}", "Mhudumu {}")),
    *(counted("{}", 0), counted("{}", 101), listed(ROMAN)),
]
CORNERS = {"people": ["Name", "Nurse", "id"], "days": ["Day", "Date", "Dia"]}


class Labelled(NamedTuple):
    table: list[list[str]]
    #: Each person's shifts.
    rows: list[list[str]]
    days_run_down: bool
    has_names: bool


def violations_in(rows):
    """Straight from the definition, as [row, first day, span]."""
    texts = ["".join(cell[0] for cell in row) for row in rows]
    return sorted(
        [row, found.start(), len(found[0])]
        for row, text in enumerate(texts)
        for pattern in ("[DN]{5,}", "ND")
        for found in re.finditer(pattern, text)
    )


def draw_rows(generator, people, days, is_bad):
    """Half have no night, so that they pass more often when they are read the wrong way."""
    turn = generator.choice((["D", "D", "OFF"], ["D", "D", "N", "OFF"], ["D", "OFF", "OFF"]))
    rows = [(turn * days)[generator.randrange(len(turn)) :][:days] for _ in range(people)]
    if is_bad:
        start = generator.randrange(days - 4)
        generator.choice(rows)[start : start + 5] = "DDDDD"
    return rows


def draw(seed, is_bad=True):
    generator = random.Random(seed)
    people, days = generator.choice((2, 3, 4, 4, 7, 9)), generator.choice((5, 7, 10, 14))
    rows, has_names = draw_rows(generator, people, days, is_bad), generator.random() < 0.5
    names = generator.choice(NAMES if has_names else COUNTED_PEOPLE)(people)
    labels = generator.choice(DAYS + WORDS * has_names)(days)
    runs_down, blank = generator.random() < 0.5, generator.choice(("OFF", "OFF", ""))
    corner = generator.choice(["", "", "#", "Rota", *CORNERS["days" if runs_down else "people"]])
    table = [[corner, *labels]]
    table += [
        [name, *(blank if cell == "OFF" else cell for cell in row)]
        for name, row in zip(names, rows, strict=True)
    ]
    if runs_down:
        table = list(map(list, zip(*table, strict=True)))
    if generator.random() < 0.2:
        table[:0] = [["Ward 3, spring", *[""] * (len(table[0]) - 1)]]
    return Labelled(table, rows, runs_down, has_names)
