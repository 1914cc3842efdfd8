"""Measures the power of the default `verify`: `python tools/mutation.py --help`."""

import random
import re
import shutil
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Literal

import typer
from mutants import Branch, Mutant, mutants_of

from stretch_mzn._runtime.jobs import default_jobs, open_executor
from stretch_mzn._runtime.selection import locate, select
from stretch_mzn._runtime.solving import execute
from stretch_mzn._support.errors import ToolError
from stretch_mzn._support.paths import LIBRARY
from stretch_mzn._verify.batches import deal
from stretch_mzn._verify.calls import CREW
from stretch_mzn._verify.case import Case
from stretch_mzn._verify.compare import Trial, run_once
from stretch_mzn._verify.plan import Plan

Fate = Literal["mismatch", "error", "timeout", "invalid", "survived", "unreached"]
_TRACED_TOGETHER = 25
#: It runs only in the output, where no trace shows. Every crew reaches it.
_ROWS_OF_A_CREW = "stretch_internal/crew_rows.mzn"
_TRACER = 'test stretch_reached(int: k) :: cache_result = trace_stdout("<branch \\(k)>", true);\n'


def default_trials(runtime: str | None) -> list[Trial]:
    """The default run, less what Chuffed would only repeat: the cases with a forced encoding."""
    found, plan = select(runtime, ["gecode"]), Plan()
    if tuple(map(int, found.version.split(".")[:2])) < (2, 7):
        raise typer.BadParameter(f"it needs MiniZinc 2.7 or later, and found {found.version}")
    cases, setting = plan.default(), Trial((), "", found.name, 30)
    linear = next(filter(found.has, ("highs", "coin-bc")), "")
    trials = plan.trials(cases, setting, ["gecode"], linear)
    if found.has("chuffed"):
        trials += plan.trials([c for c in cases if c.encoding is None], setting, ["chuffed"])
    return sorted(trials, key=lambda trial: trial.solver != "gecode")


@contextmanager
def _copy_of(library: Path) -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="stretch-mzn-") as folder:
        yield shutil.copytree(library, Path(folder, "mzn"))


def _runs(trial: Trial) -> Iterator[Trial]:
    """The cases that cannot be parked go one by one."""
    if together := tuple(case for case in trial.cases if case.can_be_parked):
        yield replace(trial, cases=together)
    yield from (replace(trial, cases=(case,)) for case in trial.cases if not case.can_be_parked)


def fate_of(mutant: Mutant, trials: Sequence[Trial], library: Path = LIBRARY) -> Fate:
    """It stops at the first run that does not pass."""
    trials = [trial for trial in trials if mutant.encoding in (None, trial.cases[0].encoding)]
    with _copy_of(library) as copy:
        path = copy / mutant.branch.file
        path.write_text(mutant.applied_to(path.read_text(encoding="utf-8")), encoding="utf-8")
        for run in (run for trial in trials for run in _runs(trial)):
            findings = run_once(replace(run, library=copy))
            for verdict in filter(None, (*findings.verdicts.values(), findings.trouble)):
                if verdict.status == "error" and not _compiles(run, copy):
                    return "invalid"
                if verdict.status in ("mismatch", "error", "timeout"):
                    return verdict.status
    return "survived" if trials else "unreached"


def _compiles(trial: Trial, library: Path) -> bool:
    model = library.parent / "empty.mzn"
    model.write_text('include "stretch_globals.mzn";', encoding="utf-8")
    try:
        execute(locate(trial.runtime), "gecode", ["-e", "-I", str(library), str(model)], 60)
    except ToolError:
        return False
    return True


