"""Tells what the labels along the top of a table, or down its side, are."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ..keywords import DAY, PERIOD, Keywords, words_of
from .dates import ENGLISH
from .headings import LONGEST_STEP, Day, DayLine, Kind, read_days

_NUMERAL = re.compile(r"\d+|\b[IVXL]+\b|[一二三四五六七八九十]+")
#: So many labels are enough to tell what they all are.
_SAMPLE = 2000


class Axis(NamedTuple):
    labels: Sequence[str]
    #: The same as days, where they can be read so.
    line: DayLine | None = None

    @classmethod
    def of_names(cls, names: Sequence[str]) -> Axis:
        labels = list(dict.fromkeys(names))[:_SAMPLE]
        return cls(labels, read_days(labels, ENGLISH))

    @classmethod
    def of_days(cls, days: Sequence[Day]) -> Axis:
        stated = [day for day in days if not day.is_implied]
        line = DayLine(min(day.kind for day in stated), dict(enumerate(stated)))
        return cls(line.labels, line)

    def says(self, keywords: Keywords) -> bool:
        """Whether most labels have such a word, as "Nurse 1" and "Nurse 2" do."""
        return 4 * sum(map(keywords.occur_in, self.labels)) > 3 * len(self.labels)

    @property
    def is_calendar(self) -> bool:
        """Names may look like days, as "May 3", "1-2" and "Sun Li" do, but do not go on so."""
        line = self.line
        if line is None or line.kind <= Kind.NUMBERS or line.changes < 2:
            return False
        if line.kind == Kind.WEEKDAYS:
            return line.is_whole_weeks or (line.is_even and min(map(len, line.labels)) > 1)
        is_spelled = line.changes > (2 if words_of(line.labels[0]) else 3)
        return line.spacing <= LONGEST_STEP if line.has_years else line.is_even and is_spelled

    @property
    def is_daily(self) -> bool:
        """The other axis may then be weeks."""
        if self.line and self.is_calendar:
            return self.line.kind == Kind.WEEKDAYS or self.line.spacing == 1
        return self.counts_up and self.says(DAY)

    @property
    def is_timed(self) -> bool:
        """A calendar, or labels such as "Day 1" and "Week 3"."""
        return self.is_calendar or (self.counts_up and self.says(PERIOD))

    @property
    def counts_up(self) -> bool:
        """Whether most labels are the same text round a numeral, or they are a calendar."""
        wordings = Counter(_NUMERAL.sub("0", x) for x in self.labels if _NUMERAL.search(x))
        return 2 * max(wordings.values(), default=0) > len(self.labels) or self.is_calendar
