"""Turns the files of the nurse rostering competition INRC-II into data for inrc2.mzn.

python inrc2.py SCENARIO HISTORY WEEK... [SOLUTION...] > data.json

Weeks count in the order given. With a solution file for each week, the roster is fixed, and the
model gives its cost.
"""

import json
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

Data = dict[str, Any]

_DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_CONTRACT = ("min_total", "max_total", "min_work", "max_work", "min_off", "max_off", "max_weekends")


class _Words:
    """A file as a stream of words. Brackets, commas and equals signs only separate them."""

    def __init__(self, text: str) -> None:
        self._left: list[str] = re.findall(r"[^\s(),=]+", text)[::-1]

    def peek(self) -> str:
        return self._left[-1] if self._left else ""

    def word(self) -> str:
        if not self._left:
            raise ValueError("the file ends too soon")
        return self._left.pop()

    def number(self) -> int:
        if not (word := self.word()).isdecimal():
            raise ValueError(f"{word!r} stands where a number belongs")
        return int(word)

    def expect(self, expected: str) -> None:
        if (word := self.word()) != expected:
            raise ValueError(f"{word!r} stands where {expected} belongs")

    def section(self, heading: str) -> range:
        self.expect(heading)
        return range(self.number())

    def one_of(self, names: Sequence[str]) -> int:
        """The position of the next word among the names, from 0."""
        if (word := self.word()) not in names:
            raise ValueError(f"{word!r} is none of {', '.join(names)}")
        return names.index(word)

    def some_of(self, names: Sequence[str]) -> list[int]:
        """A count and that many names, as positions from 1."""
        return [self.one_of(names) + 1 for _ in range(self.number())]


@contextmanager
def _reading(path: Path) -> Iterator[_Words]:
    try:
        yield _Words(path.read_text(encoding="utf-8-sig"))
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from error


def _read_scenario(words: _Words) -> tuple[str, Data]:
    words.expect("SCENARIO")
    name = words.word()
    data: Data = {"weeks": len(words.section("WEEKS"))}
    skills = data["skill_name"] = [words.word() for _ in words.section("SKILLS")]
    types = [(words.word(), words.number(), words.number()) for _ in words.section("SHIFT_TYPES")]
    for column, key in enumerate(("shift_name", "min_span", "max_span")):
        data[key] = [row[column] for row in types]
    shifts = data["shift_name"]
    words.expect("FORBIDDEN_SHIFT_TYPES_SUCCESSIONS")
    data["cannot_follow"] = [{"set": []} for _ in shifts]
    while words.peek() != "CONTRACTS":
        data["cannot_follow"][words.one_of(shifts)]["set"] += words.some_of(shifts)
    contracts = [
        (words.word(), [words.number() for _ in _CONTRACT], bool(words.one_of(("0", "1"))))
        for _ in words.section("CONTRACTS")
    ]
    titles = [title for title, *_ in contracts]
    nurses = [
        (words.word(), contracts[words.one_of(titles)], words.some_of(skills))
        for _ in words.section("NURSES")
    ]
    if words.peek():
        raise ValueError(f"{words.peek()!r} stands after the {len(nurses)} nurses")
    data["nurse_name"] = [nurse for nurse, _, _ in nurses]
    data["skills"] = [{"set": own} for _, _, own in nurses]
    data["whole_weekends"] = [contract[2] for _, contract, _ in nurses]
    for column, key in enumerate(_CONTRACT):
        data[key] = [contract[1][column] for _, contract, _ in nurses]
    return name, data


def _read_history(words: _Words, scenario: str, data: Data) -> int:
    """Gives the number of weeks that have passed."""
    passed = len(words.section("HISTORY"))
    words.expect(scenario)
    words.expect("NURSE_HISTORY")
    nurses, shifts = data["nurse_name"], [*data["shift_name"], "None"]
    rows = {}
    while words.peek():
        nurse = nurses[words.one_of(nurses)]
        total, weekends, last = words.number(), words.number(), words.one_of(shifts) + 1
        span, work, off = words.number(), words.number(), words.number()
        is_off = last == len(shifts)
        if work if is_off else off or not 0 < span <= work:
            raise ValueError(f"the spans of {nurse} do not fit the last shift")
        rows[nurse] = (total, weekends, last, off if is_off else span, work)
    if missing := [nurse for nurse in nurses if nurse not in rows]:
        raise ValueError(f"there is no history for {', '.join(missing)}")
    keys = ("past_total", "past_weekends", "last_shift", "last_span", "last_work")
    for column, key in enumerate(keys):
        data[key] = [rows[nurse][column] for nurse in nurses]
    return passed


