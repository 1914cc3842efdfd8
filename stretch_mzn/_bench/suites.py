"""What each suite measures, on which solvers, and beside which baselines."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from .._library.family import ENCODINGS
from .._runtime.shipped import CP_SAT, STRETCH
from . import public_data
from .cliffs import CONTRACTS, LARGE_NUMBERS, LONG_RULES, SMALL
from .crews import CREWS, GROWING_CREWS, STAFF_IN_ROWS, Staffing, staffing_task
from .examples import commitment_task, inrc2_task, shifts_task
from .jobs import DEFAULT, Job, Settings, Task
from .planted import Planted, generated_task
from .rotating import rotating_task
from .rule_sets import HISTORIES, JOINT
from .slow_cases import BASELINE, COMPILED, compiling_task, listing_task
from .sprint import sprint_task
from .totals import GROWING_TOTALS, PRICED_TOTALS, TOTALS
from .windows import GROWING_WINDOWS, PRICED_WINDOWS, WINDOWS
from .workloads import BASELINES, MANY_ROWS, SCALING, THIRTY_VALUES, WORKLOADS

START_UP = "start-up"
_LEARNED = ("regular", "clauses", "counter", "adaptive")


@dataclass(frozen=True)
class Suite:
    prepare: Callable[[Settings, Job, Path], Task]
    subjects: Sequence[str] | public_data.DataSet
    #: Ratios are to the best of these.
    baselines: Sequence[str] = ()
    methods: Sequence[str] = (DEFAULT,)
    #: Those that run unless others are named.
    solvers: Sequence[str] = ("gecode", "chuffed")
    #: Of several solvers that are named, only Chuffed runs, or else the first.
    on_one_solver: bool = False
    solves: bool = True
    compiles: bool = True
    #: Its compile time is a result, so each seed compiles again.
    times_compiling: bool = False
    #: The seed moves the search and not the instance, so one failure says little of the next.
    seeds_search: bool = False
    #: Each seed gives another instance, with an optimum of its own.
    seeds_instances: bool = False
    #: The subjects that run unless others are named, as a choice among those found.
    usual: Callable[[Mapping[str, list[Path]]], list[str]] = list

    def methods_on(self, solver: str) -> list[str]:
        """Where there is a choice of encodings, Gecode and Chuffed get those meant for them."""
        meant = {"gecode": _LEARNED[:1], "chuffed": _LEARNED}.get(solver, ENCODINGS)
        is_choice = set(ENCODINGS) <= set(self.methods)
        others = [m for m in self.methods if not is_choice or m not in ENCODINGS or m in meant]
        # A baseline has no call of the library, so `stretch` would only run CP-SAT on it again.
        return others if solver == STRETCH else [*self.baselines, *others]


def _start_up_task(_: Settings, __: Job, folder: Path) -> Task:
    model = folder / "model.mzn"
    model.write_text(
        "var 1..2: x :: add_to_output;\nconstraint x > 1;\nsolve satisfy;\n", encoding="utf-8"
    )
    return Task([model], lambda found: bool(found == {"x": 2}))


def _largest(instances: Mapping[str, list[Path]]) -> list[str]:
    return [max(instances, key=lambda name: instances[name][0].stat().st_size)]


def _fourth_and_fifth(instances: Mapping[str, list[Path]]) -> list[str]:
    """The smallest of Curtois and Qu's that HiGHS cannot finish."""
    return [name for name in ("Instance4", "Instance5") if name in instances] or [*instances][:2]


def _generated(problems: Mapping[str, Planted], *args: Any, **kwargs: Any) -> Suite:
    suite = Suite(partial(generated_task, problems), list(problems), *args, **kwargs)
    return replace(suite, seeds_instances=True)


def _staffed(problems: Mapping[str, Staffing], **kwargs: Any) -> Suite:
    prepare = partial(staffing_task, problems)
    return Suite(prepare, list(problems), solvers=["cp-sat", "highs"], **kwargs)


