"""Parts the weeks that stand one below the other under a single header."""

from bisect import bisect_left

from ..days.captions import week_number
from ..days.dates import read_date
from ..days.headings import Kind
from ..days.languages import ENGLISH
from ..keywords import DAY, IDENTIFIER, WEEK
from .block import Search
from .columns import SAMPLE, Panel
from .headers import Header
from .rows import Line


def period_column(search: Search, header: Header, panel: Panel, rows: list[int]) -> int | None:
    """The column that gives the week of each row, unless the weeks are those of a rotation."""
    if header.line.kind == Kind.DATES:
        return None
    left = {c: search.grid.column(c, rows[:SAMPLE]) for c in panel.others if c < min(panel.days)}
    left = {column: cells for column, cells in left.items() if any(cells)}
    for column, cells in left.items():
        heading, filled = panel.others[column], set(cells) - {""}
        is_weekly = WEEK.occur_in(heading) or all(week_number([cell]) for cell in filled)
        are_dates = all(read_date(cell, ENGLISH) for cell in filled)
        has_repeats = any(len(set(other)) < len(other) for c, other in left.items() if c != column)
        if has_repeats and (is_weekly or (are_dates and not IDENTIFIER.occur_in(heading))):
            return column
        if len(left) == 1 and are_dates and (is_weekly or DAY.match(heading) or not heading):
            return column
    return None


def split_periods(
    search: Search, header: Header, people: list[Line], others: list[int], column: int | None
) -> list[tuple[str, list[Line]]]:
    """Each period with its caption."""
    names = [line.name for line in people]
    size = len(set(names))
    if column is not None:
        if not any(names):  # one person's calendar
            people = [line._replace(name="the roster") for line in people]
        return _grouped(people, search.grid.column(column, (line.row for line in people)))
    if header.line.kind == Kind.DATES or size == len(names) or not all(names):
        return [("", people)]
    titles = {row: " ".join(dict.fromkeys(search.grid.rows[row])).strip() for row in others}
    weeks = [r for r, title in titles.items() if week_number([title]) or read_date(title, ENGLISH)]
    if weeks:
        before = (bisect_left(weeks, line.row) for line in people)
        return _grouped(people, [titles[weeks[k - 1]] if k else "" for k in before])
    is_parted = any(people[0].row < row < people[-1].row for row in others)
    if (
        header.line.kind == Kind.WEEKDAYS
        and not is_parted
        and names == names[:size] * (len(names) // size)
    ):
        return [("", people[start : start + size]) for start in range(0, len(people), size)]
    return [("", people)]


def _grouped(people: list[Line], captions: list[str]) -> list[tuple[str, list[Line]]]:
    groups: dict[str, list[Line]] = {}
    current = ""
    for line, caption in zip(people, captions, strict=True):
        current = f"week {caption}" if caption.isdecimal() else caption or current
        groups.setdefault(current, []).append(line)
    return list(groups.items())
