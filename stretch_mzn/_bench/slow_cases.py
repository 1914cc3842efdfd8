"""Models that are easily made slow, each beside a baseline that says how long it should take."""

from pathlib import Path
from typing import Any

from .._support.templates import render
from .jobs import Job, Settings, Task

BASELINE = "baseline"
COMPILED = ("wishes", "shop", "skipped-soft-window")
_CAPACITY, _WEIGHTS = 4, (1, 1, 1, 2, 2, 3, 4)


def compiling_task(_: Settings, job: Job, folder: Path) -> Task:
    template = f"models/bench/{job.subject.replace('-', '_')}.mzn.j2"
    text = render(template, is_baseline=job.method == BASELINE)
    (model := folder / "model.mzn").write_text(text, encoding="utf-8")
    return Task([model], lambda _: False)


def listing_task(_: Settings, __: Job, folder: Path) -> Task:
    """All packings of some bins. Half-reified, their decomposition leaves many Booleans free."""
    text = render("models/bench/packings.mzn.j2", capacity=_CAPACITY, weights=_WEIGHTS)
    (model := folder / "model.mzn").write_text(text, encoding="utf-8")
    (flags := folder / "all.mpc").write_text('{"all-solutions": true}', encoding="utf-8")

    def fits(found: Any) -> bool:
        items = list(zip(found["bin"], _WEIGHTS, strict=True)) if found else []
        loads = (sum(weight for at, weight in items if at == place) for place, _ in items)
        return bool(items) and max(loads) <= _CAPACITY

    return Task([model, flags], fits)
