"""The example models, each with its own rules or with a baseline in their place."""

import json
import re
import subprocess
import sys
from collections.abc import Callable, Sequence
from math import inf
from pathlib import Path
from typing import Any

from .. import _oracle as naive
from .._library.family import ENCODINGS
from .._oracle.total import WeightedTotal
from .._support.errors import require
from .._support.paths import INSTANCES
from .._support.templates import render
from .jobs import DEFAULT, Job, Settings, Task
from .joint_flow import Data, network
from .public_data import COMMITMENT, CUT_TO, INRC2_WARDS, SHIFTS
from .wards import cut_down

_RULES = re.compile(r"(?<=^%% Rules of each sequence\n).*?(?=^%% )", re.DOTALL | re.MULTILINE)
_OUTPUT = "%% Output\n"
_SATURDAY, _WEEK = 6, 7


def _read(example: str, files: Sequence[Path]) -> Data:
    command = [sys.executable, INSTANCES / f"{example}.py", *files]
    read = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8")
    require(read.returncode == 0, read.stderr.strip())
    return dict(json.loads(read.stdout))


def write_example(folder: Path, example: str, rules: str | None, shown: Sequence[str]) -> Path:
    """The example with these rules, unless None, and with only these arrays as its output."""
    text = (INSTANCES / f"{example}.mzn").read_text(encoding="utf-8").partition(_OUTPUT)[0]
    if rules is not None:
        text = _RULES.sub(lambda _: rules, text)
    for name in shown:
        text = re.sub(rf"(\bvar [^;:]*: {name});", r"\1 :: add_to_output;", text, count=1)
    (model := folder / "model.mzn").write_text(text, encoding="utf-8")
    return model


def _task(
    model: Path, data: Data, rows: str, is_right: Callable[[int, list[int], Any], bool]
) -> Task:
    """A claim of infeasibility is held against the other methods' answers in the report."""

    def are_right(found: Any) -> bool:
        return found is None or all(is_right(k, row, found) for k, row in enumerate(found[rows]))

    (parameters := model.with_name("data.json")).write_text(json.dumps(data), encoding="utf-8")
    return Task([model, parameters], are_right, optimises=True)


def baseline(example: str, method: str, **context: object) -> str | None:
    """The rules as this method states them, or None if it is the library."""
    if method == DEFAULT or method in ENCODINGS:
        return None
    return render(f"models/bench/{example}_{method}.mzn.j2", **context)


def _spans(least: int, most: float = inf) -> naive.Spans:
    return naive.Spans(((least, most),))


def _weekends(work: frozenset[int], most: int) -> naive.Rule:
    at_most = naive.Total(frozenset({1}), _spans(0, most))
    return naive.Per(_spans(_SATURDAY, _SATURDAY + 1), _WEEK, work, (at_most,))


def _successions(data: Data) -> list[naive.Rule]:
    return [
        naive.Forbid((frozenset({shift}), frozenset(banned["set"])))
        for shift, banned in enumerate(data["cannot_follow"], 1)
    ]


def _is_charged(job: Job, cost: int | None, claimed: int) -> bool:
    """Short of the optimum, a baseline of inequalities or clauses may charge more than it must."""
    is_loose = job.method in ("switches", "spans")
    return cost is not None and (claimed >= cost if is_loose else claimed == cost)


def shifts_task(settings: Settings, job: Job, folder: Path) -> Task:
    data = _read("shift_scheduling", SHIFTS.instances(settings.data)[job.subject])
    off = len(data["shift_name"]) + 1

    def is_right(nurse: int, row: list[int], _: Any) -> bool:
        work = _spans(data["min_work"][nurse], data["max_work"][nurse])
        minutes = _spans(data["min_minutes"][nurse], data["max_minutes"][nurse])
        own = [
            naive.Span(frozenset(range(1, off)), work),
            naive.Span(frozenset({off}), _spans(data["min_off"][nurse])),
            *(
                naive.Total(frozenset({shift}), _spans(0, most))
                for shift, most in enumerate(data["max_shifts"][nurse], 1)
            ),
            WeightedTotal(tuple(range(1, off)), tuple(data["minutes"]), minutes),
            _weekends(frozenset(range(1, off)), data["max_weekends"][nurse]),
            *(naive.OpenStart(), naive.OpenEnd()),
        ]
        return naive.stretch_all(row, own + _successions(data)) is not None

    model = write_example(folder, "shift_scheduling", baseline("shifts", job.method), ["roster"])
    return _task(model, data, "roster", is_right)


