"""Builds the rows of a sheet from its filled cells, so that the space between costs nothing."""

from collections.abc import Iterable
from datetime import datetime, time, timedelta
from functools import lru_cache

from ..grid import Area, require_size

#: Some cells, and the text of each. With None they are merged, and take that of their top left.
Patch = tuple[Area, str | None]


def patched(rows: list[list[str]], patches: Iterable[Patch]) -> list[list[str]]:
    """Rows that hold anything come out equally long."""
    width, filled = max(map(len, rows), default=0), sum(map(bool, rows))
    for (lines, columns), text in patches:
        top, left, right = lines.start, columns.start, columns.stop
        if text is None:
            text = "".join("".join(row[left : left + 1]) for row in rows[top : top + 1])
            lines = range(top, min(lines.stop, len(rows)))
            right = min(right, width) if left else 1  # a banner in column A stays one cell
        if not text:
            continue
        require_size(0, lines.stop)
        rows += [[]] * (lines.stop - len(rows))
        width = max(width, right)
        for line in lines:
            filled += not rows[line]
            require_size(filled * width, 0)
            rows[line] = rows[line] or []  # the empty rows are all one list
            rows[line] += [""] * (right - len(rows[line]))
            rows[line][left:right] = [text] * (right - left)
    return [row and row + [""] * (width - len(row)) for row in rows]


@lru_cache(maxsize=1 << 16, typed=True)  # typed, since True == 1
def as_text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    if isinstance(value, timedelta):
        return "{:02}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    if isinstance(value, time):
        return as_text(timedelta(hours=value.hour, minutes=value.minute, seconds=value.second))
    return "" if value is None else str(value)