_on_cp_sat = partial(
    Suite, baselines=["spans"], solvers=["cp-sat"], compiles=False, seeds_search=True
)
_WINDOW_BASELINES = ("sliding-sum", "sums")
_COMMITMENT = Suite(
    commitment_task, public_data.COMMITMENT, ["switches"], solvers=["highs"], times_compiling=True
)
_ALL_ENCODINGS = (DEFAULT, *ENCODINGS)
SUITES = {
    **{name: _generated({name: WORKLOADS[name]}, BASELINES, _ALL_ENCODINGS) for name in WORKLOADS},
    "thirty-values": _generated(
        {"thirty-values": THIRTY_VALUES}, ["regular"], solvers=["chuffed"], on_one_solver=True
    ),
    "many-rows": _generated(MANY_ROWS, ["catalog"], solvers=["gecode"], times_compiling=True),
    "joint": _generated(JOINT, ["apart"], solvers=["gecode", "chuffed", "highs"]),
    "histories": _generated(HISTORIES, ["one-history"], solves=False, times_compiling=True),
    "scaling": _generated(
        SCALING, methods=_LEARNED[:3], on_one_solver=True, solves=False, times_compiling=True
    ),
    "windows": _generated(WINDOWS, _WINDOW_BASELINES, compiles=False),
    "window-bounds": _generated(PRICED_WINDOWS, _WINDOW_BASELINES, solvers=["highs"], solves=False),
    "window-growth": _generated(GROWING_WINDOWS, compiles=False),
    "totals": _generated(TOTALS, ["sums"], compiles=False),
    "total-bounds": _generated(PRICED_TOTALS, ["sums"], solvers=["highs"]),
    "total-growth": _generated(GROWING_TOTALS, ["sums"]),
    "contracts": _generated(
        CONTRACTS, ["clauses"], solvers=["gecode"], solves=False, times_compiling=True
    ),
    "large-numbers": _generated(LARGE_NUMBERS, [SMALL], solvers=["chuffed"], compiles=False),
    "long-rules": _generated(
        LONG_RULES, [SMALL], solvers=["chuffed"], solves=False, times_compiling=True
    ),
    "slow-cases": Suite(
        compiling_task, COMPILED, [BASELINE], solvers=["cp-sat"], solves=False, times_compiling=True
    ),
    "listing": Suite(listing_task, ["packings"], solvers=["cp-sat"], compiles=False),
    "crews": _staffed(CREWS, baselines=["spans", "rows"], compiles=False),
    "crew-growth": _staffed(GROWING_CREWS, times_compiling=True),
    "rotating": Suite(
        rotating_task,
        public_data.ROTATING,
        methods=[DEFAULT, "regular", "clauses"],
        on_one_solver=True,
        compiles=False,
        seeds_search=True,
    ),
    "nurses": Suite(
        shifts_task,
        public_data.SHIFTS,
        ["no-rules"],
        [DEFAULT, "sums", "regular"],
        on_one_solver=True,
        solves=False,
        usual=_largest,
    ),
    "shifts": Suite(
        shifts_task,
        public_data.SHIFTS,
        ["windows"],
        [DEFAULT, "sums"],
        solvers=["highs"],
        seeds_search=True,
        usual=_fourth_and_fifth,
    ),
    "inrc2": Suite(
        inrc2_task,
        public_data.INRC2,
        ["flow"],
        [DEFAULT, "sums", "apart"],
        solvers=["highs"],
        times_compiling=True,
    ),
    "commitment": _COMMITMENT,
    "commitment-path": _COMMITMENT,
    "cp-sat-rotating": _on_cp_sat(rotating_task, public_data.ROTATING),
    "cp-sat-shifts": _on_cp_sat(
        shifts_task, public_data.SHIFTS, methods=[DEFAULT, "sums"], usual=_fourth_and_fifth
    ),
    "cp-sat-inrc2": _on_cp_sat(inrc2_task, public_data.INRC2_WARDS, methods=[DEFAULT, "sums"]),
    "wards-inrc2": _on_cp_sat(inrc2_task, public_data.INRC2, solvers=[CP_SAT, STRETCH]),
    "wards-shifts": _on_cp_sat(
        shifts_task, public_data.SHIFTS, solvers=[CP_SAT, STRETCH], usual=_fourth_and_fifth
    ),
    "cp-sat-staff": _on_cp_sat(partial(staffing_task, STAFF_IN_ROWS), list(STAFF_IN_ROWS)),
    "cp-sat-sprint": _on_cp_sat(sprint_task, ["sprint01"]),
}
_START_UP = Suite(_start_up_task, [START_UP])


def suite_of(job: Job) -> Suite:
    """A stored result may name a suite that this release lacks. It then has no baseline."""
    return SUITES.get(job.suite, _START_UP)
