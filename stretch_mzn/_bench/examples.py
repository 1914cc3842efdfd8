"""The example models, each with its own rules or with a baseline in their place."""

import json
import re
import subprocess
import sys
from collections.abc import Callable, Sequence
from math import inf
from pathlib import Path
from typing import Any

from .. import _rule_definition as naive
from .._errors import require
from .._family import ENCODINGS
from .._paths import INSTANCES
from .._templates import render
from .jobs import Job
from .joint_flow import Data, network
from .public_data import COMMITMENT, INRC2, SHIFTS
from .task import DEFAULT, Settings, Task, encoding_flags

_RULES = re.compile(r"(?<=^%% Rules of each sequence\n).*?(?=^%% )", re.DOTALL | re.MULTILINE)
_OUTPUT = "%% Output\n"


def _read(example: str, files: Sequence[Path]) -> Data:
    command = [sys.executable, INSTANCES / f"{example}.py", *files]
    read = subprocess.run(list(map(str, command)), capture_output=True, text=True)
    require(read.returncode == 0, read.stderr.strip())
    return dict(json.loads(read.stdout))


def _write(
    folder: Path, job: Job, example: str, rules: str | None, data: Data, shown: Sequence[str]
) -> list[str | Path]:
    """The example with these rules, unless None, and with only these arrays as its output."""
    text = (INSTANCES / f"{example}.mzn").read_text(encoding="utf-8").partition(_OUTPUT)[0]
    if rules is not None:
        text = _RULES.sub(lambda _: rules, text)
    for name in shown:
        text = re.sub(rf"(\bvar [^;:]*: {name});", r"\1 :: add_to_output;", text, count=1)
    (model := folder / "model.mzn").write_text(text, encoding="utf-8")
    (parameters := folder / "data.json").write_text(json.dumps(data))
    return [*encoding_flags(job.method if job.method in ENCODINGS else DEFAULT), model, parameters]


def _baseline(name: str, **context: object) -> str:
    return render(f"models/bench/{name}.mzn.j2", **context)


def _spans(least: int, most: float = inf) -> naive.Spans:
    return naive.Spans(((least, most),))


def _successions(data: Data) -> list[naive.Rule]:
    return [
        naive.Forbid((frozenset({shift}), frozenset(banned["set"])))
        for shift, banned in enumerate(data["cannot_follow"], 1)
    ]


def _each_row(name: str, is_right: Callable[[int, list[int], Any], bool]) -> Callable[[Any], bool]:
    """A claim of infeasibility is held against the other methods' answers in the report."""
    return lambda found: (
        found is None or all(is_right(index, row, found) for index, row in enumerate(found[name]))
    )


def shifts_task(settings: Settings, job: Job, folder: Path) -> Task:
    data = _read("shift_scheduling", SHIFTS.instances(settings.data)[job.subject])
    rules = {"windows": _baseline("shifts_windows"), "no-rules": ""}.get(job.method)
    off = len(data["shift_name"]) + 1

    def is_right(nurse: int, row: list[int], _: Any) -> bool:
        work = _spans(data["min_work"][nurse], data["max_work"][nurse])
        own = [
            naive.Span(frozenset(range(1, off)), work),
            naive.Span(frozenset({off}), _spans(data["min_off"][nurse])),
            *(naive.OpenStart(), naive.OpenEnd()),
        ]
        return naive.stretch_all(row, own + _successions(data)) is not None

    arguments = _write(folder, job, "shift_scheduling", rules, data, ["roster"])
    return Task(arguments, _each_row("roster", is_right), optimises=True)


def inrc2_task(settings: Settings, job: Job, folder: Path) -> Task:
    data = _read("inrc2", INRC2.instances(settings.data)[job.subject])
    rules = _baseline(f"inrc2_{job.method}") if job.method in ("flow", "apart") else None
    off = len(data["shift_name"]) + 1

    def is_right(nurse: int, row: list[int], found: Any) -> bool:
        def penalty(group: Sequence[int], kind: str, index: int, weight: int) -> naive.Rule:
            spans = _spans(data[f"min_{kind}"][index], data[f"max_{kind}"][index])
            return naive.Penalty(frozenset(group), spans, weight, weight)

        last, span, work = (data[key][nurse] for key in ("last_shift", "last_span", "last_work"))
        own = [
            *(penalty([shift], "span", shift - 1, 15) for shift in range(1, off)),
            penalty(range(1, off), "work", nurse, 30),
            penalty([off], "off", nurse, 30),
            naive.History((last % (off - 1) + 1,) * (work - span) + (last,) * span),
            naive.OpenEnd(),
        ]
        cost = naive.stretch_all(row, own + _successions(data))
        return bool(cost == found["stretch_cost"][nurse])

    parameters = data | network(data) if job.method == "flow" else data
    arguments = _write(folder, job, "inrc2", rules, parameters, ["roster", "stretch_cost"])
    return Task(arguments, _each_row("roster", is_right), optimises=True)


def commitment_task(settings: Settings, job: Job, folder: Path) -> Task:
    data = _read("unit_commitment", COMMITMENT.instances(settings.data)[job.subject])
    with_history = job.suite == "commitment"
    if job.method == "switches":
        rules: str | None = _baseline("commitment_switches", with_history=with_history)
    else:
        rules = None if with_history else _baseline("commitment_path")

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
        cost, claimed = naive.stretch_all(row, own), found["start_cost"][unit]
        # Short of the optimum, the inequalities may charge a dearer start than they must.
        return cost is not None and (
            claimed >= cost if job.method == "switches" else claimed == cost
        )

    arguments = _write(folder, job, "unit_commitment", rules, data, ["on", "start_cost"])
    return Task(arguments, _each_row("on", is_right), optimises=True)