class Reach:
    """Which cases evaluate which branch of the library, from a copy that traces them."""

    def __init__(self, trials: Sequence[Trial], branches: Sequence[Branch], library: Path) -> None:
        #: Small groups of cases. The first of each reaches the branch, and the others may.
        self._groups: dict[Branch, list[Trial]] = defaultdict(list)
        of_rows = [branch for branch in branches if branch.file == _ROWS_OF_A_CREW]
        with _copy_of(library) as copy:
            for k, (file, offset) in sorted(enumerate(branches), key=lambda b: -b[1].offset):
                text = (copy / file).read_text(encoding="utf-8")
                mark = f" let {{ bool: stretch_traced = stretch_reached({k}) }} in "
                (copy / file).write_text(text[:offset] + mark + text[offset:], encoding="utf-8")
            for run in (run for trial in trials for run in _runs(trial)):
                # Like cases stand together, so that a group says more about each of them.
                cases = sorted(run.cases, key=lambda c: (c.context == "par", c.predicate))
                for start in range(0, len(cases), _TRACED_TOGETHER):
                    group = replace(run, cases=tuple(cases[start : start + _TRACED_TOGETHER]))
                    for k, first in _first_to_reach(group, copy).items():
                        self._groups[branches[k]].append(replace(group, cases=group.cases[first:]))
                    if group.cases[0].predicate == CREW:
                        for branch in of_rows:
                            self._groups[branch].append(group)

    def trials(self, branch: Branch) -> list[Trial]:
        """The cases that are sure to reach it go first."""
        groups = self._groups[branch]
        firsts = [replace(group, cases=group.cases[:1], probes=False) for group in groups]
        return [*_merged(firsts), *_merged(groups)]


def _merged(groups: Sequence[Trial]) -> Iterator[Trial]:
    piles: dict[Trial, list[Case]] = defaultdict(list)
    for group in groups:
        piles[replace(group, cases=())] += group.cases
    for setting, cases in piles.items():
        yield from deal(cases, setting)


def _first_to_reach(group: Trial, library: Path) -> dict[int, int]:
    model = library.parent / "traced.mzn"
    # A blank line and a comment stand before each case.
    marked = re.sub(r"\n\n% .*", '\nconstraint trace_stdout("<case>", true);', group.model)
    model.write_text(_TRACER + marked, encoding="utf-8")
    flags = ["--compile", "--no-output-ozn", "-I", str(library), str(model)]
    flags += group.cases[0].flattening.arguments
    stream = execute(locate(group.runtime), group.solver, flags, 600)
    firsts: dict[int, int] = {}
    for place, traces in enumerate(stream.split("<case>"), -1):
        for number in re.findall(r"<branch (\d+)>", traces):
            firsts.setdefault(int(number), place if 0 <= place < len(group.cases) else 0)
    return firsts


def sample(mutants: Sequence[Mutant], seed: int) -> list[Mutant]:
    """A seeded order, in which a change to the library moves only the mutants that it touches."""
    return sorted(mutants, key=lambda mutant: random.Random(f"{seed}/{mutant.label}").random())


def main(
    count: Annotated[int | None, typer.Option(help="Score a sample. Default: all.")] = None,
    seed: int = 0,
    only: Annotated[str, typer.Option(help="A pattern that a mutant's line must match.")] = "",
    runtime: Annotated[str | None, typer.Option(help="It needs MiniZinc 2.7 or later.")] = None,
    library: Path = LIBRARY,
    jobs: int = default_jobs(),
) -> None:
    """Prints the fate of each mutant of the library under the default run, and the totals."""
    mutants = mutants_of(library)
    branches = list(dict.fromkeys(mutant.branch for mutant in mutants))
    reach, fates = Reach(default_trials(runtime), branches, library), Counter[Fate]()
    unreached = [branch for branch in branches if not reach.trials(branch)]
    print(f"{len(mutants)} mutants in {len(branches)} branches, {len(unreached)} not reached")
    for file, offset in unreached:
        line = (library / file).read_text(encoding="utf-8").count("\n", 0, offset) + 1
        print(f"  {file}:{line}")
    matching = [m for m in mutants if re.search(only, f"{m.name} {m.kind} {m.label}")]
    chosen = sample(matching, seed)[:count]

    def judged(mutant: Mutant) -> Fate:
        return fate_of(mutant, reach.trials(mutant.branch), library)

    with open_executor(jobs) as executor:
        for mutant, fate in zip(chosen, executor.map(judged, chosen), strict=True):
            fates[fate] += 1
            print(f"{fate} {mutant.name} {mutant.label}", flush=True)
    print(", ".join(f"{number} {fate}" for fate, number in fates.most_common()))


if __name__ == "__main__":
    typer.run(main)