def inrc2_task(settings: Settings, job: Job, folder: Path) -> Task:
    data = _read("inrc2", INRC2_WARDS.instances(settings.data)[job.subject])
    if CUT_TO in job.subject:
        data = cut_down(data, int(job.subject.rpartition(CUT_TO)[2]))
    off = len(data["shift_name"]) + 1

    def is_right(nurse: int, row: list[int], found: Any) -> bool:
        def penalty(group: Sequence[int], kind: str, index: int, weight: int) -> naive.Rule:
            spans = _spans(data[f"min_{kind}"][index], data[f"max_{kind}"][index])
            return naive.Penalty(frozenset(group), spans, weight, weight)

        def left(bound: str, used: str) -> int:
            return int(max(0, data[bound][nurse] - data[used][nurse]))

        shifts, free = frozenset(range(1, off)), frozenset({off})
        total = _spans(left("min_total", "past_total"), left("max_total", "past_total"))
        halves = (naive.Avoid((shifts, free), 30), naive.Avoid((free, shifts), 30))
        last, span, work = (data[key][nurse] for key in ("last_shift", "last_span", "last_work"))
        own = [
            *(penalty([shift], "span", shift - 1, 15) for shift in range(1, off)),
            penalty(range(1, off), "work", nurse, 30),
            penalty([off], "off", nurse, 30),
            naive.Soft((naive.Total(shifts, total),), 20, 20),
            naive.Soft((_weekends(shifts, left("max_weekends", "past_weekends")),), 30, 30),
            naive.History((last % (off - 1) + 1,) * (work - span) + (last,) * span),
            naive.OpenEnd(),
        ]
        if data["whole_weekends"][nurse]:
            own.append(naive.On(_spans(_SATURDAY, _SATURDAY), _WEEK, halves))
        cost = naive.stretch_all(row, own + _successions(data))
        return _is_charged(job, cost, found["contract_cost"][nurse])

    rules = baseline("inrc2", job.method)
    model = write_example(folder, "inrc2", rules, ["roster", "contract_cost"])
    return _task(model, data | network(data) if job.method == "flow" else data, "roster", is_right)


def commitment_task(settings: Settings, job: Job, folder: Path) -> Task:
    data = _read("unit_commitment", COMMITMENT.instances(settings.data)[job.subject])
    with_history = job.suite == "commitment"
    rules = baseline("commitment", job.method, with_history=with_history)
    if rules is None and not with_history:
        rules = baseline("commitment", "path")

    def is_right(unit: int, row: list[int], found: Any) -> bool:
        own: list[naive.Rule] = [
            naive.Span(frozenset({1}), _spans(data["min_up"][unit])),
            naive.Span(frozenset({0}), _spans(data["min_down"][unit])),
            naive.OpenEnd(),
        ]
        if with_history:
            lags, prices = data["lag"][unit], data["start_price"][unit]
            steps = (max(1, sum(lag <= down for lag in lags)) for down in range(1, lags[-1] + 1))
            own.append(naive.Price(frozenset({0}), tuple(prices[step - 1] for step in steps)))
            own.append(naive.History((data["was_on"][unit],) * data["since"][unit]))
        else:
            own.append(naive.OpenStart())
        return _is_charged(job, naive.stretch_all(row, own), found["start_cost"][unit])

    model = write_example(folder, "unit_commitment", rules, ["on", "start_cost"])
    return _task(model, data, "on", is_right)