def _read_week(words: _Words, scenario: str, week: int, data: Data) -> None:
    shifts = data["shift_name"]
    for heading in ("WEEK_DATA", scenario, "REQUIREMENTS"):
        words.expect(heading)
    while words.peek() != "SHIFT_OFF_REQUESTS":
        shift, skill = words.one_of(shifts), words.one_of(data["skill_name"])
        for day in range(7 * week, 7 * week + 7):
            data["min_cover"][day][shift][skill] = words.number()
            data["best_cover"][day][shift][skill] = words.number()
    requests = words.section("SHIFT_OFF_REQUESTS")
    for _ in requests:
        nurse, shift = words.one_of(data["nurse_name"]), words.one_of(["Any", *shifts])
        unwanted = data["unwanted"][nurse][7 * week + words.one_of(_DAYS)]
        unwanted["set"] += [shift] if shift else range(1, len(shifts) + 1)
    if words.peek():
        raise ValueError(f"{words.peek()!r} stands after the {len(requests)} requests")


def _read_solution(words: _Words, scenario: str, passed: int, data: Data) -> int:
    """Gives the week that the file is for, from 0."""
    week = len(words.section("SOLUTION")) - passed
    if week not in range(data["weeks"]):
        raise ValueError(f"week {week + passed} lies outside the horizon")
    words.expect(scenario)
    for _ in words.section("ASSIGNMENTS"):
        nurse, day = words.one_of(data["nurse_name"]), 7 * week + words.one_of(_DAYS)
        shift, skill = words.one_of(data["shift_name"]), words.one_of(data["skill_name"])
        if data["roster"][nurse][day] <= len(data["shift_name"]):
            raise ValueError(f"{data['nurse_name'][nurse]} works twice on {_DAYS[day % 7]}")
        data["roster"][nurse][day] = shift + 1
        data["covers"][nurse][day][shift][skill] = 1
    return week


def _is_solution(path: Path) -> bool:
    with _reading(path) as words:
        return words.peek() == "SOLUTION"


def read_instance(scenario: Path, history: Path, *others: Path) -> Data:
    """The parameters of the model, in MiniZinc's JSON. Everything counts from 1."""
    solutions = [path for path in others if _is_solution(path)]
    weeks = [path for path in others if path not in solutions]
    with _reading(scenario) as words:
        name, data = _read_scenario(words)
    with _reading(history) as words:
        passed = _read_history(words, name, data)
    data["weeks"] -= passed
    if len(weeks) != data["weeks"]:
        raise ValueError(f"{name} needs {data['weeks']} week files, not {len(weeks)}")
    days, nurses, shifts = range(7 * len(weeks)), data["nurse_name"], data["shift_name"]

    def no_cover() -> list[list[list[int]]]:
        return [[[0] * len(data["skill_name"]) for _ in shifts] for _ in days]

    data["min_cover"], data["best_cover"] = no_cover(), no_cover()
    data["unwanted"] = [[{"set": []} for _ in days] for _ in nurses]
    for week, path in enumerate(weeks):
        with _reading(path) as words:
            _read_week(words, name, week, data)
    if solutions:
        data["roster"] = [[len(shifts) + 1 for _ in days] for _ in nurses]
        data["covers"] = [no_cover() for _ in nurses]
        solved = []
        for path in solutions:
            with _reading(path) as words:
                solved.append(_read_solution(words, name, passed, data))
        if sorted(solved) != list(range(len(weeks))):
            raise ValueError("give one solution file for each week, or none")
    return data


def main(arguments: list[str]) -> int:
    if len(arguments) < 3:
        print(__doc__, file=sys.stderr)
        return 2
    try:
        print(json.dumps(read_instance(*map(Path, arguments))))
    except (OSError, ValueError) as error:
        print(error, file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
