"""The summary as a picture, in processor time unless the results are too old to have it."""

import io
from collections.abc import Sequence
from importlib.util import find_spec

from .._library.family import ENCODINGS
from .._support.errors import ToolError, require
from .jobs import DEFAULT
from .summary import Row
from .workloads import BASELINES, WORKLOADS

FORMATS = ["svg", "png", "pdf"]
_GREYS = ("#555555", "#999999", "#cccccc")


def require_matplotlib() -> None:
    if find_spec("matplotlib") is None:
        raise ToolError("--plot needs Matplotlib: install the `plot` extra")


def draw_plot(rows: Sequence[Row], form: str) -> bytes:
    from matplotlib import rc_context
    from matplotlib.figure import Figure
    from matplotlib.patches import Patch

    rows = [row for row in rows if row.suite in WORKLOADS]
    require(bool(rows), f"there is nothing to plot; run one of {', '.join(WORKLOADS)}")
    solvers = sorted({row.solver for row in rows})
    subjects = [name for name in WORKLOADS if any(row.subject == name for row in rows)]
    colours = dict(zip(BASELINES, _GREYS, strict=True))
    colours |= {name: f"C{k}" for k, name in enumerate((DEFAULT, *ENCODINGS))}  # Matplotlib's own
    colours = {name: colours[name] for name in colours if any(row.method == name for row in rows)}
    figure = Figure(figsize=(9, 0.8 + 2.4 * len(solvers)), layout="constrained")
    for index, solver in enumerate(solvers, 1):
        axes = figure.add_subplot(len(solvers), 1, index, yscale="log", ylabel="seconds")
        own = [row for row in rows if row.solver == solver]
        methods = [method for method in colours if any(row.method == method for row in own)]
        width = 0.8 / len(methods)
        for row in own:
            at = subjects.index(row.subject) - 0.4 + width * (methods.index(row.method) + 0.5)
            failed, colour = row.done < row.runs, colours[row.method]
            look = {"fill": False, "hatch": "////"} if failed else {"color": colour}
            axes.bar(at, row.cpu_seconds or row.seconds, width * 0.85, edgecolor=colour, **look)
        axes.set_title(solver, loc="left")
        axes.set_xticks(range(len(subjects)), subjects)
        axes.yaxis.set_major_formatter("{x:g}")
        axes.spines[["top", "right"]].set_visible(False)
    legend = [Patch(color=colour, label=method) for method, colour in colours.items()]
    legend.append(Patch(fill=False, hatch="////", label="unfinished"))
    figure.legend(
        handles=legend,
        loc="outside lower center",
        ncols=len(legend),
        frameon=False,
        columnspacing=1,
    )
    data = io.BytesIO()
    with rc_context({"svg.fonttype": "none"}):
        figure.savefig(data, format=form)
    return data.getvalue()
