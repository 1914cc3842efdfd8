"""Which cases a run checks, and on which solvers."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from .._library.family import ENCODINGS
from .._support.errors import require_known
from .._support.paths import INSTANCES
from . import SIZE
from .batches import deal
from .calls import ALL_PREDICATES, CREW
from .case import Case
from .compare import Trial
from .condition_cases import condition_cases
from .corner_cases import build
from .corner_settings import all_settings
from .cover import cover
from .crew_generator import generate_crews
from .files import load_cases
from .generator import generate
from .sweep import sweep
from .variation import vary_cheaply, vary_widely

DEFAULT_COUNT = 1000
_FEWEST_SEEDED = 100
#: So many crews share one run.
_DEFAULT_CREWS = 12
_CASES_TO_A_CREW = 100
#: The most assignments of a stored corner in the default run.
_QUICK = 250
#: Rule sets past the sizes at which the library splits an automaton or does without one.
_LIMITS, _SLOW_LIMITS = INSTANCES / "limits.json", INSTANCES / "slow" / "limits.json"


class Plan:
    def __init__(
        self,
        predicates: Sequence[str] = (),
        encodings: Sequence[str] = (),
        seed: int = 0,
        size: int = SIZE,
    ) -> None:
        known = (*ENCODINGS, "absent")
        for name in predicates:
            require_known("predicate", name, ALL_PREDICATES)
        for name in encodings:
            require_known("encoding", name, known)
        self._predicates, self._seed, self._size = predicates or ALL_PREDICATES, seed, size
        #: Those on one sequence, which alone have corners.
        self._of_rows = [name for name in self._predicates if name != CREW]
        self._encodings = [None if name == "absent" else name for name in encodings or known]
        self._forces_encoding = bool(encodings)

    def default(self) -> list[Case]:
        fixed = chain(
            self._stored([INSTANCES / "catalog.json"]),
            (c for c in self._stored([INSTANCES / "corners.json"]) if c.assignments <= _QUICK),
            self._wanted(condition_cases()),
        )
        corners = cover(tuple(self._of_rows), tuple(self._encodings)).values()
        cases = [*fixed, *corners, *self._limits(_LIMITS)]
        seeded = self._seeded(max(DEFAULT_COUNT - len(cases), _FEWEST_SEEDED))
        return [*cases, *vary_cheaply(seeded, self._seed), *self._crews(_DEFAULT_CREWS)]

    def chosen(
        self,
        paths: Sequence[Path],
        count: int = 0,
        longest: int | None = None,
        corners: bool = False,
    ) -> list[Case]:
        files = [file for p in paths for file in (sorted(p.glob("*.json")) if p.is_dir() else [p])]
        swept = () if longest is None or "stretch_path" not in self._predicates else sweep(longest)
        crews = self._crews(count // _CASES_TO_A_CREW if self._of_rows else count)
        return [
            *self._stored(files),
            *(replace(case, encoding=name) for case in swept for name in self._encodings),
            *map(build, all_settings(self._of_rows, self._encodings) if corners else ()),
            *(self._limits(_LIMITS, _SLOW_LIMITS) if corners else ()),
            *vary_widely([*self._seeded(count - len(crews)), *crews], self._seed),
        ]

    def _stored(self, files: Iterable[Path]) -> Iterator[Case]:
        return self._wanted(chain.from_iterable(map(load_cases, files)))

    def _wanted(self, cases: Iterable[Case]) -> Iterator[Case]:
        for case in cases:
            if case.predicate in self._predicates:
                for encoding in self._encodings if self._forces_encoding else [case.encoding]:
                    yield replace(case, encoding=encoding)

    def _limits(self, *files: Path) -> Iterator[Case]:
        """Each passes its limit in one encoding only."""
        for case in chain.from_iterable(map(load_cases, files)):
            if case.predicate in self._predicates and case.encoding in self._encodings:
                yield case

    def _seeded(self, count: int) -> Iterator[Case]:
        return generate(self._of_rows, self._seed, count, self._size, self._encodings)

    def _crews(self, count: int) -> list[Case]:
        """No encoding changes a crew, so they all have the same one."""
        if CREW not in self._predicates:
            return []
        return list(generate_crews(self._seed, count, self._size, self._encodings[-1]))

    def trials(
        self, cases: Sequence[Case], setting: Trial, solvers: Sequence[str], sampled: str = ""
    ) -> list[Trial]:
        """Every case on each of `solvers`, and a sample on a linear solver. Long ones go first."""
        trials = [trial for name in solvers for trial in deal(cases, replace(setting, solver=name))]
        # These two only choose among the other encodings, which need not be probed twice.
        probed = {case.encoding for case in cases}
        probed -= {None, "adaptive"} if "regular" in probed else set()
        trials = [
            replace(trial, probes=trial.solver == "gecode" and _is_for_probing(trial, probed))
            for trial in trials
        ]
        trials.sort(key=lambda trial: -sum(len(case.places) + 4 for case in trial.cases))
        trials.sort(key=lambda trial: not trial.cases[0].flattening.probes)
        if sampled:
            trials[:0] = deal(self._sample(cases), replace(setting, solver=sampled))
        return trials

    def _sample(self, cases: Sequence[Case]) -> Iterator[Case]:
        """A small case of each predicate, in the encoding that a linear solver would get."""
        # Those with the default flags go first, as they can share one run.
        small = sorted(
            cases,
            key=lambda c: (c.flattening.arguments, not c.expected, not 4 <= len(c.places) <= 10),
        )
        encoding = next(
            name for name in (None, "linear", *self._encodings) if name in self._encodings
        )
        for predicate in self._predicates:
            fitting = (c for c in small if c.predicate == predicate and c.context != "par")
            yield from (replace(case, encoding=encoding) for case in islice(fitting, 1))


def _is_for_probing(trial: Trial, encodings: set[str | None]) -> bool:
    """The probe compiles with flags of its own, so other flags would add nothing."""
    case = trial.cases[0]
    return case.encoding in encodings and not case.flattening.arguments
